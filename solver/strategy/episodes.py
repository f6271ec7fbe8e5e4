"""One annealing run of every thread."""

from solver.kernels import entries
from solver.kernels.search import SearchState
from solver.strategy import penalty_mode
from solver.strategy.scale import size_factor, wage_for_a_visit
from solver.strategy.sectors import cooling_by_sectors
from solver.strategy.threads import SearchThreads
from solver.strategy.tuning import Regime


def regime_of(threads: SearchThreads) -> Regime:
    if threads.plain_searches and not threads.best.required_unassigned:
        return threads.tuning.plain_with_windows if threads.problem.has_windows else threads.tuning.plain
    return threads.tuning.drones if threads.problem.has_drones else threads.tuning.vans


def relax_for_cost(threads: SearchThreads, search: SearchState) -> None:
    # Where not all can be served, a rising price would trade two customers for one.
    problem = threads.problem
    complete = not threads.best.required_unassigned
    regime = regime_of(threads)
    lowest, highest = threads.tuning.annealing.lowest_prize, threads.tuning.annealing.highest_prize
    price = lowest * (highest / lowest) ** threads.rng.random()
    price += wage_for_a_visit(problem, threads.best) / search.scale.unit / size_factor(problem)
    has_sizes = any(len(van.stand_ins) for van in problem.vans)
    trades_vans = threads.worth_of_a_van() < (1 if has_sizes else threads.tuning.fleet.minor_worth)
    penalty_mode.relax(
        search, threads.fleet, price, regime.increment * complete, keep_fleet=complete and not trades_vans
    )
    tuning = search.tuning.penalties
    in_time = min(tuning.step, tuning.fewest_steps / threads.budget.expected_iterations())
    search.penalties.step = max(regime.penalty_step / size_factor(problem), in_time)
    if complete and threads.plain_searches:  # whose loop leaves nobody out
        penalty_mode.require_all(search)


def anneal(
    threads: SearchThreads, share: float, hot: float, cold: float, by_sectors: bool, prize_inflation: float = 1.0
) -> None:
    """A route of optional orders seldom pays before it is full, but is easily given up. So they start inflated."""

    def rate(factor: float) -> None:
        for search in threads.searches if prize_inflation > 1 else ():
            penalty_mode.inflate_prizes(search, factor)

    start = threads.budget.done
    cooling = cooling_by_sectors if by_sectors else SearchThreads.cooling
    rate(prize_inflation)
    for _ in cooling(threads, share, hot, cold):
        done = (threads.budget.done - start) / share
        rate(prize_inflation ** max(0.0, 1 - done / threads.tuning.annealing.inflated_for))
    rate(1.0)


def anneal_and_polish(
    threads: SearchThreads, share: float, hot: float, by_sectors: bool = False, prize_inflation: float = 1.0
) -> None:
    """Anneal each thread's current solution under its relaxed rules, then polish the best that it found."""
    regime = regime_of(threads)
    size = size_factor(threads.problem)
    polish, cold = regime.polish / size, regime.cold / size**threads.tuning.annealing.cold_growth
    anneal(threads, share * (1 - polish), max(hot, cold), cold, by_sectors, prize_inflation)
    for search in threads.searches:
        if penalty_mode.has_best(search) and (threads.best.required_unassigned or not search.best.required_unassigned):
            entries.copy_solution(search.current, search.best)
            penalty_mode.tighten(search)
    anneal(threads, share * polish, cold, cold / 5, by_sectors)


def episode(
    threads: SearchThreads, share: float, hot: float, by_sectors: bool = False, prize_inflation: float = 1.0
) -> None:
    for search in threads.searches:
        relax_for_cost(threads, search)
    anneal_and_polish(threads, share, hot, by_sectors, prize_inflation)
