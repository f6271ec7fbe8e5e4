"""Splitting a solution among threads, and putting it together again."""

from solver.kernels.annealing import keep_if_best
from solver.kernels.insertion.insert import count_vans
from solver.kernels.route.edits import copy_route
from solver.kernels.solution import add_up, index_route, list_absent
from solver.kernels.sorting import sort_by
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel


@kernel
def share_of(spare: int, sector: int, sectors: int, turn: int) -> int:
    return (spare + (sector + turn) % sectors) // sectors


@kernel
def claim_routes(search: Search, sector: int, sectors: int, pole: int, other_pole: int) -> None:
    """Order the routes from one pole to the other and cut that order into parts with as many customers each."""
    current, air_km = search.current, search.problem.air_km
    routes, served, so_far = current.routes, 0, 0
    for slot in range(len(routes)):
        route, leaning = routes[slot], 0.0
        for index in range(1, route.size - 1):
            leaning += air_km[pole][route.stops[index].node] - air_km[other_pole][route.stops[index].node]
        search.nearby[slot], search.keys[slot] = slot, leaning / max(1, route.size - 2)
        served += route.customers
    sort_by(search.nearby, len(routes), search.keys)
    for index in range(len(routes)):
        slot = search.nearby[index]
        customers = routes[slot].customers
        owner = (so_far + customers // 2) * sectors // (served + 1) if customers else slot % sectors
        search.frozen[slot] = owner != sector
        so_far += customers


@kernel
def claim_sector(search: Search, sector: int, sectors: int, pole: int, other_pole: int) -> None:
    """Freeze all but this thread's routes. Spare vans and absent customers are shared out as well."""
    problem, current = search.problem, search.current
    claim_routes(search, sector, sectors, pole, other_pole)
    count_vans(search)
    for van in range(len(problem.vans)):
        search.allowed[van] = search.used[van] + share_of(
            problem.vans[van].count - search.used[van], sector, sectors, pole
        )
    search.seed_count = 0
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        slot = current.route_of[customer]
        if slot == NOWHERE:
            near = problem.neighbours[customer][min(1, len(problem.customers) - 1)]
            slot = max(0, current.route_of[near])
        search.foreign[customer] = search.frozen[slot]
        search.seeds[search.seed_count] = customer
        search.seed_count += not search.frozen[slot]
    search.seed_count = max(1, search.seed_count)


@kernel
def merge_sector(search: Search, other: Search) -> None:
    """Take over what `other` made of its sector."""
    problem, current = search.problem, search.current
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        if not other.foreign[customer]:
            current.route_of[customer], search.prices[customer] = NOWHERE, other.prices[customer]
    current.slots = max(current.slots, other.current.slots)
    for slot in range(current.slots):
        if not other.frozen[slot]:
            copy_route(current.routes[slot], other.current.routes[slot])
            index_route(current, current.routes[slot], slot)
    list_absent(problem, current)
    add_up(problem, current)
    keep_if_best(search)
