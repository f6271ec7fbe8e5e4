"""What a task is, and how its outcome crosses from a helper to the API."""

import traceback
from collections.abc import Callable, Mapping
from dataclasses import asdict
from importlib import import_module
from typing import Any

from solver.model.faults import InputError, Notice, TooLargeError

# A module-level function. It takes documents as bytes, then keyword arguments that JSON can carry. Its module should
# not import FastAPI, which a helper would then have to load.
Task = Callable[..., list[bytes]]


class ProblemError(Exception):
    """Raise it in a route or a task to answer with this status."""

    def __init__(self, status: int, detail: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(detail)
        self.status = status
        self.detail = detail
        self.headers = dict(headers or {})


def name_of(function: Callable[..., object]) -> str:
    return f"{function.__module__}:{function.__name__}"


def function_named(name: str) -> Any:
    module, function = name.split(":")
    return getattr(import_module(module), function)


def error_to_json(error: Exception) -> dict[str, Any]:
    if isinstance(error, ProblemError):
        return {"status": error.status, "detail": error.detail, "headers": error.headers}
    if isinstance(error, InputError):
        return {"too_large": isinstance(error, TooLargeError), "errors": [asdict(notice) for notice in error.errors]}
    return {"traceback": "".join(traceback.format_exception(error))}


def error_from_json(value: dict[str, Any]) -> Exception:
    if "status" in value:
        return ProblemError(**value)
    if "traceback" in value:
        return RuntimeError(f"A task failed in a helper process.\n{value['traceback']}")
    return (TooLargeError if value["too_large"] else InputError)([Notice(**notice) for notice in value["errors"]])
