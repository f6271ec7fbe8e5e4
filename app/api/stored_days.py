"""Stored days come back as they were written, so the document may promise only the fields that the oldest have."""

from typing import Any

from solver.model.day.format_1 import FORMAT_1_FIELDS


def require_only_stored_fields(schemas: dict[str, Any]) -> None:
    """A generated client fails on an answer that lacks a required field. A plan marks its later fields `Added`."""
    for name, fields in FORMAT_1_FIELDS.items():
        schemas[name]["required"] = [field for field in schemas[name]["required"] if field in fields.split()]
