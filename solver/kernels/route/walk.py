"""The walk from depot to depot that times a route, as early as it can be driven.

A broken rule does not stop it. Time warp and missing energy are counted, and the walk goes on as if the van
had been just in time, or just at its floor (Nagata, Bräysy and Dullaert, 2010).
"""

from solver.kernels.legs import arrival_after, driving_cost, fill_kwh
from solver.kernels.problem import NEVER, Problem, Van
from solver.kernels.route.battery import (
    find_van_needs,
    keep_floor,
    respect_peaks,
    stay_at_charging_depot,
    stay_at_station,
    top_up_last_station,
)
from solver.kernels.route.breaks import is_due, place_break
from solver.kernels.route.deadlines import Keep, find_deadlines, walk_back
from solver.kernels.route.driver import close_shift, stay_to_load, stay_to_serve, work_on_the_way
from solver.kernels.route.drones import expect_debits, find_drone_needs, load_drones
from solver.kernels.route.flight import measure
from solver.kernels.route.forecast import forecast_route
from solver.kernels.route.load import note_load
from solver.kernels.route.reserves import set_reserves
from solver.kernels.route.soft_limits import lateness_cost
from solver.kernels.route.structs import Route, Stop, Walk
from solver.kernels.route.under_way import replanning_cost
from solver.native import inlined, kernel


