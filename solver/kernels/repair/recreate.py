"""The repair step: insert the removed customers one by one, greedily, by a policy drawn at random.

This is the recreate step of SISR (Christiaens and Vanden Berghe, 2020), with drones and stations added.
"""

from solver.kernels.insertion.policy import ORDERS, Order, greedy_policy, is_biased
from solver.kernels.insertion.reloads import add_reloads
from solver.kernels.insertion.stations import add_stations, review_stations
from solver.kernels.legs import leg_km, leg_seconds, seconds_of
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.repair.ejection import eject_until_on_time
from solver.kernels.repair.insert import insert
from solver.kernels.repair.ordering import offers_drone, order_removed
from solver.kernels.repair.van_types import review_type
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.deadlines import find_deadlines
from solver.kernels.route.edits import clear_route, delete_stop
from solver.kernels.route.evaluation import evaluate, refresh
from solver.kernels.search import SearchState
from solver.kernels.solution.bookings import load_ledger
from solver.kernels.solution.change import cost_delta, drop, recall
from solver.kernels.solution.limits import count_vans
from solver.kernels.solution.removal import tidy
from solver.native import kernel


@kernel
def recall_some(search: SearchState) -> None:
    """All of the unassigned if they are few; else a random run of them."""
    current, change = search.current, search.change
    recalled = change.recalled[0] if change.recalled_count else NOWHERE  # by the operator
    first = below(search.rng, current.unassigned_count)
    for index in range(first, first + min(current.unassigned_count, search.policy.recalls)):
        customer = current.unassigned[index % current.unassigned_count]
        if customer != recalled and not search.sector.foreign[customer]:
            recall(search.change, customer)


@kernel
def prepare_routes(search: SearchState) -> None:
    """Make the touched routes fit to take customers again."""
    change, review = search.change, happens(search.rng, search.tuning.repair.reviews_stations)
    load_ledger(search.current, search.walk)
    for index in range(change.count):
        route = search.current.routes[change.touched[index]]
        if route.size:
            tidy(search.change, route)
            evaluate(search.problem, route, search.walk)
            if route.customers == 0 and change.touched[index] != change.kept_open:
                clear_route(route, 0)
                continue
            add_reloads(search.inserter, route)
            add_stations(search.inserter, route, 0.0)
            if review and change.kept_open == NOWHERE:
                review_stations(search.inserter, route, False)
            find_deadlines(search.problem, route, search.walk)
            if search.policy.ejects:
                eject_until_on_time(search, route, NOWHERE)
    count_vans(search.fleet, search.current)


@kernel
def insert_removed(search: SearchState, allowance: float) -> bool:
    """Gives up, returning False, as soon as the solution is sure to end up worse by `allowance`."""
    change, policy = search.change, search.policy
    for index in range(change.removed_count):
        customer = change.removed[index]
        node, price = search.problem.nodes[customer], search.prizes.of_node[customer]
        left = allowance - cost_delta(search.change) if allowance < NEVER else NEVER
        bound = min(left + search.scale.unit * is_biased(policy), price)
        if policy.serves_optional and not node.required:
            bound = min(left + 1e3 * search.scale.unit, search.prizes.required_prize)
        if policy.forced:
            bound = NEVER / 2
        if not insert(search, customer, offers_drone(search, customer), bound):
            if price >= left:
                return False
            drop(search.change, customer)
    change.removed_count = 0
    return True


@kernel
def move_the_late(search: SearchState, allowance: float) -> bool:
    """A second link of the chain: whoever the insertions have made late is inserted elsewhere."""
    for index in range(search.change.count):
        eject_until_on_time(search, search.current.routes[search.change.touched[index]], NOWHERE)
    order_removed(search)
    return insert_removed(search, allowance)


