"""The six destroy and repair pairs of the WOA-ALNS article. Each works on one route, taken at random."""

from solver.kernels.chance import below, happens, uniform
from solver.kernels.change import refresh, touch
from solver.kernels.model import NEVER
from solver.kernels.removal import take_parcel, take_stop
from solver.kernels.route.edits import insert_stop, is_station
from solver.kernels.route.structs import Route
from solver.kernels.state import NOWHERE, Search
from solver.kernels.stations import best_station, is_removable, is_spare, station_estimate
from solver.native import kernel


@kernel
def remove_station(search: Search, slot: int, index: int) -> Route:
    route = touch(search, slot)
    take_stop(search, route, index, index - 1)
    refresh(search, route)
    return route


@kernel
def redundant_stations(search: Search, slot: int) -> None:
    """Pair 1: remove the stations that the battery can do without. The repair adds one wherever it falls short."""
    route = search.current.routes[slot]
    spare = 0
    for index in range(route.size - 2, 0, -1):
        if is_removable(search, route, index) and is_spare(search, route, index):
            spare += 1
            take_stop(search, touch(search, slot), index, NOWHERE)
    index = 1 + below(search.chance, route.size - 2)
    if not spare and is_station(search.problem, route, index):
        take_stop(search, touch(search, slot), index, index - 1)


@kernel
def early_station(search: Search, slot: int) -> None:
    """Pair 2: replace a station that is reached with energy to spare by a later one."""
    route, most, found = search.current.routes[slot], 0.0, NOWHERE
    for index in range(1, route.size - 1):
        if is_station(search.problem, route, index):
            stop = route.stops[index]
            surplus = (stop.level - stop.charge) * (1 + uniform(search.chance))
            if surplus > most:
                most, found = surplus, index
    if found != NOWHERE:
        route = remove_station(search, slot, found)
        if route.short > 0:
            index, station = best_station(search, route, found + 1, NEVER)
            if station != NOWHERE:
                insert_stop(search.problem, route, index, station)


@kernel
def adjacent_stations(search: Search, slot: int) -> None:
    """Pair 3: move one of the two stations that follow each other most closely to another leg."""
    route, last, closest, found = search.current.routes[slot], NOWHERE, len(search.problem.nodes), NOWHERE
    for index in range(1, route.size - 1):
        if is_station(search.problem, route, index):
            if last != NOWHERE and index - last < closest:
                closest, found = index - last, index if happens(search.chance, 0.5) else last
            last = index
    if found == NOWHERE:
        return
    station, van = route.stops[found].node, search.problem.vans[route.van]
    route, least, best = remove_station(search, slot, found), NEVER, NOWHERE
    for index in range(1, route.size if van.electric else 0):
        estimate = station_estimate(search, van, route, index, station, least)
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


@kernel
def station_without_sorties(search: Search, slot: int) -> None:
    """Pair 4: remove a station where no drone is out, and hand the customers on either side to drones."""
    route = search.current.routes[slot]
    first = below(search.chance, route.size)
    for step in range(route.size):
        index = (first + step) % route.size
        if is_station(search.problem, route, index) and not is_overflown(route, index):
            touch(search, slot)
            lowest, highest = index - below(search.chance, 3), index + below(search.chance, 3)
            for near in range(min(route.size - 2, highest), max(1, lowest) - 1, -1):
                if near == index or search.problem.nodes[route.stops[near].node].by_drone:
                    take_stop(search, route, near, near - 1)
            search.habits.drones_only, search.habits.van_chance = True, 0.0
            return


@kernel
def unload_sortie(search: Search, slot: int, by_energy: bool) -> None:
    """Pairs 5 and 6: move a parcel from a sortie with a high load, or energy use, to one with a low one."""
    route, habits, most, found = search.current.routes[slot], search.habits, -1.0, NOWHERE
    for index in range(route.sortie_count):
        flight = route.sorties[index].flight
        strain = (flight.kwh if by_energy else flight.load) * (1 + uniform(search.chance))
        if strain > most:
            most, found = strain, index
    if found != NOWHERE:
        habits.drones_only, habits.van_chance = True, 0.0
        weight = 0.2 * search.unit / most if most > 0 else 0.0
        habits.per_sortie_kwh, habits.per_sortie_kg = weight * by_energy, weight * (not by_energy)
        take_parcel(search, touch(search, slot), found, below(search.chance, route.sorties[found].count))