@inlined
def stay(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    stop = route.stops[index]
    node, sets_out = problem.nodes[stop.node], index < route.size - 1
    charges = node.charges and sets_out and van.electric
    if charges:
        top_up_last_station(problem, van, route, walk, index, node)
    stop.arrival, stop.start, stop.busy, stop.charge, stop.free = walk.clock, walk.clock, node.service, 0.0, NEVER
    if node.is_depot and sets_out:
        if charges:
            stay_at_charging_depot(problem, van, route, walk, index, node)
        elif van.tracks_cargo:
            stay_to_load(problem, van, route, walk, index, -NEVER)
        else:
            stay_to_serve(problem, van, route, walk, index, node)
        if route.held:
            walk.clock = max(walk.clock, stop.hold)
    elif charges:
        stay_at_station(problem, van, route, walk, index, node)
    else:
        stay_to_serve(problem, van, route, walk, index, node)


@inlined
def serve_quickly(problem: Problem, van: Van, route: Route, walk: Walk, stop: Stop) -> bool:
    """The whole stay, if it is at a customer and the battery is above its floors. Most stops are like that."""
    node = problem.nodes[stop.node]
    arrival, level = arrival_after(stop.leg, walk.clock), walk.level - stop.leg.kwh
    if not node.is_customer or level < max(van.arrival_floor, van.departure_floor, stop.reserve):
        return False
    wait, there = max(0.0, node.early - arrival), min(arrival, node.late)
    route.time_warp += arrival - there
    walk.slack = min(walk.slack, walk.waited + node.late - there)
    walk.clock, walk.level = there + wait + node.service, level
    walk.waited, walk.early_for = walk.waited + wait, walk.early_for + wait
    stop.arrival, stop.start, stop.busy, stop.charge = arrival, there + wait, node.service, 0.0
    note_departure(walk, stop)
    return True


@inlined
def note_departure(walk: Walk, stop: Stop) -> None:
    stop.departure, stop.early_for, stop.level = walk.clock, walk.early_for, walk.level
    stop.headroom, stop.charge_pace, stop.waited = walk.headroom, walk.charge_pace, walk.waited


@kernel
def walk_route(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    walk.clock, walk.level, walk.source, walk.early_for, walk.next_break = route.start, van.start_kwh, 0, 0.0, 0
    walk.headroom, walk.charge_pace, walk.waited, walk.slack = 0.0, 0.0, 0.0, NEVER
    walk.seconds_bought, route.seconds_buyable = route.seconds_bought, 0.0
    walk.turns = 0
    load_drones(van, route, walk)
    is_ordinary = van.simple_time and not van.en_route and len(van.peaks) == 0
    for index in range(route.size):
        stop = route.stops[index]
        if is_ordinary and stop.tasks == 0 and serve_quickly(problem, van, route, walk, stop):
            continue
        if van.en_route:
            work_on_the_way(problem, van, route, walk, index)
        walk.clock = arrival_after(stop.leg, walk.clock)
        walk.level -= stop.leg.kwh
        if index:
            floor = max(van.arrival_floor, stop.reserve)
            if index == 1 and van.start_state.allowed_deficit:
                floor = van.arrival_floor - van.start_state.allowed_deficit
            keep_floor(van, route, walk, floor)
        stay(problem, van, route, walk, index)
        # A van that is out leaves with what it has, and when it was said to.
        must_go = (
            index == 0
            and van.start_state.on_road
            and (van.start_state.leaves_at_once or van.start_kwh < van.departure_floor)
        )
        if index < route.size - 1 and not must_go:
            keep_floor(van, route, walk, van.departure_floor)
            if len(van.peaks):
                respect_peaks(van, route, walk)
        else:
            keep_floor(van, route, walk, 0.0)
        note_departure(walk, stop)
    route.end = walk.clock


@inlined
def walk_plain_route(problem: Problem, van: Van, route: Route) -> None:
    """All of a route's figures in one pass, for a van with simple times, no battery to mind and no sortie."""
    clock, warp, early_for, km, load, customers = route.start, 0.0, 0.0, 0.0, 0.0, 0
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        km, load, customers = km + stop.leg.km, load + node.weight, customers + node.is_customer
        stop.arrival = arrival_after(stop.leg, clock)
        warp += max(0.0, stop.arrival - node.late)
        early_for += max(0.0, node.early - stop.arrival)
        stop.start = min(max(stop.arrival, node.early), node.late)
        clock = stop.start + node.service
        stop.departure, stop.busy, stop.early_for, stop.charge, stop.tasks = clock, node.service, early_for, 0.0, 0
    route.km, route.cost, route.end = km, van.fixed + driving_cost(van, km), clock
    route.time_warp, route.energy_deficit, route.unconfirmed = warp, 0.0, False
    note_load(problem, van, route, load, customers)


@kernel
def is_plain(van: Van, route: Route) -> bool:
    return route.sortie_count == 0 and van.simple_time and not van.electric


@kernel
def is_feasible(route: Route) -> bool:
    return route.time_warp + route.excess_load + route.energy_deficit == 0


@kernel
def take_stock(problem: Problem, van: Van, route: Route) -> None:
    if route.size == 2 and route.sortie_count:
        route.stops[1].leg.km, route.stops[1].leg.drive = van.loop_km, van.loop_drive
        fill_kwh(van, route.stops[1].leg, 0.0)
    km, load, customers = 0.0, 0.0, route.parcel_count
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        stop.tasks, stop.debit = 0, 0.0
        km, load, customers = km + stop.leg.km, load + node.weight, customers + node.is_customer
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        route.stops[sortie.launch].tasks += sortie.start.back == 0
        route.stops[sortie.recovery].tasks += sortie.end.back == 0
        load += sortie.flight.load
    note_load(problem, van, route, load, customers)
    route.cost, route.time_warp, route.energy_deficit = van.fixed + driving_cost(van, km), 0.0, 0.0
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
        if problem.on_time.enabled:
            set_reserves(problem, van, route)
        find_drone_needs(van, route)
        if van.electric:
            expect_debits(van, route)
            find_van_needs(problem, van, route)
        walk_route(problem, van, route, walk)
        route.unconfirmed |= problem.has_lateness and walk.source > 0  # a longer charge makes customers later
        if problem.on_time.enabled:
            forecast_route(problem, van, route, walk)
    if problem.has_lateness:
        walk.work += 2 * route.size + 5 * route.parcel_count
        route.cost += lateness_cost(problem, van, route)
    if problem.has_change_costs or van.start_state.sunk_cost:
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
