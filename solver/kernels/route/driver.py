"""What the driver does at a stop or a waypoint, and in which order (rules 2, 4, 7 and 15).

A missed window counts as time warp, and the van goes on as if it had been just in time.
"""

from solver.kernels.legs import passing_after
from solver.kernels.problem import NEVER, NOWHERE, Node, Problem, Van
from solver.kernels.route.breaks import missed_breaks, rest, rest_when_free
from solver.kernels.route.drones import launch, recover
from solver.kernels.route.flight import nuisance_cost
from solver.kernels.route.soft_limits import overtime_cost
from solver.kernels.route.structs import Route, Walk, next_turn
from solver.kernels.route.windows import chosen_window
from solver.native import inlined, kernel

NEGLIGIBLE_S = 1e-6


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
    unserved, (opens, closes) = node.is_customer or node.is_loading, chosen_window(node, arrival, stop.waits)
    due = closes - node.grace
    for _ in range(stop.tasks):
        slot = next_ready(van, walk, index)
        drone, flyer = van.drones[slot], walk.flyers[slot]
        handling = drone.recovery_s if flyer.airborne else drone.launch_s
        start = max(arrival, flyer.ready)
        served = max(free, opens) + node.service if unserved else max(free, stop.start + node.service)
        waits_for_drone = len(van.breaks) > 0 and flyer.airborne and start > served and stop.free == NEVER
        in_the_way = start > max(free, opens) or (handling > 0 and max(start, free) + handling > due)
        if node.is_loading and not flyer.airborne:
            in_the_way, start = True, max(start, served)
        if unserved and (in_the_way or waits_for_drone):
            stop.start, stop.turn, unserved = max(free, opens), next_turn(walk), False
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
            route.cost += nuisance_cost(problem, van, route.sorties[flyer.sortie].flight)
            recover(route, walk, drone, flyer, start)
        else:
            launch(problem, route, walk, drone, flyer, start + handling)
            walk.slack = min(walk.slack, max(0.0, walk.waited + route.sorties[flyer.sortie].flight.latest - done))
    if unserved:
        stop.start, stop.turn = max(free, opens), next_turn(walk)
    walk.clock = max(done, free, stop.start + node.service)
    # A longer charge would hold up the drones as well, so only the wait that follows their tasks can absorb it.
    walk.waited += max(0.0, min(stop.start - arrival, walk.clock - done - node.service))


@kernel
def next_on_the_way(van: Van, walk: Walk, index: int, direction: int) -> int:
    """The drone whose waypoint on the leg into a stop comes first, driving forwards (1) or backwards (-1)."""
    found = NOWHERE
    for slot in range(len(van.drones)):
        flyer, other = walk.flyers[slot], walk.flyers[max(0, found)]
        if flyer.due == index and flyer.back > 0:
            lead = (flyer.back - other.back) * direction
            if found == NOWHERE or lead > 0 or (lead == 0 and flyer.ready < other.ready):
                found = slot
    return found


@kernel
def work_on_the_way(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    """Adds the pauses to the clock, and not the driving."""
    stop = route.stops[index]
    while True:
        slot = next_on_the_way(van, walk, index, 1)
        if slot == NOWHERE:
            return
        drone, flyer = van.drones[slot], walk.flyers[slot]
        passing = passing_after(stop.leg, walk.clock, 1 - flyer.back)
        start = max(passing, flyer.ready)
        done = start + (drone.recovery_s if flyer.airborne else drone.launch_s)
        walk.clock += done - passing
        if flyer.airborne:
            route.cost += nuisance_cost(problem, van, route.sorties[flyer.sortie].flight)
            recover(route, walk, drone, flyer, start)
        else:
            launch(problem, route, walk, drone, flyer, done)
            walk.slack = min(walk.slack, max(0.0, walk.waited + route.sorties[flyer.sortie].flight.latest - done))


@inlined
def stay_to_serve(problem: Problem, van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    stop = route.stops[index]
    rest(van, route, walk, index, True, NEVER)
    opens, closes = chosen_window(node, walk.clock, stop.waits)
    walk.early_for += max(0.0, opens - walk.clock)
    route.time_warp += max(0.0, walk.clock - closes)
    walk.clock = min(walk.clock, closes)
    stop.start, stop.turn = max(walk.clock, opens), next_turn(walk)
    walk.slack = min(walk.slack, walk.waited + closes - walk.clock)
    if stop.tasks:
        work_with_drones(problem, van, route, walk, index, node)
    else:
        walk.waited += stop.start - walk.clock
        walk.clock = stop.start + node.service
    rest_when_free(van, route, walk, index)


@kernel
def stay_to_load(problem: Problem, van: Van, route: Route, walk: Walk, index: int, not_before: float) -> None:
    """The van loads at a depot before a trip (rule 10)."""
    dock, cargo = walk.dock, route.cargo[index]
    dock.is_loading, dock.late = True, cargo.late
    dock.early = min(max(cargo.early, not_before), dock.late)
    route.time_warp += max(cargo.early, not_before) - dock.early
    reloads = index > 0 or van.start_state.reloads_first
    route.stops[index].busy = dock.service = problem.nodes[van.reload_depot].reload * reloads
    stay_to_serve(problem, van, route, walk, index, dock)


@kernel
def close_shift(van: Van, route: Route) -> None:
    """Counts a late end and missed breaks as time warp, once the route's end is known."""
    route.time_warp += max(0.0, route.end - van.end) + missed_breaks(van, route)
    route.time_warp *= route.time_warp > NEGLIGIBLE_S
    route.effort = route.end - route.start - route.stops[route.size - 1].early_for + route.time_warp


@kernel
def pay_hours(van: Van, route: Route) -> None:
    """Pays the hours once the route's start is chosen. A day that is too long counts as time warp."""
    route.duration = route.end - route.start
    route.time_warp += excess_duration(van, route.duration)
    route.cost += van.per_second * route.duration + overtime_cost(van, route.end)


@kernel
def excess_duration(van: Van, duration: float) -> float:
    return max(0.0, duration - van.max_duration)
