"""From a vector of random keys to a plan, by the article's first three phases."""

from solver.kernels.alns.wheel import count_phase
from solver.kernels.insertion.policy import greedy_policy
from solver.kernels.problem import NOWHERE
from solver.kernels.records import Phase
from solver.kernels.repair.feasibility import restore_all
from solver.kernels.repair.insert import insert, list_new_routes
from solver.kernels.repair.recreate import finish_routes, prepare_routes
from solver.kernels.search import SearchState
from solver.kernels.solution.change import (
    commit,
    confirm_routes,
    cost_delta,
    drop,
    recall,
    roll_back,
    touched_are_feasible,
)
from solver.kernels.solution.limits import count_vans
from solver.kernels.solution.removal import take_customer
from solver.kernels.solution.totals import clear_solution, copy_solution
from solver.kernels.sorting import sort_by
from solver.native import Array, kernel


@kernel
def is_hurried(search: SearchState) -> bool:
    return search.walk.work > search.hurries_from


@kernel
def insert_in_time(search: SearchState, customer: int, fly: bool) -> bool:
    """In haste, only the nearest routes are tried. Even so, nobody is left out for haste while a van is spare."""
    policy, tuning, prize = search.policy, search.tuning.insertion, search.prizes.of_node[customer]
    if is_hurried(search):
        policy.exhaustive, policy.breadth, policy.shortlist = False, tuning.narrow_breadth, tuning.narrow_shortlist
        if insert(search, customer, fly, prize):
            return True
        if list_new_routes(search, prize) == 0:
            return False
        policy.exhaustive = True
    return insert(search, customer, fly, prize)


@kernel
def insert_unassigned(search: SearchState, keys: Array[float], fly: bool) -> None:
    """In the order of their keys, each where they cost least; the highest ranks first, so that they get the room."""
    current, change = search.current, search.change
    for index in range(current.unassigned_count):
        customer = current.unassigned[index]
        node = search.problem.nodes[customer]
        precedence = 2 * node.rank + node.wins_ties if node.required else -1
        search.scratch.keys[customer] = keys[customer] - 2 * precedence
        recall(search.change, customer)
    sort_by(change.removed, change.removed_count, search.scratch.keys)
    count_vans(search.fleet, search.current)
    for index in range(change.removed_count):
        customer = change.removed[index]
        node = search.problem.nodes[customer]
        if not insert_in_time(search, customer, fly and node.by_drone):
            drop(search.change, customer)
    change.removed_count = 0


@kernel
def route_vans(search: SearchState, keys: Array[float]) -> None:
    """Phase 1: van routes that keep windows and capacity, whatever the battery."""
    clear_solution(search.problem, search.current)
    search.policy.ignore_battery = True
    insert_unassigned(search, keys, False)
    search.policy.ignore_battery = False
    commit(search.change)


@kernel
def place_stations(search: SearchState, keys: Array[float]) -> None:
    """Phase 2: a station wherever the battery falls short. Whoever the charging crowds out is placed again."""
    restore_all(search)
    insert_unassigned(search, keys, True)
    restore_all(search)


@kernel
def hand_to_drones(search: SearchState) -> None:
    """Phase 3: fly each parcel, lightest first, if that keeps the rules and costs less."""
    problem, order, count = search.problem, search.scratch.order, 0
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        if problem.nodes[customer].by_drone:
            order[count], search.scratch.keys[customer] = customer, problem.nodes[customer].weight
            count += 1
    sort_by(order, count, search.scratch.keys)
    search.policy.drones_only, search.policy.exhaustive = True, False
    for index in range(count):
        if search.current.route_of[order[index]] == NOWHERE or is_hurried(search):
            continue
        take_customer(search.change, order[index], -1)
        prepare_routes(search)
        if search.change.removed_count == 1 and insert(search, order[index], True, -cost_delta(search.change)):
            search.change.removed_count = 0
            finish_routes(search, False)
            confirm_routes(search.change)
            if touched_are_feasible(search.change) and cost_delta(search.change) < 0:
                commit(search.change)
        roll_back(search.change)
    search.policy.drones_only, search.policy.exhaustive = False, True


@kernel
def decode(search: SearchState, keys: Array[float]) -> None:
    """Needs strict penalties. Leaves the plan in `search.current`."""
    greedy_policy(search.policy, search.tuning.insertion)
    started = search.walk.work
    route_vans(search, keys)
    started = count_phase(search.wheel, search.walk, Phase.PHASE_1_VAN_ROUTES, started, 0.0)
    place_stations(search, keys)
    started, cost = count_phase(search.wheel, search.walk, Phase.PHASE_2_STATIONS, started, 0.0), search.current.cost
    hand_to_drones(search)
    gain = cost - search.current.cost
    if search.current.unassigned_count:
        insert_unassigned(search, keys, True)
        restore_all(search)
    count_phase(search.wheel, search.walk, Phase.PHASE_3_DRONES, started, gain * (search.best.vans == 0))


@kernel
def complete(search: SearchState) -> None:
    """Insert the unassigned into the current solution, which makes it the best. Needs strict penalties."""
    greedy_policy(search.policy, search.tuning.insertion)
    for node in range(len(search.scratch.keys)):
        search.scratch.keys[node] = 0.0
    insert_unassigned(search, search.scratch.keys, True)
    restore_all(search)
    copy_solution(search.best, search.current)
