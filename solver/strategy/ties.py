"""A last descent, which among plans of equal cost takes the one that a dispatcher would rather have."""

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.strategy import penalty_mode
from solver.strategy.threads import SearchThreads
from solver.strategy.tuning import TIES

FROZEN = 1e-30  # a temperature


def break_ties(threads: SearchThreads, solution: Solution) -> None:
    """It is bounded by counted work, which the budget has kept time for, and is no part of the search's iterations."""
    search = threads.searches[0]
    entries.copy_solution(search.current, solution)
    entries.copy_solution(search.best, solution)
    penalty_mode.enforce(search, threads.fleet)
    work = min(TIES.most_work, max(TIES.least_work, TIES.share * threads.budget.work))
    search.breaks_ties = True
    entries.anneal(search, int(work), TIES.iterations * len(threads.problem.customers), FROZEN, FROZEN)
    search.breaks_ties = False
    entries.copy_solution(solution, search.current)
