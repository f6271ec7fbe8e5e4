"""The repair step: insert the pending customers one by one, greedily, in an order and a mood left to chance.

This is the recreate step of SISR (Christiaens and Vanden Berghe, 2020), with drones and stations added.
"""

from solver.kernels.chance import below, happens
from solver.kernels.change import drop, recall, worsening
from solver.kernels.ejection import relieve
from solver.kernels.habits import is_biased
from solver.kernels.insertion.insert import count_vans, insert
from solver.kernels.model import NEVER
from solver.kernels.ordering import offers_drone, order_pending
from solver.kernels.removal import tidy
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import clear_route
from solver.kernels.route.evaluation import evaluate
from solver.kernels.state import NOWHERE, Search
from solver.kernels.stations import add_stations, review_stations
from solver.native import kernel


@kernel
def recall_some(search: Search) -> None:
    """All of the absent if they are few; else a random run of them."""
    current, change = search.current, search.change
    recalled = change.recalled[0] if change.recalled_count else NOWHERE  # by the operator
    first = below(search.chance, current.absent_count)
    for index in range(first, first + min(current.absent_count, search.habits.recalls)):
        customer = current.absent[index % current.absent_count]
        if customer != recalled and not search.foreign[customer]:
            recall(search, customer)


@kernel
def patch_up(search: Search) -> None:
    """Make the touched routes fit to take customers again."""
    change, review = search.change, happens(search.chance, 0.2)
    for index in range(change.count):
        route = search.current.routes[change.touched[index]]
        if route.size:
            tidy(search, route)
            evaluate(search.problem, route, search.walk)
            if route.customers == 0 and change.touched[index] != change.kept_open:
                clear_route(route, 0)
                continue
            add_stations(search, route, 0.0)
            if review and change.kept_open == NOWHERE:
                review_stations(search, route, False)
            find_deadlines(search.problem, route, search.walk)
            if search.habits.ejects:
                relieve(search, route, NOWHERE)
    count_vans(search)


@kernel
def insert_pending(search: Search, allowance: float) -> bool:
    """Gives up, returning False, as soon as the solution is sure to end up worse by `allowance`."""
    change, habits = search.change, search.habits
    for index in range(change.pending_count):
        customer = change.pending[index]
        node, price = search.problem.nodes[customer], search.prices[customer]
        left = allowance - worsening(search) if allowance < NEVER else NEVER
        bound = min(left + search.unit * is_biased(habits), price)
        if habits.eager and not node.required:
            bound = min(left + 1e3 * search.unit, search.required_price)
        if habits.reckless:
            bound = NEVER / 2
        if not insert(search, customer, offers_drone(search, customer), bound):
            if price >= left:
                return False
            drop(search, customer)
    change.pending_count = 0
    return True


@kernel
def move_the_late(search: Search, allowance: float) -> bool:
    """A second link of the chain: whoever the insertions have made late is inserted elsewhere."""
    for index in range(search.change.count):
        relieve(search, search.current.routes[search.change.touched[index]], NOWHERE)
    order_pending(search)
    return insert_pending(search, allowance)


@kernel
def finish_routes(search: Search, move_stations: bool) -> None:
    change = search.change
    for index in range(change.count):
        route = search.current.routes[change.touched[index]]
        if route.customers == 0:
            clear_route(route, 0)
        elif route.size - 2 + route.parcel_count > route.customers:
            review_stations(search, route, move_stations)


@kernel
def repair(search: Search, allowance: float) -> bool:
    """Returns False if it gave up, as the result could not have been accepted."""
    strict = search.penalties.strict
    search.penalties.strict &= not search.habits.reckless
    patch_up(search)
    recall_some(search)
    order_pending(search)
    # An insertion can lower the cost where a detour is shorter than the direct road, so sometimes press on.
    hopeful = search.habits.thorough or search.habits.reckless or happens(search.chance, 0.03)
    finished = insert_pending(search, NEVER if hopeful else allowance + search.leeway)
    if finished and search.habits.ejects and happens(search.chance, 0.4):
        finished = move_the_late(search, allowance + search.leeway)
    search.penalties.strict = strict
    if finished:
        finish_routes(search, search.leeway > 0 and worsening(search) < allowance + search.leeway)
    return finished
