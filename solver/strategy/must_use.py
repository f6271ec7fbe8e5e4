"""Finding work for the `must_use` vehicles that the first plans have left idle."""

from solver.strategy import penalty_mode
from solver.strategy.attempts import fleet_of
from solver.strategy.threads import SearchThreads


def employ_idle_vans(threads: SearchThreads) -> None:
    """A descent under strict rules, which are the only ones under which such a van is opened."""
    used = fleet_of(threads, threads.best) if threads.rewards else ()
    if any(used[kind] < threads.fleet[kind] for kind in threads.rewards) and threads.goes_on():
        for search in threads.searches:
            penalty_mode.enforce(search, threads.fleet)
        threads.descend(threads.best, threads.tuning.fleet.idle_vans, threads.tuning.first_plans.hot)
