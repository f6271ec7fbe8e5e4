"""Stops for no customer. Any that turns out to be of no use is dropped when the repair ends."""

from solver.kernels.legs import leg_km
from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, served_near
from solver.kernels.operators.strings import take_nearest
from solver.kernels.operators.vans import start_route
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.edits import insert_stop, is_full
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.native import kernel


@kernel
def least_detour(search: SearchState, route: Route, station: int) -> int:
    """Give or take, so that repeated tries differ."""
    least, best = NEVER, NOWHERE
    for index in range(1, route.size):
        before, after = route.stops[index - 1], route.stops[index]
        detour = (
            leg_km(search.problem, before.node, station) + leg_km(search.problem, station, after.node) - after.leg.km
        )
        detour *= 1 + uniform(search.rng)
        if detour < least:
            least, best = detour, index
    return best


@kernel
def plant_near(search: SearchState, route: Route, customer: int) -> None:
    problem = search.problem
    least, station = NEVER, problem.first_station
    for option in range(problem.first_station, problem.first_station + problem.stations):
        remoteness = problem.air_km[customer][option] * uniform(search.rng)
        if remoteness < least:
            least, station = remoteness, option
    if not is_full(problem, route):
        on_the_way = happens(search.rng, search.tuning.planting.on_the_way)
        index = least_detour(search, route, station) if on_the_way else 1 + below(search.rng, route.size - 1)
        insert_stop(problem, route, index, station)


@operator("plant_station", weight=lambda day: 4 * day.rare, applies=lambda day: day.has_stations)
def plant_station(search: SearchState) -> None:
    """Stop at a station that the battery may not need: for a faster charge, to launch from, or as a way round."""
    current, seed = search.current, any_customer(search)
    if current.unassigned_count and happens(search.rng, 0.5):
        seed = current.unassigned[below(search.rng, current.unassigned_count)]
    near, slot = served_near(search, seed), NOWHERE
    is_unassigned = current.route_of[seed] == NOWHERE
    tuning = search.tuning.planting
    chance = tuning.new_route_for_unassigned if is_unassigned else tuning.new_route_for_served
    if near == NOWHERE or happens(search.rng, chance):
        slot = start_route(search)
    if slot == NOWHERE and near != NOWHERE:
        slot = current.route_of[near]
    if slot == NOWHERE:
        return
    route = touch(search.change, slot)
    plant_near(search, route, seed)
    while happens(search.rng, search.tuning.planting.another):
        plant_near(search, route, seed)
    search.change.kept_open = slot
    take_nearest(search, seed, below(search.rng, search.tuning.ruin.at_new_stop))
