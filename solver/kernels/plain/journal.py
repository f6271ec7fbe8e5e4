"""Pricing what an iteration has changed, and keeping or undoing it."""

from solver.kernels.plain.marks import mark, unmark_all
from solver.kernels.plain.structs import Journal, LinkedRoute, PlainSearch
from solver.kernels.plain.times import time_all
from solver.kernels.plain.totals import first_link, is_depot_link, price_of
from solver.kernels.problem import NOWHERE
from solver.native import assign, inlined, kernel


@kernel
def price_change(plain: PlainSearch) -> float:
    journal, total = plain.journal, plain.journal.prices
    for index in range(journal.tours.count):
        total += price_of(plain, plain.current.tours[journal.tours.items[index]])
        total -= price_of(plain, journal.old_tours[index])
    return total


@kernel
def forget(journal: Journal) -> None:
    unmark_all(journal.links)
    unmark_all(journal.tours)
    unmark_all(journal.openings)
    journal.removed_count, journal.prices = 0, 0.0


@inlined
def count_tour(plain: PlainSearch, tour: LinkedRoute, sign: int) -> None:
    plain.current.cost += sign * tour.cost
    plain.late_tours += sign * (tour.time_warp > 0)
    plain.overloaded_tours += sign * (tour.excess_load > 0)
    plain.served += sign * tour.customers
    plain.vans += sign * (tour.customers > 0)


@kernel
def keep(plain: PlainSearch) -> None:
    journal, current = plain.journal, plain.current
    for index in range(journal.tours.count):
        slot = journal.tours.items[index]
        count_tour(plain, journal.old_tours[index], -1)
        count_tour(plain, current.tours[slot], 1)
        mark(plain.unsaved, slot)
    for index in range(journal.links.count if plain.has_optional else 0):
        item = journal.links.items[index]
        if not is_depot_link(plain, item):
            leaves = int(current.links[item].tour == NOWHERE) - int(journal.old_links[index].tour == NOWHERE)
            current.cost += leaves * plain.problem.nodes[item].skip_cost
    forget(journal)


@kernel
def undo(plain: PlainSearch) -> None:
    journal, current, used = plain.journal, plain.current, plain.fleet.used
    for index in range(journal.links.count):
        assign(current.links[journal.links.items[index]], journal.old_links[index])
    for index in range(journal.tours.count):
        slot, old = journal.tours.items[index], journal.old_tours[index]
        used[current.tours[slot].van] -= current.tours[slot].customers > 0
        used[old.van] += old.customers > 0
        assign(current.tours[slot], old)
        if plain.problem.has_windows and old.customers:
            time_all(plain, first_link(plain, slot), old.van)
    plain.walk.work += 3 * journal.links.count
    forget(journal)


@kernel
def save_best(plain: PlainSearch) -> None:
    """Only the tours that have changed since the last, as a large day has a new best every few iterations."""
    current, best = plain.current, plain.best
    for position in range(plain.unsaved.count):
        slot = plain.unsaved.items[position]
        assign(best.tours[slot], current.tours[slot])
        index = first_link(plain, slot)
        for _ in range(current.tours[slot].customers + 1):
            assign(best.links[index], current.links[index])
            index = current.links[index].after
        plain.walk.work += 2 * current.tours[slot].customers
    unmark_all(plain.unsaved)
    best.slots, best.cost, plain.has_new_best = current.slots, current.cost, True
