"""Stops for no customer. Any that turns out to be of no use is dropped when the repair ends."""

from solver.kernels.chance import below, happens, uniform
from solver.kernels.change import touch
from solver.kernels.model import NEVER
from solver.kernels.operators.seeds import any_customer, served_near
from solver.kernels.operators.strings import take_nearest
from solver.kernels.operators.vans import start_route
from solver.kernels.route.edits import insert_stop, is_full
from solver.kernels.route.structs import Route
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel


@kernel
def least_detour(search: Search, route: Route, station: int) -> int:
    """Give or take, so that repeated tries differ."""
    least, best = NEVER, NOWHERE
    for index in range(1, route.size):
        before, after = route.stops[index - 1], route.stops[index]
        detour = search.problem.km[before.node][station] + search.problem.km[station][after.node] - after.km
        detour *= 1 + uniform(search.chance)
        if detour < least:
            least, best = detour, index
    return best


@kernel
def plant_near(search: Search, route: Route, customer: int) -> None:
    problem = search.problem
    least, station = NEVER, problem.first_station
    for option in range(problem.first_station, len(problem.nodes)):
        remoteness = problem.air_km[customer][option] * uniform(search.chance)
        if remoteness < least:
            least, station = remoteness, option
    if not is_full(problem, route):
        on_the_way = happens(search.chance, 0.7)
        index = least_detour(search, route, station) if on_the_way else 1 + below(search.chance, route.size - 1)
        insert_stop(problem, route, index, station)


@kernel
def plant_station(search: Search) -> None:
    """Stop at a station that the battery may not need: for a faster charge, to launch from, or as a way round."""
    current, seed = search.current, any_customer(search)
    if current.absent_count and happens(search.chance, 0.5):
        seed = current.absent[below(search.chance, current.absent_count)]
    near, slot = served_near(search, seed), NOWHERE
    if near == NOWHERE or happens(search.chance, 0.4 if current.route_of[seed] == NOWHERE else 0.1):
        slot = start_route(search)
    if slot == NOWHERE and near != NOWHERE:
        slot = current.route_of[near]
    if slot == NOWHERE:
        return
    route = touch(search, slot)
    plant_near(search, route, seed)
    while happens(search.chance, 0.3):
        plant_near(search, route, seed)
    search.change.kept_open = slot
    take_nearest(search, seed, below(search.chance, 6))
