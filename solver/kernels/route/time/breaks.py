"""The driver's breaks (rule 11) in a walk, forwards and back."""

from solver.kernels.problem import NEVER, Break, Van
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
