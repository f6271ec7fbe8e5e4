"""The order in which the driver serves, launches and recovers at one stop (rule 7)."""

from solver.kernels.problem import NEVER, Node, Van
from solver.kernels.route.sorties.walk import launch, recover
from solver.kernels.route.structs import Route, Walk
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
def work_with_drones(van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    """Whichever drone is ready comes first, and before the customer unless that would keep the driver idle or late."""
    stop = route.stops[index]
    arrival = free = done = walk.clock
    unserved = node.is_customer
    for _ in range(stop.tasks):
        slot = next_ready(van, walk, index)
        drone, flyer = van.drones[slot], walk.flyers[slot]
        handling = drone.recovery_s if flyer.airborne else drone.launch_s
        start = max(arrival, flyer.ready)
        if handling > 0:
            start = max(start, free)
            if unserved and (start > max(free, node.early) or start + handling > node.late):
                stop.start, unserved = max(free, node.early), False
                start = max(start, stop.start + node.service)
            free = start + handling
            stop.busy += handling
        done = max(done, start + handling)
        if flyer.airborne:
            recover(route, walk, drone, flyer, start)
        else:
            launch(route, walk, drone, flyer, start + handling)
            walk.slack = min(walk.slack, max(0.0, walk.waited + route.sorties[flyer.sortie].flight.latest - done))
    if unserved:
        stop.start = max(free, node.early)
    walk.clock = max(done, stop.start + node.service)
    # A longer charge would hold up the drones as well, so only the wait that follows their tasks can absorb it.
    walk.waited += max(0.0, min(stop.start - arrival, walk.clock - done - node.service))
