"""Fitting a day's changes into an earlier plan."""

from solver.kernels.solution.structs import Solution
from solver.strategy import strictness
from solver.strategy.attempts import attempt, fleet_of
from solver.strategy.episodes import episode
from solver.strategy.fleet import dot, find_fleet
from solver.strategy.scale import size_factor
from solver.strategy.sectors import has_sectors
from solver.strategy.team import Team
from solver.strategy.tuning import REFIT, REPLAN


def refit(team: Team, inherited: Solution) -> None:
    """Where the new customers took more vans, look for room close to the earlier plan, and then anywhere."""
    before, fixed = fleet_of(team, inherited), [van.fixed for van in team.problem.vans]
    if team.best.missing:
        attempt(team, inherited, team.fleet, REPLAN.refit_until, REFIT)
    elif inherited.vans < team.best.vans and dot(before, fixed) < dot(fleet_of(team, team.best), fixed):
        attempt(team, inherited, before, REPLAN.refit_until, REFIT)
    for search in team.searches:
        strictness.enforce(search, team.fleet)  # an attempt has left it with fewer vans
    team.descend(team.best, REPLAN.descent, 0.1)
    find_fleet(team, REPLAN.same_fleet_until, enough=inherited.vans)


def rework(team: Team, inherited: Solution) -> None:
    budget = team.budget
    team.start_from(team.best)
    team.take_scale()
    refit(team, inherited)
    find_fleet(team, budget.done + REPLAN.spare_vans * (1 - budget.done))  # cancellations may have freed one
    team.start_from(team.best)
    share = min(1 - budget.done, REPLAN.warm_iterations * size_factor(team.problem) * team.sweep())
    episode(team, share, REPLAN.warm, has_sectors(team))
    find_fleet(team, (1 + budget.done) / 2)
