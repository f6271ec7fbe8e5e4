"""The order in which the removed customers are inserted, and who is offered a drone."""

from solver.kernels.insertion.policy import Order
from solver.kernels.problem import Node
from solver.kernels.rng import below, happens, uniform
from solver.kernels.search import SearchState
from solver.kernels.solution.change import Tier
from solver.kernels.sorting import sort_by
from solver.native import kernel

LARGEST_KEY = 1e7  # a customer with no window has a far larger one, which would swallow their tier


@kernel
def key_of(node: Node, prize: float, order: int, noise: float) -> float:
    if order == Order.DEAREST:
        return -prize * (1 + 0.5 * noise)
    if order == Order.HEAVIEST:
        return 1e-3 * noise - node.weight
    if order == Order.FURTHEST or order == Order.NEAREST:
        return node.remoteness * (1 if order == Order.NEAREST else -1)
    if order == Order.TIGHTEST:
        return node.late - node.early + noise
    if order == Order.EARLIEST or order == Order.LATEST:
        return noise + (node.early if order == Order.EARLIEST else -node.late)
    return noise


@kernel
def draw_tier(search: SearchState, customer: int) -> int:
    tiers = search.change.tiers
    may_switch = tiers[customer] == Tier.DRIVEN and search.problem.nodes[customer].by_drone
    if may_switch and happens(search.rng, search.tuning.repair.tries_flying):
        tiers[customer] = Tier.FLOWN.value - below(search.rng, 2)
    return tiers[customer]


@kernel
def order_removed(search: SearchState) -> None:
    change = search.change
    for index in range(change.removed_count):
        customer = change.removed[index]
        node, price = search.problem.nodes[customer], search.prizes.of_node[customer]
        key = key_of(node, price, search.policy.order, uniform(search.rng))
        if search.policy.keeps_modes:
            key = max(-LARGEST_KEY, min(key, LARGEST_KEY)) + 3 * LARGEST_KEY * draw_tier(search, customer)
        search.scratch.keys[customer] = key
    sort_by(change.removed, change.removed_count, search.scratch.keys)


@kernel
def offers_drone(search: SearchState, customer: int) -> bool:
    node, policy = search.problem.nodes[customer], search.policy
    if policy.drones_only or not (node.by_drone and node.by_van):
        return node.by_drone
    if policy.keeps_modes:
        return search.change.tiers[customer] > Tier.DRIVEN
    return not happens(search.rng, policy.van_only_chance)
