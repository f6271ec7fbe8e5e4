"""The distances, driving times and neighbours of a Problem."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solver.kernels.problem import NO_ROAD, Problem
from solver.model.day import Day
from solver.model.geometry import direct_km, points_of
from solver.model.reading.numbers import Floats
from solver.native import Arena, Matrix

NEIGHBOURS = 120
HOP_NEIGHBOUR = 5
ROWS_AT_ONCE = 128  # keeps numpy's temporaries small


def blocks(rows: int) -> Iterator[slice]:
    return (slice(start, start + ROWS_AT_ONCE) for start in range(0, rows, ROWS_AT_ONCE))


def air_matrix(day: Day) -> Floats:
    points = points_of(place.location for place in day.nodes)
    km = np.empty((len(points), len(points)))
    for rows in blocks(len(points)):
        km[rows, rows.start :] = direct_km(points[rows, None], points[None, rows.start :], day.geographic)
        km[rows.start :, rows] = km[rows, rows.start :].T
    return km


def both_ways(matrix: Floats, problem: Problem, symmetric: bool, arena: Arena) -> tuple[Matrix[float], Matrix[float]]:
    """The matrix and its transpose. No station follows itself, so that leg is closed."""
    depots, stations = (
        np.flatnonzero(problem.nodes.numpy()["is_depot"]),
        problem.first_station + np.arange(problem.stations),
    )
    matrix[depots, depots] = 0
    matrix[stations, stations] = NO_ROAD
    forwards = arena.share(float, matrix)
    return forwards, forwards if symmetric or np.array_equal(matrix, matrix.T) else arena.share(float, matrix.T)


def nearest_customers(km: Floats, air: Floats, symmetric: bool, customers: list[int]) -> NDArray[np.int64]:
    """By road, the shorter way; where there is none, by air."""
    candidates = np.array(customers, dtype=np.int64)
    nearest = np.empty((len(km), min(NEIGHBOURS, len(customers))), dtype=np.int64)
    for rows in blocks(len(km) if customers else 0):
        apart = km[rows][:, candidates]
        if not symmetric:
            apart = np.minimum(apart, km[:, rows][candidates].T)
            apart = np.where(apart < NO_ROAD, apart, air[rows][:, candidates])
        apart[np.arange(len(km))[rows, None] == candidates] = -1
        few = np.sort(np.argpartition(apart, nearest.shape[1] - 1, axis=1)[:, : nearest.shape[1]], axis=1)
        order = np.argsort(np.take_along_axis(apart, few, axis=1), axis=1, kind="stable")
        nearest[rows] = candidates[np.take_along_axis(few, order, axis=1)]
    return nearest


def add_matrices(problem: Problem, day: Day, customers: list[int], arena: Arena) -> None:
    travel, air = day.travel, air_matrix(day)
    direct = travel.distance_km is None
    if travel.distance_km is not None:
        km = np.minimum(travel.distance_km, NO_ROAD)
    else:
        km = air if travel.road_factor == 1 else air * travel.road_factor
    drive = km if travel.duration_s is None else np.minimum(travel.duration_s, NO_ROAD)
    for van in problem.vans:
        van.loop_km, van.loop_drive = (
            km[van.start_depot, van.end_depot],
            drive[van.start_depot, van.end_depot] * van.pace,
        )
    problem.has_gaps = not direct and bool(km.max() == NO_ROAD)
    problem.longest_km = np.max(km, where=km < NO_ROAD, initial=0) if problem.has_gaps else km.max()
    problem.longest_drive = problem.longest_km if drive is km else np.max(drive, where=drive < NO_ROAD, initial=0)
    nearest = nearest_customers(km, air, direct, customers)
    problem.neighbours = arena.share(int, nearest)
    if len(customers) > HOP_NEIGHBOUR:
        problem.hop_km = np.minimum(km[customers, nearest[customers, HOP_NEIGHBOUR]], problem.longest_km).mean()
    problem.air_km = arena.share(float, air)
    problem.km, problem.km_into = both_ways(km, problem, direct, arena)
    problem.drive, problem.drive_into = (
        (problem.km, problem.km_into) if drive is km else both_ways(drive, problem, False, arena)
    )
