"""Recombining two solutions by exchanging routes (SREX; Nagata and Kobayashi, 2010)."""

from solver.kernels.chance import below
from solver.kernels.change import commit, settle_drafts, strike_placed, touch
from solver.kernels.habits import pick_habits
from solver.kernels.insertion.insert import count_vans, free_slot
from solver.kernels.model import NEVER
from solver.kernels.operators.seeds import any_customer
from solver.kernels.removal import take_customer, take_route
from solver.kernels.repair import repair
from solver.kernels.route.edits import copy_route
from solver.kernels.route.structs import Route
from solver.kernels.solution import index_route
from solver.kernels.state import NOWHERE, Phase, Search, Solution
from solver.kernels.wheel import count_phase
from solver.native import kernel


@kernel
def pick_routes(search: Search, donor: Solution) -> int:
    """Put some of the donor's routes that pass by one spot in `search.order`. Returns how many."""
    neighbours = search.problem.neighbours[any_customer(search)]
    wanted, count = 1 + below(search.chance, max(1, donor.vans // 2)), 0
    search.stamp += 1
    for index in range(len(neighbours)):
        slot = donor.route_of[neighbours[index]]
        if count < wanted and slot != NOWHERE and search.seen[slot] != search.stamp:
            search.seen[slot], search.order[count] = search.stamp, slot
            count += 1
    return count


@kernel
def most_alike(search: Search, donor: Solution, van: int) -> int:
    """The current route that the picked ones overlap most; of that van type if none of it is spare."""
    current, customers = search.current, search.problem.customers
    for slot in range(current.slots):
        search.nearby[slot] = 0
    for index in range(len(customers)):
        own, given = current.route_of[customers[index]], donor.route_of[customers[index]]
        if own != NOWHERE:
            search.nearby[own] += given != NOWHERE and search.seen[given] == search.stamp
    most, found = -NEVER, NOWHERE
    for slot in range(current.slots):
        route = current.routes[slot]
        if route.size and (route.van == van or search.used[van] < search.allowed[van]):
            overlap = search.nearby[slot] / route.customers
            if overlap > most:
                most, found = overlap, slot
    return found


@kernel
def free_customers(search: Search, route: Route) -> None:
    for index in range(route.size + route.parcel_count):
        node = route.stops[index].node if index < route.size else route.parcels[index - route.size]
        if search.problem.nodes[node].is_customer and search.current.route_of[node] != NOWHERE:
            take_customer(search, node, 0)


@kernel
def graft(search: Search, donor: Solution) -> None:
    """Replace some of the current routes by the donor's, and insert whoever that leaves out."""
    current, change, count = search.current, search.change, pick_routes(search, donor)
    started = search.walk.work
    count_vans(search)
    for index in range(count):
        van = donor.routes[search.order[index]].van
        slot = most_alike(search, donor, van)
        if slot != NOWHERE:
            search.used[current.routes[slot].van] -= 1
            take_route(search, slot)
        search.used[van] += 1
    for index in range(count):
        free_customers(search, donor.routes[search.order[index]])
    for index in range(count):
        slot = free_slot(search)
        if slot != NOWHERE:
            copy_route(touch(search, slot), donor.routes[search.order[index]])
            index_route(current, current.routes[slot], slot)
    strike_placed(search)
    pick_habits(search)
    search.habits.recalls = 0
    repair(search, NEVER)
    settle_drafts(search)
    change.dropped += 1  # so that the absent are listed anew
    commit(search)
    count_phase(search, Phase.CROSSOVER, started, 0.0)
