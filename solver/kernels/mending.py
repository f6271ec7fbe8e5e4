"""Making routes keep the rules, by adding stations and then leaving customers out."""

from solver.kernels.change import commit, confirm, touch
from solver.kernels.model import NEVER
from solver.kernels.removal import take_parcel, take_stop, tidy
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import clear_route, is_station, link
from solver.kernels.route.evaluation import evaluate, is_feasible
from solver.kernels.route.flight import measure
from solver.kernels.route.structs import Route
from solver.kernels.solution import index_route
from solver.kernels.state import NOWHERE, Search
from solver.kernels.stations import add_stations, review_stations
from solver.native import kernel


@kernel
def eject_one(search: Search, route: Route) -> None:
    """The first customer who is served late or may not be served so, or else the one who is furthest out of the way."""
    problem, longest, found = search.problem, -NEVER, NOWHERE
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        if sortie.flight.late > 0 or sortie.takeoff > sortie.flight.latest:
            take_parcel(search, route, index, sortie.count - 1)
            return
    for index in range(1, route.size - 1):
        before, stop, after = route.stops[index - 1], route.stops[index], route.stops[index + 1]
        detour = stop.km + after.km - problem.km[before.node][after.node]
        detour += NEVER * (stop.arrival > problem.nodes[stop.node].late)
        if not is_station(problem, route, index) and detour > longest:
            longest, found = detour, index
    if found != NOWHERE:
        take_stop(search, route, found, found - 1)
    else:
        take_parcel(search, route, route.sortie_count - 1, 0)


@kernel
def mend(search: Search, route: Route) -> None:
    while route.size:
        tidy(search, route)
        evaluate(search.problem, route, search.walk)
        if route.customers == 0:
            clear_route(route, 0)
            return
        add_stations(search, route, 0.0)
        review_stations(search, route, False)
        confirm(search, route)
        if is_feasible(route):
            find_deadlines(search.problem, route, search.walk)
            return
        eject_one(search, route)


@kernel
def mend_all(search: Search) -> None:
    for slot in range(search.current.slots):
        mend(search, touch(search, slot))
    commit(search)


@kernel
def adopt(search: Search) -> None:
    """Take up routes of which only the decided fields were filled in."""
    problem, current = search.problem, search.current
    for slot in range(current.slots):
        route = current.routes[slot]
        for index in range(route.size):
            link(problem, route, index)
        for index in range(route.sortie_count):
            measure(problem, route, route.sorties[index])
        index_route(current, route, slot)
    search.change.dropped += 1  # so that the absent are listed anew
    mend_all(search)
