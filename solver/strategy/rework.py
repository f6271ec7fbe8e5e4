"""Fitting a day's changes into an earlier plan."""

from solver.kernels.solution.structs import Solution
from solver.strategy import penalty_mode
from solver.strategy.attempts import attempt, fleet_of
from solver.strategy.episodes import episode
from solver.strategy.fleet import dot, find_fleet
from solver.strategy.scale import size_factor
from solver.strategy.sectors import has_sectors
from solver.strategy.threads import SearchThreads
from solver.strategy.tuning import REFIT, REPLAN


def refit(threads: SearchThreads, inherited: Solution) -> None:
    """Where the new customers took more vans, look for room close to the earlier plan, and then anywhere."""
    before, fixed = fleet_of(threads, inherited), [van.fixed for van in threads.problem.vans]
    if threads.best.required_unassigned:
        attempt(threads, inherited, threads.fleet, REPLAN.refit_until, REFIT)
    elif inherited.vans < threads.best.vans and dot(before, fixed) < dot(fleet_of(threads, threads.best), fixed):
        attempt(threads, inherited, before, REPLAN.refit_until, REFIT)
    for search in threads.searches:
        penalty_mode.enforce(search, threads.fleet)  # an attempt has left it with fewer vans
    threads.descend(threads.best, REPLAN.descent, 0.1)
    find_fleet(threads, REPLAN.same_fleet_until, enough=inherited.vans)


def rework(threads: SearchThreads, inherited: Solution) -> None:
    budget = threads.budget
    threads.start_from(threads.best)
    threads.take_scale()
    refit(threads, inherited)
    find_fleet(threads, budget.done + REPLAN.spare_vans * (1 - budget.done))  # cancellations may have freed one
    threads.start_from(threads.best)
    share = min(1 - budget.done, REPLAN.warm_iterations * size_factor(threads.problem) * threads.sweep())
    episode(threads, share, REPLAN.warm, has_sectors(threads))
    find_fleet(threads, (1 + budget.done) / 2)
