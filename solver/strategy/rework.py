"""Fitting a day's changes into an earlier plan. Unless named otherwise, the numbers are shares of the budget."""

from solver.kernels.state import Solution
from solver.strategy import rules
from solver.strategy.attempts import REFIT, attempt, fleet_of
from solver.strategy.episodes import episode
from solver.strategy.fleet import dot, find_fleet
from solver.strategy.scale import largeness
from solver.strategy.sectors import has_sectors
from solver.strategy.team import Team

REFIT_UNTIL, SAME_FLEET_UNTIL = 0.6, 0.9  # a van is worth far more than the last bit of polish
DESCENT, SPARE_VANS = 0.01, 0.3
WARM = 0.6  # in units: enough to rework a neighbourhood, too little to melt the plan
WARM_ITERATIONS = 1200  # for each customer. Up to there, one long run beats several short ones.


def refit(team: Team, inherited: Solution) -> None:
    """Where the new customers took more vans, look for room close to the earlier plan, and then anywhere."""
    before, fixed = fleet_of(team, inherited), [van.fixed for van in team.problem.vans]
    if team.best.missing:
        attempt(team, inherited, team.fleet, REFIT_UNTIL, REFIT)
    elif inherited.vans < team.best.vans and dot(before, fixed) < dot(fleet_of(team, team.best), fixed):
        attempt(team, inherited, before, REFIT_UNTIL, REFIT)
    for search in team.searches:
        rules.enforce(search, team.fleet)  # an attempt has left it with fewer vans
    team.descend(team.best, DESCENT, 0.1)
    find_fleet(team, SAME_FLEET_UNTIL, enough=inherited.vans)


def rework(team: Team, inherited: Solution) -> None:
    budget = team.budget
    team.start_from(team.best)
    team.take_scale()
    refit(team, inherited)
    find_fleet(team, budget.done + SPARE_VANS * (1 - budget.done))  # cancellations may have freed one
    team.start_from(team.best)
    share = min(1 - budget.done, WARM_ITERATIONS * largeness(team.problem) * team.sweep())
    episode(team, share, WARM, has_sectors(team))
    find_fleet(team, (1 + budget.done) / 2)
