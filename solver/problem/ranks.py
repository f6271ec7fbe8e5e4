"""Which required customers a plan leaves out last.

Each has a rank, which follows its `priority`, and one customer of a higher rank comes before any number of a lower one.
Within a rank, fewer left out is better, and in a tie those whom `initial_plan` serves come first.
"""

from collections.abc import Collection

import numpy as np

from solver.kernels.problem import Problem
from solver.kernels.solution.structs import Solution
from solver.model.day import Day
from solver.model.plan import Plan

Losses = tuple[int, ...]  # for each rank from the highest down; less is better

TIE_WORTH = 1.25  # enough to outweigh a detour, and too little to outweigh a second customer
MOST_WORTH = 1e6  # past this, prizes would round the costs away


def add_ranks(problem: Problem, day: Day, outranking: Collection[int]) -> None:
    """The nodes in `outranking` come before any number of other required customers of their priority."""
    nodes = problem.nodes.numpy()
    outranking = set(outranking)
    routes = day.initial_plan.routes if day.initial_plan else []
    served_before = {str(call.id) for route in routes for call in route.calls}
    required = {node: one for node, one in enumerate(day.customers, start=1) if one.skip_cost is None}
    standings = {node: (one.priority, node in outranking) for node, one in required.items()}
    rank_of = {standing: rank for rank, standing in enumerate(sorted(set(standings.values())))}
    nodes["rank"][list(required)] = [rank_of[standing] for standing in standings.values()]
    nodes["wins_ties"][list(required)] = [str(one.id) in served_before for one in required.values()]
    problem.ranks = max(1, len(rank_of))
    nodes["worth"] = _worths(problem)


def _worths(problem: Problem) -> np.typing.NDArray[np.float64]:
    """A customer is worth more than all of lower ranks together. The least worth is 1."""
    nodes = problem.nodes.numpy()
    worths = np.where(nodes["wins_ties"], TIE_WORTH, 1.0)
    below = 0.0
    for rank in range(problem.ranks):
        of_rank = nodes["required"] & (nodes["rank"] == rank)
        worths[of_rank] *= 1 + below
        below = min(below + worths[of_rank].sum(), 1e290)  # some two hundred ranks would overflow
    worths = np.maximum(1.0, worths / worths[nodes["required"]].min(initial=TIE_WORTH))
    if worths.max() > MOST_WORTH:
        worths **= np.log(MOST_WORTH) / np.log(worths.max())
    return np.asarray(worths)


def losses(solution: Solution) -> Losses:
    return tuple(solution.losses)[::-1]


def losses_of(problem: Problem, day: Day, plan: Plan) -> Losses:
    """As `add_up` in the kernels counts them, but with the unservable."""
    unassigned = {str(entry.id) for entry in plan.unassigned}
    counts = [0] * problem.ranks
    for node, customer in enumerate(day.customers, start=1):
        if customer.skip_cost is None and str(customer.id) in unassigned:
            counts[problem.nodes[node].rank] += len(problem.nodes) + problem.nodes[node].wins_ties
    return tuple(reversed(counts))
