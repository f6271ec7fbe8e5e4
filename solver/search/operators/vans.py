"""Changing which vans are out, and where they stop for no customer."""

from solver.native import kernel
from solver.search.chance import below, happens, uniform
from solver.search.change import touch
from solver.search.insertion.insert import count_vans, free_slot, may_open
from solver.search.model import NEVER
from solver.search.operators.seeds import any_customer, any_route, served_near
from solver.search.operators.strings import take_nearest
from solver.search.removal import take_route, take_sortie
from solver.search.route.edits import insert_stop, is_full, link, open_route
from solver.search.route.structs import Route
from solver.search.state import NOWHERE, Search

SMALL_ROUTE = 15


@kernel
def remove_route(search: Search) -> None:
    slot = below(search.chance, search.current.slots)
    if not search.frozen[slot] and 0 < search.current.routes[slot].customers <= SMALL_ROUTE:
        take_route(search, slot)


@kernel
def retype(search: Search, slot: int, van: int) -> None:
    """Keep the stops but hand them to another type of van. Its drones differ, so all parcels are placed anew."""
    route = touch(search, slot)
    for index in range(route.sortie_count - 1, -1, -1):
        take_sortie(search, route, index)
    route.van = van
    for index in range(route.size):
        link(search.problem, route, index)


@kernel
def change_van_type(search: Search) -> None:
    """A route takes a spare van of another type, or swaps vans with another route."""
    slot, other, van = any_route(search), any_route(search), below(search.chance, len(search.problem.vans))
    if slot == NOWHERE or other == NOWHERE:
        return
    count_vans(search)
    own, others = search.current.routes[slot].van, search.current.routes[other].van
    if own != van and search.used[van] < search.allowed[van]:
        retype(search, slot, van)
    elif own != others:
        retype(search, slot, others)
        retype(search, other, own)
    else:
        return
    take_nearest(search, any_customer(search), below(search.chance, 8))


@kernel
def start_route(search: Search) -> int:
    """Returns the slot of a new, empty route of any type that is spare, or NOWHERE."""
    van, slot = below(search.chance, len(search.problem.vans)), free_slot(search)
    count_vans(search)
    if slot == NOWHERE or not may_open(search, van):
        return NOWHERE
    open_route(search.problem, touch(search, slot), van)
    search.change.kept_open = slot
    return slot


@kernel
def add_route(search: Search) -> None:
    """No single customer pays for another van, but several may."""
    if start_route(search) != NOWHERE:
        take_nearest(search, any_customer(search), 2 + below(search.chance, SMALL_ROUTE))


@kernel
def insert_on_the_way(search: Search, route: Route, station: int, noise: float) -> None:
    least, best = NEVER, NOWHERE
    for index in range(1, route.size):
        before, after = route.stops[index - 1], route.stops[index]
        detour = search.problem.km[before.node][station] + search.problem.km[station][after.node] - after.km
        detour *= 1 + noise * uniform(search.chance)
        if detour < least:
            least, best = detour, index
    if not is_full(search.problem, route):
        insert_stop(search.problem, route, best, station)


@kernel
def plant_station(search: Search) -> None:
    """Stop at a station that the battery may not need: for a faster charge, to launch from, or as a way round."""
    problem, current, seed = search.problem, search.current, any_customer(search)
    if current.absent_count and happens(search.chance, 0.5):
        seed = current.absent[below(search.chance, current.absent_count)]
    near = served_near(search, seed)
    slot = start_route(search) if near == NOWHERE or happens(search.chance, 0.1) else current.route_of[near]
    if slot == NOWHERE:
        return
    least, station = NEVER, problem.first_station
    for option in range(problem.first_station, len(problem.nodes)):
        remoteness = problem.air_km[seed][option] * uniform(search.chance)
        if remoteness < least:
            least, station = remoteness, option
    route = touch(search, slot)
    if happens(search.chance, 0.7) or is_full(problem, route):
        insert_on_the_way(search, route, station, 1.0)
    else:
        insert_stop(problem, route, 1 + below(search.chance, route.size - 1), station)
    search.change.kept_open = slot
    take_nearest(search, seed, below(search.chance, 6))
