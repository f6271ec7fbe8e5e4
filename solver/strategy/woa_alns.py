"""The default search, from start to finish. The numbers are shares of its budget."""

from typing import NoReturn

from solver.strategy.fleet import find_fleet
from solver.strategy.population import improve
from solver.strategy.rework import rework
from solver.strategy.swarms import first_plans
from solver.strategy.team import Team
from solver.strategy.wheels import fit_wheel, full_wheel

FIRST_PLANS, FLEET_UNTIL = 0.02, 0.65


def woa_alns(team: Team) -> NoReturn:
    fit_wheel(team.searches, full_wheel(team.problem))
    if team.inherited:
        rework(team, team.inherited)
    else:
        first_plans(team, team.fleet, FIRST_PLANS)
        find_fleet(team, FLEET_UNTIL)
    improve(team)
