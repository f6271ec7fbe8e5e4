"""Phases 1 to 3, driven by whales or by bees."""

from collections.abc import Sequence

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.problem.workspace import new_swarm
from solver.strategy import strictness
from solver.strategy.team import Team
from solver.strategy.tuning import FIRST_PLANS


def swarm(team: Team, share: float, size: int, bees: bool = False) -> None:
    """Each thread has a swarm of its own. At least one vector is decoded, whatever the budget."""
    swarms = [new_swarm(team.problem, size, team.arena) for _ in team.searches]
    start = team.budget.done

    def run_slice(work: int, iterations: int) -> None:
        done = min(1.0, (team.budget.done - start) / share)
        team.run(lambda t, count: entries.run_swarm(team.searches[t], swarms[t], bees, work, count, done), iterations)

    run_slice(1, 1)
    while team.goes_on(start + share):
        run_slice(*team.budget.next_slice(start + share)[1:])


def first_plans(team: Team, fleet: Sequence[int], share: float) -> Solution:
    """From nothing to a fair plan for that fleet: a few whales, then a quick descent."""
    for search in team.searches:
        strictness.enforce(search, fleet)
        strictness.forget_best(search)
    swarm(team, share / 5, FIRST_PLANS.whales)
    team.descend(team.leader(), share * 4 / 5, FIRST_PLANS.hot)
    return team.leader()
