"""PyVRP, the best open solver for vans with no battery and no drones, on the days that it can take."""

import numpy as np

from benchmarks.arcs import road_matrix_km
from benchmarks.formats.parts import Json
from benchmarks.peer_model import PeerModel
from benchmarks.runs import Score, benchmark_day
from solver.model.day import Customer, Day, VanType


def peer_can_take(day: Day) -> bool:
    """Whether `PeerModel` has all of the day's rules and costs."""
    roads = day.travel.distance_km
    return (
        bool(day.customers)
        and len({van.speed_kmh for van in day.fleet}) == 1
        and all(_is_plain_van(day, van) for van in day.fleet)
        and all(map(_is_plain_customer, day.customers))
        and not day.options.balance
        and (roads is None or bool(np.isfinite(roads).all()))
    )


def _is_plain_van(day: Day, van: VanType) -> bool:
    reloading_takes_time = van.max_trips > 1 and day.depot_at(day.depots_of(van)[0]).reload_s
    limits = van.breaks or van.max_customers or van.capacity_m3 is not None or reloading_takes_time
    return van.cost_per_km > 0 and not (day.drones_on(van) or van.kwh_per_km or van.cost_per_hour or limits)


def _is_plain_customer(customer: Customer) -> bool:
    return customer.serve_by != "drone" and len(customer.windows) < 2 and not customer.parking_s


def score_with_pyvrp(value: Json, arcs: str | None = None) -> Score:
    """With its default settings. The routes are priced again from the day's own distances."""
    import pyvrp
    from pyvrp.stop import MaxRuntime

    day = benchmark_day(value)
    model = PeerModel(day, road_matrix_km(day, arcs))
    stop = MaxRuntime(day.options.time_limit_s or 0)
    best = pyvrp.solve(model.data(), stop, seed=day.options.seed, collect_stats=False).best
    fixed = running = 0.0
    unserved, is_valid = dict(enumerate(day.customers)), best.is_feasible()
    for route in best.routes():
        van = model.vans[route.vehicle_type()]
        path = [step.idx + 1 if step.is_client() else model.depots[step.idx] for step in route]
        fixed += van.fixed_cost
        running += float(model.km[path[:-1], path[1:]].sum()) * van.cost_per_km
        served = [unserved.pop(step.idx) for step in route if step.is_client()]
        is_valid &= all(set(customer.requires) <= set(van.skills) for customer in served)
    skipped = sum(customer.skip_cost or 0 for customer in unserved.values())
    is_valid &= all(customer.skip_cost is not None for customer in unserved.values())
    return Score(fixed + running + skipped, fixed, best.num_routes(), None if is_valid else "infeasible")
