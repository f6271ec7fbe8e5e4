"""The time of a straight flight (rule 14)."""

import math

import numpy as np

from solver.model.day import Wind
from solver.model.geometry import direct_km, short_way
from solver.model.reading.numbers import Floats


def drift_of(wind: Wind | None, speed_kmh: float) -> tuple[float, float]:
    """How far the air moves east and north while a drone flies one km through it."""
    if wind is None:
        return 0.0, 0.0
    share = wind.speed_kmh / speed_kmh
    bearing = math.radians(wind.from_deg)
    return -share * math.sin(bearing), -share * math.cos(bearing)


def air_km(a: Floats, b: Floats, geographic: bool, drift: tuple[float, float], km: Floats | None = None) -> Floats:
    """The km flown through the air from points `a` to points `b`, which are `km` apart over the ground."""
    km = direct_km(a, b, geographic) if km is None else km
    if drift == (0, 0):
        return km
    east, north = b[..., 0] - a[..., 0], b[..., 1] - a[..., 1]
    if geographic:
        east = short_way(east) * np.cos(np.radians(a[..., 1] + b[..., 1]) / 2)
    tailwind = (drift[0] * east + drift[1] * north) / np.maximum(np.sqrt(east**2 + north**2), 1e-300)
    return np.asarray(km / (np.sqrt(1 - drift[0] ** 2 - drift[1] ** 2 + tailwind**2) + tailwind))
