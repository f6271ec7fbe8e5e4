"""How an iteration inserts its customers. A greedy choice made the same way each time makes the same mistake."""

from enum import IntEnum

from solver.kernels.chance import below, happens, uniform
from solver.kernels.state import Habits, Search
from solver.native import kernel

RECALLS = 12


class Order(IntEnum):
    """Who is inserted first."""

    ANY = 0
    HEAVIEST = 1
    FURTHEST = 2
    NEAREST = 3
    TIGHTEST = 4
    EARLIEST = 5
    LATEST = 6
    DEAREST = 7  # to leave absent


_ODDS = {Order.ANY: 5, Order.HEAVIEST: 3, Order.FURTHEST: 2, Order.DEAREST: 0}
ORDERS = tuple(int(order) for order in Order for _ in range(_ODDS.get(order, 1)))


@kernel
def plain_habits(habits: Habits) -> None:
    """The cheapest place, looked for everywhere."""
    habits.blink, habits.van_chance, habits.per_van_second, habits.per_drone_second = 0.0, 0.0, 0.0, 0.0
    habits.per_sortie_kg, habits.per_sortie_kwh = 0.0, 0.0
    habits.drones_only, habits.ignore_battery, habits.reckless, habits.thorough = False, False, False, True
    habits.keeps_ways, habits.ejects = False, False


@kernel
def pick_habits(search: Search) -> None:
    habits, chance = search.habits, search.chance
    plain_habits(habits)
    habits.recalls, habits.order = RECALLS, ORDERS[below(chance, len(ORDERS))]
    if search.urgency > 0 and happens(chance, 0.6):
        habits.order = Order.DEAREST.value
    # Where the fleet only just manages, who is flown has been hard won. Elsewhere a fresh choice pays.
    habits.keeps_ways = search.until_complete and happens(chance, 0.6)
    habits.ejects = not search.penalties.strict and happens(chance, 0.75)
    # A tiny day has so few greedy outcomes that its optimum may not be among them.
    careless = happens(chance, min(0.4, 2 / len(search.problem.customers)))
    habits.blink = 0.8 * uniform(chance) if careless else 0.01
    habits.van_chance = 0.4 * uniform(chance) * happens(chance, 0.7)
    habits.eager, habits.thorough = happens(chance, 0.3), search.current.missing > 0 and happens(chance, 0.02)
    habits.per_van_second = 0.2 * search.second * uniform(chance) * happens(chance, 0.5)
    habits.per_drone_second = 0.4 * search.second * uniform(chance) * happens(chance, 0.9)


@kernel
def is_biased(habits: Habits) -> bool:
    return habits.per_van_second + habits.per_drone_second + habits.per_sortie_kg + habits.per_sortie_kwh > 0
