"""One annealing run of every thread."""

from solver.kernels import entries
from solver.kernels.search import Search
from solver.strategy import strictness
from solver.strategy.scale import size_factor, wage_for_a_visit, worth_of_a_van
from solver.strategy.sectors import cooling_by_sectors
from solver.strategy.team import Team
from solver.strategy.tuning import ANNEALING, DRONES, PENALTIES, PLAIN, PLAIN_WITH_WINDOWS, VANS, Regime


def regime_of(team: Team) -> Regime:
    if team.plain_searches and not team.best.missing:
        return PLAIN_WITH_WINDOWS if team.problem.has_windows else PLAIN
    return DRONES if team.problem.has_drones else VANS


def relax_for_cost(team: Team, search: Search) -> None:
    # Where not all can be served, a rising price would trade two customers for one.
    problem, complete, regime = team.problem, not team.best.missing, regime_of(team)
    price = ANNEALING.cheap_absence * (ANNEALING.dear_absence / ANNEALING.cheap_absence) ** team.rng.random()
    price += wage_for_a_visit(problem) / search.scale.unit / size_factor(problem)
    has_sizes = any(len(van.stand_ins) for van in problem.vans)
    trades_vans = has_sizes and worth_of_a_van(problem, team.best) < 1
    strictness.relax(search, team.fleet, price, regime.increment * complete, keep_fleet=complete and not trades_vans)
    in_time = min(PENALTIES.fastest_step, PENALTIES.fewest_steps / team.budget.expected_iterations())
    search.penalties.step = max(regime.penalty_step / size_factor(problem), in_time)
    if complete and team.plain_searches:  # whose loop leaves nobody out
        strictness.set_prices(search, search.absence.required_price)


def anneal(team: Team, share: float, hot: float, cold: float, by_sectors: bool, overrating: float = 1.0) -> None:
    """A route of optional orders seldom pays before it is full, but is easily given up. So they start overrated."""

    def rate(factor: float) -> None:
        for search in team.searches if overrating > 1 else ():
            strictness.overrate(search, factor)

    start, cooling = team.budget.done, cooling_by_sectors if by_sectors else Team.cooling
    rate(overrating)
    for _ in cooling(team, share, hot, cold):
        rate(overrating ** max(0.0, 1 - (team.budget.done - start) / share / ANNEALING.overrated_for))
    rate(1.0)


def anneal_and_polish(team: Team, share: float, hot: float, by_sectors: bool = False, overrating: float = 1.0) -> None:
    """Anneal each thread's current solution under its relaxed rules, then polish the best that it found."""
    regime, size = regime_of(team), size_factor(team.problem)
    polish, cold = regime.polish / size, regime.cold / size**ANNEALING.cold_growth
    anneal(team, share * (1 - polish), max(hot, cold), cold, by_sectors, overrating)
    for search in team.searches:
        if strictness.has_best(search) and (team.best.missing or not search.best.missing):
            entries.copy_solution(search.current, search.best)
            strictness.tighten(search)
    anneal(team, share * polish, cold, cold / 5, by_sectors)


def episode(team: Team, share: float, hot: float, by_sectors: bool = False, overrating: float = 1.0) -> None:
    for search in team.searches:
        relax_for_cost(team, search)
    anneal_and_polish(team, share, hot, by_sectors, overrating)
