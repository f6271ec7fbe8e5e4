"""Keeping the routes of a solution off each other's plugs.

A route books only around the bookings of all other routes, and is then timed within its own, so its timetable never
depends on the ledger. Whichever way routes came together, `refuse_overbooking` sees them before they are added up.
"""

from solver.kernels.problem import Problem
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import copy_route
from solver.kernels.route.evaluation import confirm, evaluate
from solver.kernels.route.plugs import clear_ledger, enter, gap_on
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.walk import is_feasible
from solver.kernels.solution.structs import Solution
from solver.native import kernel, swap


@kernel
def load_ledger(solution: Solution, walk: Walk) -> None:
    """Show walks the bookings as they stand. A route that was edited keeps its old ones until it books again."""
    if len(walk.ledger.first):
        clear_ledger(walk.ledger)
        for slot in range(solution.slots):
            route = solution.routes[slot]
            route.holder = slot + 1
            for index in range(route.booking_count):
                enter(walk.ledger, route.bookings[index], route.holder)
        walk.work += 2 * solution.slots + 8 * walk.ledger.count


@kernel
def rebook(problem: Problem, solution: Solution, route: Route, walk: Walk) -> None:
    """`route` is one of the solution's, or a copy of one. If it has to queue, it may then be late."""
    if route.unconfirmed or route.booking_count:
        load_ledger(solution, walk)
        evaluate(problem, route, walk)
        confirm(problem, route, walk)
        find_deadlines(problem, route, walk)


@kernel
def refuse_overbooking(solution: Solution, walk: Walk) -> None:
    """A route that has not booked since it changed, or that shares a plug with another, counts as late."""
    load_ledger(solution, walk)
    for slot in range(solution.slots if len(walk.ledger.first) else 0):
        route = solution.routes[slot]
        route.time_warp = max(route.time_warp, 1.0 * route.unconfirmed)
        for index in range(route.booking_count):
            own = route.bookings[index]
            free_from = gap_on(walk.ledger, own.plug, route.holder, own.start, own.end - own.start)[0]
            route.time_warp = max(route.time_warp, free_from - own.start)


@kernel
def queues(route: Route) -> bool:
    found = False
    for index in range(route.booking_count):
        found |= route.bookings[index].queued
    return found


@kernel
def shorten_queues(problem: Problem, solution: Solution, trial: Route, walk: Walk) -> None:
    """The van that a route queued behind may have gone elsewhere since."""
    for slot in range(solution.slots):
        route = solution.routes[slot]
        if queues(route):
            route.holder = slot + 1
            copy_route(trial, route)
            rebook(problem, solution, trial, walk)
            if is_feasible(trial) and trial.cost <= route.cost:
                swap(trial, route)
