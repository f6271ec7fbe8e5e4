"""The distances, driving times and neighbours of a Problem."""

import numpy as np
from numpy.typing import NDArray

from solver.kernels import entries
from solver.kernels.distances import Distances, Ranking
from solver.kernels.problem import NO_ROAD, Problem, RoadMatrices, Van
from solver.model.day import Day, VanType
from solver.model.geometry import EARTH_RADIUS_KM
from solver.model.reading.numbers import Floats
from solver.native import Arena, Matrix
from solver.travel.legs import leg_of_length

NEIGHBOURS = 120
HOP_NEIGHBOUR = 5


def road_km_per_unit(day: Day) -> float:
    """Without a matrix, RoadMatrices.km has the km by air, and the road factor goes into the vans' rates.

    Vans and drones then share one matrix, which for 10,000 places is 800 MB.
    """
    return day.travel.road_factor if day.travel.distance_km is None else 1.0


def fill_rates(van: Van, day: Day, given: VanType) -> None:
    """The van's rates are for one unit of the road matrices."""
    unit = leg_of_length(given, road_km_per_unit(day))
    km = leg_of_length(given, 1.0)
    van.pace = unit.drive_s if day.travel.duration_s is None else 1.0
    van.kwh_per_km = unit.kwh(0.0)
    van.per_km = km.cost(0.0) * unit.km
    van.stretch = 1.0 if day.travel.on_map else unit.km / day.travel.road_factor


def air_matrix(places: Floats, geographic: bool) -> Floats:
    east, north = places.T
    points = np.array([east, north, np.zeros_like(east)])
    if geographic:
        lon = np.radians(east)
        lat = np.radians(north)
        points = EARTH_RADIUS_KM * np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    km = np.empty((len(east), len(east)))
    arena = Arena()
    entries.fill_distances(
        Distances(arena.share(float, points), 2 * EARTH_RADIUS_KM if geographic else 0.0, arena.share(float, km))
    )
    return km


def both_ways(matrix: Floats, problem: Problem, symmetric: bool, arena: Arena) -> tuple[Matrix[float], Matrix[float]]:
    """The matrix and its transpose. No station follows itself, so that leg is closed."""
    depots = np.flatnonzero(problem.nodes.numpy()["is_depot"])
    stations = problem.first_station + np.arange(problem.stations)
    matrix[depots, depots] = 0
    matrix[stations, stations] = NO_ROAD
    forwards = arena.share(float, matrix)
    return forwards, forwards if symmetric or np.array_equal(matrix, matrix.T) else arena.share(float, matrix.T)


def nearest_customers(km: Floats, air: Floats, symmetric: bool, customers: list[int]) -> NDArray[np.int64]:
    """Ranks customers by the shorter way by road, or by air where there is no road."""
    apart = km if symmetric else np.minimum(km, km.T)
    arena = Arena()
    if not symmetric:
        np.copyto(apart, air, where=apart >= NO_ROAD)
    nearest = np.empty((len(km), min(NEIGHBOURS, len(customers))), dtype=np.int64)
    ranking = Ranking(arena.share(float, apart), arena.array_of(int, customers), arena.array(bool, len(km)))
    ranking.is_candidate.numpy()[customers] = True
    ranking.nearest = arena.share(int, nearest)
    ranking.found = arena.array(int, 2 * nearest.shape[1])
    if customers:
        entries.rank_neighbours(ranking)
    return nearest


def typical_seconds_per_km(km: Floats, seconds: Floats, nearest: NDArray[np.int64]) -> float:
    """On the legs from each place to its nearest customers, which most of a plan is made of."""
    for legs in (nearest[:, : 2 * HOP_NEIGHBOUR], nearest):  # the nearest may all be at one address
        lengths, times = (np.take_along_axis(matrix, legs, axis=1) for matrix in (km, seconds))
        is_road = (lengths > 0) & (lengths < NO_ROAD) & (times < NO_ROAD)
        if is_road.any():
            return float(times[is_road].sum() / lengths[is_road].sum())
    return 0.0


def add_matrices(problem: Problem, day: Day, air: Floats, customers: list[int], arena: Arena) -> None:
    travel = day.travel
    direct = travel.distance_km is None
    km = air if travel.distance_km is None else np.minimum(travel.distance_km, NO_ROAD)
    drive = km if travel.duration_s is None else np.minimum(travel.duration_s, NO_ROAD)
    for van in problem.vans:
        ends = van.start_depot, van.end_depot
        van.loop_km = km[ends]
        van.loop_drive = drive[ends] * van.pace
    problem.has_gaps = not direct and bool(km.max() == NO_ROAD)
    problem.longest_km = np.max(km, where=km < NO_ROAD, initial=0) if problem.has_gaps else km.max()
    nearest = nearest_customers(km, air[: len(km), : len(km)], direct, customers)
    problem.neighbours = arena.share(int, nearest)
    if len(customers) > HOP_NEIGHBOUR:
        problem.hop_km = np.minimum(km[customers, nearest[customers, HOP_NEIGHBOUR]], problem.longest_km).mean()
    seconds_per_km = 1.0 if drive is km else typical_seconds_per_km(km, drive, nearest)
    for van in problem.vans:
        van.seconds_per_km = van.pace * seconds_per_km
    problem.air_km = arena.share(float, air)
    lengths = both_ways(km, problem, direct, arena)
    times = lengths if drive is km else both_ways(drive, problem, False, arena)
    problem.roads = RoadMatrices(*lengths, *times)


def neighbour_km(problem: Problem) -> Floats:
    """Returns the km to each of `Problem.neighbours`, in the shorter direction."""
    pairs = np.arange(len(problem.nodes))[:, None], problem.neighbours.numpy()
    return np.asarray(np.minimum(problem.roads.km.numpy()[pairs], problem.roads.km_into.numpy()[pairs]))
