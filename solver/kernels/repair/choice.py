"""Choosing among the estimated places by pricing them in full, best first, until none can win."""

from solver.kernels.insertion.placing import try_place
from solver.kernels.route.structs import Route
from solver.kernels.search import Search
from solver.native import assign, kernel, swap


@kernel
def route_at(search: Search, slot: int) -> Route:
    """The slots past the solution's own stand for a new route of each van type."""
    routes = search.current.routes
    return routes[slot] if slot < len(routes) else search.fleet.blanks[slot - len(routes)]


@kernel
def choose(search: Search, customer: int, bound: float) -> float:
    """Returns the best score on the shortlists, if below `bound`.

    The place is then in `inserter.winner` and, unless it is exact, the changed route in `inserter.chosen`.
    """
    by_van, by_drone = search.inserter.by_van, search.inserter.by_drone
    driven = flown = 0
    while driven < by_van.count or flown < by_drone.count:
        drive = flown == by_drone.count or (
            driven < by_van.count and by_van.places[driven].estimate < by_drone.places[flown].estimate
        )
        place = by_van.places[driven] if drive else by_drone.places[flown]
        driven, flown = driven + drive, flown + (not drive)
        if place.estimate >= bound:
            break
        score = place.estimate
        if not place.exact:
            score = try_place(search.inserter, route_at(search, place.route), place, customer, bound)
        if score < bound:
            bound = score
            assign(search.inserter.winner, place)
            swap(search.inserter.trial, search.inserter.chosen)
    return bound
