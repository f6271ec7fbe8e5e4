"""Serving a customer when the van first passes their door, where the way back would cost the same."""

from solver.kernels.legs import leg_km
from solver.kernels.route.edits import delete_stop, insert_stop, is_customer
from solver.kernels.route.evaluation import refresh
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.bookings import load_ledger
from solver.kernels.solution.change import commit, confirm_routes, cost_delta, roll_back, touch, touched_are_feasible
from solver.kernels.solution.removal import tidy
from solver.native import kernel

SAME_KM, SAME_S = 5e-4, 0.5  # a router rounds each leg to a tenth of a metre and of a second


@kernel
def is_anchor(route: Route, index: int) -> bool:
    found = False
    for number in range(route.sortie_count):
        found |= route.sorties[number].launch == index or route.sorties[number].recovery == index
    return found


@kernel
def move_stop(search: SearchState, slot: int, index: int, earlier: int) -> bool:
    """The move is kept if the van need not wait at the door, and the route is valid, no dearer and no longer."""
    problem, change = search.problem, search.change
    route = touch(change, slot)
    van, customer, end = problem.vans[route.van], route.stops[index].node, route.end
    delete_stop(problem, route, index)
    insert_stop(problem, route, earlier, customer)
    tidy(change, route)
    load_ledger(search.current, search.walk)
    refresh(problem, route, search.walk)
    confirm_routes(change)
    waits = route.stops[earlier].start > route.stops[earlier].arrival + SAME_S
    is_sound = change.removed_count == 0 and touched_are_feasible(change)
    is_dearer = cost_delta(change) > SAME_KM * van.per_km + SAME_S * van.per_second
    if is_sound and not (waits or is_dearer or route.end > end + SAME_S):
        commit(change)
        return True
    roll_back(change)
    return False


@kernel
def serve_earlier(search: SearchState, slot: int, index: int) -> None:
    """On the first leg where the detour is as short, if the customer gains more km than the others lose together."""
    problem, route = search.problem, search.current.routes[slot]
    before, stop, after = route.stops[index - 1], route.stops[index], route.stops[index + 1]
    saved = stop.leg.km + after.leg.km - leg_km(problem, before.node, after.node)
    customer, to_go, tries = stop.node, 0.0, 0
    for position in range(1, index + 1):
        to_go += route.stops[position].leg.km
    for earlier in range(1, index):
        left, right = route.stops[earlier - 1], route.stops[earlier]
        there = leg_km(problem, left.node, customer)
        detour = there + leg_km(problem, customer, right.node) - right.leg.km
        gain = to_go - there - detour * (index - earlier)
        to_go -= right.leg.km
        if detour <= saved + SAME_KM and gain > 10 * SAME_KM:
            tries += 1
            if move_stop(search, slot, index, earlier) or tries == search.tuning.insertion.passing_tries:
                return


@kernel
def serve_in_passing(search: SearchState) -> None:
    for slot in range(search.current.slots):
        route, index = search.current.routes[slot], 2
        while index < route.size - 1 and not search.sector.frozen[slot]:
            if is_customer(search.problem, route, index) and not is_anchor(route, index):
                serve_earlier(search, slot, index)
            index += 1
