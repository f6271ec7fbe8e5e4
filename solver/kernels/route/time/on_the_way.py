"""The clock on a leg with waypoints. The van pulls over for as long as a launch or a recovery keeps it (rule 15)."""

from solver.kernels.problem import NOWHERE, Problem, Van
from solver.kernels.route.edits import parking_s
from solver.kernels.route.sorties.penalty import nuisance_cost
from solver.kernels.route.sorties.walk import launch, recover
from solver.kernels.route.structs import Route, Walk
from solver.native import kernel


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
        rolling = stop.drive - parking_s(problem, route.stops[index - 1].node, stop.node)
        passing = walk.clock + (1 - flyer.back) * rolling
        start = max(passing, flyer.ready)
        done = start + (drone.recovery_s if flyer.airborne else drone.launch_s)
        walk.clock += done - passing
        if flyer.airborne:
            route.cost += nuisance_cost(van, route.sorties[flyer.sortie].flight)
            recover(route, walk, drone, flyer, start)
        else:
            launch(problem, route, walk, drone, flyer, done)
            walk.slack = min(walk.slack, max(0.0, walk.waited + route.sorties[flyer.sortie].flight.latest - done))
