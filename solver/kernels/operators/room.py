"""A customer goes in first and others give way, as in guided ejection search (Nagata and Bräysy, 2009)."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, is_movable
from solver.kernels.problem import NOWHERE
from solver.kernels.repair.ejection import eject_until_on_time
from solver.kernels.repair.insert import insert
from solver.kernels.repair.recreate import prepare_routes
from solver.kernels.rng import below, happens, uniform
from solver.kernels.search import SearchState
from solver.kernels.solution.change import recall, strike_placed
from solver.kernels.solution.removal import take_customer
from solver.native import kernel


@kernel
def any_unassigned(search: SearchState) -> int:
    """A required one, if there is any."""
    current = search.current
    index = below(search.rng, current.unassigned_count)
    while current.required_unassigned and not search.problem.nodes[current.unassigned[index]].required:
        index = (index + 1) % current.unassigned_count
    return current.unassigned[index]


@kernel
def pick_intruder(search: SearchState) -> int:
    """Make someone removed, for choice an unassigned customer. Returns them, or NOWHERE."""
    current = search.current
    if current.required_unassigned or (current.unassigned_count and happens(search.rng, 0.5)):
        customer = any_unassigned(search)
        if search.sector.foreign[customer]:
            return NOWHERE
        recall(search.change, customer)
        return customer
    customer = any_customer(search)
    if not is_movable(search, customer):
        return NOWHERE
    take_customer(search.change, customer, 0)
    return customer


@kernel
def squeeze_in(search: SearchState, customer: int) -> bool:
    """Insert the customer as if lateness hardly mattered."""
    penalties, policy, node = search.penalties, search.policy, search.problem.nodes[customer]
    strict, late, blink = penalties.strict, penalties.time_warp, policy.blink
    penalties.strict, penalties.time_warp, policy.blink = (
        False,
        search.tuning.squeeze.time_warp * search.scale.second * uniform(search.rng),
        search.tuning.squeeze.blink,
    )
    fly = node.by_drone and (not node.by_van or happens(search.rng, 0.5))
    placed = insert(search, customer, fly, search.tuning.squeeze.dearest_position * search.scale.unit)
    penalties.strict, penalties.time_warp, policy.blink = strict, late, blink
    return placed


@operator("make_room", weight=1.0)
def make_room(search: SearchState) -> None:
    customer = pick_intruder(search)
    if customer == NOWHERE:
        return
    prepare_routes(search)
    if squeeze_in(search, customer):
        strike_placed(search.change)
        eject_until_on_time(search, search.current.routes[search.current.route_of[customer]], customer)
