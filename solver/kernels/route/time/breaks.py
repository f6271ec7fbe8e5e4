"""The driver's breaks (rule 11): taking them in a walk, and choosing where each does least harm."""

from solver.kernels.problem import NEVER, TINY, Break, Van
from solver.kernels.route.slack import pushed_past
from solver.kernels.route.structs import Route, Walk
from solver.native import inlined, kernel

DUE_MARGIN_S = 0.02  # rounding must not move a start to before a window that it was chosen to miss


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
        taken.start = min(walk.clock + wait, rule.late)
        walk.clock, walk.next_break = taken.start + rule.duration, walk.next_break + 1
        walk.waited, walk.early_for = walk.waited + wait, walk.early_for + wait


@inlined
def rest_when_free(van: Van, route: Route, walk: Walk, index: int) -> None:
    stop = route.stops[index]
    stop.free = min(stop.free, walk.clock)
    rest(van, route, walk, index, False, NEVER)


@kernel
def is_due(rule: Break, route: Route) -> bool:
    return route.start <= rule.late + DUE_MARGIN_S and rule.late < route.end


@kernel
def missed_breaks(van: Van, route: Route) -> float:
    """The time warp of those that are due and have no place, as a longer charge may have made the day longer."""
    warp, taken = 0.0, 0
    for number in range(len(van.breaks)):
        if taken < route.break_count and route.breaks[taken].rule == number:
            taken += 1
        elif is_due(van.breaks[number], route):
            warp += route.end - van.breaks[number].late
    return warp


@kernel
def harm_of_break(van: Van, route: Route, rule: Break, index: int, on_arrival: bool) -> float:
    """Time warp counts most, then a later end, then a delay that no wait or charge next to it absorbs."""
    stop, last = route.stops[index], route.stops[route.size - 1]
    begin = stop.arrival if on_arrival else stop.free
    over = min(max(begin, rule.early), rule.late) + rule.duration
    warp = max(0.0, begin - rule.late)
    if on_arrival:
        warp += pushed_past(stop.arrival, over, stop.latest)
        delay, next_wait = max(0.0, over - stop.departure + stop.busy), 0.0
        for position in range(route.sortie_count if stop.tasks else 0):
            if route.sorties[position].launch == index:  # the wait for its return would be put off too
                delay = over - stop.arrival
    elif index < route.size - 1:
        onward, delay = route.stops[index + 1], max(0.0, over - stop.departure)
        warp += pushed_past(onward.arrival, onward.arrival + delay, onward.latest)
        next_wait = onward.early_for - stop.early_for
    else:
        delay, next_wait = max(0.0, over - stop.departure), 0.0
        warp += pushed_past(stop.departure, over, van.end)
    if index < route.size - 1 and route.sortie_count:
        warp += max(0.0, delay - route.stops[index + 1].hover)
    longer = max(0.0, delay - (last.early_for - stop.early_for))
    return 1e4 * warp + longer + 1e-4 * max(0.0, delay - next_wait)


@kernel
def place_break(van: Van, route: Route, number: int) -> None:
    """After the breaks that have a place, on a route whose deadlines are known.

    Among equal places a van with a fixed start takes the first, which lets it wait at the depot, and a flexible one
    the last, which lets it start late.
    """
    first, least, best = 0, NEVER, 2 * route.size - 1
    if route.break_count:
        previous = route.breaks[route.break_count - 1]
        first = 2 * previous.stop + (not previous.on_arrival)
    for option in range(first, 2 * route.size):
        harm = harm_of_break(van, route, van.breaks[number], option // 2, option % 2 == 0)
        if harm < least + (TINY if van.flexible else -TINY):
            least, best = harm, option
    taken = route.breaks[route.break_count]
    taken.rule, taken.stop, taken.on_arrival = number, best // 2, best % 2 == 0
    route.break_count += 1


@kernel
def before_breaks(van: Van, route: Route, index: int, on_arrival: bool, by: float, keep_places: bool) -> float:
    """The latest time to begin the breaks that fall here, if they are to be over `by` then."""
    for position in range(route.break_count - 1, -1, -1):
        taken = route.breaks[position]
        if taken.stop == index and taken.on_arrival == on_arrival:
            rule = van.breaks[taken.rule]
            by = min(by - rule.duration, rule.late if keep_places else NEVER)
    return by
