"""Taking stops, sorties and customers out of a touched route. The customers become pending."""

from solver.kernels.change import make_pending, touch
from solver.kernels.route.edits import clear_route, delete_parcel, delete_stop, is_station
from solver.kernels.route.flight import can_fly, measure
from solver.kernels.route.structs import Route
from solver.kernels.state import NOWHERE, Search, Turn
from solver.native import kernel


@kernel
def take_parcel(search: Search, route: Route, sortie: int, place: int) -> None:
    make_pending(search, route.parcels[route.sorties[sortie].first + place], Turn.FLOWN.value)
    delete_parcel(search.problem, route, sortie, place)


@kernel
def take_sortie(search: Search, route: Route, sortie: int) -> None:
    for place in range(route.sorties[sortie].count - 1, -1, -1):
        take_parcel(search, route, sortie, place)


@kernel
def take_stop(search: Search, route: Route, index: int, heir: int) -> None:
    """Sorties that start or end there move to the adjacent stop `heir`, or go too if that is NOWHERE."""
    for position in range(route.sortie_count - 1, -1, -1):
        sortie = route.sorties[position]
        if sortie.launch == index or sortie.recovery == index:
            if heir == NOWHERE:
                take_sortie(search, route, position)
            else:
                sortie.launch = heir if sortie.launch == index else sortie.launch
                sortie.recovery = heir if sortie.recovery == index else sortie.recovery
                measure(search.problem, route, sortie)
    if not is_station(search.problem, route, index):
        make_pending(search, route.stops[index].node, Turn.DRIVEN.value)
    delete_stop(search.problem, route, index)


@kernel
def stop_of(route: Route, node: int) -> int:
    for index in range(1, route.size - 1):
        if route.stops[index].node == node:
            return index
    return NOWHERE


@kernel
def sortie_of(route: Route, customer: int) -> tuple[int, int]:
    """The sortie, and the customer's place in it."""
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        for place in range(sortie.count):
            if route.parcels[sortie.first + place] == customer:
                return index, place
    return NOWHERE, NOWHERE


@kernel
def anchor_of(route: Route, customer: int) -> int:
    """The stop that serves the customer, or launches their parcel."""
    index = stop_of(route, customer)
    return index if index != NOWHERE else route.sorties[sortie_of(route, customer)[0]].launch


@kernel
def take_customer(search: Search, customer: int, heir_step: int) -> None:
    """A van stop's sorties move one stop back (-1) or on (1), or go with it (0)."""
    route = touch(search, search.current.route_of[customer])
    index = stop_of(route, customer)
    if index != NOWHERE:
        take_stop(search, route, index, index + heir_step if heir_step else NOWHERE)
    else:
        sortie, place = sortie_of(route, customer)
        take_parcel(search, route, sortie, place)


@kernel
def take_route(search: Search, slot: int) -> None:
    route = touch(search, slot)
    for index in range(route.parcel_count):
        make_pending(search, route.parcels[index], Turn.FLOWN.value)
    for index in range(1, route.size - 1):
        if not is_station(search.problem, route, index):
            make_pending(search, route.stops[index].node, Turn.DRIVEN.value)
    clear_route(route, 0)


@kernel
def tidy(search: Search, route: Route) -> None:
    """Remove what the edits have made impossible: a station listed twice running, a sortie that cannot fly."""
    for index in range(route.size - 2, 1, -1):
        if route.stops[index].node == route.stops[index - 1].node:
            take_stop(search, route, index, index - 1)
    for index in range(route.sortie_count - 1, -1, -1):
        if not can_fly(search.problem, route, route.sorties[index]):
            take_sortie(search, route, index)
