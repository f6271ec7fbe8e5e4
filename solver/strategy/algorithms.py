"""The searches that `options.algorithm` chooses from. Each goes on until the Team raises SearchOver."""

from collections.abc import Callable

from solver.strategy.swarms import swarm
from solver.strategy.team import Team
from solver.strategy.wheels import ARTICLE_WHEEL, fit_wheel
from solver.strategy.woa_alns import woa_alns

WHALES = 30
FOOD_SOURCES = 10


def woa(team: Team) -> None:
    while True:
        swarm(team, 1.0, WHALES)


def abc(team: Team) -> None:
    while True:
        swarm(team, 1.0, FOOD_SOURCES, bees=True)


def woa_alns_article(team: Team) -> None:
    """The six pairs soon run dry, as none of them moves a van stop, so the whales get most of the time."""
    swarm(team, 0.8, WHALES)
    team.take_scale(moves_stations=False)
    fit_wheel(team.searches, ARTICLE_WHEEL)
    while True:
        team.start_from(team.best)
        team.anneal(0.2, 0.3, 0.01)


ALGORITHMS: dict[str, Callable[[Team], None]] = {
    "woa-alns": woa_alns,
    "woa-alns-article": woa_alns_article,
    "woa": woa,
    "abc": abc,
}
