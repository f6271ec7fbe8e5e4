"""A customer goes in first and others give way, as in guided ejection search (Nagata and Bräysy, 2009)."""

from solver.kernels.chance import below, happens, uniform
from solver.kernels.change import recall, strike_placed
from solver.kernels.ejection import relieve
from solver.kernels.insertion.insert import insert
from solver.kernels.operators.seeds import any_customer, is_movable
from solver.kernels.removal import take_customer
from solver.kernels.repair import patch_up
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel

LATENESS = 3.0  # the most that a second of it counts, in `Search.second`s
BLINK = 0.3
DEAREST_PLACE = 30.0  # in units


@kernel
def any_absent(search: Search) -> int:
    """A required one, if there is any."""
    current = search.current
    index = below(search.chance, current.absent_count)
    while current.missing and not search.problem.nodes[current.absent[index]].required:
        index = (index + 1) % current.absent_count
    return current.absent[index]


@kernel
def pick_intruder(search: Search) -> int:
    """Make someone pending, for choice an absent customer. Returns them, or NOWHERE."""
    current = search.current
    if current.missing or (current.absent_count and happens(search.chance, 0.5)):
        customer = any_absent(search)
        if search.foreign[customer]:
            return NOWHERE
        recall(search, customer)
        return customer
    customer = any_customer(search)
    if not is_movable(search, customer):
        return NOWHERE
    take_customer(search, customer, 0)
    return customer


@kernel
def squeeze_in(search: Search, customer: int) -> bool:
    """Insert the customer as if lateness hardly mattered."""
    penalties, habits, node = search.penalties, search.habits, search.problem.nodes[customer]
    strict, late, blink = penalties.strict, penalties.late, habits.blink
    penalties.strict, penalties.late, habits.blink = False, LATENESS * search.second * uniform(search.chance), BLINK
    fly = node.by_drone and (not node.by_van or happens(search.chance, 0.5))
    placed = insert(search, customer, fly, DEAREST_PLACE * search.unit)
    penalties.strict, penalties.late, habits.blink = strict, late, blink
    return placed


@kernel
def make_room(search: Search) -> None:
    customer = pick_intruder(search)
    if customer == NOWHERE:
        return
    patch_up(search)
    if squeeze_in(search, customer):
        strike_placed(search)
        relieve(search, search.current.routes[search.current.route_of[customer]], customer)
