"""One flight round the zones, for a drone that is called back. The search has its own ways between all places."""

import math
from heapq import heappop, heappush

import numpy as np
import shapely

from solver.model.day import Day
from solver.model.day.zones import Zones
from solver.model.path import Point
from solver.travel.air.obstacles import obstacles_of


def turning_points(day: Day, origin: Point, destination: Point) -> list[Point] | None:
    """Of the shortest way, found by A*. None if there is no way."""
    if not day.no_fly_zones:
        return []
    zones = Zones(day)
    ends = zones.plane.flat(np.array([origin, destination]))
    obstacles = obstacles_of(zones, ends, ends, math.inf)
    fences = shapely.STRtree([shapely.LineString(ring) for ring in obstacles.rings])
    marks = np.vstack([ends, obstacles.corners[:, :2]])
    to_go = np.hypot(*(marks - ends[1]).T)
    is_open = np.ones(len(marks), np.bool_)
    queue: list[tuple[float, float, tuple[int, ...]]] = [] if obstacles.is_closed.any() else [(0.0, 0.0, (0,))]
    while queue:
        _, km, way = heappop(queue)
        if way[-1] == 1:
            return [(east, north) for east, north in zones.plane.points(marks[list(way)]).tolist()[1:-1]]
        if is_open[way[-1]]:
            is_open[way[-1]] = False
            here = marks[way[-1]]
            others = np.flatnonzero(is_open)
            lines = shapely.linestrings(np.stack([np.broadcast_to(here, marks[others].shape), marks[others]], axis=1))
            for mark in np.delete(others, fences.query(lines, predicate="intersects")[0]).tolist():
                further_km = km + math.dist(here, marks[mark])
                heappush(queue, (further_km + to_go[mark], further_km, (*way, mark)))
    return None
