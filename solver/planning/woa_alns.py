"""The default search, from start to finish. The numbers are shares of its budget."""

from typing import NoReturn

from solver.planning.episodes import episode
from solver.planning.fleet import attempt, find_fleet, fleet_of
from solver.planning.population import improve
from solver.planning.swarms import first_plans
from solver.planning.team import Team
from solver.planning.wheels import fit_wheel, full_wheel
from solver.search.state import Solution

FIRST_PLANS, FLEET_UNTIL, SAME_FLEET_UNTIL = 0.02, 0.65, 0.85
WARM = 0.5  # in units: enough to rework a neighbourhood, too little to melt the plan


def rework(team: Team, inherited: Solution) -> None:
    """Fit the changes into an earlier plan, with no more vans than it had if that can be done."""
    team.start_from(team.best)
    team.take_scale()
    if 0 < inherited.vans < team.best.vans or team.best.missing:
        attempt(team, inherited, team.fleet if team.best.missing else fleet_of(team, inherited), SAME_FLEET_UNTIL, WARM)
    team.start_from(team.best)
    episode(team, 0.6 * (1 - team.budget.done), WARM)
    find_fleet(team, (1 + team.budget.done) / 2)


def woa_alns(team: Team) -> NoReturn:
    fit_wheel(team.searches, full_wheel(team.problem))
    if team.inherited:
        rework(team, team.inherited)
    else:
        first_plans(team, team.fleet, FIRST_PLANS)
        find_fleet(team, FLEET_UNTIL)
    improve(team)
