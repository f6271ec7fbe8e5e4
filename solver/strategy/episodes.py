"""One annealing run of every thread."""

from solver.kernels import entries
from solver.kernels.search import Search
from solver.strategy import strictness
from solver.strategy.scale import size_factor, worth_of_a_van
from solver.strategy.sectors import anneal_by_sectors
from solver.strategy.team import Team
from solver.strategy.tuning import ANNEALING


def relax_for_cost(team: Team, search: Search) -> None:
    # Where not all can be served, a rising price would trade two customers for one.
    complete = not team.best.missing
    price = ANNEALING.cheap_absence * (ANNEALING.dear_absence / ANNEALING.cheap_absence) ** team.rng.random()
    has_sizes = any(len(van.stand_ins) for van in team.problem.vans)
    trades_vans = has_sizes and worth_of_a_van(team.problem, team.best) < 1
    strictness.relax(search, team.fleet, price, ANNEALING.increment * complete, keep_fleet=complete and not trades_vans)


def anneal_and_polish(team: Team, share: float, hot: float, by_sectors: bool = False) -> None:
    """Anneal each thread's current solution under its relaxed rules, then polish the best that it found."""
    anneal = anneal_by_sectors if by_sectors else Team.anneal
    polish, cold = (
        ANNEALING.polish / size_factor(team.problem),
        ANNEALING.cold / size_factor(team.problem) ** ANNEALING.cold_growth,
    )
    anneal(team, share * (1 - polish), max(hot, cold), cold)
    for search in team.searches:
        if strictness.has_best(search) and (team.best.missing or not search.best.missing):
            entries.copy_solution(search.current, search.best)
            strictness.tighten(search)
    anneal(team, share * polish, cold, cold / 5)


def episode(team: Team, share: float, hot: float, by_sectors: bool = False) -> None:
    for search in team.searches:
        relax_for_cost(team, search)
    anneal_and_polish(team, share, hot, by_sectors)
