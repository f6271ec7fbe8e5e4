"""A last descent, which among plans of equal cost takes the one that a dispatcher would rather have."""

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.strategy import strictness
from solver.strategy.team import Team
from solver.strategy.tuning import TIES

FROZEN = 1e-30  # a temperature


def break_ties(team: Team, solution: Solution) -> None:
    """It is bounded by counted work, which the budget has kept time for, and is no part of the search's iterations."""
    search = team.searches[0]
    entries.copy_solution(search.current, solution)
    entries.copy_solution(search.best, solution)
    strictness.enforce(search, team.fleet)
    work = min(TIES.most_work, max(TIES.least_work, TIES.share * team.budget.work))
    search.breaks_ties = True
    entries.anneal(search, int(work), TIES.iterations * len(team.problem.customers), FROZEN, FROZEN)
    search.breaks_ties = False
    entries.copy_solution(solution, search.current)
