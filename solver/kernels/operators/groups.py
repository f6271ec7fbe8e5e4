"""Optional customers who pay only together, such as a village, are served or skipped together."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_route
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import Rng, below, uniform
from solver.kernels.search import SearchState
from solver.kernels.solution.change import recall, touch
from solver.kernels.solution.removal import take_stop
from solver.kernels.sorting import sort_by
from solver.native import kernel


@kernel
def group_size(rng: Rng, most: int) -> int:
    """As likely to be from 2 to 4 as from 50 to 100, and sometimes all."""
    return min(most, int(2 * most ** uniform(rng)))


@operator("serve_group", weight=0.1, applies=lambda day: day.has_optional)
def serve_group(search: SearchState) -> None:
    """The unassigned around one of them are all inserted, even at a loss. Those who still do not pay then go again."""
    current, scratch, policy, count = search.current, search.scratch, search.policy, 0
    if current.unassigned_count == 0:
        return
    air_km = search.problem.air_km[current.unassigned[below(search.rng, current.unassigned_count)]]
    for index in range(current.unassigned_count):
        customer = current.unassigned[index]
        scratch.order[count], scratch.keys[customer] = customer, air_km[customer]
        count += not search.sector.foreign[customer]
    sort_by(scratch.order, count, scratch.keys)
    search.walk.work += 40 * count
    for index in range(group_size(search.rng, count)):
        recall(search.change, scratch.order[index])
    policy.serves_optional, policy.cautious, policy.ejects, policy.recalls = True, True, False, 0


@operator("skip_group", weight=0.05, applies=lambda day: day.has_optional)
def skip_group(search: SearchState) -> None:
    """The optional customers between two long legs of a route return only if each pays alone."""
    slot, rng = any_route(search), search.rng
    if slot == NOWHERE:
        return
    route, first, longest = touch(search.change, slot), 1, 0.0
    for index in range(1, route.size - 1):
        length = route.stops[index].leg.km * uniform(rng) ** 2
        if length > longest:
            first, longest = index, length
    last, gap = first, route.stops[first].leg.km * uniform(rng)
    while last < route.size - 2 and route.stops[last + 1].leg.km <= gap:
        last += 1
    for index in range(min(last, route.size - 2), first - 1, -1):
        if not search.problem.nodes[route.stops[index].node].required:
            take_stop(search.change, route, index, NOWHERE)
    search.policy.serves_optional, search.policy.recalls = False, 0
