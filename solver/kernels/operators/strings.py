"""Removing customers who are close together, which leaves room to serve them another way."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, customer_in_trouble, is_movable
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.edits import is_customer
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.change import touch
from solver.kernels.solution.removal import anchor_of, take_customer, take_stop
from solver.kernels.solution.totals import is_feasible_solution
from solver.native import kernel


@kernel
def take_string(search: SearchState, route: Route, anchor: int, customers: int) -> None:
    """Stops in a row around `anchor`, for about that many customers. Sometimes a run in the middle is spared."""
    rng, stops = search.rng, route.size - 2
    length = min(stops, max(1, int(customers * stops / max(1, route.customers) + uniform(rng))))
    spared = 0
    if 1 < length < stops and happens(rng, 0.5):
        spared = 1
        while length + spared < stops and happens(rng, search.tuning.ruin.spares_one_more):
            spared += 1
    span = length + spared
    lowest, highest = max(1, min(anchor, stops) - span + 1), min(max(1, anchor), stops - span + 1)
    first = lowest + below(rng, highest - lowest + 1)
    gap = first + 1 + below(rng, length - 1)
    inherit, keep_stations = happens(rng, search.tuning.ruin.moves_sorties), happens(rng, 0.5)
    for index in range(first + span - 1, first - 1, -1):
        if not gap <= index < gap + spared and not (keep_stations and not is_customer(search.problem, route, index)):
            take_stop(search.change, route, index, index + 2 * below(rng, 2) - 1 if inherit else NOWHERE)


@kernel
def take_strings_near(search: SearchState, seed: int, customers: float) -> None:
    """About that many customers, in strings from the routes that pass by `seed`."""
    current, rng, neighbours = search.current, search.rng, search.problem.neighbours[seed]
    served = len(search.problem.customers) - current.unassigned_count
    longest = min(search.tuning.ruin.longest_string, served / max(1, current.vans))
    strings = int(1 + uniform(rng) * max(0.0, 4 * customers / (1 + longest) - 1))
    again = happens(rng, search.tuning.ruin.revisits_route)
    search.scratch.stamp += 1
    for index in range(len(neighbours)):
        customer = neighbours[index]
        slot = current.route_of[customer]
        if is_movable(search, customer) and (again or search.scratch.seen[slot] != search.scratch.stamp):
            search.scratch.seen[slot] = search.scratch.stamp
            route = touch(search.change, slot)
            anchor = anchor_of(route, customer)
            if route.stops[anchor].node != customer:
                take_customer(search.change, customer, 0)
            take_string(search, route, anchor, 1 + int(uniform(rng) * min(longest, route.customers)))
            strings -= 1
            if strings == 0:
                break


@operator("strings", weight=1.0)
def remove_strings(search: SearchState) -> None:
    """Slack induction by string removals (Christiaens and Vanden Berghe, 2020), often where something is amiss."""
    current, seed = search.current, any_customer(search)
    if current.required_unassigned and happens(search.rng, 0.5):
        seed = current.unassigned[below(search.rng, current.unassigned_count)]
    elif not is_feasible_solution(current) and happens(search.rng, search.tuning.ruin.starts_at_trouble):
        seed = customer_in_trouble(search, seed)
    take_strings_near(search, seed, search.tuning.ruin.size)


@kernel
def take_nearest(search: SearchState, seed: int, count: int) -> None:
    neighbours = search.problem.neighbours[seed]
    for index in range(min(count, len(neighbours))):
        if is_movable(search, neighbours[index]):
            take_customer(search.change, neighbours[index], below(search.rng, 3) - 1)


@operator("cluster", weight=1.0)
def remove_cluster(search: SearchState) -> None:
    """A customer and their nearest neighbours, whoever serves them (Schrimpf et al., 2000)."""
    take_nearest(search, any_customer(search), 1 + int(uniform(search.rng) ** 2 * search.tuning.ruin.largest_cluster))


# Plans report this operator by its first name, which programs may rely on.
@operator("force_absent", weight=lambda day: 2.5 * day.rare, applies=lambda day: day.has_gaps)
def force_unassigned(search: SearchState) -> None:
    """Where roads are missing, some customers can be reached only by way of each other."""
    policy = search.policy
    policy.forced, policy.ejects, policy.recalls = True, False, 1 + below(search.rng, 4)
    if search.current.unassigned_count and happens(search.rng, 0.5):
        seed = search.current.unassigned[below(search.rng, search.current.unassigned_count)]
        take_nearest(search, seed, 1 + below(search.rng, 5))
