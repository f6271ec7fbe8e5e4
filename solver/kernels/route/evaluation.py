"""What a route costs (rule 9), and by how much it breaks the rules."""

from solver.kernels.problem import NEVER, Problem
from solver.kernels.route.edits import copy_route
from solver.kernels.route.plugs import Plugs
from solver.kernels.route.sorties.waypoints import fit_waypoints
from solver.kernels.route.start import choose_start
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.deadlines import find_deadlines
from solver.kernels.route.time.walk import NEGLIGIBLE_S, pay_hours
from solver.kernels.route.timing import is_feasible, price, time_from
from solver.native import copy_items, kernel

MOST_SIMULATIONS = 4
SECONDS_PER_KWH = 1000  # how bad missing energy is, next to time warp


@kernel
def evaluate(problem: Problem, route: Route, walk: Walk) -> None:
    """Price the route optimistically. If it is left `unconfirmed`, its figures may be too good."""
    van = problem.vans[route.van]
    if van.en_route:
        fit_waypoints(problem, route)
    route.haste = route.thrift = 0.0
    while True:
        time_from(problem, route, walk, van.begin)
        if van.flexible:
            choose_start(problem, van, route, walk)
        else:
            pay_hours(van, route)
        if route.thrift == 0 or route.time_warp == 0 or route.haste == NEVER:
            return
        # Cheap charging may have made it late: give up as much of that as it is late by and, failing that, all.
        route.haste = NEVER if route.haste else route.time_warp + NEGLIGIBLE_S


@kernel
def simulate(problem: Problem, route: Route, walk: Walk) -> None:
    """Walk the route with its charges and take-offs as planned. Idling depends on times, so it may take a few."""
    walk.optimistic = False
    for _ in range(MOST_SIMULATIONS):
        planned = expected_kwh(route)
        route.booking_count *= walk.plugs != Plugs.BOOK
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
def schedule_from(problem: Problem, route: Route, walk: Walk, start: float, cautious: bool) -> float:
    """Into `walk.proof`; if `cautious`, with no longer charge or later take-off than needed. Returns how bad it is."""
    proof = walk.proof
    copy_route(proof, route)
    proof.start = start
    if start > problem.vans[route.van].begin:
        time_from(problem, proof, walk, start)
    for index in range(proof.size if cautious else 0):
        proof.stops[index].fill = 0.0
    for index in range(proof.sortie_count if cautious else 0):
        proof.sorties[index].hold = -NEVER
    simulate(problem, proof, walk)
    return proof.time_warp + SECONDS_PER_KWH * proof.energy_deficit


@kernel
def schedule(problem: Problem, route: Route, walk: Walk) -> None:
    """Make `walk.proof` the timetable that would really be driven.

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
        walk.plugs = Plugs.BOOK.value
        while walk.plugs != Plugs.QUEUE:
            schedule(problem, route, walk)
            route.booking_count = walk.proof.booking_count
            copy_items(route.bookings, 0, walk.proof.bookings, 0, route.booking_count)
            # Once more within its bookings, as the figures must be those of the timetable that is read out in the end.
            again = walk.plugs == Plugs.BOOK and problem.plugs > 0
            walk.plugs = Plugs.KEEP.value if again else Plugs.QUEUE.value
        route.cost, route.time_warp, route.duration = walk.proof.cost, walk.proof.time_warp, walk.proof.duration
        route.energy_deficit, route.unconfirmed = walk.proof.energy_deficit, False


@kernel
def refresh(problem: Problem, route: Route, walk: Walk) -> None:
    """After an edit: evaluate the route, and find the deadlines that estimates need."""
    evaluate(problem, route, walk)
    find_deadlines(problem, route, walk)
