"""Taking stops, sorties and customers out of a touched route. The customers become removed."""

from solver.kernels.problem import NOWHERE
from solver.kernels.route.compatibility import can_fly, may_serve, may_stop_at
from solver.kernels.route.edits import clear_route, delete_parcel, delete_stop, is_customer, is_depot, use_own_depots
from solver.kernels.route.flight import measure
from solver.kernels.route.structs import Route
from solver.kernels.route.waypoints import fit_waypoints
from solver.kernels.solution.change import Change, Tier, mark_removed, touch
from solver.native import kernel


@kernel
def take_parcel(change: Change, route: Route, sortie: int, position: int) -> None:
    mark_removed(change, route.parcels[route.sorties[sortie].first + position], Tier.FLOWN.value)
    delete_parcel(change.problem, route, sortie, position)


@kernel
def take_sortie(change: Change, route: Route, sortie: int) -> None:
    for position in range(route.sorties[sortie].count - 1, -1, -1):
        take_parcel(change, route, sortie, position)


@kernel
def take_stop(change: Change, route: Route, index: int, heir: int) -> None:
    """Sorties that start or end there move to the adjacent stop `heir`, or go too if that is NOWHERE."""
    for position in range(route.sortie_count - 1, -1, -1):
        sortie = route.sorties[position]
        if sortie.launch == index or sortie.recovery == index:
            if heir == NOWHERE:
                take_sortie(change, route, position)
            else:
                sortie.launch = heir if sortie.launch == index else sortie.launch
                sortie.recovery = heir if sortie.recovery == index else sortie.recovery
                measure(change.problem, route, sortie)
    if is_customer(change.problem, route, index):
        mark_removed(change, route.stops[index].node, Tier.DRIVEN.value)
    delete_stop(change.problem, route, index)


@kernel
def stop_of(route: Route, node: int) -> int:
    for index in range(1, route.size - 1):
        if route.stops[index].node == node:
            return index
    return NOWHERE


@kernel
def sortie_of(route: Route, customer: int) -> tuple[int, int]:
    """The sortie, and the customer's position in it."""
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        for position in range(sortie.count):
            if route.parcels[sortie.first + position] == customer:
                return index, position
    return NOWHERE, NOWHERE


@kernel
def anchor_of(route: Route, customer: int) -> int:
    """The stop that serves the customer, or launches their parcel."""
    index = stop_of(route, customer)
    return index if index != NOWHERE else route.sorties[sortie_of(route, customer)[0]].launch


@kernel
def take_customer(change: Change, customer: int, heir_step: int) -> None:
    """A van stop's sorties move one stop back (-1) or on (1), or go with it (0)."""
    route = touch(change, change.current.route_of[customer])
    index = stop_of(route, customer)
    if index != NOWHERE:
        take_stop(change, route, index, index + heir_step if heir_step else NOWHERE)
    else:
        sortie, position = sortie_of(route, customer)
        take_parcel(change, route, sortie, position)


@kernel
def take_route(change: Change, slot: int) -> None:
    route = touch(change, slot)
    for index in range(route.parcel_count):
        mark_removed(change, route.parcels[index], Tier.FLOWN.value)
    for index in range(1, route.size - 1):
        if is_customer(change.problem, route, index):
            mark_removed(change, route.stops[index].node, Tier.DRIVEN.value)
    clear_route(route, 0)


@kernel
def remove_incompatible_stops(change: Change, route: Route) -> None:
    """What the route has inherited and its van cannot do: other depots, further trips, certain customers."""
    problem, van, trips = change.problem, change.problem.vans[route.van], 1
    use_own_depots(problem, route)
    for index in range(route.size - 2, 0, -1):
        reloads = is_depot(problem, route, index)
        trips += reloads
        if (reloads and trips > van.max_trips) or not may_stop_at(problem, van, route.stops[index].node):
            take_stop(change, route, index, index - 1)
    for index in range(route.sortie_count - 1, -1, -1):
        for position in range(route.sorties[index].count - 1, -1, -1):
            if not may_serve(van, route.parcels[route.sorties[index].first + position]):
                take_parcel(change, route, index, position)


@kernel
def tidy(change: Change, route: Route) -> None:
    """Remove what the edits have made impossible: a place listed twice running, a sortie that cannot fly."""
    if change.problem.has_incompatible_stops:
        remove_incompatible_stops(change, route)
    for index in range(route.size - 2, 0, -1):
        node = route.stops[index].node
        if node == route.stops[index - 1].node or node == route.stops[index + 1].node:
            take_stop(change, route, index, index - 1)
    if change.problem.vans[route.van].en_route:
        fit_waypoints(change.problem, route)
    for index in range(route.sortie_count - 1, -1, -1):
        if not can_fly(change.problem, route, route.sorties[index]):
            take_sortie(change, route, index)
