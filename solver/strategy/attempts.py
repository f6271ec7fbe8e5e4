"""Trying to serve everyone with a given fleet."""

from dataclasses import dataclass

from solver.kernels import entries
from solver.kernels.state import Search, Solution
from solver.strategy import rules
from solver.strategy.scale import routes_of
from solver.strategy.team import Team

Fleet = tuple[int, ...]  # vans of each type

PATIENCE = 0.055  # an attempt that misses a tenth of a van's customers may go on for 55% of the budget


@dataclass(frozen=True)
class Manner:
    """An attempt cools again and again. Temperatures and prices are in units."""

    hot: float
    cold: float
    cycle: float  # the share of the budget that one cooling takes
    absence_price: float
    urgency: float
    going_back: float  # the chance that a cooling begins at the start again, with the prices learnt so far


RESHAPE = Manner(hot=1.0, cold=0.08, cycle=0.12, absence_price=3.0, urgency=0.08, going_back=0.0)
# For a start that nearly fits. The answer is likely to be close to it, and cheap absence would melt it.
REFIT = Manner(hot=0.4, cold=0.15, cycle=0.15, absence_price=20.0, urgency=0.4, going_back=0.6)


def fleet_of(team: Team, solution: Solution) -> Fleet:
    types = [route.van for route in routes_of(solution)]
    return tuple(types.count(van) for van in range(len(team.fleet)))


def cut_down(team: Team, search: Search, target: Fleet) -> None:
    """Make the current solution fit the fleet, taking the smallest routes away or handing them to other vans."""
    current, fleet = search.current, fleet_of(team, search.current)
    for slot in sorted(range(current.slots), key=lambda slot: current.routes[slot].customers):
        route = current.routes[slot]
        if route.size and fleet[route.van] > target[route.van]:
            if sum(fleet) > sum(target):
                entries.remove_route(search, slot)
            else:
                entries.change_van(search, slot, next(van for van, count in enumerate(target) if fleet[van] < count))
            fleet = fleet_of(team, current)


def attempt(team: Team, start: Solution, target: Fleet, until: float, manner: Manner = RESHAPE) -> bool:
    """Returns whether everyone is served. The closer it comes, the longer it goes on."""
    team.start_from(start)
    for search in team.searches:
        cut_down(team, search, target)
        entries.copy_solution(search.best, search.current)
        rules.relax(search, target, manner.absence_price, manner.urgency)
        search.until_complete = True
    began, van_load = team.budget.done, max(10, len(team.problem.customers) / min(8, sum(target)))
    while team.leader().missing and team.budget.done < until:
        for search in team.searches:
            if team.chance.random() < manner.going_back:
                entries.copy_solution(search.current, start)
                cut_down(team, search, target)
        for _ in team.cooling(min(manner.cycle, until - team.budget.done), manner.hot, manner.cold):
            missing = team.leader().missing
            if not missing or (team.budget.done - began) * missing / van_load > PATIENCE:
                until = 0
                break
    for search in team.searches:
        search.until_complete = False
    return not team.leader().missing
