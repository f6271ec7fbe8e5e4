"""What a route costs (rule 9), and by how much it breaks the rules.

A van with a flexible start has its start chosen here. Its stops keep the times of the earliest start, because
estimates need all the slack. `schedule` finds the real times.
"""

from solver.kernels.problem import NEVER, TINY, Problem, Van
from solver.kernels.route.compatibility import count_incompatible
from solver.kernels.route.deadlines import Keep, find_deadlines, walk_back
from solver.kernels.route.driver import NEGLIGIBLE_S, excess_duration, pay_hours
from solver.kernels.route.edits import copy_route
from solver.kernels.route.plugs import PlugMode
from solver.kernels.route.soft_limits import cheapest_start, could_wait, set_waits
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.walk import is_feasible, is_plain, price, time_from
from solver.kernels.route.waypoints import fit_waypoints
from solver.native import copy_items, kernel

MOST_JUMPS = 12  # from one choice of windows to the next
MOST_BREAK_JUMPS = 2  # from one place for a break to the next
JUMP_S = 1.0  # past the window, the break or the peak that held the start back
MOST_EXACT_WALKS = 4
SECONDS_PER_KWH = 1000  # how bad missing energy is, next to time warp


@kernel
def start_worth_its_lateness(problem: Problem, van: Van, route: Route, walk: Walk) -> float:
    """Adds the price of the lateness that this start brings."""
    if not problem.has_lateness or route.latest_start == route.start:
        return route.latest_start
    walk.work += 6 * route.size + 10 * route.sortie_count
    walk_back(problem, van, route, walk, route.end, Keep.PUNCTUALITY.value)
    punctual = min(route.latest_start, max(route.start, route.stops[0].latest - NEGLIGIBLE_S))
    start, cost = cheapest_start(problem, van, route, punctual, route.latest_start)
    route.cost += cost
    return start


