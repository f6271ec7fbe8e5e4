"""Pydantic's errors in our words, each with its path and, where there is one, a hint."""

import difflib
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from solver.model.faults import MAX_NOTICES, InputError, Notice, path_of, quoted
from solver.model.reading.field_hints import field_hint
from solver.model.reading.spelling import is_slip

Model = TypeVar("Model", bound=BaseModel)

_MAX_ERRORS_TO_READ = 60_000  # each takes about 500 bytes as a Python object
_EXPECTED = {
    "model_type": "an object",
    "model_attributes_type": "an object",
    "dict_type": "an object",
    "list_type": "a list",
    "tuple_type": "a list",
    "string_type": "text",
}


def validate(model: type[Model], value: object, context: object = None) -> Model:
    """`value` as a `model`, or an InputError with all its faults. A day inside it takes `context` as its Limits."""
    try:
        return model.model_validate(value, context=context)
    except ValidationError as error:
        raise InputError(notices_of(error, model)) from None


def notices_of(error: ValidationError, model: type[BaseModel]) -> list[Notice]:
    if error.error_count() > _MAX_ERRORS_TO_READ:
        return [Notice("", f"has {error.error_count():,} problems, too many to list", "try a small part of it first")]
    details = error.errors(include_url=False)
    notices = list(islice(chain.from_iterable(_notices(detail, model) for detail in details), MAX_NOTICES + 1))
    if len(notices) > MAX_NOTICES:
        notices[-1] = Notice("", f"only the first {MAX_NOTICES:,} problems are listed")
    return notices


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` was most likely meant to be."""
    word = word[:60].strip().lower()
    by_lower = {choice.lower(): choice for choice in choices}
    related = [
        name for name in by_lower if len(word) > 2 < len(name) and (name.startswith(word) or word.startswith(name))
    ]
    close = (
        difflib.get_close_matches(word, by_lower, n=1, cutoff=0.8)
        or difflib.get_close_matches(word, related, n=1, cutoff=0)
        or [name for name in by_lower if is_slip(word, name)]
    )
    return by_lower[close[0]] if close else None


def _notices(detail: ErrorDetails, model: type[BaseModel]) -> Iterator[Notice]:
    steps = tuple(step for step in detail["loc"] if step != "[key]")
    kind = detail["type"]
    path = path_of(steps)
    cause = detail.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        yield from (notice.under(path) for notice in cause.errors)
    elif kind == "missing":
        yield Notice(path, "is required")
    elif kind == "extra_forbidden":
        yield Notice(path, "is not a known field", field_hint(str(steps[-1]), _fields_at(model, steps[:-1])))
    elif kind in _EXPECTED:
        yield Notice(path, f"must be {_EXPECTED[kind]}, not {quoted(detail['input'])}")
    else:
        message = str(cause) if cause else detail["msg"].replace("Input should", "must", 1)
        yield Notice(path, message[:1].lower() + message[1:])


def _fields_at(model: type[BaseModel], steps: tuple[str | int, ...]) -> list[str]:
    for step in steps:
        if isinstance(step, str) and step in model.model_fields:
            inner = _model_in(model.model_fields[step].annotation)
            if inner is None:
                return []
            model = inner
    return [field.alias or name for name, field in model.model_fields.items()]


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)
