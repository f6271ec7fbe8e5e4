"""Choosing among the estimated places by pricing them in full, best first, until none can win."""

from solver.kernels.change import confirm
from solver.kernels.penalties import difference, penalty
from solver.kernels.route.edits import copy_route, insert_parcel, insert_sortie, insert_stop
from solver.kernels.route.evaluation import evaluate, is_feasible
from solver.kernels.route.structs import Route
from solver.kernels.state import NOWHERE, Place, Search
from solver.kernels.stations import add_stations
from solver.native import assign, kernel, swap


@kernel
def apply(search: Search, route: Route, place: Place, customer: int) -> None:
    if place.sortie == NOWHERE:
        insert_stop(search.problem, route, place.stop, customer)
    else:
        if place.drone != NOWHERE:
            insert_sortie(route, place.sortie, place.drone, place.stop, place.recovery)
        insert_parcel(search.problem, route, place.sortie, place.parcel, customer)
    evaluate(search.problem, route, search.walk)


@kernel
def route_at(search: Search, slot: int) -> Route:
    """The slots past the solution's own stand for a new route of each van type."""
    routes = search.current.routes
    return routes[slot] if slot < len(routes) else search.blanks[slot - len(routes)]


@kernel
def try_place(search: Search, place: Place, customer: int, bound: float) -> float:
    """Build the route in `search.trial`, with any station that it now needs. Returns the true score."""
    route, trial, penalties = route_at(search, place.route), search.trial, search.penalties
    copy_route(trial, route)
    apply(search, trial, place, customer)
    extra = place.bias + (route.cost if place.route >= len(search.current.routes) else 0.0)
    if search.habits.ignore_battery:
        trial.short = 0.0
    elif trial.short > 0:
        add_stations(search, trial, min(0.0, bound - extra - difference(penalties, trial, route)))
    if penalties.strict and search.habits.thorough and not search.habits.ignore_battery and is_feasible(trial):
        confirm(search, trial)
    broken = penalty(penalties, trial.late - route.late, trial.overload - route.overload, trial.short - route.short)
    return trial.cost - route.cost + penalties.effort * (trial.effort - route.effort) + broken + extra


@kernel
def choose(search: Search, customer: int, bound: float) -> float:
    """Returns the best score on the shortlists, if below `bound`.

    The place is then in `search.winner` and, unless it is exact, the changed route in `search.chosen`.
    """
    by_van, by_drone = search.by_van, search.by_drone
    driven = flown = 0
    while driven < by_van.count or flown < by_drone.count:
        drive = flown == by_drone.count or (
            driven < by_van.count and by_van.places[driven].estimate < by_drone.places[flown].estimate
        )
        place = by_van.places[driven] if drive else by_drone.places[flown]
        driven, flown = driven + drive, flown + (not drive)
        if place.estimate >= bound:
            break
        score = place.estimate if place.exact else try_place(search, place, customer, bound)
        if score < bound:
            bound = score
            assign(search.winner, place)
            swap(search.trial, search.chosen)
    return bound
