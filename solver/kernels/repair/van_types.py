"""Handing a route to the spare van that is cheapest for its load, in the middle of a repair."""

from solver.kernels.problem import NEVER, NOWHERE, TINY, Van
from solver.kernels.route.edits import copy_route, relink
from solver.kernels.route.evaluation import refresh
from solver.kernels.route.penalties import difference, penalty
from solver.kernels.route.soft_limits import overtime_cost
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.native import kernel, swap


@kernel
def might_drive(van: Van, own: Van, route: Route) -> bool:
    """False if the route has too many customers for the van, or is too long for it even without any wait."""
    hours, own_hours = min(van.max_duration, van.end - van.begin), min(own.max_duration, own.end - own.begin)
    has_time = hours >= own_hours or route.effort * min(1.0, van.pace / own.pace) <= hours
    return has_time and route.customers <= van.max_customers


@kernel
def cheapest_type(search: SearchState, route: Route, load: float) -> tuple[int, float]:
    """The best of the other types, or NOWHERE, and by how much the route's price would change with that load."""
    problem, fleet, own = search.problem, search.fleet, search.problem.vans[route.van]
    least, best = NEVER, NOWHERE
    for index in range(len(own.stand_ins) if route.sortie_count == 0 else 0):
        kind = own.stand_ins[index]
        van = problem.vans[kind]
        if fleet.used[kind] < fleet.allowed[kind] and might_drive(van, own, route):
            cost = van.fixed - own.fixed + (van.per_km - own.per_km) * route.km
            cost += (van.per_second - own.per_second) * route.duration
            cost += overtime_cost(van, route.end) - overtime_cost(own, route.end)
            cost += penalty(search.penalties, 0.0, max(0.0, load - van.capacity) - route.excess_load, 0.0)
            if cost < least:
                least, best = cost, kind
    search.walk.work += 4 * len(own.stand_ins)
    return best, least


@kernel
def review_type(search: SearchState, route: Route) -> None:
    """For a touched and evaluated route."""
    kind, estimate = cheapest_type(search, route, route.load)
    if estimate < -TINY:
        trial = search.inserter.trial
        copy_route(trial, route)
        trial.van = kind
        relink(search.problem, trial)
        refresh(search.problem, trial, search.walk)
        if difference(search.penalties, trial, route) < 0:
            search.fleet.used[route.van] -= 1
            search.fleet.used[kind] += 1
            swap(route, trial)
