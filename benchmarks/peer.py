"""PyVRP, the best open solver for plain vans with time windows, on the days that it can take."""

from importlib.metadata import version
from typing import Any

import numpy as np
from numpy.typing import NDArray

from benchmarks.formats.parts import Json
from benchmarks.runs import Score
from solver.model.day import Day, day_from
from solver.model.geometry import direct_km, points_of

FINEST_STEP = 6000  # parts of a km, a second or a kg; it holds tenths and sixtieths exactly
NOISE = 1e-6


def peer_name() -> str:
    return f"PyVRP {version('pyvrp')}"


def is_plain_vrptw(day: Day) -> bool:
    """One van type with no drones, no use for its battery and only distance to pay, and roads everywhere."""
    van, roads = day.fleet[0], day.travel.distance_km
    return (
        len(day.fleet) == 1
        and bool(day.customers)
        and van.cost_per_km > 0
        and not (day.drones_on(van) or van.kwh_per_km or van.fixed_cost or van.cost_per_hour)
        and all(customer.skip_cost is None and customer.serve_by != "drone" for customer in day.customers)
        and (roads is None or bool(np.isfinite(roads).all()))
    )


def score_with_pyvrp(value: Json) -> Score:
    """With its default settings. The routes are priced again from the day's own distances."""
    import pyvrp
    from pyvrp.stop import MaxRuntime

    day = day_from(value)
    van, places = day.fleet[0], 1 + len(day.customers)
    points = points_of(node.location for node in day.nodes[:places])
    direct = direct_km(points[:, None], points[None, :], day.geographic) * day.travel.road_factor
    km = direct if day.travel.distance_km is None else day.travel.distance_km[:places, :places]
    driving = km / van.speed_kmh * 3600 if day.travel.duration_s is None else day.travel.duration_s[:places, :places]
    hours = day.working_hours(van)
    windows = np.array([hours, *((customer.windows or [hours])[0] for customer in day.customers)])
    opens, closes = np.where(np.isfinite(windows), windows, hours).T
    service = np.array([0, *(customer.service_s for customer in day.customers)])
    weights = np.array([0, *(customer.weight_kg for customer in day.customers)])

    (distances,), _ = _whole_numbers([km], [])
    (durations, early, stays), (late,) = _whole_numbers([driving, opens, service], [closes])
    (loads,), (capacity,) = _whole_numbers([weights], [np.array([van.capacity_kg])])
    for matrix in (distances, durations):
        np.fill_diagonal(matrix, 0)
    matrices: list[Any] = [distances, durations]  # PyVRP's type stubs misdescribe arrays
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in points],
        clients=[
            pyvrp.Client(n, delivery=[loads[n]], service_duration=stays[n], tw_early=early[n], tw_late=late[n])
            for n in range(1, places)
        ],
        depots=[pyvrp.Depot(0, tw_early=early[0], tw_late=late[0])],
        vehicle_types=[pyvrp.VehicleType(van.count, capacity.tolist(), tw_early=early[0], tw_late=late[0])],
        distance_matrices=matrices[:1],
        duration_matrices=matrices[1:],
    )
    stop = MaxRuntime(day.options.time_limit_s or 0)
    best = pyvrp.solve(data, stop, seed=day.options.seed, collect_stats=False).best
    tours = [[0, *(step.idx + 1 for step in route if step.is_client()), 0] for route in best.routes()]
    cost = sum(float(km[tour[:-1], tour[1:]].sum()) for tour in tours) * van.cost_per_km
    return Score(cost, 0, len(tours), None if best.is_feasible() and best.is_complete() else "infeasible")


def _whole_numbers(
    needs: list[NDArray[np.float64]], bounds: list[NDArray[np.float64]]
) -> tuple[list[NDArray[np.int64]], list[NDArray[np.int64]]]:
    """In the coarsest common unit, which gives PyVRP the very numbers that it is tuned on for the public days.

    What does not come out even is rounded to the safe side: needs up, bounds down.
    """
    up = [np.ceil(array * FINEST_STEP - NOISE).astype(np.int64) for array in needs]
    down = [np.floor(array * FINEST_STEP + NOISE).astype(np.int64) for array in bounds]
    unit = max(1, np.gcd.reduce([np.gcd.reduce(array, axis=None) for array in (*up, *down)]))
    return [array // unit for array in up], [array // unit for array in down]
