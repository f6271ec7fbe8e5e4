"""One walk of a route from a given start, and the figures that it gives."""

from solver.kernels.problem import NEVER, Problem, Van
from solver.kernels.route.battery.needs import find_van_needs
from solver.kernels.route.caution.reserves import set_reserves
from solver.kernels.route.caution.walk import forecast_route
from solver.kernels.route.load.walk import note_load
from solver.kernels.route.sorties.flight import measure
from solver.kernels.route.sorties.needs import expect_debits, find_drone_needs
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.break_places import place_break
from solver.kernels.route.time.breaks import is_due
from solver.kernels.route.time.deadlines import Keep, find_deadlines, walk_back
from solver.kernels.route.time.walk import close_shift
from solver.kernels.route.under_way import replanning_cost
from solver.kernels.route.walk import walk_plain_route, walk_route
from solver.native import kernel


@kernel
def is_plain(van: Van, route: Route) -> bool:
    return route.sortie_count == 0 and van.simple_time and not van.electric


@kernel
def is_feasible(route: Route) -> bool:
    return route.time_warp + route.excess_load + route.energy_deficit == 0


@kernel
def take_stock(problem: Problem, van: Van, route: Route) -> None:
    if route.size == 2 and route.sortie_count:
        route.stops[1].km, route.stops[1].drive = van.loop_km, van.loop_drive
    km, load, customers = 0.0, 0.0, route.parcel_count
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        stop.tasks, stop.debit = 0, 0.0
        km, load, customers = km + stop.km, load + node.weight, customers + node.is_customer
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        route.stops[sortie.launch].tasks += sortie.start.back == 0
        route.stops[sortie.recovery].tasks += sortie.end.back == 0
        load += sortie.flight.load
    note_load(problem, van, route, load, customers)
    route.cost, route.time_warp, route.energy_deficit = van.fixed + km * van.per_km, 0.0, 0.0
    route.km, route.unconfirmed = km, route.booking_count > 0


@kernel
def price(problem: Problem, route: Route, walk: Walk) -> None:
    van = problem.vans[route.van]
    if is_plain(van, route) and not route.held:
        walk.work += 10 + 3 * route.size
        walk_plain_route(problem, van, route)
    else:
        take_stock(problem, van, route)
        walk.work += 30 + 10 * route.size + 25 * route.sortie_count
        if problem.caution.on:
            set_reserves(problem, van, route)
        find_drone_needs(van, route)
        if van.electric:
            expect_debits(van, route)
            find_van_needs(problem, van, route)
        walk_route(problem, van, route, walk)
        if problem.caution.on:
            forecast_route(problem, van, route, walk)
    if problem.has_change_costs or van.outset.sunk_cost:
        route.cost += replanning_cost(problem, van, route)
    close_shift(van, route)


@kernel
def price_optimistically(problem: Problem, route: Route, walk: Walk) -> None:
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        if problem.has_choice_of_windows:
            measure(problem, route, sortie)
        sortie.expected, sortie.hold = sortie.flight.kwh, -NEVER
    walk.optimistic, route.held = True, False
    price(problem, route, walk)


@kernel
def time_from(problem: Problem, route: Route, walk: Walk, start: float) -> None:
    """Walk the route optimistically, and again for each break that turns out to be due. The hours are not yet paid."""
    van = problem.vans[route.van]
    route.start, route.break_count = start, 0
    for number in range(-1, len(van.breaks)):
        if number >= 0:
            if not is_due(van.breaks[number], route):
                continue
            find_deadlines(problem, route, walk)
            if route.break_count:  # the new one may go before those, but must not push them out of their windows
                walk_back(problem, van, route, walk, van.end, Keep.WINDOWS_AND_BREAKS.value)
            place_break(problem, van, route, number)
        price_optimistically(problem, route, walk)
