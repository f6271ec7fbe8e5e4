"""The clock during a walk. A missed window counts as time warp, and the van goes on as if just in time."""

from solver.kernels.problem import Node, Problem, Van
from solver.kernels.route.sorties.driver import work_with_drones
from solver.kernels.route.structs import Route, Walk
from solver.native import kernel

NEGLIGIBLE_S = 1e-6


@kernel
def stay_to_serve(van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    stop = route.stops[index]
    route.time_warp += max(0.0, walk.clock - node.late)
    walk.clock = min(walk.clock, node.late)
    stop.start = max(walk.clock, node.early)
    walk.slack = min(walk.slack, walk.waited + node.late - walk.clock)
    if stop.tasks:
        work_with_drones(van, route, walk, index, node)
    else:
        walk.waited += stop.start - walk.clock
        walk.clock = stop.start + node.service


@kernel
def walk_plain_route(problem: Problem, van: Van, route: Route) -> None:
    """The whole walk, when there is no battery to mind and no sortie."""
    clock, late, early_for = van.begin, 0.0, 0.0
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        stop.arrival = clock + stop.drive
        late += max(0.0, stop.arrival - node.late)
        early_for += max(0.0, node.early - stop.arrival)
        stop.start = min(max(stop.arrival, node.early), node.late)
        clock = stop.start + node.service
        stop.departure, stop.busy, stop.early_for, stop.charge = clock, node.service, early_for, 0.0
    route.end, route.time_warp = clock, late


@kernel
def close_shift(van: Van, route: Route) -> None:
    """Once the route's end is known: the time warp of ending late, and the cost of the hours."""
    route.time_warp += max(0.0, route.end - van.end)
    route.time_warp *= route.time_warp > NEGLIGIBLE_S
    route.effort = route.end - van.begin - route.stops[route.size - 1].early_for + route.time_warp
    route.cost += van.per_second * (route.end - van.begin)
