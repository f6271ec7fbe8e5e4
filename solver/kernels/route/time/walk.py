"""The clock during a walk. A missed window counts as time warp, and the van goes on as if just in time."""

from solver.kernels.problem import NEVER, Node, Problem, Van
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.breaks import missed_breaks, rest, rest_when_free
from solver.kernels.route.time.driver import work_with_drones
from solver.kernels.route.windows import window_at
from solver.native import inlined, kernel

NEGLIGIBLE_S = 1e-6


@inlined
def stay_to_serve(problem: Problem, van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    stop = route.stops[index]
    rest(van, route, walk, index, True, NEVER)
    opens, closes = window_at(node, walk.clock)
    walk.early_for += max(0.0, opens - walk.clock)
    route.time_warp += max(0.0, walk.clock - closes)
    walk.clock = min(walk.clock, closes)
    stop.start = max(walk.clock, opens)
    walk.slack = min(walk.slack, walk.waited + closes - walk.clock)
    if stop.tasks:
        work_with_drones(problem, van, route, walk, index, node)
    else:
        walk.waited += stop.start - walk.clock
        walk.clock = stop.start + node.service
    rest_when_free(van, route, walk, index)


@kernel
def stay_to_load(problem: Problem, van: Van, route: Route, walk: Walk, index: int, not_before: float) -> None:
    """At a depot, before a trip (rule 10)."""
    dock, cargo = walk.dock, route.cargo[index]
    dock.is_loading, dock.late = True, cargo.late
    dock.early = min(max(cargo.early, not_before), dock.late)
    route.time_warp += max(cargo.early, not_before) - dock.early
    reloads = index > 0 or van.outset.reloads_first
    route.stops[index].busy = dock.service = problem.nodes[van.reload_depot].reload * reloads
    stay_to_serve(problem, van, route, walk, index, dock)


@kernel
def close_shift(van: Van, route: Route) -> None:
    """Once the route's end is known."""
    route.time_warp += max(0.0, route.end - van.end) + missed_breaks(van, route)
    route.time_warp *= route.time_warp > NEGLIGIBLE_S
    route.effort = route.end - route.start - route.stops[route.size - 1].early_for + route.time_warp


@kernel
def pay_hours(van: Van, route: Route) -> None:
    """Once its start is chosen too. A day that is too long counts as time warp."""
    route.duration = route.end - route.start
    route.time_warp += excess_duration(van, route.duration)
    route.cost += van.per_second * route.duration


@kernel
def excess_duration(van: Van, duration: float) -> float:
    return max(0.0, duration - van.max_duration)
