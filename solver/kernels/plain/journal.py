"""Pricing what an iteration has changed, and keeping or undoing it."""

from solver.kernels.plain.marks import mark, unmark_all
from solver.kernels.plain.structs import Journal, LinkedRoute, PlainSearch
from solver.kernels.plain.times import time_all
from solver.kernels.plain.totals import first_stop, is_depot_stop, price_of
from solver.kernels.problem import NOWHERE
from solver.native import assign, inlined, kernel


@kernel
def price_change(plain: PlainSearch) -> float:
    journal, total = plain.journal, plain.journal.prices
    for index in range(journal.routes.count):
        total += price_of(plain, plain.current.routes[journal.routes.items[index]])
        total -= price_of(plain, journal.old_routes[index])
    return total


@kernel
def forget(journal: Journal) -> None:
    unmark_all(journal.stops)
    unmark_all(journal.routes)
    unmark_all(journal.openings)
    journal.removed_count, journal.prices = 0, 0.0


@inlined
def count_route(plain: PlainSearch, route: LinkedRoute, sign: int) -> None:
    plain.current.cost += sign * route.cost
    plain.late_routes += sign * (route.time_warp > 0)
    plain.overloaded_routes += sign * (route.excess_load > 0)
    plain.served += sign * route.customers
    plain.vans += sign * (route.customers > 0)


@kernel
def keep(plain: PlainSearch) -> None:
    journal, current = plain.journal, plain.current
    for index in range(journal.routes.count):
        slot = journal.routes.items[index]
        count_route(plain, journal.old_routes[index], -1)
        count_route(plain, current.routes[slot], 1)
        mark(plain.unsaved, slot)
    for index in range(journal.stops.count if plain.has_optional else 0):
        item = journal.stops.items[index]
        if not is_depot_stop(plain, item):
            leaves = int(current.stops[item].route == NOWHERE) - int(journal.old_stops[index].route == NOWHERE)
            current.cost += leaves * plain.problem.nodes[item].skip_cost
    forget(journal)


@kernel
def undo(plain: PlainSearch) -> None:
    journal, current, used = plain.journal, plain.current, plain.fleet.used
    for index in range(journal.stops.count):
        assign(current.stops[journal.stops.items[index]], journal.old_stops[index])
    for index in range(journal.routes.count):
        slot, old = journal.routes.items[index], journal.old_routes[index]
        used[current.routes[slot].van] -= current.routes[slot].customers > 0
        used[old.van] += old.customers > 0
        assign(current.routes[slot], old)
        if plain.problem.has_windows and old.customers:
            time_all(plain, first_stop(plain, slot), old.van)
    plain.walk.work += 3 * journal.stops.count
    forget(journal)


@kernel
def save_best(plain: PlainSearch) -> None:
    """Only the routes that have changed since the last, as a large day has a new best every few iterations."""
    current, best = plain.current, plain.best
    for position in range(plain.unsaved.count):
        slot = plain.unsaved.items[position]
        assign(best.routes[slot], current.routes[slot])
        index = first_stop(plain, slot)
        for _ in range(current.routes[slot].customers + 1):
            assign(best.stops[index], current.stops[index])
            index = current.stops[index].after
        plain.walk.work += 2 * current.routes[slot].customers
    unmark_all(plain.unsaved)
    best.slots, best.cost, plain.has_new_best = current.slots, current.cost, True
