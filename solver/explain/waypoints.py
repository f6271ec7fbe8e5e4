"""The stops of a route that lie on the way between two places."""

import math
from collections.abc import Iterator
from itertools import count

from solver.explain.day_index import DayIndex
from solver.model.day import VanType
from solver.model.timetable import TimedStop
from solver.travel.legs import Leg


def driven_legs(day_index: DayIndex, van: VanType, stops: list[TimedStop]) -> list[Leg[float]]:
    """Returns the drive to each stop from the one before. A waypoint takes its share of the leg."""
    nothing = Leg(van, 0.0, 0.0)
    legs = [nothing, *day_index.legs.along(van, [stop.node for stop in stops if not stop.waypoint])]
    driven, leg, passed = [], 0, 0.0
    for stop in stops:
        reached = stop.waypoint.fraction if stop.waypoint else 1.0
        # A road that does not exist is for the checker to report.
        driven.append(legs[leg].part(reached - passed) if legs[leg].km < math.inf else nothing)
        leg, passed = (leg, reached) if stop.waypoint else (leg + 1, 0.0)
    return driven


def waypoint_ids(day_index: DayIndex) -> Iterator[str]:
    """Yields ids for one route's waypoints, and never an id that a place has."""
    taken = {place.id for place in day_index.nodes}
    yield from (name for number in count(1) if (name := f"waypoint-{number}") not in taken)
