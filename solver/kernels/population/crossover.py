"""Recombining two solutions by exchanging routes (SREX; Nagata and Kobayashi, 2010)."""

from solver.kernels.alns.wheel import count_phase
from solver.kernels.operators.seeds import any_customer
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.records import Phase
from solver.kernels.repair.recreate import draw_policy, repair
from solver.kernels.rng import below
from solver.kernels.route.edits import copy_route
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.change import commit, confirm_routes, strike_placed, touch
from solver.kernels.solution.limits import count_vans, free_slot
from solver.kernels.solution.removal import take_customer, take_route
from solver.kernels.solution.structs import Solution
from solver.kernels.solution.totals import index_route
from solver.native import kernel


@kernel
def pick_routes(search: SearchState, donor: Solution) -> int:
    """Put some of the donor's routes that pass by one spot in `search.scratch.order`. Returns how many."""
    neighbours = search.problem.neighbours[any_customer(search)]
    wanted, count = 1 + below(search.rng, max(1, donor.vans // 2)), 0
    search.scratch.stamp += 1
    for index in range(len(neighbours)):
        slot = donor.route_of[neighbours[index]]
        if count < wanted and slot != NOWHERE and search.scratch.seen[slot] != search.scratch.stamp:
            search.scratch.seen[slot], search.scratch.order[count] = search.scratch.stamp, slot
            count += 1
    return count


@kernel
def most_alike(search: SearchState, donor: Solution, van: int) -> int:
    """The current route that the picked ones overlap most; of that van type if none of it is spare."""
    current, customers = search.current, search.problem.customers
    for slot in range(current.slots):
        search.scratch.nearby[slot] = 0
    for index in range(len(customers)):
        own, given = current.route_of[customers[index]], donor.route_of[customers[index]]
        if own != NOWHERE:
            search.scratch.nearby[own] += given != NOWHERE and search.scratch.seen[given] == search.scratch.stamp
    most, found = -NEVER, NOWHERE
    for slot in range(current.slots):
        route = current.routes[slot]
        if route.size and (route.van == van or search.fleet.used[van] < search.fleet.allowed[van]):
            overlap = search.scratch.nearby[slot] / route.customers
            if overlap > most:
                most, found = overlap, slot
    return found


@kernel
def free_customers(search: SearchState, route: Route) -> None:
    for index in range(route.size + route.parcel_count):
        node = route.stops[index].node if index < route.size else route.parcels[index - route.size]
        if search.problem.nodes[node].is_customer and search.current.route_of[node] != NOWHERE:
            take_customer(search.change, node, 0)


@kernel
def srex(search: SearchState, donor: Solution) -> None:
    """Replace some of the current routes by the donor's, and insert whoever that leaves out."""
    current, change, count = search.current, search.change, pick_routes(search, donor)
    started = search.walk.work
    count_vans(search.fleet, search.current)
    for index in range(count):
        van = donor.routes[search.scratch.order[index]].van
        slot = most_alike(search, donor, van)
        if slot != NOWHERE:
            search.fleet.used[current.routes[slot].van] -= 1
            take_route(search.change, slot)
        search.fleet.used[van] += 1
    for index in range(count):
        free_customers(search, donor.routes[search.scratch.order[index]])
    for index in range(count):
        slot = free_slot(search.sector, search.current)
        if slot != NOWHERE:
            copy_route(touch(search.change, slot), donor.routes[search.scratch.order[index]])
            index_route(current, current.routes[slot], slot)
    strike_placed(search.change)
    draw_policy(search)
    search.policy.recalls = 0
    repair(search, NEVER)
    confirm_routes(search.change)
    change.dropped += 1  # so that the unassigned are listed anew
    commit(search.change)
    count_phase(search.wheel, search.walk, Phase.CROSSOVER, started, 0.0)
