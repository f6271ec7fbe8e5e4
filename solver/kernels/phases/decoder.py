"""From a vector of random keys to a plan, by the article's first three phases."""

from solver.kernels.change import commit, drop, is_sound, recall, roll_back, settle_drafts, worsening
from solver.kernels.habits import plain_habits
from solver.kernels.insertion.insert import count_vans, insert
from solver.kernels.mending import mend_all
from solver.kernels.removal import take_customer
from solver.kernels.repair import finish_routes, patch_up
from solver.kernels.solution import clear_solution, copy_solution
from solver.kernels.sorting import sort_by
from solver.kernels.state import NOWHERE, Phase, Search
from solver.kernels.wheel import count_phase
from solver.native import Array, kernel


@kernel
def insert_absent(search: Search, keys: Array[float], fly: bool) -> None:
    """In the order of their keys, each where they cost least; the required first, so that they get the room."""
    current, change = search.current, search.change
    for index in range(current.absent_count):
        customer = current.absent[index]
        search.keys[customer] = keys[customer] + 2 * (not search.problem.nodes[customer].required)
        recall(search, customer)
    sort_by(change.pending, change.pending_count, search.keys)
    count_vans(search)
    for index in range(change.pending_count):
        customer = change.pending[index]
        node = search.problem.nodes[customer]
        if not insert(search, customer, fly and node.by_drone, search.prices[customer]):
            drop(search, customer)
    change.pending_count = 0


@kernel
def route_vans(search: Search, keys: Array[float]) -> None:
    """Phase 1: van routes that keep windows and capacity, whatever the battery."""
    clear_solution(search.problem, search.current)
    search.habits.ignore_battery = True
    insert_absent(search, keys, False)
    search.habits.ignore_battery = False
    commit(search)


@kernel
def place_stations(search: Search, keys: Array[float]) -> None:
    """Phase 2: a station wherever the battery falls short. Whoever the charging crowds out is placed again."""
    mend_all(search)
    insert_absent(search, keys, True)
    mend_all(search)


@kernel
def hand_to_drones(search: Search) -> None:
    """Phase 3: fly each parcel, lightest first, if that keeps the rules and costs less."""
    problem, order, count = search.problem, search.order, 0
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        if problem.nodes[customer].by_drone:
            order[count], search.keys[customer] = customer, problem.nodes[customer].weight
            count += 1
    sort_by(order, count, search.keys)
    search.habits.drones_only, search.habits.thorough = True, False
    for index in range(count):
        if search.current.route_of[order[index]] == NOWHERE:
            continue
        take_customer(search, order[index], -1)
        patch_up(search)
        if search.change.pending_count == 1 and insert(search, order[index], True, -worsening(search)):
            search.change.pending_count = 0
            finish_routes(search, False)
            settle_drafts(search)
            if is_sound(search) and worsening(search) < 0:
                commit(search)
        roll_back(search)
    search.habits.drones_only, search.habits.thorough = False, True


@kernel
def decode(search: Search, keys: Array[float]) -> None:
    """Needs strict penalties. Leaves the plan in `search.current`."""
    plain_habits(search.habits)
    started = search.walk.work
    route_vans(search, keys)
    started = count_phase(search, Phase.PHASE_1_VAN_ROUTES, started, 0.0)
    place_stations(search, keys)
    started, cost = count_phase(search, Phase.PHASE_2_STATIONS, started, 0.0), search.current.cost
    hand_to_drones(search)
    gain = cost - search.current.cost
    if search.current.absent_count:
        insert_absent(search, keys, True)
        mend_all(search)
    count_phase(search, Phase.PHASE_3_DRONES, started, gain * (search.best.vans == 0))


@kernel
def complete(search: Search) -> None:
    """Insert the absent into the current solution, which makes it the best. Needs strict penalties."""
    plain_habits(search.habits)
    for node in range(len(search.keys)):
        search.keys[node] = 0.0
    insert_absent(search, search.keys, True)
    mend_all(search)
    copy_solution(search.best, search.current)
