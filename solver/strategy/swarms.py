"""Phases 1 to 3, driven by whales or by bees."""

from collections.abc import Sequence

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.problem.workspace import new_swarm
from solver.strategy import penalty_mode
from solver.strategy.threads import SearchThreads


def swarm(threads: SearchThreads, share: float, size: int, bees: bool = False) -> None:
    """Each thread has a swarm of its own. At least one vector is decoded, whatever the budget."""
    swarms = [new_swarm(threads.problem, size, threads.arena) for _ in threads.searches]
    start = threads.budget.done

    def run_slice(work: int, iterations: int) -> None:
        done = min(1.0, (threads.budget.done - start) / share)
        threads.run(
            lambda t, count: entries.run_swarm(threads.searches[t], swarms[t], bees, work, count, done), iterations
        )

    with threads.hurrying():
        run_slice(1, 1)
    while threads.goes_on(start + share):
        run_slice(*threads.budget.next_slice(start + share)[1:])


def first_plans(threads: SearchThreads, fleet: Sequence[int], share: float) -> Solution:
    """From nothing to a fair plan for that fleet: a few whales, then a quick descent."""
    for search in threads.searches:
        penalty_mode.enforce(search, fleet)
        penalty_mode.forget_best(search)
    swarm(threads, share / 5, threads.tuning.first_plans.whales)
    threads.descend(threads.leader(), share * 4 / 5, threads.tuning.first_plans.hot)
    return threads.leader()
