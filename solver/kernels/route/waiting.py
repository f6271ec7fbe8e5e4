"""Moving a finished route's long waits to where they bother nobody: the van's to the depot, a drone's aboard."""

from solver.kernels.legs import leave_by_for
from solver.kernels.problem import NEVER, Problem
from solver.kernels.route.deadlines import Keep, walk_back
from solver.kernels.route.driver import NEGLIGIBLE_S
from solver.kernels.route.edits import copy_route, is_depot
from solver.kernels.route.evaluation import schedule, walk_exactly
from solver.kernels.route.plugs import PlugMode
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.walk import is_feasible
from solver.kernels.route.windows import EARLY_S
from solver.native import kernel


@kernel
def keep_if_free(problem: Problem, trial: Route, walk: Walk) -> bool:
    """Make the trial the schedule if it is feasible, and neither dearer nor longer. Else make it the schedule again."""
    exact = walk.exact_schedule
    walk_exactly(problem, trial, walk)
    is_free = is_feasible(trial) and trial.cost <= exact.cost * (1 + 1e-12) and trial.end <= exact.end + NEGLIGIBLE_S
    if is_free:
        copy_route(exact, trial)
    else:
        copy_route(trial, exact)
    return is_free


@kernel
def longest_wait(route: Route, first: int) -> float:
    """Returns the longest wait of the van after stop `first`, and of the drones launched from there on."""
    longest = 0.0
    for index in range(first + 1, route.size):
        stop = route.stops[index]
        longest = max(longest, stop.departure - stop.arrival - stop.busy)
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        if sortie.launch >= first:
            longest = max(longest, sortie.flight.earliest - sortie.takeoff)
    return longest


@kernel
def wait_at_depot(problem: Problem, trial: Route, walk: Walk, index: int) -> None:
    """The van waits as long as the rest of the route allows or, failing that, for the wait at the next stop."""
    for bold in (True, False):
        walk_back(problem, problem.vans[trial.van], trial, walk, trial.end, Keep.PUNCTUALITY.value)
        stop, onward = trial.stops[index], trial.stops[index + 1]
        stop.hold = leave_by_for(onward.leg, onward.latest if bold else onward.start) - EARLY_S
        for position in range(trial.sortie_count if bold else 0):
            sortie = trial.sorties[position]
            if sortie.launch == index:
                sortie.hold = max(sortie.hold, sortie.latest - EARLY_S)
        if keep_if_free(problem, trial, walk):
            return


@kernel
def wait_aboard(problem: Problem, trial: Route, walk: Walk, index: int) -> None:
    """The van stays with a drone that would be early at a customer or, failing that, keeps it until it leaves."""
    for bold in (True, False):
        walk_back(problem, problem.vans[trial.van], trial, walk, trial.end, Keep.PUNCTUALITY.value)
        sortie = trial.sorties[index]
        leaves, to_meet = trial.stops[sortie.launch].departure, trial.stops[sortie.recovery].arrival
        meeting = (
            min(leaves, to_meet - sortie.flight.duration - EARLY_S) if sortie.recovery < trial.size - 1 else -NEVER
        )
        takeoff = min(max(sortie.flight.earliest - EARLY_S, meeting), sortie.latest, NEVER if bold else leaves)
        if takeoff <= sortie.takeoff:
            return
        sortie.hold = takeoff
        if keep_if_free(problem, trial, walk):
            return


@kernel
def final_schedule(problem: Problem, route: Route, trial: Route, walk: Walk) -> None:
    """Make `walk.exact_schedule` the timetable that the driver gets."""
    walk.plugs = PlugMode.KEEP.value
    schedule(problem, route, walk)
    exact = walk.exact_schedule
    exact.held = True
    for index in range(exact.size):
        exact.stops[index].hold = -NEVER
    copy_route(trial, exact)
    for index in range(int(problem.vans[exact.van].start_state.on_road), exact.size - 1):
        if is_depot(problem, exact, index) and longest_wait(exact, index) > EARLY_S:
            wait_at_depot(problem, trial, walk, index)
    for launch in range(exact.size):
        for index in range(exact.sortie_count):
            if exact.sorties[index].launch == launch:
                wait_aboard(problem, trial, walk, index)
    walk.plugs = PlugMode.QUEUE.value
