"""Where drones may not fly, and the wind that they fly in."""

import re
from typing import Annotated, Any, Self

import numpy as np
import shapely
from pydantic import Field, field_validator, model_validator

from solver.model.day.places import METADATA
from solver.model.faults import refusal
from solver.model.fields import Id, Metadata, Number, Part
from solver.model.geometry import points_of, unwrapped
from solver.model.location import GeoPoint, Location
from solver.model.reading.numbers import Floats, as_number


class _Radius(Number):
    def hint(self, value: Any) -> str | None:
        return "it is in km, not metres" if as_number(value) > self.most else None


class _Bearing(Number):
    def hint(self, value: Any) -> str | None:
        return "north is 0, east 90, south 180 and west 270"


class Wind(Part):
    """One steady wind, all day and everywhere."""

    speed_kmh: Annotated[float, Number(0, 1e6)] = Field(description="Its speed at the drones' height, in km/h.")
    from_deg: Annotated[float, _Bearing(0, 360)] = Field(
        description="Where it blows from, in degrees clockwise from north. With x and y, x is east and y north."
    )


class NoFlyZone(Part):
    """An area that no drone enters: a polygon, or a circle. Its border may be flown along, and vans may drive in."""

    id: Id = Field(description="Text or a whole number, unique among the zones.")
    polygon: list[Location] | None = Field(
        None, description="Its corners in order, either way round. It may be concave, but may not cross itself."
    )
    center: Location | None = Field(None, description="The middle of a circle, in place of `polygon`.")
    radius_km: Annotated[float, _Radius(0.001, 500)] | None = Field(None, description="That circle's radius, in km.")
    metadata: Metadata | None = Field(None, description=METADATA.partition(", such as")[0] + ", such as its source.")

    @property
    def locations(self) -> list[Location]:
        return [self.center] if self.center else self.polygon or []

    @property
    def ring(self) -> Floats:
        """A polygon's corners. Longitudes run on past the date line."""
        return _ring(self.polygon or [])

    @field_validator("polygon", mode="before")
    @classmethod
    def _not_geojson(cls, corners: Any) -> Any:
        if isinstance(corners, dict) or (isinstance(corners, list) and corners and isinstance(corners[0], list)):
            hint = "`voltwing import FILE --as no_fly_zones` and POST /v1/import read GeoJSON"
            raise refusal('must be a list of locations, each {"lat", "lon"} or {"x", "y"}', hint)
        return corners

    @field_validator("polygon")
    @classmethod
    def _encloses_an_area(cls, corners: list[Location] | None) -> list[Location] | None:
        if corners is not None:
            if len({type(corner) for corner in corners}) > 1:
                raise refusal("has corners with lat and lon, and others with x and y", "one day uses one kind")
            require_simple(_ring(corners), bool(corners) and isinstance(corners[0], GeoPoint))
        return corners

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if self.polygon and (self.center or self.radius_km):
            raise refusal("cannot be given together with center or radius_km", "a zone has one shape", "polygon")
        if self.center and not self.radius_km:
            raise refusal("is required with center", path="radius_km")
        if self.radius_km and not self.center:
            raise refusal("is required with radius_km", path="center")
        if not self.locations:
            raise refusal("has no shape", "give a polygon, or a center and a radius_km")
        return self


def _ring(corners: list[Location]) -> Floats:
    points = points_of(corners)
    return unwrapped(points) if corners and isinstance(corners[0], GeoPoint) else points


def require_simple(ring: Floats, geographic: bool) -> None:
    """Refuses a ring of which it is not clear what lies inside."""
    if (distinct := len(np.unique(ring, axis=0))) < 3:
        raise refusal(f"must have at least 3 different corners, not {distinct}")
    if geographic and np.ptp(ring[:, 0]) >= 180:
        raise refusal("reaches half way round the globe or more", "check its longitudes, or split it")
    polygon = shapely.Polygon(ring)
    if polygon.convex_hull.area <= 1e-12 * polygon.length**2:
        raise refusal("encloses no area: its corners lie on one line")
    if found := re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon)):
        east, north = map(float, found.groups())
        where = f"lat {north:.6g}, lon {(east + 180) % 360 - 180:.7g}" if geographic else f"x {east:.6g}, y {north:.6g}"
        raise refusal(f"crosses or touches itself at {where}", "list its corners in order along its border")
