"""The searches that `options.algorithm` chooses from. Each goes on until the Team's stopping criterion is met."""

from collections.abc import Callable

from solver.kernels.operators.catalogue import ARTICLE_PAIRS
from solver.strategy.fleet import find_fleet
from solver.strategy.population import improve
from solver.strategy.rework import rework
from solver.strategy.swarms import first_plans, swarm
from solver.strategy.team import Team
from solver.strategy.tuning import FIRST_PLANS, FLEET
from solver.strategy.wheels import fit_wheel, full_wheel

WHALES = 30
FOOD_SOURCES = 10


def woa_alns(team: Team) -> None:
    fit_wheel(team.searches, full_wheel(team.problem))
    if team.inherited:
        rework(team, team.inherited)
    else:
        first_plans(team, team.fleet, FIRST_PLANS.share)
        find_fleet(team, FLEET.until)
    improve(team)


def woa(team: Team) -> None:
    while team.goes_on():
        swarm(team, 1.0, WHALES)


def abc(team: Team) -> None:
    while team.goes_on():
        swarm(team, 1.0, FOOD_SOURCES, bees=True)


def woa_alns_article(team: Team) -> None:
    """The six pairs soon run dry, as none of them moves a van stop, so the whales get most of the time."""
    swarm(team, 0.8, WHALES)
    team.take_scale(moves_stations=False)
    fit_wheel(team.searches, dict.fromkeys(ARTICLE_PAIRS, 1.0))
    while team.goes_on():
        team.start_from(team.best)
        team.anneal(0.2, 0.3, 0.01)


ALGORITHMS: dict[str, Callable[[Team], None]] = {
    "woa-alns": woa_alns,
    "woa-alns-article": woa_alns_article,
    "woa": woa,
    "abc": abc,
}
