"""What a route costs (rule 9), and by how much it breaks the rules."""

from solver.kernels.model import NEVER, Problem, Van
from solver.kernels.route.edits import copy_route
from solver.kernels.route.needs import expect_debits, find_drone_needs, find_van_needs
from solver.kernels.route.schedule import walk_plain_route, walk_route
from solver.kernels.route.structs import Route, Walk
from solver.native import kernel

NEGLIGIBLE_S = 1e-6
SETTLING_WALKS = 4


@kernel
def is_plain(van: Van, route: Route) -> bool:
    return route.sortie_count == 0 and not van.electric


@kernel
def is_feasible(route: Route) -> bool:
    return route.late + route.overload + route.short == 0


@kernel
def take_stock(problem: Problem, van: Van, route: Route) -> None:
    if route.size == 2 and route.sortie_count:
        route.stops[1].km, route.stops[1].drive = problem.loop_km, problem.loop_drive * van.pace
    km, load, customers = 0.0, 0.0, route.parcel_count
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        stop.tasks, stop.debit = 0, 0.0
        km, load, customers = km + stop.km, load + node.weight, customers + node.is_customer
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        route.stops[sortie.launch].tasks += 1
        route.stops[sortie.recovery].tasks += 1
        load += sortie.flight.load
    route.customers, route.load, route.overload = customers, load, max(0.0, load - van.capacity)
    route.cost, route.late, route.short, route.unsettled = van.fixed + km * van.per_km, 0.0, 0.0, False


@kernel
def price(problem: Problem, route: Route, walk: Walk) -> None:
    van = problem.vans[route.van]
    take_stock(problem, van, route)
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
    route.late += max(0.0, route.end - van.end)
    route.late *= route.late > NEGLIGIBLE_S
    route.effort = route.end - van.begin - route.stops[route.size - 1].early_for + route.late
    route.cost += van.per_second * (route.end - van.begin)


@kernel
def evaluate(problem: Problem, route: Route, walk: Walk) -> None:
    """Draft the route in one walk. If it is left `unsettled`, its figures may be too good."""
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        sortie.expected, sortie.hold = sortie.flight.kwh, -NEVER
    walk.drafting = True
    price(problem, route, walk)


@kernel
def rehearse(problem: Problem, route: Route, walk: Walk) -> None:
    """Walk the route with its charges and take-offs as planned. Idling depends on times, so it may take a few."""
    walk.drafting = False
    for _ in range(SETTLING_WALKS):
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
def settle(problem: Problem, draft: Route, proof: Route, walk: Walk) -> None:
    """Make `proof` the timetable that would really be driven.

    A draft assumes that a longer charge or a later take-off disturbs nothing that it has already timed.
    Where that proves wrong, the route is tried without them.
    """
    copy_route(proof, draft)
    rehearse(problem, proof, walk)
    if proof.late + proof.short > draft.late + draft.short + NEGLIGIBLE_S:
        late, short = proof.late, proof.short
        for index in range(proof.size):
            proof.stops[index].fill = 0.0
        for index in range(proof.sortie_count):
            proof.sorties[index].hold = -NEVER
        rehearse(problem, proof, walk)
        if proof.late > late or proof.short > short:
            copy_route(proof, draft)
            rehearse(problem, proof, walk)
