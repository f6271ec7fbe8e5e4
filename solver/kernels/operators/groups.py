"""Optional customers who pay only together, such as a village, are served or skipped together."""

from solver.kernels.operators.definition import operator
from solver.kernels.operators.seeds import any_customer, is_movable
from solver.kernels.problem import NOWHERE
from solver.kernels.rng import Rng, below, uniform
from solver.kernels.search import Search
from solver.kernels.solution.change import recall, touch
from solver.kernels.solution.removal import anchor_of, take_stop
from solver.kernels.sorting import sort_by
from solver.native import kernel


@kernel
def group_size(rng: Rng, most: int) -> int:
    """As likely to be from 2 to 4 as from 50 to 100, and sometimes all."""
    return min(most, int(2 * most ** uniform(rng)))


@operator("serve_group", weight=0.1, applies=lambda day: day.has_optional)
def serve_group(search: Search) -> None:
    """The absent around one of them are all inserted, even at a loss. Those who still do not pay then go again."""
    current, scratch, policy, count = search.current, search.scratch, search.policy, 0
    if current.absent_count == 0:
        return
    air_km = search.problem.air_km[current.absent[below(search.rng, current.absent_count)]]
    for index in range(current.absent_count):
        customer = current.absent[index]
        scratch.order[count], scratch.keys[customer] = customer, air_km[customer]
        count += not search.sector.foreign[customer]
    sort_by(scratch.order, count, scratch.keys)
    search.walk.work += 40 * count
    for index in range(group_size(search.rng, count)):
        recall(search.change, scratch.order[index])
    policy.serves_optional, policy.cautious, policy.ejects, policy.recalls = True, True, False, 0


@operator("skip_group", weight=0.05, applies=lambda day: day.has_optional)
def skip_group(search: Search) -> None:
    """The optional customers on a part of a route return only if each pays alone."""
    problem, rng, seed = search.problem, search.rng, any_customer(search)
    if not is_movable(search, seed):
        return
    route = touch(search.change, search.current.route_of[seed])
    length = group_size(rng, route.size)
    first = max(1, anchor_of(route, seed) - below(rng, length))
    for index in range(min(route.size - 2, first + length - 1), first - 1, -1):
        if not problem.nodes[route.stops[index].node].required:
            take_stop(search.change, route, index, NOWHERE)
    search.policy.serves_optional, search.policy.recalls = False, 0
