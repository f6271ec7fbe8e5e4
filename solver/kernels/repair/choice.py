"""Choosing among the estimated positions by pricing them in full, best first, until none can win."""

from solver.kernels.insertion.placing import try_position
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.native import assign, kernel, swap


@kernel
def route_at(search: SearchState, slot: int) -> Route:
    """The slots past the solution's own stand for a new route of each van type."""
    routes = search.current.routes
    return routes[slot] if slot < len(routes) else search.fleet.empty_routes[slot - len(routes)]


@kernel
def choose(search: SearchState, customer: int, bound: float) -> float:
    """Returns the best score on the shortlists, if below `bound`.

    The position is then in `inserter.winner` and, unless it is exact, the changed route in `inserter.chosen`.
    """
    by_van, by_drone = search.inserter.by_van, search.inserter.by_drone
    driven = flown = 0
    while driven < by_van.count or flown < by_drone.count:
        drive = flown == by_drone.count or (
            driven < by_van.count and by_van.insertions[driven].estimate < by_drone.insertions[flown].estimate
        )
        insertion = by_van.insertions[driven] if drive else by_drone.insertions[flown]
        driven, flown = driven + drive, flown + (not drive)
        if insertion.estimate >= bound:
            break
        score = insertion.estimate
        if not insertion.exact:
            score = try_position(search.inserter, route_at(search, insertion.route), insertion, customer, bound)
        if score < bound:
            bound = score
            assign(search.inserter.winner, insertion)
            swap(search.inserter.trial, search.inserter.chosen)
    return bound
