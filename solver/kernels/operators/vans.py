"""Changing which vans are out."""

from solver.kernels.chance import below, happens
from solver.kernels.change import refresh, touch
from solver.kernels.insertion.insert import count_vans, free_slot, may_open
from solver.kernels.model import NEVER
from solver.kernels.operators.seeds import any_customer, any_route
from solver.kernels.operators.strings import take_nearest
from solver.kernels.operators.tails import exchange, matching_cut
from solver.kernels.removal import take_route, take_sortie
from solver.kernels.route.edits import link, open_route
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel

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
    """No single customer pays for another van, but a part of a route may."""
    slot, other = start_route(search), any_route(search)
    if slot == NOWHERE:
        return
    if other == NOWHERE or happens(search.chance, 0.2):
        take_nearest(search, any_customer(search), 2 + below(search.chance, SMALL_ROUTE))
        return
    new, old = search.current.routes[slot], search.current.routes[other]
    refresh(search, new)
    cut = matching_cut(search, new, 1, old, 1, NEVER)[0]
    if happens(search.chance, 0.5):
        cut = 1 + below(search.chance, old.size - 1)
    if cut != NOWHERE:
        exchange(search, other, cut, slot, 1)
