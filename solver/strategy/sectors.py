"""Threads on one large plan: each takes the routes of one sector, and the sectors are redrawn after every slice."""

from collections.abc import Iterator

from solver.kernels import entries
from solver.strategy.threads import SearchThreads


def has_sectors(threads: SearchThreads) -> bool:
    """Not with scarce plugs, where threads that cannot see each other would book the same gaps."""
    return (
        len(threads.searches) > 1
        and not threads.problem.plugs
        and threads.best.vans >= threads.tuning.population.routes_per_sector * len(threads.searches)
    )


def deal(threads: SearchThreads) -> None:
    leader, thread_count = threads.searches[0], len(threads.searches)
    poles = [threads.rng.choice(threads.problem.customers) for _ in range(2)]
    for thread, search in enumerate(threads.searches):
        if thread:
            entries.copy_solution(search.current, leader.current)
            search.prizes.of_node.numpy()[:] = leader.prizes.of_node.numpy()
    for thread, search in enumerate(threads.searches):
        entries.claim_sector(search, thread, thread_count, *poles)


def gather(threads: SearchThreads) -> None:
    leader = threads.searches[0]
    for search in threads.searches[1:]:
        entries.merge_sector(leader, search)
    for search in threads.searches:
        entries.claim_sector(search, 0, 1, 0, 0)


def cooling_by_sectors(threads: SearchThreads, share: float, hot: float, cold: float) -> Iterator[None]:
    deal(threads)
    for _ in threads.cooling(share, hot, cold):
        gather(threads)
        threads.note(threads.searches[0].best)
        deal(threads)
        yield
    gather(threads)
    entries.copy_solution(threads.searches[0].best, threads.leader())
