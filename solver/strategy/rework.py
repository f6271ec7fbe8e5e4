"""Fitting a day's changes into an earlier plan."""

from solver.kernels.solution.structs import Solution
from solver.strategy import penalty_mode
from solver.strategy.attempts import attempt, fleet_of
from solver.strategy.episodes import episode
from solver.strategy.fleet import dot, find_fleet
from solver.strategy.scale import size_factor
from solver.strategy.sectors import has_sectors
from solver.strategy.threads import SearchThreads


def refit(threads: SearchThreads, inherited: Solution) -> None:
    """Where the new customers took more vans, look for room close to the earlier plan, and then anywhere."""
    before = fleet_of(threads, inherited)
    fixed = [van.fixed for van in threads.problem.vans]
    if threads.best.required_unassigned:
        attempt(threads, inherited, threads.fleet, threads.tuning.warm_start.refit_until, threads.tuning.refit)
    elif inherited.vans < threads.best.vans and dot(before, fixed) < dot(fleet_of(threads, threads.best), fixed):
        attempt(threads, inherited, before, threads.tuning.warm_start.refit_until, threads.tuning.refit)
    for search in threads.searches:
        penalty_mode.enforce(search, threads.fleet)  # an attempt has left it with fewer vans
    threads.descend(threads.best, threads.tuning.warm_start.descent, 0.1)
    find_fleet(threads, threads.tuning.warm_start.same_fleet_until, enough=inherited.vans)


def rework(threads: SearchThreads, inherited: Solution) -> None:
    budget, tuning = threads.budget, threads.tuning.warm_start
    threads.start_from(threads.best)
    threads.take_scale()
    refit(threads, inherited)
    find_fleet(threads, budget.done + tuning.spare_vans * (1 - budget.done))  # cancellations may have freed one
    threads.start_from(threads.best)
    share = min(1 - budget.done, tuning.warm_iterations * size_factor(threads.problem) * threads.sweep())
    episode(threads, share, tuning.warm, has_sectors(threads))
    find_fleet(threads, (1 + budget.done) / 2)
