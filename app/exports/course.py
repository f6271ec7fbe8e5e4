"""Where a plan's vans drive on the globe, for the exports that go on a map."""

from collections.abc import Sequence
from itertools import groupby

from solver.model.day import Day, GeoPoint, Location
from solver.model.faults import refusal
from solver.model.path import Point, decode_path
from solver.model.plan import Route, Stop

STREETS_CREDIT = "Routes © OpenStreetMap contributors, https://www.openstreetmap.org/copyright"


def require_globe(day: Day, file_format: str) -> None:
    if not day.geographic:
        message = f"{file_format} needs latitudes and longitudes, and this day's locations are x and y in km"
        raise refusal(message, "give the day's locations as lat and lon, or use stops.csv, which has x and y")


def has_streets(routes: Sequence[Route]) -> bool:
    return any(stop.path for route in routes for stop in route.stops)


def course_of(stops: Sequence[Stop]) -> list[Point]:
    """The streets driven from the first stop to the last. A leg that has none is a straight line."""
    if not any(stop.path for stop in stops[1:]):
        return [point_of(stop.location) for stop in stops]
    points = [] if stops[1].path else [point_of(stops[0].location)]
    for stop in stops[1:]:
        points += [point_of(stop.location)] if stop.path is None else decode_path(stop.path)
    distinct = [point for point, _ in groupby(points)]  # a leg begins where the last one ended
    return distinct if len(distinct) > 1 else distinct * 2


def point_of(location: Location | None) -> Point:
    """Longitude first."""
    assert isinstance(location, GeoPoint)
    return location.east_north
