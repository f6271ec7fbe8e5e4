"""A plan may come from another program, so only what the rules read is ever refused."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, TypeVar

from pydantic import ConfigDict, Field, GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationError, WrapValidator
from pydantic_core import CoreSchema, PydanticUseDefault, core_schema

from solver.model.faults import MAX_NOTICES, InputError, Notice
from solver.model.fields import MAX_TEXT, Name, Number, Part, Schema
from solver.model.reading.validation import notices_of

T = TypeVar("T")


class PlanPart(Part):
    model_config = ConfigDict(extra="ignore", allow_inf_nan=False)


class _ForPeople:
    """A field that the rules don't read: if it cannot be understood, it takes its default."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_wrap_validator_function(_or_default, handler(source))

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> Schema:
        return {} if handler.mode == "validation" else handler(schema)


def _or_default(value: Any, validate: Callable[[Any], Any]) -> Any:
    try:
        return validate(value)
    except ValidationError:
        raise PydanticUseDefault from None


def _until_too_many_faults(value: Any, validate: Callable[[Any], list[Any]]) -> list[Any]:
    """Nothing limits the length of a plan's lists, and millions of faults would take gigabytes to collect."""
    if not isinstance(value, list):
        return validate(value)
    items: list[Any] = []
    faults: list[Notice] = []
    for position, item in enumerate(value):
        try:
            items += validate([item])
        except ValidationError as error:
            found = notices_of(error, PlanPart)
            faults += [replace(fault, path=fault.path.replace("[0]", f"[{position}]", 1)) for fault in found]
            if len(faults) > MAX_NOTICES:
                break
    if faults:
        raise InputError(faults)
    return items


class _Figure(Number):
    def returned(self) -> Schema:
        return {"type": "integer" if self.whole else "number"}


Shown = Annotated[T, _ForPeople()]
# Always written, but not `required` in the schema: plans stored by older versions lack it, and come back as they are.
Added = Annotated[T, Field(exclude_if=lambda value: False)]
Many = Annotated[list[T], WrapValidator(_until_too_many_faults)]
# A wrong figure is for the checker to find; the bounds only keep its arithmetic finite.
Figure = Annotated[float, _Figure(-1e40, 1e40)]
Position = Annotated[int, _Figure(-(10**9), 10**9, whole=True)]
VehicleName = Annotated[str, Name(longest=MAX_TEXT + 20)]
