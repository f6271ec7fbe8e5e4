"""Splitting a trip that carries too much."""

from solver.kernels.insertion.structs import Inserter
from solver.kernels.legs import leg_km, leg_seconds
from solver.kernels.problem import NOWHERE, TINY, Problem, Van
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import insert_stop, is_full
from solver.kernels.route.estimates import added_excess_by_reload
from solver.kernels.route.evaluation import evaluate
from solver.kernels.route.penalties import weigh
from solver.kernels.route.soft_limits import delay_cost
from solver.kernels.route.structs import Route
from solver.kernels.route.windows import pushed_past
from solver.native import kernel


@kernel
def reload_estimate(inserter: Inserter, van: Van, route: Route, index: int) -> float:
    """The change in cost and penalties if a reload became stop `index`."""
    problem, before, after, home = inserter.problem, route.stops[index - 1], route.stops[index], van.reload_depot
    detour = leg_km(problem, before.node, home) + leg_km(problem, home, after.node) - after.leg.km
    seconds = leg_seconds(problem, van, before.node, home) + leg_seconds(problem, van, home, after.node)
    arrival = before.departure + seconds + problem.nodes[home].reload
    warp = pushed_past(after.arrival, arrival, after.latest)
    excess = added_excess_by_reload(problem, van, route.cargo[index - 1])
    cost = detour * van.per_km + van.per_second * (arrival - after.arrival)
    cost += delay_cost(problem, van, route, index, arrival)
    return cost + weigh(inserter.penalties, warp, excess, 0.0)


@kernel
def may_reload_at(problem: Problem, route: Route, index: int) -> bool:
    van, stops = problem.vans[route.van], route.stops
    between = stops[index - 1].node != van.reload_depot and stops[index].node != van.reload_depot
    return between and route.trips < van.max_trips and not is_full(problem, route)


@kernel
def add_reloads(inserter: Inserter, route: Route) -> None:
    """Mend an evaluated route's excess load, for as long as a reload lowers its price."""
    problem, van = inserter.problem, inserter.problem.vans[route.van]
    while route.excess_load > 0 and route.trips < van.max_trips:
        find_deadlines(problem, route, inserter.walk)
        least, best = -TINY, NOWHERE
        for index in range(2, route.size):
            estimate = reload_estimate(inserter, van, route, index) if may_reload_at(problem, route, index) else 0.0
            if estimate < least:
                least, best = estimate, index
        if best == NOWHERE:
            return
        insert_stop(problem, route, best, van.reload_depot)
        evaluate(problem, route, inserter.walk)
