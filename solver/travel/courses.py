"""The streets of the legs on which a drone may be launched or recovered.

The search must know them before it chooses its legs, and all legs would be too many. So a day has those between near
neighbours, those to and from its depots, and those on which its earlier plan has waypoints.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from solver.model.day import Day, Depot
from solver.model.day.surveyed import Leg, leg_between
from solver.model.geometry import direct_km
from solver.model.path import Point, decode_path, encode_path
from solver.model.plan import Route, Stop
from solver.travel.connection import RefusedError
from solver.travel.errands import side_by_side
from solver.travel.osrm import NO_ROUTE, RoadCourse, Router
from solver.travel.roads import NO_WAY, Roads, places_of

MOST_LEGS = 8000
FEWEST_NEIGHBOURS = 3
SHORTEST_KM = 0.2
PAIRS_AT_ONCE = 40  # in one request, there and back


def missing_pairs(day: Day, roads: Roads) -> list[tuple[int, int]]:
    """The rows between which the day needs the streets, both ways, and `roads` lacks them."""
    if not any(drone.en_route for drone in day.flying_drones):
        return []
    rows = roads.rows_of(places_of(day))
    own = np.unique(rows)
    tenths = roads.tenths[0][np.ix_(own, own)]
    is_open = np.minimum(tenths, tenths.T) > max(NO_WAY, SHORTEST_KM * 10_000)
    most = max(FEWEST_NEIGHBOURS, MOST_LEGS // len(own) * 4 // 5)  # a neighbour is not always one in turn
    nearest = np.argsort(np.where(is_open, tenths, np.iinfo(np.int32).max), axis=1, kind="stable")[:, :most]
    is_wanted = np.zeros_like(is_open)
    np.put_along_axis(is_wanted, nearest, True, axis=1)
    node_rows = dict(zip((str(node.id) for node in day.nodes), np.searchsorted(own, rows).tolist(), strict=True))
    is_wanted[[node_rows[str(node.id)] for node in day.nodes if isinstance(node, Depot)]] = True
    for route in day.initial_plan.routes if day.initial_plan else []:
        for start, *waypoints, end in legs_of(route):
            if waypoints and {str(start.id), str(end.id)} <= node_rows.keys():
                is_wanted[node_rows[str(start.id)], node_rows[str(end.id)]] = True
    pairs = own[np.argwhere(np.triu((is_wanted | is_wanted.T) & is_open))].tolist()
    points = [(lon, lat) for lon, lat in roads.points.tolist()]
    return [(a, b) for a, b in pairs if (points[a], points[b]) not in roads.courses]


def with_courses(roads: Roads, pairs: list[tuple[int, int]], router: Router) -> Roads:
    """An empty path stands for a leg that the router drew otherwise than it measured it."""
    partners: dict[int, list[int]] = {}
    for row, other in pairs:
        partners.setdefault(row, []).append(other)
    tours = [
        (row, *(stop for other in others[first : first + PAIRS_AT_ONCE] for stop in (other, row)))
        for row, others in partners.items()
        for first in range(0, len(others), PAIRS_AT_ONCE)
    ]

    def ask(tour: tuple[int, ...]) -> list[RoadCourse]:
        try:
            return router.courses(roads.roadsides[list(tour)], roads.max_snap_km)
        except RefusedError as refusal:
            if refusal.code not in NO_ROUTE:
                raise
            middle = len(tour) // 2
            return ask(tour[: middle + 1]) + ask(tour[middle:]) if len(tour) > 2 else [RoadCourse("", 0.0, [])]

    points = [(lon, lat) for lon, lat in roads.points.tolist()]
    paths, stretches = dict(roads.courses), dict(roads.no_launch_stretches)
    for tour, courses in side_by_side(ask, tours):
        for (a, b), course in zip(pairwise(tour), courses, strict=True):
            is_as_measured = abs(course.km - roads.tenths[0, a, b] / 10_000) <= 0.02 + 0.01 * course.km
            paths[points[a], points[b]] = course.path if is_as_measured else ""
            if course.no_launch:
                stretches[points[a], points[b]] = course.no_launch
    return replace(roads, courses=paths, no_launch_stretches=stretches)


def legs_of(route: Route) -> Iterator[list[Stop]]:
    """From each place to the next: both stops, and the waypoints between them."""
    places = [position for position, stop in enumerate(route.stops) if stop.kind != "waypoint"]
    return (route.stops[start : end + 1] for start, end in pairwise(places))


def share_out(leg: list[Stop], courses: Mapping[Leg, str]) -> None:
    """Gives each stop of a leg with waypoints its piece of the leg's path."""
    origin, destination = leg[0].location, leg[-1].location
    if not (origin and destination and (path := courses.get(leg_between(origin, destination)))):
        return
    line = np.array(decode_path(path))
    km = np.append(0, np.cumsum(direct_km(line[:-1], line[1:], geographic=True)))
    start: list[Point] = []
    passed = 0
    for stop in leg[1:]:
        reached = len(line) if stop is leg[-1] else int(np.searchsorted(km, (stop.fraction or 0) * km[-1]))
        end = [stop.location.east_north] if stop.location and stop is not leg[-1] else []
        stop.path = encode_path([*start, *line[passed:reached].tolist(), *end])
        start, passed = end, reached
