"""The driver's breaks (rule 11): taking them in a walk, and choosing where each one does least harm."""

from solver.kernels.problem import NEVER, TINY, BreakRule, Problem, Van
from solver.kernels.route.soft_limits import added_lateness_cost
from solver.kernels.route.structs import Route, Walk, next_turn
from solver.kernels.route.windows import earliest_start, pushed_past
from solver.native import inlined, kernel

DUE_MARGIN_S = 0.02  # rounding must not move a start to before a window that it was chosen to miss
# Time warp counts most, then a later end, then a delay that no wait or charge next to the break absorbs.
PER_WARP, PER_DELAY, PER_OFF_CENTRE = 1e4, 1e-4, 1e-8
MOST_PER_LATE = 10.0  # a second of lateness counts by its price next to the wage, but must stay far below time warp


@inlined
def rest(van: Van, route: Route, walk: Walk, index: int, on_arrival: bool, open_by: float) -> None:
    """Take the breaks that fall here, as long as their windows are open by then."""
    if walk.next_break < route.break_count:
        take_breaks(van, route, walk, index, on_arrival, open_by)


@kernel
def take_breaks(van: Van, route: Route, walk: Walk, index: int, on_arrival: bool, open_by: float) -> None:
    while walk.next_break < route.break_count:
        taken = route.breaks[walk.next_break]
        rule = van.breaks[taken.rule]
        if taken.stop != index or taken.on_arrival != on_arrival or rule.early > open_by:
            return
        wait = max(0.0, rule.early - walk.clock)
        route.time_warp += max(0.0, walk.clock - rule.late)
        walk.slack = min(walk.slack, walk.waited + max(0.0, rule.late - walk.clock))
        taken.start, taken.turn = min(walk.clock + wait, rule.late), next_turn(walk)
        walk.clock, walk.next_break = taken.start + rule.duration, walk.next_break + 1
        walk.waited, walk.early_for = walk.waited + wait, walk.early_for + wait


@inlined
def rest_when_free(van: Van, route: Route, walk: Walk, index: int) -> None:
    stop = route.stops[index]
    stop.free = min(stop.free, walk.clock)
    rest(van, route, walk, index, False, NEVER)


@kernel
def is_due(rule: BreakRule, route: Route) -> bool:
    return route.start <= rule.late + DUE_MARGIN_S and rule.late < route.end


@kernel
def missed_breaks(van: Van, route: Route) -> float:
    """The time warp of those that are due and have no place, as a longer charge may have made the day longer."""
    warp = 0.0
    for number in range(len(van.breaks)):
        missed = is_due(van.breaks[number], route)
        for position in range(route.break_count):
            missed &= route.breaks[position].rule != number
        warp += (route.end - van.breaks[number].late) * missed
    return warp


@kernel
def before_breaks(van: Van, route: Route, index: int, on_arrival: bool, by: float, keep_places: bool) -> float:
    """The latest time to begin the breaks that fall here, if they are to be over `by` then."""
    for position in range(route.break_count - 1, -1, -1):
        taken = route.breaks[position]
        if taken.stop == index and taken.on_arrival == on_arrival:
            rule = van.breaks[taken.rule]
            by = min(by - rule.duration, rule.late if keep_places else NEVER)
    return by


@kernel
def free_from(van: Van, route: Route, index: int, on_arrival: bool) -> float:
    """When a break could begin there, after any that has that place already."""
    begin = route.stops[index].arrival if on_arrival else route.stops[index].free
    for position in range(route.break_count):
        taken = route.breaks[position]
        if taken.stop == index and taken.on_arrival == on_arrival:
            begin = taken.start + van.breaks[taken.rule].duration
    return begin


@kernel
def delay_at_end(problem: Problem, route: Route, first: int, delay: float) -> float:
    """Returns the delay at the route's end for leaving stop `first` later. A customer may slip to their next window."""
    for index in range(first + 1, route.size):
        if delay <= 0:
            break
        stop, node = route.stops[index], problem.nodes[route.stops[index].node]
        delay = earliest_start(node, stop.arrival + delay) - earliest_start(node, stop.arrival)
    return max(0.0, delay)


@kernel
def harm_of_break(problem: Problem, van: Van, route: Route, rule: BreakRule, index: int, on_arrival: bool) -> float:
    stop, last, begin = route.stops[index], route.stops[route.size - 1], free_from(van, route, index, on_arrival)
    start = min(max(begin, rule.early), rule.late)
    over, warp, next_wait = start + rule.duration, max(0.0, begin - rule.late), 0.0
    delay = max(0.0, over - stop.departure)
    lateness = added_lateness_cost(problem, route, index + (not on_arrival), over - begin if on_arrival else delay)
    if on_arrival:
        warp += pushed_past(stop.arrival, stop.arrival + over - begin, stop.latest)
        delay = max(0.0, earliest_start(problem.nodes[stop.node], over) + stop.busy - stop.departure)
        for position in range(route.sortie_count if stop.tasks else 0):
            if route.sorties[position].launch == index:  # the wait for its return would be put off too
                delay = max(delay, over - begin)
    if index < route.size - 1:
        onward = route.stops[index + 1]
        warp += max(0.0, delay - onward.hover)
        if not on_arrival:
            warp += pushed_past(onward.arrival, onward.arrival + delay, onward.latest)
            next_wait = onward.early_for - stop.early_for
    elif not on_arrival:
        warp += pushed_past(stop.departure, over, van.end)
    longer = max(0.0, delay - (last.early_for - stop.early_for))
    if problem.has_choice_of_windows and begin <= rule.late:
        longer = max(longer, delay_at_end(problem, route, index, delay))
    if van.flexible and 2 * index + (not on_arrival) <= 2:  # a later start would save the wait that it fills
        delay, next_wait = max(delay, rule.duration), 0.0
        longer = max(longer, delay - (last.early_for - route.stops[1].early_for))
    harm = PER_WARP * (warp + 0.1 * (index == 0 and van.start_state.leaves_at_once)) + longer
    if lateness > 0:
        harm += lateness / max(van.per_second, problem.dearest_lateness / MOST_PER_LATE)
    if delay > next_wait:  # a rest is of most use in the middle of the day
        centre = (max(rule.early, route.start) + min(rule.late, route.end)) / 2
        harm += PER_DELAY * (delay - next_wait) + PER_OFF_CENTRE * abs(start - centre)
    return harm


@kernel
def place_break(problem: Problem, van: Van, route: Route, number: int) -> None:
    """Of the waits that could hold the break, a van with a fixed start takes the first and a flexible van the last.

    That lets the one wait at the depot, and the other start late.
    """
    least, best = NEVER, 2 * route.size - 1
    for option in range(2 * route.size):
        harm = harm_of_break(problem, van, route, van.breaks[number], option // 2, option % 2 == 0)
        if harm < least + (TINY if van.flexible else -TINY):
            least, best = harm, option
    position, breaks = route.break_count, route.breaks
    while position and 2 * breaks[position - 1].stop + (not breaks[position - 1].on_arrival) > best:
        breaks[position], position = breaks[position - 1], position - 1
    breaks[position].rule, breaks[position].stop, breaks[position].on_arrival = number, best // 2, best % 2 == 0
    route.break_count += 1
