"""Direct distances between many places at once."""

from collections.abc import Iterable

import numpy as np

from solver.model.location import GeoPoint, PlanePoint
from solver.model.reading.numbers import Floats

EARTH_RADIUS_KM = 6371.0088


def points_of(locations: Iterable[GeoPoint | PlanePoint]) -> Floats:
    """One row a place: lon and lat, or x and y."""
    return np.array([location.east_north for location in locations], dtype=np.float64).reshape(-1, 2)


def direct_km(a: Floats, b: Floats, geographic: bool) -> Floats:
    """From points `a` to points `b`, which broadcast against each other."""
    east, north = b[..., 0] - a[..., 0], b[..., 1] - a[..., 1]
    if not geographic:
        return np.hypot(east, north)
    narrowing = np.cos(np.radians(a[..., 1])) * np.cos(np.radians(b[..., 1]))
    haversine = np.sin(np.radians(north) / 2) ** 2 + narrowing * np.sin(np.radians(east) / 2) ** 2
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))
