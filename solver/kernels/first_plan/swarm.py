"""A population of key vectors. Keys lie in [0, 1), one for each node, and only the customers' matter."""

from solver.kernels.alns.acceptance import keep_if_best
from solver.kernels.first_plan.decoder import decode
from solver.kernels.problem import NEVER
from solver.kernels.records import Phase
from solver.kernels.rng import uniform
from solver.kernels.search import SearchState
from solver.native import Array, Matrix, Struct, copy_items, kernel, struct


@struct
class Swarm(Struct):
    keys: Matrix[float]
    costs: Array[float]
    failures: Array[int]  # for bees: tries since the vector last improved
    candidate: Array[float]
    leader: Array[float]  # the best vector yet
    leader_cost: float
    evaluations: int


@kernel
def by_time_windows(search: SearchState, keys: Array[float], noise: float) -> None:
    """The greedy order: the earliest deadline first, and the furthest among equals."""
    problem, begin, end, furthest = search.problem, NEVER, -NEVER, 1e-9
    for index in range(len(problem.vans)):
        begin, end = min(begin, problem.vans[index].begin), max(end, problem.vans[index].end + 1)
    for node in range(len(keys)):
        furthest = max(furthest, problem.nodes[node].remoteness)
    for node in range(len(keys)):
        deadline = max(0.0, min(problem.nodes[node].late, end) - begin) / max(1.0, end - begin)
        greedy = 0.98 * deadline + 0.01 * (1 - problem.nodes[node].remoteness / furthest)
        keys[node] = (1 - noise) * greedy + noise * uniform(search.rng)


@kernel
def try_candidate(search: SearchState, swarm: Swarm) -> float:
    """Decode `swarm.candidate` and return its cost, required customers left out included."""
    decode(search, swarm.candidate)
    whales, best_cost = search.wheel.phases[Phase.PHASE_1_VAN_ROUTES], search.best.cost
    comparable = search.best.required_unassigned == search.current.required_unassigned
    if keep_if_best(search):
        whales.improvements, whales.new_bests = whales.improvements + 1, whales.new_bests + 1
        whales.gain += comparable * (best_cost - search.best.cost)
    worth = 0.0
    for index in range(search.current.unassigned_count):
        node = search.problem.nodes[search.current.unassigned[index]]
        worth += node.worth * node.required
    cost = search.current.cost + worth * search.prizes.required_prize
    if cost < swarm.leader_cost:
        swarm.leader_cost = cost
        copy_items(swarm.leader, 0, swarm.candidate, 0, len(swarm.candidate))
    return cost


@kernel
def move_in(swarm: Swarm, member: int, cost: float) -> None:
    copy_items(swarm.keys[member], 0, swarm.candidate, 0, len(swarm.candidate))
    swarm.costs[member], swarm.failures[member] = cost, 0


@kernel
def hatch(search: SearchState, swarm: Swarm, member: int) -> None:
    """The first member is the greedy order itself; the later, the more random."""
    by_time_windows(search, swarm.candidate, member / len(swarm.costs))
    move_in(swarm, member, try_candidate(search, swarm))
