"""The checker's own measures of the ground."""

import math

from solver.model.day import GeoPoint, Location

EARTH_RADIUS_KM = 6371.0088
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)


def straight_km(origin: Location, destination: Location) -> float:
    (x1, y1), (x2, y2) = origin.east_north, destination.east_north
    if not isinstance(origin, GeoPoint):
        return math.dist((x1, y1), (x2, y2))
    lat1 = math.radians(y1)
    lat2 = math.radians(y2)
    turn = math.radians(x2 - x1)
    # The angle from its sine and cosine, which is accurate for neighbours and for antipodes.
    sine = math.hypot(
        math.cos(lat2) * math.sin(turn),
        math.cos(lat1) * math.sin(lat2) - math.sin(lat1) * math.cos(lat2) * math.cos(turn),
    )
    cosine = math.sin(lat1) * math.sin(lat2) + math.cos(lat1) * math.cos(lat2) * math.cos(turn)
    return EARTH_RADIUS_KM * math.atan2(sine, cosine)


def offset_km(origin: Location, destination: Location, at_lat: float | None = None) -> tuple[float, float]:
    """East and north, the short way round. A degree of longitude is as long as it is `at_lat`, or else half way."""
    (x1, y1), (x2, y2) = origin.east_north, destination.east_north
    if not isinstance(origin, GeoPoint):
        return x2 - x1, y2 - y1
    narrowing = math.cos(math.radians((y1 + y2) / 2 if at_lat is None else at_lat))
    return math.remainder(x2 - x1, 360) * narrowing * KM_PER_DEGREE, (y2 - y1) * KM_PER_DEGREE


def between(origin: Location, destination: Location, share: float) -> Location:
    (x1, y1), (x2, y2) = origin.east_north, destination.east_north
    if not isinstance(origin, GeoPoint):
        return origin.model_copy(update={"x": x1 + share * (x2 - x1), "y": y1 + share * (y2 - y1)})
    return origin.model_copy(update={"lon": x1 + share * math.remainder(x2 - x1, 360), "lat": y1 + share * (y2 - y1)})
