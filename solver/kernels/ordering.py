"""The order in which the pending customers are inserted, and who is offered a drone."""

from solver.kernels.chance import below, happens, uniform
from solver.kernels.habits import Order
from solver.kernels.model import DEPOT
from solver.kernels.sorting import sort_by
from solver.kernels.state import Search, Turn
from solver.native import kernel

TRY_FLYING = 0.3  # the chance for a van's customer, when the rest keep their ways
LARGEST_KEY = 1e7  # a customer with no window has a far larger one, which would swallow their turn


@kernel
def sort_key(search: Search, customer: int, order: int) -> float:
    node, noise = search.problem.nodes[customer], uniform(search.chance)
    if order == Order.DEAREST:
        return -search.prices[customer] * (1 + 0.5 * noise)
    if order == Order.HEAVIEST:
        return 1e-3 * noise - node.weight
    if order == Order.FURTHEST or order == Order.NEAREST:
        return search.problem.air_km[DEPOT][customer] * (1 if order == Order.NEAREST else -1)
    if order == Order.TIGHTEST:
        return node.late - node.early + noise
    if order == Order.EARLIEST or order == Order.LATEST:
        return noise + (node.early if order == Order.EARLIEST else -node.late)
    return noise


@kernel
def draw_turn(search: Search, customer: int) -> int:
    turns = search.change.turns
    may_switch = turns[customer] == Turn.DRIVEN and search.problem.nodes[customer].by_drone
    if may_switch and happens(search.chance, TRY_FLYING):
        turns[customer] = Turn.FLOWN.value - below(search.chance, 2)
    return turns[customer]


@kernel
def order_pending(search: Search) -> None:
    change = search.change
    for index in range(change.pending_count):
        customer = change.pending[index]
        key = sort_key(search, customer, search.habits.order)
        if search.habits.keeps_ways:
            key = max(-LARGEST_KEY, min(key, LARGEST_KEY)) + 3 * LARGEST_KEY * draw_turn(search, customer)
        search.keys[customer] = key
    sort_by(change.pending, change.pending_count, search.keys)


@kernel
def offers_drone(search: Search, customer: int) -> bool:
    node, habits = search.problem.nodes[customer], search.habits
    if habits.drones_only or not (node.by_drone and node.by_van):
        return node.by_drone
    if habits.keeps_ways:
        return search.change.turns[customer] > Turn.DRIVEN
    return not happens(search.chance, habits.van_chance)
