"""Inserting the removed customers one by one, each where they cost least."""

from solver.kernels.insertion.policy import Order
from solver.kernels.legs import leg_km
from solver.kernels.plain.edits import put_after, take_run
from solver.kernels.plain.journal import price_change
from solver.kernels.plain.marks import mark
from solver.kernels.plain.positions import find_position
from solver.kernels.plain.structs import PlainSearch
from solver.kernels.plain.times import time_backwards, time_onwards
from solver.kernels.plain.totals import add_up_route, first_stop, review_route
from solver.kernels.plain.vans import open_route, review_type, review_types
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.repair.ordering import key_of
from solver.kernels.rng import below, happens, uniform
from solver.kernels.sorting import sort_by
from solver.native import kernel

ORDERS = (*[Order.ANY.value, Order.HEAVIEST.value] * 4, Order.FURTHEST.value, Order.FURTHEST.value, Order.NEAREST.value)
ORDERS_IN_TIME = (*ORDERS, Order.TIGHTEST.value, Order.TIGHTEST.value, Order.EARLIEST.value, Order.LATEST.value)


@kernel
def order_removed(plain: PlainSearch) -> None:
    choices = len(ORDERS_IN_TIME) if plain.problem.has_windows else len(ORDERS)
    journal, order = plain.journal, ORDERS_IN_TIME[below(plain.rng, choices)]
    if plain.has_optional and happens(plain.rng, plain.tuning.optional.dearest_first):
        order = Order.DEAREST.value
    for index in range(journal.removed_count):
        customer = journal.removed[index]
        node, price = plain.problem.nodes[customer], plain.prizes.of_node[customer]
        plain.keys[customer] = key_of(node, price, order, uniform(plain.rng))
    sort_by(journal.removed, journal.removed_count, plain.keys)
    plain.walk.work += 15 * journal.removed_count


@kernel
def insert_after(plain: PlainSearch, before: int, customer: int) -> bool:
    """Returns False if that takes a van more than is allowed."""
    current, slot = plain.current, plain.current.stops[before].route
    if slot >= len(plain.sector.frozen):
        slot = open_route(plain, current.routes[slot].van)
        if slot == NOWHERE:
            return False
        before = first_stop(plain, slot)
    route, first = current.routes[slot], first_stop(plain, slot)
    plain.fleet.used[route.van] += route.customers == 0
    put_after(plain, before, customer)
    if plain.journal.openings.has[before]:
        mark(plain.journal.openings, customer)
    if plain.problem.has_windows:
        time_onwards(plain, before, first + 1, True)
        time_backwards(plain, current.stops[customer].after, first, True)
    add_up_route(plain, slot)
    if plain.has_sizes and route.excess_load > 0:
        review_type(plain, slot)
    return True


@kernel
def prepare_routes(plain: PlainSearch) -> None:
    """After a ruin. The legs from and to the depot are long, and pass by many who are no neighbours of their ends."""
    journal, current = plain.journal, plain.current
    for index in range(journal.routes.count):
        slot, old = journal.routes.items[index], journal.old_routes[index]
        plain.fleet.used[old.van] -= old.customers > 0
        plain.fleet.used[current.routes[slot].van] += current.routes[slot].customers > 0
        review_route(plain, slot)
        mark(journal.openings, first_stop(plain, slot))
        mark(journal.openings, current.stops[first_stop(plain, slot) + 1].before)


@kernel
def skip_unprofitable(plain: PlainSearch, count: int) -> None:
    """Of the first `count` removed, the optional ones whose detour costs more than they bring."""
    problem, journal, stops = plain.problem, plain.journal, plain.current.stops
    for index in range(count - 1, -1, -1):
        customer = journal.removed[index]
        stop, price = stops[customer], plain.prizes.of_node[customer]
        if stop.route != NOWHERE and not problem.nodes[customer].required:
            slot, route = stop.route, plain.current.routes[stop.route]
            km = stop.km_in + stop.km_out - leg_km(problem, stops[stop.before].node, stops[stop.after].node)
            if km * route.per_km > price:
                journal.removed_count = count
                take_run(plain, customer, 1)
                plain.fleet.used[route.van] -= route.customers == 0
                review_route(plain, slot)
                journal.prices += price


@kernel
def recreate(plain: PlainSearch, allowance: float, generosity: float) -> bool:
    """Gives up, returning False, once the solution is sure to end up worse by `allowance`.

    An optional customer is served for up to `generosity` more than they bring, as several together may pay.
    """
    journal, rng = plain.journal, plain.rng
    prepare_routes(plain)
    if plain.has_sizes and happens(rng, plain.tuning.positions.reviews_types):
        review_types(plain)
    order_removed(plain)
    everywhere = happens(rng, plain.tuning.positions.everywhere / len(plain.problem.customers))
    left = allowance + generosity - price_change(plain)
    leads = generosity > 0 and happens(rng, plain.tuning.optional.leads)
    for index in range(journal.removed_count):
        customer = journal.removed[index]
        price = plain.prizes.of_node[customer] if not plain.problem.nodes[customer].required else NEVER
        bound = left if leads and index == 0 else min(left, price + generosity)
        before = find_position(plain, customer, bound, everywhere)
        if before != NOWHERE and insert_after(plain, before, customer):
            left -= plain.gap.price
        elif price < left:
            left -= price
            journal.prices += price
        else:
            return False
    if generosity > 0:
        skip_unprofitable(plain, journal.removed_count)
    if plain.has_sizes:
        review_types(plain)
    return True
