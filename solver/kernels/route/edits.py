"""Changes to a route's structure. Its times, levels and cost are stale until it is evaluated again."""

from solver.kernels.legs import look_up
from solver.kernels.problem import Problem
from solver.kernels.route.compatibility import own_depot
from solver.kernels.route.flight import measure
from solver.kernels.route.structs import Route
from solver.native import assign, copy_items, kernel


@kernel
def copy_route(target: Route, source: Route) -> None:
    stops, sorties, parcels, cargo, breaks = target.stops, target.sorties, target.parcels, target.cargo, target.breaks
    copy_items(stops, 0, source.stops, 0, source.size)
    copy_items(sorties, 0, source.sorties, 0, source.sortie_count)
    copy_items(parcels, 0, source.parcels, 0, source.parcel_count)
    copy_items(cargo, 0, source.cargo, 0, min(source.size, len(cargo)))
    copy_items(breaks, 0, source.breaks, 0, source.break_count)
    bookings = target.bookings
    copy_items(bookings, 0, source.bookings, 0, source.booking_count)
    assign(target, source)
    target.bookings = bookings
    target.stops, target.sorties, target.parcels, target.cargo, target.breaks = stops, sorties, parcels, cargo, breaks


@kernel
def clear_route(route: Route, van: int) -> None:
    route.van, route.size, route.sortie_count, route.parcel_count, route.customers = van, 0, 0, 0, 0
    route.cost, route.load, route.time_warp, route.excess_load, route.energy_deficit = 0.0, 0.0, 0.0, 0.0, 0.0
    route.effort, route.unconfirmed, route.booking_count = 0.0, False, 0


@kernel
def open_route(problem: Problem, route: Route, van: int) -> None:
    clear_route(route, van)
    insert_stop(problem, route, 0, problem.vans[van].start_depot)
    insert_stop(problem, route, 1, problem.vans[van].end_depot)


@kernel
def link(problem: Problem, route: Route, index: int) -> None:
    """Look up the leg that leads to a stop."""
    stop = route.stops[index]
    before = route.stops[max(0, index - 1)].node
    look_up(problem, problem.vans[route.van], before, stop.node, stop.leg)


@kernel
def shift_anchors(route: Route, first: int, by: int) -> None:
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        sortie.launch += by * (sortie.launch >= first)
        sortie.recovery += by * (sortie.recovery >= first)


@kernel
def insert_stop(problem: Problem, route: Route, index: int, node: int) -> None:
    copy_items(route.stops, index + 1, route.stops, index, route.size - index)
    route.size += 1
    route.stops[index].node = node
    shift_anchors(route, index, 1)
    link(problem, route, index)
    if index + 1 < route.size:
        link(problem, route, index + 1)


@kernel
def delete_stop(problem: Problem, route: Route, index: int) -> None:
    """No sortie may start or end there."""
    route.size -= 1
    copy_items(route.stops, index, route.stops, index + 1, route.size - index)
    shift_anchors(route, index, -1)
    link(problem, route, index)


@kernel
def insert_sortie(route: Route, index: int, drone: int, launch: int, recovery: int) -> None:
    """The new sortie has no parcel yet."""
    first = route.sorties[index].first if index < route.sortie_count else route.parcel_count
    copy_items(route.sorties, index + 1, route.sorties, index, route.sortie_count - index)
    route.sortie_count += 1
    sortie = route.sorties[index]
    sortie.drone, sortie.launch, sortie.recovery, sortie.first, sortie.count = drone, launch, recovery, first, 0
    sortie.start.back = sortie.end.back = 0.0


@kernel
def resize_sortie(route: Route, index: int, position: int, by: int) -> None:
    sortie = route.sorties[index]
    start = sortie.first + position
    copy_items(route.parcels, start + by, route.parcels, start, route.parcel_count - start)
    route.parcel_count += by
    sortie.count += by
    for later in range(index + 1, route.sortie_count):
        route.sorties[later].first += by


@kernel
def insert_parcel(problem: Problem, route: Route, index: int, position: int, customer: int) -> None:
    resize_sortie(route, index, position, 1)
    sortie = route.sorties[index]
    route.parcels[sortie.first + position] = customer
    measure(problem, route, sortie)


@kernel
def delete_parcel(problem: Problem, route: Route, index: int, position: int) -> None:
    """A sortie goes with its last parcel."""
    resize_sortie(route, index, position + 1, -1)
    if route.sorties[index].count:
        measure(problem, route, route.sorties[index])
    else:
        route.sortie_count -= 1
        copy_items(route.sorties, index, route.sorties, index + 1, route.sortie_count - index)


@kernel
def is_full(problem: Problem, route: Route) -> bool:
    return route.size + 2 > problem.max_stops or route.parcel_count >= problem.max_parcels


@kernel
def is_station(problem: Problem, route: Route, index: int) -> bool:
    return 0 <= route.stops[index].node - problem.first_station < problem.stations


@kernel
def is_customer(problem: Problem, route: Route, index: int) -> bool:
    return 0 < route.stops[index].node < problem.first_station


@kernel
def is_depot(problem: Problem, route: Route, index: int) -> bool:
    return not 0 < route.stops[index].node < problem.first_station + problem.stations


@kernel
def use_own_depots(problem: Problem, route: Route) -> None:
    """Mends a route with stops that another type of van has had."""
    van, changed = problem.vans[route.van], False
    for index in range(route.size):
        own = own_depot(van, route, index)
        if is_depot(problem, route, index) and route.stops[index].node != own:
            route.stops[index].node, changed = own, True
    if changed:
        relink(problem, route)


@kernel
def relink(problem: Problem, route: Route) -> None:
    for index in range(route.size):
        link(problem, route, index)
    for index in range(route.sortie_count):
        measure(problem, route, route.sorties[index])
