"""One annealing run of every thread."""

from solver.kernels import entries
from solver.kernels.state import Search
from solver.strategy import rules
from solver.strategy.scale import largeness
from solver.strategy.sectors import anneal_by_sectors
from solver.strategy.team import Team

COLD, URGENCY = 0.12, 0.07  # in units
# Long, tight routes are reshaped best when absence is cheap, and short ones when it is dear. Each run draws a price.
CHEAP_ABSENCE, DEAR_ABSENCE = 1.3, 10.0
POLISH = 0.15  # of a run


def relax_for_cost(team: Team, search: Search) -> None:
    # Where not all can be served, a rising price would trade two customers for one.
    complete = not team.best.missing
    price = CHEAP_ABSENCE * (DEAR_ABSENCE / CHEAP_ABSENCE) ** team.chance.random()
    rules.relax(search, team.fleet, price, URGENCY * complete, keep_fleet=complete)


def anneal_and_polish(team: Team, share: float, hot: float, by_sectors: bool = False) -> None:
    """Anneal each thread's current solution under its relaxed rules, then polish the best that it found."""
    anneal = anneal_by_sectors if by_sectors else Team.anneal
    polish, cold = POLISH / largeness(team.problem), COLD / largeness(team.problem) ** 0.8
    anneal(team, share * (1 - polish), max(hot, cold), cold)
    for search in team.searches:
        if rules.has_best(search) and (team.best.missing or not search.best.missing):
            entries.copy_solution(search.current, search.best)
            rules.tighten(search)
    anneal(team, share * polish, cold, cold / 5)


def episode(team: Team, share: float, hot: float, by_sectors: bool = False) -> None:
    for search in team.searches:
        relax_for_cost(team, search)
    anneal_and_polish(team, share, hot, by_sectors)
