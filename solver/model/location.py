"""A place on the globe or on a plane."""

import math
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from solver.model.faults import quoted, refusal
from solver.model.fields import Number, Part, Schema
from solver.model.reading.numbers import as_number
from solver.model.reading.validation import validate


class _Kilometres(Number):
    def hint(self, value: Any) -> str | None:
        return "x and y are in km, not metres" if math.isfinite(as_number(value)) else None


def _lng_for_lon(schema: Schema) -> None:
    if "pattern" in (lon := schema["properties"]["lon"]):  # only the schema for input takes numbers as text
        schema["properties"]["lng"] = lon | {"title": "Lng", "description": "Another name for `lon`, in degrees."}
        schema |= {"required": ["lat"], "oneOf": [{"required": ["lon"]}, {"required": ["lng"]}]}


class GeoPoint(Part):
    """A place on the globe. Distances are great circles."""

    model_config = ConfigDict(json_schema_extra=_lng_for_lon)

    lat: Annotated[float, Number(-90, 90)] = Field(description="Latitude, in degrees north.")
    lon: Annotated[float, Number(-180, 180)] = Field(description="Longitude, in degrees east.")

    @property
    def east_north(self) -> tuple[float, float]:
        return self.lon, self.lat

    @model_validator(mode="before")
    @classmethod
    def _as_people_write_it(cls, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        if "lng" in value:
            if "lon" in value:
                raise refusal("has both lon and lng", "give one of them")
            value = {"lon" if key == "lng" else key: item for key, item in value.items()}
        lat = as_number(value.get("lat"))
        lon = as_number(value.get("lon"))
        if 90 < abs(lat) <= 180 and abs(lon) <= 90:
            hint = f"try lat {quoted(lon)} and lon {quoted(lat)}"
            raise refusal(f"must be from -90 to 90, not {quoted(lat)}: lat and lon look swapped", hint, "lat")
        return value


class PlanePoint(Part):
    """A place on a plane. Distances are straight lines."""

    x: Annotated[float, _Kilometres(-1e6, 1e6)] = Field(description="Distance east of the origin, in km.")
    y: Annotated[float, _Kilometres(-1e6, 1e6)] = Field(description="Distance north of the origin, in km.")

    @property
    def east_north(self) -> tuple[float, float]:
        return self.x, self.y


def kind_of(value: object) -> type[GeoPoint] | type[PlanePoint] | None:
    """Which kind of location `value` sets out to be, valid or not."""
    if isinstance(value, GeoPoint | PlanePoint):
        return type(value)
    if not isinstance(value, dict) or not value:
        return None
    return PlanePoint if "lat" not in value and not value.keys().isdisjoint("xyXY") else GeoPoint


def _location(value: object) -> GeoPoint | PlanePoint:
    if (kind := kind_of(value)) is None:
        hint = "a bare pair is refused because its order is so often swapped" if isinstance(value, list) else None
        raise refusal(f'must be {{"lat", "lon"}} in degrees or {{"x", "y"}} in km, not {quoted(value)}', hint)
    return validate(GeoPoint, value) if kind is GeoPoint else validate(PlanePoint, value)


Location = Annotated[GeoPoint | PlanePoint, BeforeValidator(_location)]
