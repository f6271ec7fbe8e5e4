"""Trying to serve everyone with a given fleet."""

from solver.kernels import entries
from solver.kernels.search import Search
from solver.kernels.solution.structs import Solution
from solver.problem.readout import routes_of
from solver.strategy import strictness
from solver.strategy.scale import size_factor
from solver.strategy.team import Team
from solver.strategy.tuning import FLEET, RESHAPE, AttemptParams

Fleet = tuple[int, ...]  # vans of each type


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
                entries.retype(search, slot, next(van for van, count in enumerate(target) if fleet[van] < count))
                entries.restore_all(search)
            fleet = fleet_of(team, current)


def patience_for(team: Team, missing: int, van_load: float) -> float:
    """The share of the budget that an attempt gets while it misses that many. A large day is slower to come close."""
    far_off = FLEET.far_off * size_factor(team.problem)
    return FLEET.patience * van_load / missing * min(1.0, far_off / missing) ** 2


def attempt(team: Team, start: Solution, target: Fleet, until: float, params: AttemptParams = RESHAPE) -> bool:
    """Returns whether everyone is served. The closer it comes, the longer it goes on."""
    team.start_from(start)
    for search in team.searches:
        cut_down(team, search, target)
        entries.copy_solution(search.best, search.current)
        strictness.relax(search, target, params.absence_price, params.increment)
        search.until_complete = True
    began, van_load = team.budget.done, max(10, len(team.problem.customers) / min(8, sum(target) or 1))
    while team.leader().missing and team.goes_on(until):
        for search in team.searches:
            if team.rng.random() < params.restart:
                entries.copy_solution(search.current, start)
                cut_down(team, search, target)
        for _ in team.cooling(min(params.cycle, until - team.budget.done), params.hot, params.cold):
            missing = team.leader().missing
            if not missing or team.budget.done - began > patience_for(team, missing, van_load):
                until = 0
                break
    for search in team.searches:
        search.until_complete = False
    return not team.leader().missing