@kernel
def skip_unprofitable(search: SearchState) -> None:
    """Of the optional customers who were inserted at a loss, those whose detour still costs more than they bring."""
    problem, change = search.problem, search.change
    for touched in range(change.count):
        route = search.current.routes[change.touched[touched]]
        van, size = problem.vans[route.van], route.size
        for index in range(route.size - 2, 0, -1):
            before, stop, after = route.stops[index - 1], route.stops[index], route.stops[index + 1]
            customer, node = stop.node, problem.nodes[stop.node]
            km = stop.leg.km + after.leg.km - leg_km(problem, before.node, after.node)
            seconds = (
                seconds_of(stop.leg)
                + node.service
                + seconds_of(after.leg)
                - leg_seconds(problem, van, before.node, after.node)
            )
            may_go = node.is_customer and not node.required and not stop.tasks and before.node != after.node
            if may_go and km * van.per_km + seconds * van.per_second > node.skip_cost:
                delete_stop(problem, route, index)
                search.current.route_of[customer] = NOWHERE
                drop(change, customer)
        if route.size < size:
            refresh(problem, route, search.walk)


@kernel
def review_types(search: SearchState) -> None:
    for index in range(search.change.count if len(search.problem.vans) > 1 else 0):
        route = search.current.routes[search.change.touched[index]]
        if route.customers:
            review_type(search, route)


@kernel
def finish_routes(search: SearchState, move_stations: bool) -> None:
    change = search.change
    for index in range(change.count):
        route = search.current.routes[change.touched[index]]
        if route.customers == 0:
            clear_route(route, 0)
        elif route.size - 2 + route.parcel_count > route.customers:
            review_stations(search.inserter, route, move_stations)


@kernel
def repair(search: SearchState, allowance: float) -> bool:
    """Returns False if it gave up, as the result could not have been accepted."""
    strict = search.penalties.strict
    search.penalties.strict = (strict or search.policy.cautious) and not search.policy.forced
    prepare_routes(search)
    if happens(search.rng, search.tuning.repair.reviews_types):
        review_types(search)
    recall_some(search)
    order_removed(search)
    hopeful = search.policy.exhaustive or search.policy.forced or happens(search.rng, search.tuning.repair.presses_on)
    finished = insert_removed(search, NEVER if hopeful else allowance + search.scale.station_gain)
    if finished and search.policy.ejects and happens(search.rng, search.tuning.repair.ejects_again):
        finished = move_the_late(search, allowance + search.scale.station_gain)
    search.penalties.strict = strict
    if finished and search.policy.cautious:
        skip_unprofitable(search)
    if finished:
        review_types(search)
        finish_routes(
            search, search.scale.station_gain > 0 and cost_delta(search.change) < allowance + search.scale.station_gain
        )
    return finished


@kernel
def draw_policy(search: SearchState) -> None:
    """A greedy choice made the same way each time makes the same mistake."""
    policy, rng, second = search.policy, search.rng, search.scale.second
    odds, breadth = search.tuning.policy, search.tuning.insertion
    greedy_policy(policy, breadth)
    policy.recalls, policy.order = odds.recalls, ORDERS[below(rng, len(ORDERS))]
    prizes_differ = search.prizes.increment > 0 or (search.problem.ranks > 1 and search.current.required_unassigned > 0)
    if prizes_differ and happens(rng, odds.dearest_first):
        policy.order = Order.DEAREST.value
    policy.keeps_modes = (search.until_complete or search.problem.has_drones) and happens(rng, odds.keeps_modes)
    policy.ejects = not search.penalties.strict and happens(rng, odds.ejects)
    if happens(rng, breadth.narrow_rounds * (breadth.in_attempts if search.until_complete else 1.0)):
        policy.breadth, policy.shortlist = breadth.narrow_breadth, breadth.narrow_shortlist
    careless = happens(rng, min(odds.most_careless, 2 / len(search.problem.customers)))
    policy.blink = odds.careless_blink * uniform(rng) if careless else odds.blink
    policy.van_only_chance = odds.van_only * uniform(rng) * happens(rng, odds.van_only_rounds)
    policy.serves_optional = happens(rng, odds.serves_optional)
    policy.exhaustive = search.current.required_unassigned > 0 and happens(rng, odds.exhaustive)
    policy.per_van_second = odds.van_time_bias * second * uniform(rng) * happens(rng, odds.van_time_rounds)
    policy.per_drone_second = odds.drone_time_bias * second * uniform(rng) * happens(rng, odds.drone_time_rounds)