@kernel
def start_late(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    """Starts as late as keeps the route's end where it is, which turns waits into time at home. Then pays the hours."""
    route.latest_start = route.start
    if route.stops[route.size - 1].early_for > 0 or route.sortie_count + len(van.peaks):
        walk.work += 3 * route.size + 10 * route.sortie_count
        walk_back(problem, van, route, walk, route.end, Keep.WINDOWS_AND_BREAKS.value)
        latest = min(route.stops[0].latest, route.safe_start if problem.on_time.enabled else NEVER)
        route.unconfirmed |= latest > route.start and not is_plain(van, route)
        route.latest_start = max(route.start, latest - NEGLIGIBLE_S)
        route.start = start_worth_its_lateness(problem, van, route, walk)
    pay_hours(van, route)


@kernel
def later_start(van: Van, route: Route, attempt: int, jumps: int, last: float) -> float:
    """First just past whatever holds the start back, `jumps` times; then past each break and each peak; then `last`."""
    if attempt < jumps:
        return (route.start if route.always_waits else route.latest_start) + JUMP_S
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
        lateness = route.time_warp - excess_duration(van, route.duration)
        is_past_hope = attempt < jumps and tried and lateness > warp + TINY
        if earliest <= candidate <= limit and not is_past_hope:
            time_from(problem, route, walk, candidate)
            start_late(problem, van, route, walk)
            tried = True
            is_better = route.duration < duration - JUMP_S
            if problem.has_lateness or van.per_overtime > 0:
                is_better = route.time_warp < warp - TINY or route.cost < cost - van.per_second * JUMP_S - TINY
            if route.time_warp <= warp and route.energy_deficit <= deficit and is_better:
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


@kernel
def time_and_pay(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    route.seconds_bought = route.seconds_buyable = 0.0
    while True:
        time_from(problem, route, walk, van.begin)
        if van.flexible:
            choose_start(problem, van, route, walk)
        else:
            pay_hours(van, route)
        if route.seconds_buyable == 0 or route.time_warp == 0 or route.seconds_bought == NEVER:
            break
        # Cheap charging may have made it late: give up as much of that as it is late by and, failing that, all.
        route.seconds_bought = NEVER if route.seconds_bought else route.time_warp + NEGLIGIBLE_S


@kernel
def time_with_waits(problem: Problem, van: Van, route: Route, walk: Walk, waits: bool) -> None:
    route.always_waits = waits
    for call in range(route.size + route.sortie_count):
        set_waits(route, call, waits)
    time_and_pay(problem, van, route, walk)


@kernel
def is_no_better(route: Route, cost: float, warp: float, deficit: float) -> bool:
    if route.time_warp > warp or route.energy_deficit > deficit:
        return True
    return route.time_warp == warp and route.energy_deficit == deficit and route.cost >= cost


@kernel
def choose_waits(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    """Whoever comes just after a window serves late, unless it is better for the route to wait for the next.

    Single waits are tried from the end, as a late wait delays the fewest others. Then they are held against always
    waiting, which is how the route would run with hard windows, and which lets a flexible start reach later windows.
    """
    time_with_waits(problem, van, route, walk, False)
    calls, has_choice = route.size + route.sortie_count, van.flexible
    for call in range(calls):
        has_choice |= could_wait(problem, van, route, call)
    if not has_choice:
        return
    time_with_waits(problem, van, route, walk, True)
    always_cost, always_warp, always_deficit = route.cost, route.time_warp, route.energy_deficit
    time_with_waits(problem, van, route, walk, False)
    for call in range(calls - 1, -1, -1):
        if could_wait(problem, van, route, call):
            cost, warp, deficit = route.cost, route.time_warp, route.energy_deficit
            set_waits(route, call, True)
            time_and_pay(problem, van, route, walk)
            if is_no_better(route, cost, warp, deficit):
                set_waits(route, call, False)
                time_and_pay(problem, van, route, walk)
    keeps_the_rules_as_well = always_warp <= route.time_warp and always_deficit <= route.energy_deficit
    if keeps_the_rules_as_well and is_no_better(route, always_cost + TINY, always_warp, always_deficit):
        time_with_waits(problem, van, route, walk, True)


@kernel
def evaluate(problem: Problem, route: Route, walk: Walk) -> None:
    """Price the route optimistically. If it is left `unconfirmed`, its figures may be too good."""
    van = problem.vans[route.van]
    if van.en_route:
        fit_waypoints(problem, route)
    if problem.has_lateness and problem.has_choice_of_windows:
        choose_waits(problem, van, route, walk)
    else:
        time_and_pay(problem, van, route, walk)
    if problem.has_incompatible_stops or problem.has_drone_only:
        route.excess_load += problem.parcel_kg * count_incompatible(problem, van, route)


@kernel
def walk_exactly(problem: Problem, route: Route, walk: Walk) -> None:
    """Walk the route with its charges and take-offs as planned. Idling depends on times, so it may take a few."""
    walk.optimistic = False
    for _ in range(MOST_EXACT_WALKS):
        planned = expected_kwh(route)
        if walk.plugs == PlugMode.BOOK:
            route.booking_count = 0
        price(problem, route, walk)
        pay_hours(problem.vans[route.van], route)
        if is_feasible(route) or expected_kwh(route) == planned:
            break


@kernel
def expected_kwh(route: Route) -> float:
    total = 0.0
    for index in range(route.sortie_count):
        total += route.sorties[index].expected
    return total


@kernel
def schedule_from(problem: Problem, route: Route, walk: Walk, start: float, minimal: bool) -> float:
    """Fills `walk.exact_schedule`, and returns how bad it is. `minimal` drops longer charges and later take-offs."""
    exact = walk.exact_schedule
    copy_route(exact, route)
    exact.start = start
    if start > problem.vans[route.van].begin:
        time_from(problem, exact, walk, start)
    for index in range(exact.size if minimal else 0):
        exact.stops[index].fill = 0.0
    for index in range(exact.sortie_count if minimal else 0):
        exact.sorties[index].hold = -NEVER
    walk_exactly(problem, exact, walk)
    return exact.time_warp + SECONDS_PER_KWH * exact.energy_deficit


@kernel
def schedule(problem: Problem, route: Route, walk: Walk) -> None:
    """Make `walk.exact_schedule` the timetable that would really be driven.

    An optimistic walk assumes that a longer charge, a later take-off or a later start disturbs nothing that it has
    already timed. Where that proves wrong, the route is tried without them.
    """
    begin, hoped = problem.vans[route.van].begin, route.time_warp + SECONDS_PER_KWH * route.energy_deficit
    ways = 4 if route.start > begin else 2
    least, best = NEVER, 0
    for attempt in range(ways + 1):
        way = attempt if attempt < ways else best
        badness = schedule_from(problem, route, walk, route.start if way < 2 else begin, way % 2 == 1)
        if badness < least:
            least, best = badness, way
        if badness <= hoped + NEGLIGIBLE_S * (hoped > 0) or (attempt == ways - 1 and best == way):
            return


@kernel
def confirm(problem: Problem, route: Route, walk: Walk) -> None:
    """Replace optimistic figures by real ones. The optimistic times stay, as they show how much slack there is."""
    if route.unconfirmed:
        walk.plugs = PlugMode.BOOK.value
        while walk.plugs != PlugMode.QUEUE:
            schedule(problem, route, walk)
            route.booking_count = walk.exact_schedule.booking_count
            copy_items(route.bookings, 0, walk.exact_schedule.bookings, 0, route.booking_count)
            # Once more within its bookings, as the figures must be those of the timetable that is read out in the end.
            again = walk.plugs == PlugMode.BOOK and problem.plugs > 0
            walk.plugs = PlugMode.KEEP.value if again else PlugMode.QUEUE.value
        route.cost = walk.exact_schedule.cost
        route.time_warp = walk.exact_schedule.time_warp
        route.duration = walk.exact_schedule.duration
        route.energy_deficit, route.unconfirmed = walk.exact_schedule.energy_deficit, False


@kernel
def refresh(problem: Problem, route: Route, walk: Walk) -> None:
    """After an edit: evaluate the route, and find the deadlines that estimates need."""
    evaluate(problem, route, walk)
    find_deadlines(problem, route, walk)
