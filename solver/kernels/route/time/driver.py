"""The order in which the driver serves, launches and recovers at one stop (rule 7)."""

from solver.kernels.problem import NEVER, Node, Problem, Van
from solver.kernels.route.sorties.penalty import nuisance_cost
from solver.kernels.route.sorties.walk import launch, recover
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.breaks import rest
from solver.kernels.route.windows import window_at
from solver.native import kernel


@kernel
def next_ready(van: Van, walk: Walk, index: int) -> int:
    found, soonest = 0, NEVER
    for slot in range(len(van.drones)):
        flyer = walk.flyers[slot]
        if flyer.due == index and flyer.ready < soonest:
            found, soonest = slot, flyer.ready
    return found


@kernel
def work_with_drones(problem: Problem, van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    """Whichever drone is ready comes first, and before the customer unless that would keep the driver idle or late."""
    stop = route.stops[index]
    arrival = free = done = walk.clock
    unserved, (opens, closes) = node.is_customer or node.is_loading, window_at(node, arrival)
    for _ in range(stop.tasks):
        slot = next_ready(van, walk, index)
        drone, flyer = van.drones[slot], walk.flyers[slot]
        handling = drone.recovery_s if flyer.airborne else drone.launch_s
        start = max(arrival, flyer.ready)
        served = max(free, opens) + node.service if unserved else max(free, stop.start + node.service)
        waits_for_drone = len(van.breaks) > 0 and flyer.airborne and start > served and stop.free == NEVER
        in_the_way = handling > 0 and (start > max(free, opens) or max(start, free) + handling > closes)
        if node.is_loading and not flyer.airborne:
            in_the_way, start = True, max(start, served)
        if unserved and (in_the_way or waits_for_drone):
            stop.start, unserved = max(free, opens), False
            free = served
        if waits_for_drone:
            stop.free = walk.clock = free
            rest(van, route, walk, index, False, start)
            free = walk.clock
        if handling > 0:
            start = max(start, free)
            free = start + handling
            stop.busy += handling
        done = max(done, start + handling)
        if flyer.airborne:
            route.cost += nuisance_cost(van, route.sorties[flyer.sortie].flight)
            recover(route, walk, drone, flyer, start)
        else:
            launch(problem, route, walk, drone, flyer, start + handling)
            walk.slack = min(walk.slack, max(0.0, walk.waited + route.sorties[flyer.sortie].flight.latest - done))
    if unserved:
        stop.start = max(free, opens)
    walk.clock = max(done, free, stop.start + node.service)
    # A longer charge would hold up the drones as well, so only the wait that follows their tasks can absorb it.
    walk.waited += max(0.0, min(stop.start - arrival, walk.clock - done - node.service))
