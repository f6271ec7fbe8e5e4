"""The default search, from start to finish. The numbers are shares of its budget."""

from typing import NoReturn

from solver.planning.episodes import episode
from solver.planning.fleet import find_fleet
from solver.planning.population import improve
from solver.planning.swarms import first_plans
from solver.planning.team import Team
from solver.planning.wheels import fit_wheel, full_wheel

FIRST_PLANS, FLEET_UNTIL = 0.02, 0.65
WARM_REPAIR, WARM_FLEET_UNTIL = 0.5, 0.75
WARM = 0.3  # in units: enough to rework a neighbourhood, too little to melt the plan


def woa_alns(team: Team) -> NoReturn:
    fit_wheel(team.searches, full_wheel(team.problem))
    if team.is_warm:
        team.start_from(team.best)
        team.take_scale()
        episode(team, WARM_REPAIR, WARM)
        find_fleet(team, WARM_FLEET_UNTIL)
    else:
        first_plans(team, team.fleet, FIRST_PLANS)
        find_fleet(team, FLEET_UNTIL)
    improve(team)
