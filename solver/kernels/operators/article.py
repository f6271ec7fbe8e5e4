"""The six destroy and repair pairs of the WOA-ALNS article. Each works on one route, taken at random."""

from solver.kernels.insertion.stations import best_station, is_doubtful, is_removable, station_estimate
from solver.kernels.operators.definition import Traits, operator
from solver.kernels.operators.seeds import any_route
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.edits import insert_stop, is_station
from solver.kernels.route.evaluation import refresh
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.kernels.solution.removal import take_parcel, take_stop
from solver.native import kernel


def pair_weight(day: Traits) -> float:
    return day.priors.pair


@kernel
def remove_station(search: SearchState, slot: int, index: int) -> Route:
    route = touch(search.change, slot)
    take_stop(search.change, route, index, index - 1)
    refresh(search.problem, route, search.walk)
    return route


@operator("pair_1_redundant_stations", weight=pair_weight, applies=lambda day: day.has_stations)
def redundant_stations(search: SearchState) -> None:
    """Pair 1: remove the stations that the battery can do without. The repair adds one wherever it falls short."""
    slot = any_route(search)
    if slot == NOWHERE:
        return
    route = search.current.routes[slot]
    spare = 0
    for index in range(route.size - 2, 0, -1):
        if is_removable(search.problem, route, index) and is_doubtful(search.problem, route, index, False):
            spare += 1
            take_stop(search.change, touch(search.change, slot), index, NOWHERE)
    index = 1 + below(search.rng, route.size - 2)
    if not spare and is_station(search.problem, route, index):
        take_stop(search.change, touch(search.change, slot), index, index - 1)


@operator("pair_2_early_station", weight=pair_weight, applies=lambda day: day.has_stations)
def early_station(search: SearchState) -> None:
    """Pair 2: replace a station that is reached with energy to spare by a later one."""
    slot = any_route(search)
    if slot == NOWHERE:
        return
    route, most, found = search.current.routes[slot], 0.0, NOWHERE
    for index in range(1, route.size - 1):
        if is_station(search.problem, route, index):
            stop = route.stops[index]
            surplus = (stop.level - stop.charge) * (1 + uniform(search.rng))
            if surplus > most:
                most, found = surplus, index
    if found != NOWHERE:
        route = remove_station(search, slot, found)
        if route.energy_deficit > 0:
            index, station = best_station(search.inserter, route, found + 1, NEVER)
            if station != NOWHERE:
                insert_stop(search.problem, route, index, station)


@operator("pair_3_adjacent_stations", weight=pair_weight, applies=lambda day: day.has_stations)
def adjacent_stations(search: SearchState) -> None:
    """Pair 3: move one of the two stations that follow each other most closely to another leg."""
    slot = any_route(search)
    if slot == NOWHERE:
        return
    route, last, closest, found = search.current.routes[slot], NOWHERE, len(search.problem.nodes), NOWHERE
    for index in range(1, route.size - 1):
        if is_station(search.problem, route, index):
            if last != NOWHERE and index - last < closest:
                closest, found = index - last, index if happens(search.rng, 0.5) else last
            last = index
    if found == NOWHERE:
        return
    station, van = route.stops[found].node, search.problem.vans[route.van]
    route, least, best = remove_station(search, slot, found), NEVER, NOWHERE
    for index in range(1, route.size if van.electric else 0):
        estimate = station_estimate(search.inserter, van, route, index, station, least)
        if index != found and estimate < least:
            least, best = estimate, index
    if best != NOWHERE:
        insert_stop(search.problem, route, best, station)


@kernel
def is_overflown(route: Route, index: int) -> bool:
    overflown = False
    for position in range(route.sortie_count):
        overflown |= route.sorties[position].launch <= index <= route.sorties[position].recovery
    return overflown


@operator("pair_4_station_to_drones", weight=pair_weight, applies=lambda day: day.has_stations and day.has_drones)
def station_without_sorties(search: SearchState) -> None:
    """Pair 4: remove a station where no drone is out, and hand the customers on either side to drones."""
    slot = any_route(search)
    if slot == NOWHERE:
        return
    route = search.current.routes[slot]
    first = below(search.rng, route.size)
    for step in range(route.size):
        index = (first + step) % route.size
        if is_station(search.problem, route, index) and not is_overflown(route, index):
            touch(search.change, slot)
            lowest, highest = index - below(search.rng, 3), index + below(search.rng, 3)
            for near in range(min(route.size - 2, highest), max(1, lowest) - 1, -1):
                if near == index or search.problem.nodes[route.stops[near].node].by_drone:
                    take_stop(search.change, route, near, near - 1)
            search.policy.drones_only, search.policy.van_only_chance = True, 0.0
            return


@kernel
def unload_sortie(search: SearchState, by_energy: bool) -> None:
    """Move a parcel from a sortie with a high load, or energy use, to one with a low one."""
    slot = any_route(search)
    if slot == NOWHERE:
        return
    route, policy, most, found = search.current.routes[slot], search.policy, -1.0, NOWHERE
    for index in range(route.sortie_count):
        flight = route.sorties[index].flight
        strain = (flight.kwh if by_energy else flight.load) * (1 + uniform(search.rng))
        if strain > most:
            most, found = strain, index
    if found != NOWHERE:
        policy.drones_only, policy.van_only_chance = True, 0.0
        weight = 0.2 * search.scale.unit / most if most > 0 else 0.0
        policy.per_sortie_kwh, policy.per_sortie_kg = weight * by_energy, weight * (not by_energy)
        take_parcel(search.change, touch(search.change, slot), found, below(search.rng, route.sorties[found].count))


@operator("pair_5_sortie_load", weight=pair_weight, applies=lambda day: day.has_drones)
def unload_heavy_sortie(search: SearchState) -> None:
    unload_sortie(search, False)


@operator("pair_6_sortie_energy", weight=pair_weight, applies=lambda day: day.has_drones)
def unload_draining_sortie(search: SearchState) -> None:
    unload_sortie(search, True)
