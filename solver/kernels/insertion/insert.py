"""Inserting one customer: into a nearby route, or else a new one, or else any."""

from solver.kernels.change import touch
from solver.kernels.insertion.by_drone import offer_flights
from solver.kernels.insertion.by_van import offer_stops
from solver.kernels.insertion.placing import apply, choose, route_at
from solver.kernels.insertion.shortlist import reset
from solver.kernels.penalties import penalty
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import copy_route, is_full
from solver.kernels.solution import is_complete
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel, swap

ENOUGH_CUSTOMERS = 160  # on the routes that are looked at, so that an iteration costs the same on any size of day
FEWEST_NEIGHBOURS, MOST_RECENT = 10, 12
SHORTLIST = 2  # the estimates are good: a third place is seldom the best


@kernel
def count_vans(search: Search) -> None:
    for van in range(len(search.used)):
        search.used[van] = 0
    for slot in range(search.current.slots):
        route = search.current.routes[slot]
        search.used[route.van] += route.size > 0


@kernel
def may_open(search: Search, van: int) -> bool:
    if search.keep_fleet and search.problem.vans[van].fixed > 0 and not is_complete(search.current):
        total = 0
        for kind in range(len(search.used)):
            total += search.used[kind]
        if total >= search.current.vans:
            return False
    return search.used[van] < search.allowed[van]


@kernel
def free_slot(search: Search) -> int:
    for slot in range(len(search.current.routes)):
        if search.current.routes[slot].size == 0 and not search.frozen[slot]:
            return slot
    return NOWHERE


@kernel
def list_all_routes(search: Search) -> int:
    for slot in range(search.current.slots):
        search.nearby[slot] = slot
    return search.current.slots


@kernel
def list_near_routes(search: Search, customer: int) -> int:
    """Those that serve the customer's neighbours, and those changed in this iteration, which have room."""
    if len(search.problem.customers) <= ENOUGH_CUSTOMERS:
        return list_all_routes(search)
    neighbours, change, current = search.problem.neighbours[customer], search.change, search.current
    search.stamp += 1
    count, customers, recent = 0, 0, min(change.count, MOST_RECENT)
    for index in range(recent + len(neighbours)):
        if customers >= ENOUGH_CUSTOMERS and index >= recent + FEWEST_NEIGHBOURS:
            break
        search.walk.work += 2
        slot = change.touched[index] if index < recent else current.route_of[neighbours[index - recent]]
        if slot != NOWHERE and search.seen[slot] != search.stamp:
            search.seen[slot], search.nearby[count] = search.stamp, slot
            count, customers = count + 1, customers + current.routes[slot].customers
    return count


@kernel
def list_new_routes(search: Search, bound: float) -> int:
    count = 0
    for van in range(len(search.blanks)):
        if search.blanks[van].cost < bound and may_open(search, van):
            search.nearby[count] = len(search.current.routes) + van
            count += 1
    return count


@kernel
def best_among(search: Search, routes: int, customer: int, fly: bool, length: int, bound: float) -> float:
    """Look at the first `routes` of `search.nearby`, keeping shortlists of `length`."""
    problem, node = search.problem, search.problem.nodes[customer]
    drive = node.by_van and not (search.habits.drones_only and node.by_drone)
    reset(search.by_van, length, bound)
    reset(search.by_drone, length, bound)
    for index in range(routes):
        slot = search.nearby[index]
        route, is_new = route_at(search, slot), slot >= len(search.current.routes)
        if route.size == 0 or is_full(problem, route) or (not is_new and search.frozen[slot]):
            continue
        van = problem.vans[route.van]
        overload = max(0.0, route.load + node.weight - van.capacity) - route.overload
        base = is_new * route.cost + penalty(search.penalties, 0.0, overload, 0.0)
        if drive and base < search.by_van.bound + search.unit:
            offer_stops(search, route, slot, customer, base)
        if fly and len(van.drones) and base < search.by_drone.bound:
            offer_flights(search, route, slot, customer, base)
    return choose(search, customer, bound)


@kernel
def put_in_place(search: Search, customer: int) -> bool:
    place = search.winner
    slot = place.route if place.route < len(search.current.routes) else free_slot(search)
    if slot == NOWHERE:
        return False
    route = touch(search, slot)
    if slot != place.route:
        copy_route(route, route_at(search, place.route))
        search.used[route.van] += 1
    if place.exact:
        apply(search, route, place, customer)
    else:
        swap(route, search.chosen)
    find_deadlines(search.problem, route, search.walk)
    search.current.route_of[customer] = slot
    return True


@kernel
def insert(search: Search, customer: int, fly: bool, bound: float) -> bool:
    """Returns whether there was a place that costs less than `bound`."""
    search.walk.work += 40
    thorough, longest = search.habits.thorough, len(search.by_van.places)
    best = best_among(search, list_near_routes(search, customer), customer, fly, SHORTLIST, bound)
    if thorough and best >= bound:
        best = best_among(search, list_all_routes(search), customer, fly, longest, bound)
    new_routes = list_new_routes(search, best)
    if new_routes:
        best = best_among(search, new_routes, customer, fly, longest if thorough else SHORTLIST, best)
    return best < bound and put_in_place(search, customer)
