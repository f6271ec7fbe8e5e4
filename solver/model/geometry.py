"""Direct distances between many places at once, and a plane to draw them on."""

import math
from collections.abc import Iterable

import numpy as np

from solver.model.location import GeoPoint, PlanePoint
from solver.model.reading.numbers import Floats

EARTH_RADIUS_KM = 6371.0088


def points_of(locations: Iterable[GeoPoint | PlanePoint]) -> Floats:
    """One row a place: lon and lat, or x and y."""
    return np.array([location.east_north for location in locations], dtype=np.float64).reshape(-1, 2)


def direct_km(a: Floats, b: Floats, geographic: bool) -> Floats:
    """Measures from points `a` to points `b`, which broadcast against each other."""
    east = b[..., 0] - a[..., 0]
    north = b[..., 1] - a[..., 1]
    if not geographic:
        return np.hypot(east, north)
    narrowing = np.cos(np.radians(a[..., 1])) * np.cos(np.radians(b[..., 1]))
    haversine = np.sin(np.radians(north) / 2) ** 2 + narrowing * np.sin(np.radians(east) / 2) ** 2
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))


def short_way(degrees_east: Floats) -> Floats:
    return np.asarray(degrees_east - 360 * np.rint(degrees_east / 360))


def unwrapped(points: Floats) -> Floats:
    """A line of lon and lat whose longitudes run on past the date line."""
    return np.column_stack([np.unwrap(points[:, 0], period=360), points[:, 1]])


class Plane:
    """Km east and north of an origin. It only stretches lon and lat, so what is straight in them is straight here."""

    def __init__(self, origin: tuple[float, float], geographic: bool) -> None:
        self.geographic = geographic
        self.origin = np.zeros(2)
        self.scale = np.ones(2)
        if geographic:
            narrowing = max(1e-6, math.cos(math.radians(origin[1])))
            self.origin = np.array(origin)
            self.scale = math.radians(EARTH_RADIUS_KM) * np.array([narrowing, 1])

    def flat(self, points: Floats) -> Floats:
        return self._wrapped(points - self.origin) * self.scale

    def points(self, flat: Floats) -> Floats:
        """Back in the day's coordinates."""
        return self._wrapped(flat / self.scale + self.origin)

    def _wrapped(self, points: Floats) -> Floats:
        if self.geographic:
            points[..., 0] = short_way(points[..., 0])
        return points


def location_at(point: tuple[float, float], geographic: bool) -> GeoPoint | PlanePoint:
    east, north = point
    return GeoPoint.model_construct(lat=north, lon=east) if geographic else PlanePoint.model_construct(x=east, y=north)
