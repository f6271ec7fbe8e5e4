"""A day's no-fly zones as shapes on one plane."""

import math

import numpy as np
import shapely

from solver.model.day.air import NoFlyZone
from solver.model.day.model import Day
from solver.model.geometry import Plane
from solver.model.reading.numbers import Floats

BORDER_KM = 1e-4  # a point no deeper than this is on the border: degrees come with six decimals
ROUNDNESS_KM = 5e-5  # how far a circle's polygon may fall short of it


class Zones:
    def __init__(self, day: Day) -> None:
        self.zones = day.no_fly_zones
        self.plane = Plane(day.depot.location.east_north, day.geographic)
        self.shapes = np.array([self._shape(zone) for zone in self.zones], dtype=object)

    def around(self, points: Floats) -> list[NoFlyZone | None]:
        """Returns for each point, in the day's coordinates, a zone that the point is inside of."""
        spots = np.asarray(shapely.points(self.plane.flat(points)))
        zones, inside = shapely.STRtree(spots).query(self.shapes, predicate="contains")
        is_deep = ~shapely.dwithin(shapely.boundary(self.shapes)[zones], spots[inside], BORDER_KM)
        found: list[NoFlyZone | None] = [None] * len(points)
        for zone, point in zip(zones[is_deep].tolist(), inside[is_deep].tolist(), strict=True):
            found[point] = found[point] or self.zones[zone]
        return found

    def _shape(self, zone: NoFlyZone) -> shapely.Polygon:
        ring = outline(zone, self.plane.geographic)
        return shapely.Polygon(self.plane.flat(ring[:1]) + (ring - ring[0]) * self.plane.scale)


def outline(zone: NoFlyZone, geographic: bool, sides: int | None = None) -> Floats:
    """A zone's corners in the day's coordinates. Longitudes run on past the date line."""
    if not (zone.center and zone.radius_km):
        return zone.ring
    sides = sides or math.ceil(math.pi * math.sqrt(zone.radius_km / ROUNDNESS_KM / 2))
    angles = np.arange(sides) * (math.tau / sides)
    offsets_km = zone.radius_km * np.column_stack([np.cos(angles), np.sin(angles)])
    return np.asarray(zone.center.east_north + offsets_km / Plane(zone.center.east_north, geographic).scale)
