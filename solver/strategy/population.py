"""Lowering the cost: several long annealing runs, then many short ones from crossings of their results."""

from typing import NoReturn

from solver.kernels import entries
from solver.kernels.state import Solution
from solver.strategy import rules
from solver.strategy.episodes import anneal_and_polish, episode, relax_for_cost
from solver.strategy.scale import largeness
from solver.strategy.sectors import has_sectors
from solver.strategy.team import Team

FOUNDING = 0.65  # of the time that is left
FOUNDER_ITERATIONS, CHILD_ITERATIONS = 200, 40  # for each customer
FEWEST_FOUNDERS, MOST_ROUNDS = 3, 12
HOT, CHILD_HOT = 1.2, 0.2  # in units
TINY_DAY = 30  # customers


def heat(team: Team) -> float:
    """On a tiny day one move is a large part of the cost, so some runs must be far hotter."""
    return float(max(1.0, TINY_DAY / len(team.problem.customers)) ** team.chance.random())


def found_pool(team: Team, rounds: int, share: float) -> list[Solution]:
    pool, start = [], team.copy_of(team.best)
    for _ in range(rounds):
        team.start_from(start)
        for search in team.searches:
            rules.forget_best(search)
        episode(team, share / rounds, HOT * heat(team))
        finished = [search.best for search in team.searches if rules.has_best(search)]
        pool += [team.copy_of(founder) for founder in finished if founder.missing <= start.missing]
    return pool + [start] * all(entries.beats(start, member) for member in pool)


def admit(pool: list[Solution], parent: Solution, child: Solution) -> None:
    """A child competes only with its own parent, and twins are kept out, so the pool stays varied."""
    if entries.beats(child, parent) and all(entries.beats(child, one) or entries.beats(one, child) for one in pool):
        entries.copy_solution(parent, child)


def breed(team: Team, pool: list[Solution], share: float) -> NoReturn:
    chance = team.chance
    while True:
        # In the last third, ever fewer members can still become the best.
        pool.sort(key=lambda member: (member.missing, member.cost))
        left = 1 - team.budget.done
        hopefuls = pool[: max(1, round(len(pool) * 3 * left))] if left > 0 else pool
        parents = [chance.choice(hopefuls) for _ in team.searches]
        for search, parent in zip(team.searches, parents, strict=True):
            entries.copy_solution(search.current, parent)
            relax_for_cost(team, search)
            entries.graft(search, chance.choice([member for member in pool if member is not parent] or pool))
            rules.forget_best(search)
        anneal_and_polish(team, share, CHILD_HOT * 2 ** chance.uniform(-1, 1) * heat(team))
        for search, parent in zip(team.searches, parents, strict=True):
            admit(pool, parent, search.best)


def improve(team: Team) -> NoReturn:
    """How many runs there is time for depends on the size of the day; a large one gets a single, hotter run."""
    left, size = max(0.05, 1 - team.budget.done), largeness(team.problem)
    sweep = team.sweep()
    rounds = min(MOST_ROUNDS, int(left * FOUNDING / (FOUNDER_ITERATIONS * size * sweep)))
    by_sectors = has_sectors(team)
    if rounds * (1 if by_sectors else len(team.searches)) >= FEWEST_FOUNDERS:
        breed(team, found_pool(team, rounds, left * FOUNDING), CHILD_ITERATIONS * sweep)
    team.start_from(team.best)
    episode(team, left, HOT * size, by_sectors)
    breed(team, [team.copy_of(team.best)], 0.1)
