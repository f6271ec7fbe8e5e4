"""When a van with a flexible start begins its work.

The stops keep the times of the earliest start, as estimates need all the slack. `schedule` finds the real ones.
"""

from solver.kernels.problem import NEVER, TINY, Problem, Van
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.deadlines import Keep, walk_back
from solver.kernels.route.time.walk import NEGLIGIBLE_S, excess_duration, pay_hours
from solver.kernels.route.timing import is_plain, time_from
from solver.native import kernel

MOST_JUMPS = 12  # from one choice of windows to the next
MOST_BREAK_JUMPS = 2  # from one place for a break to the next
JUMP_S = 1.0  # past the window, the break or the peak that held the start back


@kernel
def start_late(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    """As late as leaves the end where it is, which turns waits into time at home. Then pay the hours."""
    if route.stops[route.size - 1].early_for > 0 or route.sortie_count + len(van.peaks):
        walk.work += 3 * route.size + 10 * route.sortie_count
        walk_back(problem, van, route, walk, route.end, Keep.WINDOWS_AND_BREAKS.value)
        latest = min(route.stops[0].latest, route.safe_start if problem.caution.on else NEVER)
        route.unconfirmed |= latest > route.start and not is_plain(van, route)
        route.start = max(route.start, latest - NEGLIGIBLE_S)
    pay_hours(van, route)


@kernel
def later_start(van: Van, route: Route, attempt: int, jumps: int, last: float) -> float:
    """First just past whatever holds the start back, `jumps` times; then past each break and each peak; then `last`."""
    if attempt < jumps:
        return route.start + JUMP_S
    attempt -= jumps
    if attempt < len(van.breaks):
        return van.breaks[attempt].late + JUMP_S
    attempt -= len(van.breaks)
    return van.peaks[attempt].end if attempt < len(van.peaks) else last if jumps else NEVER


@kernel
def try_later_starts(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    """A day that ends later may be shorter: in a customer's next window, or with a break or a peak out of the way."""
    walk_back(problem, van, route, walk, van.end, Keep.WINDOWS.value)
    last = limit = route.stops[0].latest
    for index in range(route.break_count):
        limit += van.breaks[route.breaks[index].rule].duration
    chooses_in_flight = problem.has_choice_of_windows and route.sortie_count > 0
    limit = van.end if chooses_in_flight else limit  # the walk back knows only the windows that the drones have taken
    waits = chooses_in_flight or route.duration > route.effort + JUMP_S
    jumps = waits * (MOST_JUMPS if problem.has_choice_of_windows else MOST_BREAK_JUMPS)
    start, duration, cost = route.start, route.duration, route.cost
    warp, deficit, earliest, tried = route.time_warp, route.energy_deficit, route.start + JUMP_S / 2, False
    for attempt in range(jumps + len(van.breaks) + len(van.peaks) + 1):
        candidate = later_start(van, route, attempt, jumps, last)
        is_past_hope = (
            attempt < jumps and tried and route.time_warp - excess_duration(van, route.duration) > warp + TINY
        )
        if earliest <= candidate <= limit and not is_past_hope:
            time_from(problem, route, walk, candidate)
            start_late(problem, van, route, walk)
            tried = True
            if route.time_warp <= warp and route.energy_deficit <= deficit and route.duration < duration - JUMP_S:
                start, duration, cost = route.start, route.duration, route.cost
                warp, deficit = route.time_warp, route.energy_deficit
    if tried:
        time_from(problem, route, walk, van.begin)
        route.start, route.duration, route.cost = start, duration, cost
        route.time_warp, route.energy_deficit, route.unconfirmed = warp, deficit, True


@kernel
def choose_start(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    start_late(problem, van, route, walk)
    matters = van.per_second > 0 or route.duration > van.max_duration
    if matters and (problem.has_choice_of_windows or route.break_count + len(van.peaks) > 0):
        try_later_starts(problem, van, route, walk)
