"""The searches that `options.algorithm` chooses from. Each goes on until the stopping criterion is met."""

from collections.abc import Callable

from solver.kernels.operators.catalogue import ARTICLE_PAIRS
from solver.strategy.fleet import find_fleet
from solver.strategy.must_use import employ_idle_vans
from solver.strategy.population import improve
from solver.strategy.rework import rework
from solver.strategy.swarms import first_plans, swarm
from solver.strategy.threads import SearchThreads
from solver.strategy.wheels import fit_wheel


def woa_alns(threads: SearchThreads) -> None:
    threads.use_full_wheel()
    if threads.inherited:
        employ_idle_vans(threads)
        rework(threads, threads.inherited)
    else:
        first_plans(threads, threads.fleet, threads.tuning.first_plans.share)
        employ_idle_vans(threads)
        find_fleet(threads, threads.tuning.fleet.until)
    improve(threads)


def woa(threads: SearchThreads) -> None:
    while threads.goes_on():
        swarm(threads, 1.0, threads.tuning.swarms.whales)


def abc(threads: SearchThreads) -> None:
    while threads.goes_on():
        swarm(threads, 1.0, threads.tuning.swarms.food_sources, bees=True)


def woa_alns_article(threads: SearchThreads) -> None:
    """The six pairs soon run dry, as none of them moves a van stop, so the whales get most of the time."""
    swarm(threads, 0.8, threads.tuning.swarms.whales)
    threads.take_scale(moves_stations=False)
    fit_wheel(threads.searches, dict.fromkeys(ARTICLE_PAIRS, 1.0))
    while threads.goes_on():
        threads.start_from(threads.best)
        threads.anneal(0.2, 0.3, 0.01)


ALGORITHMS: dict[str, Callable[[SearchThreads], None]] = {
    "woa-alns": woa_alns,
    "woa-alns-article": woa_alns_article,
    "woa": woa,
    "abc": abc,
}
