"""Splitting a solution among threads, and putting it together again."""

from solver.kernels.alns.acceptance import keep_if_best
from solver.kernels.problem import NOWHERE
from solver.kernels.route.edits import copy_route
from solver.kernels.search import SearchState
from solver.kernels.solution.bookings import refuse_overbooking
from solver.kernels.solution.limits import count_vans
from solver.kernels.solution.totals import add_up, index_route, list_unassigned
from solver.kernels.sorting import sort_by
from solver.native import kernel


@kernel
def share_of(spare: int, sector: int, sectors: int, offset: int) -> int:
    return (spare + (sector + offset) % sectors) // sectors


@kernel
def claim_routes(search: SearchState, sector: int, sectors: int, pole: int, other_pole: int) -> None:
    """Order the routes from one pole to the other and cut that order into parts with as many customers each."""
    current, air_km = search.current, search.problem.air_km
    routes, served, so_far = current.routes, 0, 0
    for slot in range(len(routes)):
        route, leaning = routes[slot], 0.0
        for index in range(1, route.size - 1):
            leaning += air_km[pole][route.stops[index].node] - air_km[other_pole][route.stops[index].node]
        search.scratch.nearby[slot], search.scratch.keys[slot] = slot, leaning / max(1, route.size - 2)
        served += route.customers
    sort_by(search.scratch.nearby, len(routes), search.scratch.keys)
    for index in range(len(routes)):
        slot = search.scratch.nearby[index]
        customers = routes[slot].customers
        owner = (so_far + customers // 2) * sectors // (served + 1) if customers else slot % sectors
        search.sector.frozen[slot] = owner != sector
        so_far += customers


@kernel
def claim_sector(search: SearchState, sector: int, sectors: int, pole: int, other_pole: int) -> None:
    """Freeze all but this thread's routes. Spare vans and unassigned customers are shared out as well."""
    problem, current = search.problem, search.current
    claim_routes(search, sector, sectors, pole, other_pole)
    count_vans(search.fleet, search.current)
    for van in range(len(problem.vans)):
        search.fleet.allowed[van] = search.fleet.used[van] + share_of(
            problem.vans[van].count - search.fleet.used[van], sector, sectors, pole
        )
    search.sector.seed_count = 0
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        slot = current.route_of[customer]
        if slot == NOWHERE:
            near = problem.neighbours[customer][min(1, len(problem.customers) - 1)]
            slot = max(0, current.route_of[near])
        search.sector.foreign[customer] = search.sector.frozen[slot]
        search.sector.seeds[search.sector.seed_count] = customer
        search.sector.seed_count += not search.sector.frozen[slot]
    search.sector.seed_count = max(1, search.sector.seed_count)


@kernel
def merge_sector(search: SearchState, other: SearchState) -> None:
    """Take over what `other` made of its sector."""
    problem, current = search.problem, search.current
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        if not other.sector.foreign[customer]:
            current.route_of[customer], search.prizes.of_node[customer] = NOWHERE, other.prizes.of_node[customer]
    current.slots = max(current.slots, other.current.slots)
    for slot in range(current.slots):
        if not other.sector.frozen[slot]:
            copy_route(current.routes[slot], other.current.routes[slot])
            index_route(current, current.routes[slot], slot)
    list_unassigned(problem, current)
    refuse_overbooking(current, search.walk)
    add_up(problem, current)
    keep_if_best(search)
