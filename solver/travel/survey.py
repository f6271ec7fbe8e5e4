"""Asks a router for what is not yet known of a day's roads."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solver.model.day import Day
from solver.model.faults import InputError, refusal
from solver.model.path import Point
from solver.model.reading.numbers import Floats
from solver.travel.connection import RouterError
from solver.travel.courses import missing_pairs, with_courses
from solver.travel.errands import side_by_side
from solver.travel.osrm import Router
from solver.travel.roads import NO_WAY, Roads, Rows, places_of

DOORSTEP_KM = 0.1  # a place this near to the network is on it, whatever other road may be nearer
STOPS_AT_ONCE = 50  # whose roads' classes one request asks for

Report = Callable[[float], None]


def survey(day: Day, router: Router | None, known: Roads | None = None, report: Report = lambda share: None) -> Roads:
    """Roads that cover the day: `known` itself if it does, and else with what it knows. Raises RouterError."""
    roads = known if known and known.cover(day) else _measure(day, router, known, report)
    if not (pairs := missing_pairs(day, roads)):
        return roads
    if router is None:
        raise no_router()
    return with_courses(roads, pairs, router)


def _measure(day: Day, router: Router | None, known: Roads | None, report: Report) -> Roads:
    if router is None:
        raise no_router()
    places = places_of(day)
    reach_km = day.travel.max_snap_km
    points = np.unique(places, axis=0)
    size = len(points)
    unknown = np.full((2, size, size), NO_WAY, np.int32)
    roads = Roads(points, points.copy(), np.zeros(size), np.zeros(size), unknown, reach_km)
    is_new = np.ones(size, bool)
    if known and known.max_snap_km == reach_km:
        roads, is_new = _inherit(roads, known)
    _find_roadsides(roads, np.flatnonzero(is_new), places[0], router)
    on_road = roads.nearest_km <= reach_km
    new, old = np.flatnonzero(on_road & is_new), np.flatnonzero(on_road & ~is_new)
    blocks = [*_blocks(new, np.flatnonzero(on_road), router.table_size), *_blocks(old, new, router.table_size)]
    _fill_table(roads, blocks, router, report)
    roads.tenths[:, range(size), range(size)] = 0
    try:
        return replace(roads, no_stopping={**roads.no_stopping, **_find_no_stopping(roads, new, router)})
    except RouterError:
        if day.flying_drones:
            raise
        return roads  # only a warning depends on it, which is no reason to go without a plan


def no_router() -> InputError:
    hint = "give an OpenStreetMap file with --map FILE.osm.pbf, or set VOLTWING_OSRM_URL"
    return refusal('is "map", but Voltwing was started with no map', hint, "travel.source")


def _inherit(roads: Roads, known: Roads) -> tuple[Roads, np.typing.NDArray[np.bool_]]:
    """The roads with what is known of their points, and which points are left to ask about."""
    rows = known.rows_of(roads.points)
    here = np.flatnonzero(rows >= 0)
    there = rows[here]
    roads.roadsides[here] = known.roadsides[there]
    roads.nearest_km[here], roads.network_km[here] = known.nearest_km[there], known.network_km[there]
    roads.tenths[:, here[:, None], here] = known.tenths[:, there[:, None], there]
    kept = {(lon, lat) for lon, lat in roads.points[here].tolist()}
    inherited = replace(
        roads,
        no_stopping={point: name for point, name in known.no_stopping.items() if point in kept},
        courses={leg: path for leg, path in known.courses.items() if set(leg) <= kept},
        no_launch_stretches={leg: parts for leg, parts in known.no_launch_stretches.items() if set(leg) <= kept},
    )
    return inherited, rows < 0


def _find_roadsides(roads: Roads, rows: Rows, depot: Floats, router: Router) -> None:
    points = roads.points
    runs = _runs(rows, router.table_size - 1)
    for some, found in side_by_side(lambda some: router.onto_network(depot, points[some]), runs):
        spots, km = found[:, :2], found[:, 2]
        roads.nearest_km[some] = roads.network_km[some] = km
        roads.roadsides[some] = np.where(km[:, None] <= roads.max_snap_km, spots, points[some])
    aside: list[int] = rows[roads.network_km[rows] > min(DOORSTEP_KM, roads.max_snap_km)].tolist()
    for row, (spot, nearest_km) in side_by_side(lambda row: router.nearest(points[row]), aside):
        roads.nearest_km[row] = min(nearest_km, roads.network_km[row])
        if nearest_km <= roads.max_snap_km < roads.network_km[row]:  # on an island, which may have a depot
            roads.roadsides[row] = spot.east_north


def _find_no_stopping(roads: Roads, rows: Rows, router: Router) -> dict[Point, str]:
    if not len(rows) or router.has_own_profile(roads.points[rows[0]]):
        return {}
    lon, lat = roads.points[rows].T
    in_strips = rows[np.lexsort((lat, lon.round(2)))]  # so that the router has short ways to find

    def ask(some: Rows) -> list[str | None]:
        return router.road_classes(roads.roadsides[some], roads.max_snap_km)

    return {
        (lon, lat): name
        for some, names in side_by_side(ask, _runs(in_strips, STOPS_AT_ONCE))
        for (lon, lat), name in zip(roads.points[some].tolist(), names, strict=True)
        if name
    }


def _fill_table(roads: Roads, blocks: list[tuple[Rows, Rows]], router: Router, report: Report) -> None:
    def ask(block: tuple[Rows, Rows]) -> Floats:
        return router.table(roads.points[block[0]], roads.points[block[1]], roads.max_snap_km)

    for done, ((origins, destinations), cells) in enumerate(side_by_side(ask, blocks), 1):
        tenths = np.where(np.isnan(cells).any(axis=0), NO_WAY, np.rint(cells * 10))
        roads.tenths[:, origins[:, None], destinations] = tenths
        report(done / len(blocks))


def _blocks(origins: Rows, destinations: Rows, size: int) -> list[tuple[Rows, Rows]]:
    return [(some, others) for some in _runs(origins, size) for others in _runs(destinations, size)]


def _runs(rows: Rows, longest: int) -> list[Rows]:
    """Of even length. A last few places might all be on one cut-off piece, which OSRM would then not pass over."""
    return np.array_split(rows, math.ceil(len(rows) / longest)) if len(rows) else []
