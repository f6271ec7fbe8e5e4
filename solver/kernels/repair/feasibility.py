"""Making routes keep the rules, by adding stations and then leaving customers out."""

from solver.kernels.insertion.reloads import add_reloads
from solver.kernels.insertion.stations import add_stations, review_stations
from solver.kernels.legs import leg_km
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import clear_route, is_customer, relink
from solver.kernels.route.evaluation import confirm, evaluate
from solver.kernels.route.structs import Route
from solver.kernels.route.walk import is_feasible
from solver.kernels.search import SearchState
from solver.kernels.solution.bookings import load_ledger
from solver.kernels.solution.change import commit, touch
from solver.kernels.solution.removal import take_parcel, take_stop, tidy
from solver.kernels.solution.totals import index_route
from solver.native import kernel


@kernel
def eject_one(search: SearchState, route: Route) -> None:
    """The first customer who is served late or may not be served so, or else the one who is furthest out of the way."""
    problem, longest, found = search.problem, -NEVER, NOWHERE
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        if sortie.flight.time_warp > 0 or sortie.takeoff + sortie.margin > sortie.flight.latest:
            take_parcel(search.change, route, index, sortie.count - 1)
            return
    for index in range(1, route.size - 1):
        before, stop, after = route.stops[index - 1], route.stops[index], route.stops[index + 1]
        detour = stop.leg.km + after.leg.km - leg_km(problem, before.node, after.node)
        detour += NEVER * (stop.arrival + stop.margin > problem.nodes[stop.node].late)
        if is_customer(problem, route, index) and detour > longest:
            longest, found = detour, index
    if found != NOWHERE:
        take_stop(search.change, route, found, found - 1)
    else:
        take_parcel(search.change, route, route.sortie_count - 1, 0)


@kernel
def restore_feasibility(search: SearchState, route: Route) -> None:
    while route.size:
        tidy(search.change, route)
        evaluate(search.problem, route, search.walk)
        if route.customers == 0:
            clear_route(route, 0)
            return
        add_reloads(search.inserter, route)
        add_stations(search.inserter, route, 0.0)
        review_stations(search.inserter, route, search.problem.has_limited_chargers and route.time_warp > 0)
        confirm(search.problem, route, search.walk)
        if is_feasible(route):
            find_deadlines(search.problem, route, search.walk)
            return
        eject_one(search, route)


@kernel
def restore_all(search: SearchState) -> None:
    for slot in range(search.current.slots):
        load_ledger(search.current, search.walk)
        restore_feasibility(search, touch(search.change, slot))
    commit(search.change)


@kernel
def adopt(search: SearchState) -> None:
    """Take up routes of which only the decided fields were filled in."""
    problem, current = search.problem, search.current
    for slot in range(current.slots):
        route = current.routes[slot]
        relink(problem, route)
        index_route(current, route, slot)
    search.change.dropped += 1  # so that the unassigned are listed anew
    restore_all(search)
