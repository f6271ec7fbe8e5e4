"""The cheapest way to share the customers among the vans, given a price for each possible route."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import NamedTuple

from solver.model.day import Day


class Assignment(NamedTuple):
    """A van type and the customers that one such van and its drones serve."""

    van_type: int  # position in day.van_types
    customers: frozenset[int]  # nodes


@dataclass(frozen=True)
class Partition:
    unassigned: int  # required customers only
    cost: float
    assignments: tuple[Assignment, ...] = ()


def possible_assignments(day: Day) -> Iterator[Assignment]:
    nodes = range(1, len(day.customers) + 1)
    for size in nodes:
        for customers in combinations(nodes, size):
            weight_kg = sum(day.customers[node - 1].weight_kg for node in customers)
            for van_type, van in enumerate(day.van_types):
                if van.count and weight_kg <= van.capacity_kg + 1e-9:
                    yield Assignment(van_type, frozenset(customers))


def best_partition(day: Day, prices: Mapping[Assignment, float]) -> Partition:
    """Fewest required customers unassigned, then least cost. An assignment with no price cannot be used."""
    by_first_customer: dict[int, list[tuple[Assignment, float]]] = {}
    for assignment, price in prices.items():
        by_first_customer.setdefault(min(assignment.customers), []).append((assignment, price))

    @cache
    def best(customers: frozenset[int], vans: tuple[int, ...]) -> Partition:
        if not customers:
            return Partition(0, 0.0)

        def rest_after(served: frozenset[int], van_type: int | None) -> Partition:
            left = customers - served
            # Vans beyond one a customer change nothing, and capping them lets the cache see that.
            spare = (count - 1 if kind == van_type else count for kind, count in enumerate(vans))
            return best(left, tuple(min(count, len(left)) for count in spare))

        first = min(customers)
        skip_cost = day.customers[first - 1].skip_cost
        rest = rest_after(frozenset([first]), None)
        unassigned = rest.unassigned + 1 if skip_cost is None else rest.unassigned
        chosen = Partition(unassigned, rest.cost + (skip_cost or 0.0), rest.assignments)
        for assignment, price in by_first_customer.get(first, ()):
            if vans[assignment.van_type] and assignment.customers <= customers:
                rest = rest_after(assignment.customers, assignment.van_type)
                if (rest.unassigned, rest.cost + price) <= (chosen.unassigned, chosen.cost):
                    chosen = Partition(rest.unassigned, rest.cost + price, (assignment, *rest.assignments))
        return chosen

    return best(frozenset(range(1, len(day.customers) + 1)), tuple(van.count for van in day.van_types))
