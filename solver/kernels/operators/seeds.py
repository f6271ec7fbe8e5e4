"""Where an operator starts."""

from solver.kernels.problem import NOWHERE
from solver.kernels.rng import below
from solver.kernels.route.walk import is_feasible
from solver.kernels.search import SearchState
from solver.native import kernel


@kernel
def any_customer(search: SearchState) -> int:
    return search.sector.seeds[below(search.rng, search.sector.seed_count)]


@kernel
def is_movable(search: SearchState, customer: int) -> bool:
    """Whether the customer is on a route that this thread may change."""
    slot = search.current.route_of[customer]
    return slot != NOWHERE and not search.sector.frozen[slot]


@kernel
def served_near(search: SearchState, node: int) -> int:
    """The nearest movable customer, or NOWHERE."""
    neighbours = search.problem.neighbours[node]
    for index in range(len(neighbours)):
        if is_movable(search, neighbours[index]):
            return neighbours[index]
    return NOWHERE


@kernel
def any_route(search: SearchState) -> int:
    """A slot, the likelier the more customers it has, or NOWHERE."""
    customer = served_near(search, any_customer(search))
    return NOWHERE if customer == NOWHERE else search.current.route_of[customer]


@kernel
def close_neighbour(search: SearchState, customer: int, among: int) -> int:
    """One of the `among` nearest others if that one is movable, else NOWHERE."""
    neighbours = search.problem.neighbours[customer]
    other = neighbours[min(1 + below(search.rng, min(among, len(neighbours) - 1)), len(neighbours) - 1)]
    return other if other != customer and is_movable(search, other) else NOWHERE


@kernel
def customer_in_trouble(search: SearchState, otherwise: int) -> int:
    """A stop on a route that breaks a rule."""
    current = search.current
    first = below(search.rng, current.slots)
    for step in range(current.slots):
        slot = (first + step) % current.slots
        route = current.routes[slot]
        if route.size > 2 and not is_feasible(route) and not search.sector.frozen[slot]:
            return route.stops[1 + below(search.rng, route.size - 2)].node
    return otherwise
