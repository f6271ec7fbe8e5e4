"""The stops of a route that lie on the way between two places."""

from collections.abc import Iterator
from itertools import count

from solver.explain.day_index import DayIndex
from solver.model.timetable import TimedStop


def driven_km(day_index: DayIndex, stops: list[TimedStop]) -> list[float]:
    """To each stop from the one before. A waypoint takes its share of the leg."""
    legs_km = [0.0, *day_index.driven_km([stop.node for stop in stops if not stop.waypoint])]
    driven, leg, passed = [], 0, 0.0
    for stop in stops:
        reached = stop.waypoint.fraction if stop.waypoint else 1.0
        driven.append(legs_km[leg] * (reached - passed))
        leg, passed = (leg, reached) if stop.waypoint else (leg + 1, 0.0)
    return driven


def waypoint_ids(day_index: DayIndex) -> Iterator[str]:
    """For one route, and none that a place has."""
    taken = {place.id for place in day_index.nodes}
    yield from (name for number in count(1) if (name := f"waypoint-{number}") not in taken)
