"""The OpenAPI document."""

import json
from collections.abc import Iterator
from typing import Any

from fastapi import FastAPI
from pydantic import BaseModel

from app.api.generators import plain_component, plain_media_types
from app.api.problems import MEDIA_TYPE
from app.api.stored_days import require_only_stored_fields

Document = dict[str, Any]


def json_body(model: type[BaseModel], example: object) -> Document:
    """A route's `openapi_extra`, for a body that the route reads itself."""
    # What is accepted is wider than what comes back (a number may be text), so it has schemas of its own.
    reference = "#/components/schemas/{model}Input"
    schema = model.model_json_schema(ref_template=reference)
    parts = {**schema.pop("$defs", {}), model.__name__: schema}
    content = {"schema": {"$ref": reference.format(model=model.__name__)}, "example": example}
    return {
        "requestBody": {"required": True, "content": {"application/json": content}},
        # As text, because FastAPI would drop the nulls in it.
        "x-schemas": json.dumps({f"{name}Input": part for name, part in parts.items()}),
    }


def finish_document(app: FastAPI) -> None:
    generate = app.openapi

    def openapi() -> Document:
        document = generate()
        schemas = document["components"]["schemas"]
        for operation in _operations(document):
            schemas.update(json.loads(operation.pop("x-schemas", "{}")))
            _describe_errors(operation["responses"])
            plain_media_types(operation)
            if operation.get("security") and {} not in operation["security"]:
                operation["security"].append({})  # keys may be off
        for unused in ("HTTPValidationError", "ValidationError"):
            schemas.pop(unused, None)
        require_only_stored_fields(schemas)
        _repeat_descriptions(schemas)
        for name, schema in schemas.items():
            plain_component(name, schema, is_input=name.endswith("Input"))
        document["components"]["schemas"] = dict(sorted(schemas.items()))
        return document

    app.openapi = openapi  # type: ignore[method-assign]


def _operations(document: Document) -> Iterator[Document]:
    for path in document["paths"].values():
        yield from path.values()


def _repeat_descriptions(schemas: Document) -> None:
    """Pydantic drops a field's description when it is the same as that of the field's type."""
    for schema in schemas.values():
        for field in schema.get("properties", {}).values():
            if "$ref" in field and (text := schemas[field["$ref"].rsplit("/", 1)[1]].get("description")):
                field.setdefault("description", text)


def _describe_errors(responses: Document) -> None:
    if "HTTPValidationError" in json.dumps(responses.get("422")):
        del responses["422"]  # FastAPI adds it to every route with a parameter, even one that cannot be wrong
    for status, response in responses.items():
        if int(status) >= 400:
            response["content"] = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
