"""What a route costs (rule 9), and by how much it breaks the rules."""

from solver.kernels.problem import NEVER, Problem, Van
from solver.kernels.route.battery.needs import find_van_needs
from solver.kernels.route.edits import copy_route
from solver.kernels.route.load.walk import weigh_route
from solver.kernels.route.sorties.needs import expect_debits, find_drone_needs
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.deadlines import find_deadlines
from solver.kernels.route.time.walk import NEGLIGIBLE_S, close_shift, walk_plain_route
from solver.kernels.route.walk import walk_route
from solver.native import kernel

MOST_SIMULATIONS = 4


@kernel
def is_plain(van: Van, route: Route) -> bool:
    return route.sortie_count == 0 and not van.electric


@kernel
def is_feasible(route: Route) -> bool:
    return route.time_warp + route.excess_load + route.energy_deficit == 0


@kernel
def take_stock(problem: Problem, van: Van, route: Route) -> None:
    if route.size == 2 and route.sortie_count:
        route.stops[1].km, route.stops[1].drive = problem.loop_km, problem.loop_drive * van.pace
    km = 0.0
    for index in range(route.size):
        stop = route.stops[index]
        stop.tasks, stop.debit, km = 0, 0.0, km + stop.km
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        route.stops[sortie.launch].tasks += 1
        route.stops[sortie.recovery].tasks += 1
    route.cost, route.time_warp, route.energy_deficit = van.fixed + km * van.per_km, 0.0, 0.0
    route.unconfirmed = False


@kernel
def price(problem: Problem, route: Route, walk: Walk) -> None:
    van = problem.vans[route.van]
    take_stock(problem, van, route)
    weigh_route(problem, van, route)
    if is_plain(van, route):
        walk.work += 10 + 3 * route.size
        walk_plain_route(problem, van, route)
    else:
        walk.work += 30 + 10 * route.size + 25 * route.sortie_count
        find_drone_needs(van, route)
        if van.electric:
            expect_debits(van, route)
            find_van_needs(problem, van, route)
        walk_route(problem, van, route, walk)
    close_shift(van, route)


@kernel
def evaluate(problem: Problem, route: Route, walk: Walk) -> None:
    """Price the route in one optimistic walk. If it is left `unconfirmed`, its figures may be too good."""
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        sortie.expected, sortie.hold = sortie.flight.kwh, -NEVER
    walk.optimistic = True
    price(problem, route, walk)


@kernel
def simulate(problem: Problem, route: Route, walk: Walk) -> None:
    """Walk the route with its charges and take-offs as planned. Idling depends on times, so it may take a few."""
    walk.optimistic = False
    for _ in range(MOST_SIMULATIONS):
        planned = expected_kwh(route)
        price(problem, route, walk)
        if is_feasible(route) or expected_kwh(route) == planned:
            break


@kernel
def expected_kwh(route: Route) -> float:
    total = 0.0
    for index in range(route.sortie_count):
        total += route.sorties[index].expected
    return total


@kernel
def schedule(problem: Problem, route: Route, walk: Walk) -> None:
    """Make `walk.proof` the timetable that would really be driven.

    An optimistic walk assumes that a longer charge or a later take-off disturbs nothing that it has already timed.
    Where that proves wrong, the route is tried without them.
    """
    proof = walk.proof
    copy_route(proof, route)
    simulate(problem, proof, walk)
    if proof.time_warp + proof.energy_deficit > route.time_warp + route.energy_deficit + NEGLIGIBLE_S:
        late, energy_deficit = proof.time_warp, proof.energy_deficit
        for index in range(proof.size):
            proof.stops[index].fill = 0.0
        for index in range(proof.sortie_count):
            proof.sorties[index].hold = -NEVER
        simulate(problem, proof, walk)
        if proof.time_warp > late or proof.energy_deficit > energy_deficit:
            copy_route(proof, route)
            simulate(problem, proof, walk)


@kernel
def confirm(problem: Problem, route: Route, walk: Walk) -> None:
    """Replace optimistic figures by real ones. The optimistic times stay, as they show how much slack there is."""
    if route.unconfirmed:
        schedule(problem, route, walk)
        route.cost, route.time_warp = walk.proof.cost, walk.proof.time_warp
        route.energy_deficit, route.unconfirmed = walk.proof.energy_deficit, False


@kernel
def refresh(problem: Problem, route: Route, walk: Walk) -> None:
    """After an edit: evaluate the route, and find the deadlines that estimates need."""
    evaluate(problem, route, walk)
    find_deadlines(problem, route, walk)
