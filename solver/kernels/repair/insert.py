"""Inserting one customer: into a nearby route, or else a new one, or else any."""

from solver.kernels.insertion.by_drone import offer_flights
from solver.kernels.insertion.by_van import offer_stops
from solver.kernels.insertion.placing import apply
from solver.kernels.insertion.shortlist import reset
from solver.kernels.problem import NOWHERE
from solver.kernels.repair.choice import choose, route_at
from solver.kernels.repair.van_types import cheapest_type
from solver.kernels.route.compatibility import may_serve
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import copy_route, is_full
from solver.kernels.route.estimates import added_excess_anywhere
from solver.kernels.route.penalties import penalty
from solver.kernels.route.under_way import change_cost
from solver.kernels.search import SearchState
from solver.kernels.solution.bookings import load_ledger
from solver.kernels.solution.change import touch
from solver.kernels.solution.limits import free_slot, may_open
from solver.native import kernel, swap


@kernel
def list_all_routes(search: SearchState) -> int:
    for slot in range(search.current.slots):
        search.scratch.nearby[slot] = slot
    return search.current.slots


@kernel
def list_near_routes(search: SearchState, customer: int) -> int:
    """Those changed in this iteration, which have room, and then those that serve the customer's neighbours."""
    problem, scratch, change, current = search.problem, search.scratch, search.change, search.current
    scratch.stamp += 1
    count, customers = min(change.count, search.tuning.insertion.recent_routes), 0
    for index in range(count):
        slot = change.touched[index]
        scratch.nearby[index], scratch.seen[slot] = slot, scratch.stamp
    if len(problem.customers) <= search.policy.breadth:
        for slot in range(current.slots):
            scratch.nearby[count] = slot
            count += scratch.seen[slot] != scratch.stamp
        return count
    for index in range(count):
        customers += current.routes[scratch.nearby[index]].customers
    neighbours, stamp, seen = problem.neighbours[customer], scratch.stamp, scratch.seen
    for index in range(min(len(neighbours), problem.neighbourhood)):
        if customers >= search.policy.breadth and index >= search.policy.breadth // 16:
            break
        search.walk.work += 2
        slot = current.route_of[neighbours[index]]
        if slot != NOWHERE:
            route, is_new = current.routes[slot], seen[slot] != stamp
            seen[slot], scratch.nearby[count] = stamp, slot
            count += is_new
            customers += is_new * route.customers * may_serve(problem.vans[route.van], customer)
    return count


@kernel
def list_new_routes(search: SearchState, bound: float) -> int:
    count = 0
    for van in range(len(search.fleet.empty_routes)):
        if search.fleet.empty_routes[van].cost < bound and may_open(search.problem, search.fleet, search.current, van):
            search.scratch.nearby[count] = len(search.current.routes) + van
            count += 1
    return count


@kernel
def best_among(search: SearchState, routes: int, customer: int, fly: bool, length: int, bound: float) -> float:
    """Look at the first `routes` of `search.scratch.nearby`, keeping shortlists of `length`."""
    problem, node = search.problem, search.problem.nodes[customer]
    drive = node.by_van and not (search.policy.drones_only and node.by_drone)
    insertion = search.inserter.insertion
    insertion.customer = customer
    reset(search.inserter.by_van, length, bound)
    reset(search.inserter.by_drone, length, bound)
    for index in range(routes):
        slot = search.scratch.nearby[index]
        route, is_new = route_at(search, slot), slot >= len(search.current.routes)
        if route.size == 0 or is_full(problem, route) or (not is_new and search.sector.frozen[slot]):
            continue
        van = problem.vans[route.van]
        if not may_serve(van, customer):
            continue
        excess = added_excess_anywhere(problem, van, route, node)
        base = is_new * route.cost + change_cost(route.van, node) + penalty(search.penalties, 0.0, excess, 0.0)
        insertion.route, insertion.opens_route, insertion.van = slot, is_new, NOWHERE
        if fly and len(van.drones) and base < search.inserter.by_drone.bound:
            offer_flights(search.inserter, route, customer, base)
        if excess > 0 and len(van.stand_ins) and not is_new:
            kind, upgrade = cheapest_type(search, route, route.load + node.weight)
            if upgrade < base:
                insertion.van, base = kind, upgrade
        if drive and base < search.inserter.by_van.bound + search.scale.unit:
            offer_stops(search.inserter, route, customer, base)
    return choose(search, customer, bound)


@kernel
def put_in_place(search: SearchState, customer: int) -> bool:
    insertion = search.inserter.winner
    slot = free_slot(search.sector, search.current) if insertion.opens_route else insertion.route
    if slot == NOWHERE:
        return False
    route = touch(search.change, slot)
    if insertion.opens_route:
        copy_route(route, route_at(search, insertion.route))
        search.fleet.used[route.van] += 1
    elif insertion.van != NOWHERE:
        search.fleet.used[route.van] -= 1
        search.fleet.used[insertion.van] += 1
    if insertion.exact:
        apply(search.inserter, route, insertion, customer)
    else:
        swap(route, search.inserter.chosen)
    find_deadlines(search.problem, route, search.walk)
    if route.booking_count and not route.unconfirmed:
        load_ledger(search.current, search.walk)
    search.current.route_of[customer] = slot
    return True


@kernel
def insert(search: SearchState, customer: int, fly: bool, bound: float) -> bool:
    """Returns whether there was a position that costs less than `bound`."""
    search.walk.work += 40
    exhaustive, longest = search.policy.exhaustive, len(search.inserter.by_van.insertions)
    best = best_among(search, list_near_routes(search, customer), customer, fly, search.policy.shortlist, bound)
    if exhaustive and best >= bound:
        best = best_among(search, list_all_routes(search), customer, fly, longest, bound)
    new_routes = list_new_routes(search, best)
    if new_routes:
        best = best_among(search, new_routes, customer, fly, longest if exhaustive else search.policy.shortlist, best)
    return best < bound and put_in_place(search, customer)
