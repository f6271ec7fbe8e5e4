"""Rewrites the OpenAPI document into the forms that client generators read. What it allows stays the same."""

import json
from collections.abc import Iterator
from typing import Any

Schema = dict[str, Any]

_BYTES = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}
_FORMS = ("application/x-www-form-urlencoded", "multipart/form-data")


def plain_component(name: str, component: Schema, is_input: bool) -> None:
    for schema in _within(component):
        schema.pop("title", None)  # classes are named by title, and a field's may be that of a model
        _hide_choice_of_fields(schema)
        # A generated client would send a default as if it were chosen, or demand the field. None can write a list's.
        if is_input or isinstance(schema.get("default"), dict | list):
            _put_default_in_words(schema)
    component["title"] = name


def plain_media_types(operation: Schema) -> None:
    """Generators leave out a body whose media type they don't know, but all of them know bytes."""
    if body := operation.get("requestBody"):
        known = {kind: form for kind, form in body["content"].items() if _is_json(kind) or kind in (*_BYTES, *_FORMS)}
        if known != body["content"]:
            body["content"] = _BYTES | known  # routes read a body whatever its type says
    for response in operation["responses"].values():
        content = response.get("content", {})
        if content and not any(_is_json(kind) or kind.startswith("text/") for kind in content):
            response["content"] = content | _BYTES


def _is_json(media_type: str) -> bool:
    return media_type.endswith(("/json", "+json"))


def _within(schema: object) -> Iterator[Schema]:
    """The schema and all those inside it."""
    if isinstance(schema, dict):
        yield schema
        inner = [schema.get("items"), schema.get("additionalProperties"), schema.get("propertyNames")]
        for keyword in ("anyOf", "oneOf", "allOf", "prefixItems"):
            inner += schema.get(keyword, ())
        for keyword in ("properties", "patternProperties"):
            inner += schema.get(keyword, {}).values()
        for part in inner:
            yield from _within(part)


def _hide_choice_of_fields(schema: Schema) -> None:
    """A rule such as "`lon` or `lng`" would be taken for a union of types. Under `if`, only validators see it."""
    if "properties" in schema and (rule := {word: schema.pop(word) for word in ("oneOf", "anyOf") if word in schema}):
        schema |= {"if": rule, "else": False}


def _put_default_in_words(schema: Schema) -> None:
    default = schema.pop("default", None)
    if default not in (None, "", [], {}) and "Default" not in schema.get("description", ""):
        schema["description"] = f"{schema.get('description', '')} Default: `{json.dumps(default)}`.".lstrip()
