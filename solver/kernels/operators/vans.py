"""Changing which vans are out."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, any_route
from solver.kernels.operators.strings import take_nearest
from solver.kernels.operators.tails import exchange, matching_cut
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.rng import below, happens
from solver.kernels.route.edits import open_route, relink
from solver.kernels.route.evaluation import refresh
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.kernels.solution.limits import count_vans, free_slot, may_open
from solver.kernels.solution.removal import take_route, take_sortie
from solver.native import kernel


@operator("remove_route", weight=lambda day: day.fleet_weight, applies=lambda day: day.vans > 1 or day.has_optional)
def remove_route(search: SearchState) -> None:
    """A small one, or one that serves an optional customer and so may not pay."""
    slot = below(search.rng, search.current.slots)
    route = search.current.routes[slot]
    if search.sector.frozen[slot] or route.customers == 0:
        return
    node = search.problem.nodes[route.stops[below(search.rng, route.size)].node]
    if route.customers <= search.tuning.ruin.small_route or (node.is_customer and not node.required):
        take_route(search.change, slot)


@kernel
def retype(search: SearchState, slot: int, van: int) -> None:
    """Keep the stops but hand them to another type of van. Its drones differ, so all parcels are placed anew."""
    route = touch(search.change, slot)
    for index in range(route.sortie_count - 1, -1, -1):
        take_sortie(search.change, route, index)
    route.van = van
    relink(search.problem, route)


@operator("van_type", weight=lambda day: 2.5 * day.fleet_weight, applies=lambda day: day.van_types > 1)
def change_van_type(search: SearchState) -> None:
    """A route takes a spare van of another type, or swaps vans with another route."""
    slot, other, van = any_route(search), any_route(search), below(search.rng, len(search.problem.vans))
    if slot == NOWHERE or other == NOWHERE:
        return
    count_vans(search.fleet, search.current)
    own, others = search.current.routes[slot].van, search.current.routes[other].van
    if own != van and search.fleet.used[van] < search.fleet.allowed[van]:
        retype(search, slot, van)
    elif own != others:
        retype(search, slot, others)
        retype(search, other, own)
    else:
        return
    take_nearest(search, any_customer(search), below(search.rng, 8))


@kernel
def start_route(search: SearchState) -> int:
    """Returns the slot of a new, empty route of any type that is spare, or NOWHERE."""
    van, slot = below(search.rng, len(search.problem.vans)), free_slot(search.sector, search.current)
    count_vans(search.fleet, search.current)
    if slot == NOWHERE or not may_open(search.problem, search.fleet, search.current, van):
        return NOWHERE
    open_route(search.problem, touch(search.change, slot), van)
    search.change.kept_open = slot
    return slot


@operator("add_route", weight=lambda day: day.fleet_weight * (5 if day.has_free_vans else 1))
def add_route(search: SearchState) -> None:
    """No single customer pays for another van, but a part of a route may."""
    slot, other = start_route(search), any_route(search)
    if slot == NOWHERE:
        return
    if other == NOWHERE or happens(search.rng, 0.2):
        take_nearest(search, any_customer(search), 2 + below(search.rng, search.tuning.ruin.small_route))
        return
    new, old = search.current.routes[slot], search.current.routes[other]
    refresh(search.problem, new, search.walk)
    cut = matching_cut(search, new, 1, old, 1, NEVER, -1.0)[0]
    if happens(search.rng, 0.5):
        cut = 1 + below(search.rng, old.size - 1)
    if cut != NOWHERE:
        exchange(search, other, cut, slot, 1, happens(search.rng, search.tuning.tails.middle_only))
