"""When a van with a flexible start begins its work.

The stops keep the times of the earliest start, as estimates need all the slack. `schedule` finds the real ones.
"""

from solver.kernels.problem import Problem, Van
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.deadlines import Keep, walk_back
from solver.kernels.route.time.walk import NEGLIGIBLE_S, pay_hours
from solver.kernels.route.timing import is_plain, time_from
from solver.native import kernel

LATER_STARTS = 3
JUMP_S = 1.0  # past the window or the break that held the start back


@kernel
def start_late(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    """As late as leaves the end where it is, which turns waits into time at home. Then pay the hours."""
    if route.stops[route.size - 1].early_for > 0 or route.sortie_count:
        walk.work += 3 * route.size + 10 * route.sortie_count
        walk_back(problem, van, route, walk, route.end, Keep.WINDOWS_AND_BREAKS.value)
        route.unconfirmed |= route.stops[0].latest > route.start and not is_plain(van, route)
        route.start = max(route.start, route.stops[0].latest - NEGLIGIBLE_S)
    pay_hours(van, route)


@kernel
def try_later_starts(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    """A day that ends later may be shorter: in a customer's next window, or with a break elsewhere or not due."""
    walk_back(problem, van, route, walk, van.end, Keep.WINDOWS.value)
    last = route.stops[0].latest
    if last < route.start + JUMP_S:
        return
    start, duration, cost, warp, deficit = (
        route.start,
        route.duration,
        route.cost,
        route.time_warp,
        route.energy_deficit,
    )
    for attempt in range(LATER_STARTS):
        if route.start + JUMP_S <= last:
            time_from(problem, route, walk, route.start + JUMP_S if attempt < LATER_STARTS - 1 else last)
            start_late(problem, van, route, walk)
            if route.time_warp <= warp and route.energy_deficit <= deficit and route.duration < duration - JUMP_S:
                start, duration, cost = route.start, route.duration, route.cost
                warp, deficit = route.time_warp, route.energy_deficit
    time_from(problem, route, walk, van.begin)
    route.start, route.duration, route.cost, route.time_warp, route.energy_deficit = (
        start,
        duration,
        cost,
        warp,
        deficit,
    )
    route.unconfirmed = True


@kernel
def choose_start(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    start_late(problem, van, route, walk)
    matters = van.per_second > 0 or route.duration > van.max_duration
    waits = route.duration > route.effort + JUMP_S
    if matters and ((waits and problem.has_choice_of_windows) or (route.break_count > 0)):
        try_later_starts(problem, van, route, walk)
