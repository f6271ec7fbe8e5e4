"""A last descent, which among plans of equal cost takes the one that a dispatcher would rather have."""

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.strategy import penalty_mode
from solver.strategy.threads import SearchThreads

FROZEN = 1e-30  # a temperature


def break_ties(threads: SearchThreads, solution: Solution) -> None:
    """It is bounded by counted work, which the budget has kept time for, and is no part of the search's iterations."""
    search = threads.searches[0]
    tuning = threads.tuning.ties
    entries.copy_solution(search.current, solution)
    entries.copy_solution(search.best, solution)
    penalty_mode.enforce(search, threads.fleet)
    work = min(tuning.most_work, max(tuning.least_work, tuning.share * threads.budget.work))
    search.breaks_ties = True
    entries.anneal(search, int(work), tuning.iterations * len(threads.problem.customers), FROZEN, FROZEN)
    search.breaks_ties = False
    entries.serve_in_passing(search)
    entries.copy_solution(solution, search.current)
