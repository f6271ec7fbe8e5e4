"""Removing customers who are close together, which leaves room to serve them another way."""

from solver.kernels.chance import below, happens, uniform
from solver.kernels.change import touch
from solver.kernels.operators.seeds import any_customer, customer_in_trouble, is_movable
from solver.kernels.removal import anchor_of, take_customer, take_stop
from solver.kernels.route.edits import is_station
from solver.kernels.route.structs import Route
from solver.kernels.solution import keeps_the_rules
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel

MEAN_REMOVED = 6
LONGEST_STRING = 10
LARGEST_CLUSTER = 12


@kernel
def take_string(search: Search, route: Route, anchor: int, customers: int) -> None:
    """Stops in a row around `anchor`, for about that many customers. Sometimes a run in the middle is spared."""
    chance, stops = search.chance, route.size - 2
    length = min(stops, max(1, int(customers * stops / max(1, route.customers) + uniform(chance))))
    spared = 0
    if 1 < length < stops and happens(chance, 0.5):
        spared = 1
        while length + spared < stops and happens(chance, 0.6):
            spared += 1
    span = length + spared
    lowest, highest = max(1, min(anchor, stops) - span + 1), min(max(1, anchor), stops - span + 1)
    first = lowest + below(chance, highest - lowest + 1)
    gap = first + 1 + below(chance, length - 1)
    inherit, keep_stations = happens(chance, 0.2), happens(chance, 0.5)
    for index in range(first + span - 1, first - 1, -1):
        if not gap <= index < gap + spared and not (keep_stations and is_station(search.problem, route, index)):
            take_stop(search, route, index, index + 2 * below(chance, 2) - 1 if inherit else NOWHERE)


@kernel
def take_strings_near(search: Search, seed: int, customers: float) -> None:
    """About that many customers, in strings from the routes that pass by `seed`."""
    current, chance, neighbours = search.current, search.chance, search.problem.neighbours[seed]
    longest = min(LONGEST_STRING, (len(search.problem.customers) - current.absent_count) / max(1, current.vans))
    strings = int(1 + uniform(chance) * max(0.0, 4 * customers / (1 + longest) - 1))
    again = happens(chance, 0.15)  # a long route may pass by more than once
    search.stamp += 1
    for index in range(len(neighbours)):
        customer = neighbours[index]
        slot = current.route_of[customer]
        if is_movable(search, customer) and (again or search.seen[slot] != search.stamp):
            search.seen[slot] = search.stamp
            route = touch(search, slot)
            anchor = anchor_of(route, customer)
            if route.stops[anchor].node != customer:
                take_customer(search, customer, 0)
            take_string(search, route, anchor, 1 + int(uniform(chance) * min(longest, route.customers)))
            strings -= 1
            if strings == 0:
                break


@kernel
def remove_strings(search: Search) -> None:
    """Slack induction by string removals (Christiaens and Vanden Berghe, 2020), often where something is amiss."""
    current, seed = search.current, any_customer(search)
    if current.missing and happens(search.chance, 0.5):
        seed = current.absent[below(search.chance, current.absent_count)]
    elif not keeps_the_rules(current) and happens(search.chance, 0.3):
        seed = customer_in_trouble(search, seed)
    take_strings_near(search, seed, MEAN_REMOVED)


@kernel
def take_nearest(search: Search, seed: int, count: int) -> None:
    neighbours = search.problem.neighbours[seed]
    for index in range(min(count, len(neighbours))):
        if is_movable(search, neighbours[index]):
            take_customer(search, neighbours[index], below(search.chance, 3) - 1)


@kernel
def remove_cluster(search: Search) -> None:
    """A customer and their nearest neighbours, whoever serves them (Schrimpf et al., 2000)."""
    take_nearest(search, any_customer(search), 1 + int(uniform(search.chance) ** 2 * LARGEST_CLUSTER))


@kernel
def force_absent(search: Search) -> None:
    """Where roads are missing, some customers can be reached only by way of each other."""
    habits = search.habits
    habits.reckless, habits.ejects, habits.recalls = True, False, 1 + below(search.chance, 4)
    if search.current.absent_count and happens(search.chance, 0.5):
        seed = search.current.absent[below(search.chance, search.current.absent_count)]
        take_nearest(search, seed, 1 + below(search.chance, 5))
