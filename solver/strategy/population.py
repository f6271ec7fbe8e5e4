"""Lowering the cost: several long annealing runs, then many short ones from crossings of their results."""

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.strategy import strictness
from solver.strategy.attempts import fleet_of
from solver.strategy.episodes import anneal_and_polish, episode, regime_of, relax_for_cost
from solver.strategy.scale import size_factor
from solver.strategy.sectors import has_sectors
from solver.strategy.swarms import first_plans
from solver.strategy.team import Team
from solver.strategy.tuning import ANNEALING, POPULATION


def heat(team: Team) -> float:
    return float(max(1.0, ANNEALING.tiny_day / len(team.problem.customers)) ** team.rng.random())


def overrating(team: Team) -> float:
    """Not while a required customer is left out, whose room the optional ones would take."""
    has_optional = team.problem.nodes.numpy()["skip_cost"].any()
    return ANNEALING.overrating if has_optional and not team.best.missing else 1.0


def start_afresh(team: Team, model: Solution, share: float) -> None:
    """From a new first plan with the vans of `model`, which may leave customers out at first."""
    fresh = team.copy_of(first_plans(team, fleet_of(team, model), share))
    team.start_from(model)
    team.take_scale()  # so that all founders are equally hot
    team.start_from(fresh)


def found_pool(team: Team, rounds: int, share: float) -> list[Solution]:
    """A fresh start may never get everyone served, so one is risked only after a run that did."""
    pool, start, regime = [], team.copy_of(team.best), regime_of(team)
    founders: list[Solution] = []
    for number in range(rounds):
        if not team.goes_on():
            break
        fresh_start = regime.fresh_start if founders and not start.missing else 0.0
        if fresh_start:
            start_afresh(team, start, fresh_start * share / rounds)
        else:
            team.start_from(start)
        for search in team.searches:
            strictness.forget_best(search)
        factor = 1.0 if number % 3 == 2 else overrating(team)  # some keep to the true prices, for variety
        episode(team, (1 - fresh_start) * share / rounds, regime.hot * heat(team), overrating=factor)
        finished = [search.best for search in team.searches if strictness.has_best(search)]
        founders = [team.copy_of(founder) for founder in finished if founder.missing <= start.missing]
        pool += founders
    return pool + [start] * all(entries.beats(start, member) for member in pool)


def admit(pool: list[Solution], parent: Solution, child: Solution) -> None:
    """A child competes only with its own parent, and twins are kept out, so the pool stays varied."""
    if entries.beats(child, parent) and all(entries.beats(child, one) or entries.beats(one, child) for one in pool):
        entries.copy_solution(parent, child)


def breed(team: Team, pool: list[Solution], share: float) -> None:
    rng = team.rng
    while team.goes_on():
        # In the last third, ever fewer members can still become the best.
        pool.sort(key=lambda member: (member.missing, member.cost))
        left = 1 - team.budget.done
        hopefuls = pool[: max(1, round(len(pool) * 3 * left))] if left > 0 else pool
        parents = [rng.choice(hopefuls) for _ in team.searches]
        for search, parent in zip(team.searches, parents, strict=True):
            entries.copy_solution(search.current, parent)
            relax_for_cost(team, search)
            entries.graft(search, rng.choice([member for member in pool if member is not parent] or pool))
            strictness.forget_best(search)
        anneal_and_polish(team, share, regime_of(team).child_hot * 2 ** rng.uniform(-1, 1) * heat(team))
        for search, parent in zip(team.searches, parents, strict=True):
            admit(pool, parent, search.best)


def improve(team: Team) -> None:
    """How many runs there is time for depends on the size of the day; a large one gets a single, hotter run."""
    left, size = max(0.05, 1 - team.budget.done), size_factor(team.problem)
    sweep, regime = team.sweep(), regime_of(team)
    rounds = min(POPULATION.most_rounds, int(left * POPULATION.founding / (regime.founder_iterations * size * sweep)))
    by_sectors = has_sectors(team)
    if rounds * (1 if by_sectors else len(team.searches)) >= POPULATION.fewest_founders:
        breed(team, found_pool(team, rounds, left * POPULATION.founding), regime.child_iterations * sweep)
    else:
        team.start_from(team.best)
        episode(team, left, regime.hot * size**ANNEALING.hot_growth, by_sectors, overrating(team))
        breed(team, [team.copy_of(team.best)], 0.1)
