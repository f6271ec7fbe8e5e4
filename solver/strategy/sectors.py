"""Threads on one large plan: each takes the routes of one sector, and the sectors are redrawn after every slice."""

from collections.abc import Iterator

from solver.kernels import entries
from solver.strategy.team import Team
from solver.strategy.tuning import POPULATION


def has_sectors(team: Team) -> bool:
    """Not with scarce plugs, where threads that cannot see each other would book the same gaps."""
    return (
        len(team.searches) > 1
        and not team.problem.plugs
        and team.best.vans >= POPULATION.routes_per_sector * len(team.searches)
    )


def deal(team: Team) -> None:
    leader, threads = team.searches[0], len(team.searches)
    poles = [team.rng.choice(team.problem.customers) for _ in range(2)]
    for thread, search in enumerate(team.searches):
        if thread:
            entries.copy_solution(search.current, leader.current)
            search.absence.prices.numpy()[:] = leader.absence.prices.numpy()
    for thread, search in enumerate(team.searches):
        entries.claim_sector(search, thread, threads, *poles)


def gather(team: Team) -> None:
    leader = team.searches[0]
    for search in team.searches[1:]:
        entries.merge_sector(leader, search)
    for search in team.searches:
        entries.claim_sector(search, 0, 1, 0, 0)


def cooling_by_sectors(team: Team, share: float, hot: float, cold: float) -> Iterator[None]:
    deal(team)
    for _ in team.cooling(share, hot, cold):
        gather(team)
        team.note(team.searches[0].best)
        deal(team)
        yield
    gather(team)
    entries.copy_solution(team.searches[0].best, team.leader())
