"""Lowering the cost: several long annealing runs, then many short ones from crossings of their results."""

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.problem.ranks import losses
from solver.strategy import penalty_mode
from solver.strategy.attempts import fleet_of
from solver.strategy.episodes import anneal_and_polish, episode, regime_of, relax_for_cost
from solver.strategy.scale import size_factor
from solver.strategy.sectors import has_sectors
from solver.strategy.swarms import first_plans
from solver.strategy.threads import SearchThreads


def heat(threads: SearchThreads) -> float:
    return float(max(1.0, threads.tuning.annealing.tiny_day / len(threads.problem.customers)) ** threads.rng.random())


def prize_inflation(threads: SearchThreads) -> float:
    """Not while a required customer is left out, whose room the optional ones would take."""
    has_optional = threads.problem.nodes.numpy()["skip_cost"].any()
    return threads.tuning.annealing.prize_inflation if has_optional and not threads.best.required_unassigned else 1.0


def start_afresh(threads: SearchThreads, model: Solution, share: float) -> None:
    """From a new first plan with the vans of `model`, which may leave customers out at first."""
    fresh = threads.copy_of(first_plans(threads, fleet_of(threads, model), share))
    threads.start_from(model)
    threads.take_scale()  # so that all initial members are equally hot
    threads.start_from(fresh)


def found_pool(threads: SearchThreads, rounds: int, share: float) -> list[Solution]:
    """A fresh start may never get everyone served, so one is risked only after a run that did."""
    pool = []
    start = threads.copy_of(threads.best)
    regime = regime_of(threads)
    initial_members: list[Solution] = []
    for number in range(rounds):
        if not threads.goes_on():
            break
        fresh_start = regime.fresh_start if initial_members and not start.required_unassigned else 0.0
        if fresh_start:
            start_afresh(threads, start, fresh_start * share / rounds)
        else:
            threads.start_from(start)
        for search in threads.searches:
            penalty_mode.forget_best(search)
        factor = 1.0 if number % 3 == 2 else prize_inflation(threads)  # some keep to the true prices, for variety
        episode(threads, (1 - fresh_start) * share / rounds, regime.hot * heat(threads), prize_inflation=factor)
        finished = [search.best for search in threads.searches if penalty_mode.has_best(search)]
        initial_members = [threads.copy_of(best) for best in finished if losses(best) <= losses(start)]
        pool += initial_members
    if all(entries.beats(start, member) for member in pool):
        return [*pool, start]
    return pool


def admit(pool: list[Solution], parent: Solution, child: Solution) -> None:
    """A child competes only with its own parent, and twins are kept out, so the pool stays varied."""
    if entries.beats(child, parent) and all(entries.beats(child, one) or entries.beats(one, child) for one in pool):
        entries.copy_solution(parent, child)


def breed(threads: SearchThreads, pool: list[Solution], share: float) -> None:
    rng = threads.rng
    while threads.goes_on():
        # In the last third, ever fewer members can still become the best.
        pool.sort(key=lambda member: (losses(member), member.cost))
        left = 1 - threads.budget.done
        hopefuls = pool[: max(1, round(len(pool) * 3 * left))] if left > 0 else pool
        parents = [rng.choice(hopefuls) for _ in threads.searches]
        for search, parent in zip(threads.searches, parents, strict=True):
            entries.copy_solution(search.current, parent)
            relax_for_cost(threads, search)
            entries.srex(search, rng.choice([member for member in pool if member is not parent] or pool))
            penalty_mode.forget_best(search)
        anneal_and_polish(threads, share, regime_of(threads).child_hot * 2 ** rng.uniform(-1, 1) * heat(threads))
        for search, parent in zip(threads.searches, parents, strict=True):
            admit(pool, parent, search.best)


def improve(threads: SearchThreads) -> None:
    """How many runs there is time for depends on the size of the day; a large one gets a single, hotter run."""
    left = max(0.05, 1 - threads.budget.done)
    size = size_factor(threads.problem)
    sweep = threads.sweep()
    regime = regime_of(threads)
    tuning = threads.tuning.population
    share = left * tuning.initial_share
    rounds = min(tuning.most_rounds, int(share / (regime.initial_iterations * size * sweep)))
    by_sectors = has_sectors(threads)
    if rounds * (1 if by_sectors else len(threads.searches)) >= tuning.fewest_initial_members:
        breed(threads, found_pool(threads, rounds, share), regime.child_iterations * sweep)
    else:
        threads.start_from(threads.best)
        hot = regime.hot * size**threads.tuning.annealing.hot_growth
        episode(threads, left, hot, by_sectors, prize_inflation(threads))
        breed(threads, [threads.copy_of(threads.best)], 0.1)
