"""Looking for a cheaper fleet. Fixed costs are most of the bill, and no small change of a plan ever saves a van."""

import operator
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from solver.kernels import entries
from solver.kernels.problem import Problem
from solver.kernels.solution.structs import Solution
from solver.problem.readout import routes_of
from solver.strategy import strictness
from solver.strategy.attempts import Fleet, attempt, fleet_of
from solver.strategy.scale import worth_of_a_van
from solver.strategy.swarms import first_plans
from solver.strategy.team import Team
from solver.strategy.tuning import FIRST_PLANS, FLEET


def dot(fleet: Fleet, values: Sequence[float]) -> float:
    return sum(count * value for count, value in zip(fleet, values, strict=True))


def adjusted(fleet: Fleet, van: int, by: int) -> Fleet:
    return (*fleet[:van], fleet[van] + by, *fleet[van + 1 :])


def neighbouring_fleets(fleet: Fleet, spare_types: Sequence[int]) -> Iterator[Fleet]:
    """A van fewer, or some vans swapped for as many of a spare type, give or take one."""
    for old in (van for van, count in enumerate(fleet) if count):
        yield adjusted(fleet, old, -1)
        for new, count, more in product(spare_types, range(1, fleet[old] + 1), (-1, 0, 1)):
            if new != old:
                yield adjusted(adjusted(fleet, old, -count), new, count + more)


def could_manage(problem: Problem, fleet: Fleet) -> bool:
    """Whether it has the room and the skills for all required customers."""
    nodes = problem.nodes.numpy()
    required = np.intersect1d(problem.customers.numpy(), np.flatnonzero(nodes["required"]))
    vans = [(count, van) for count, van in zip(fleet, problem.vans, strict=True) if count]
    has_room = sum(count * van.capacity * van.max_trips for count, van in vans) >= nodes["weight"][required].sum()
    has_seats = sum(count * van.max_customers for count, van in vans) >= len(required)
    skills = [van.serves.numpy()[required] if len(van.serves) else np.ones(len(required), bool) for _, van in vans]
    return bool(vans) and has_room and has_seats and bool(np.any(skills, axis=0).all())


def cheaper_fleets(team: Team, solution: Solution, allowed: Fleet, strengths: Sequence[float]) -> list[Fleet]:
    """The likeliest to manage the day first; among equals, those that do without the smallest route."""
    fleet, fixed = fleet_of(team, solution), [van.fixed for van in team.problem.vans]
    spare_types = sorted((van for van in range(len(fleet)) if fleet[van] < allowed[van]), key=fixed.__getitem__)
    options = {
        option
        for option in neighbouring_fleets(fleet, spare_types[: FLEET.most_types])
        if all(0 <= count <= most for count, most in zip(option, allowed, strict=True))
        if dot(option, fixed) < dot(fleet, fixed)
    }
    routes = routes_of(solution)
    smallest = [min((route.customers for route in routes if route.van == van), default=0) for van in range(len(fleet))]
    return sorted(
        options, key=lambda option: (-dot(option, strengths), dot(option, fixed), -dot(option, smallest), option)
    )


def are_interchangeable(problem: Problem) -> bool:
    """Whether the van types differ only in how much they can do, and not in where or for whom."""
    vans = [van for van in problem.vans if van.count]
    return (
        len(
            {
                (van.start_depot, van.end_depot, van.begin, bytes(van.serves.numpy()) if len(van.serves) else b"")
                for van in vans
            }
        )
        == 1
    )


def is_no_stronger(problem: Problem, one: Fleet, other: Fleet, strengths: Sequence[float]) -> bool:
    if are_interchangeable(problem):
        return dot(one, strengths) <= dot(other, strengths)
    return all(map(operator.le, one, other))


def shrink(
    team: Team, plan: Solution, allowed: Fleet, strengths: Sequence[float], until: float, enough: int = 0
) -> None:
    """Replace `plan` by one with ever cheaper fleets, while any is left that is stronger than all that failed."""
    if plan.missing and team.goes_on():
        attempt(team, plan, allowed, until)
        entries.copy_solution(plan, team.leader())
    failed: list[Fleet] = []
    while not plan.missing and plan.vans > enough and team.goes_on(until):
        options = (
            option
            for option in cheaper_fleets(team, plan, allowed, strengths)
            if not any(is_no_stronger(team.problem, option, other, strengths) for other in failed)
        )
        target = next((option for option in options if could_manage(team.problem, option)), None)
        if target is None:
            return
        if attempt(team, plan, target, until):
            entries.copy_solution(plan, team.leader())
        else:
            failed.append(target)


def race_types(team: Team, until: float) -> list[float]:
    """Plan the day with each plentiful van type alone. Returns how many customers a van of each type can take."""
    types = [van for van, count in enumerate(team.fleet) if count and 2 * count >= team.best.vans][: FLEET.most_types]
    strengths = [len(team.problem.customers) / max(1, team.best.vans)] * len(team.fleet)
    for rank, van in enumerate(types):
        share = (until - team.budget.done) / (len(types) - rank)
        if share <= 0 or not team.goes_on():
            break
        end, alone = team.budget.done + share, adjusted((0,) * len(team.fleet), van, team.fleet[van])
        plan = team.copy_of(first_plans(team, alone, share / 5))
        shrink(team, plan, alone, strengths, end)
        densest = team.leader()
        strengths[van] = sum(route.customers for route in routes_of(densest)) / max(1, densest.vans)
    team.start_from(team.best)
    team.take_scale()
    return strengths


def sample_sizes(team: Team) -> None:
    """A first plan with each plentiful van type alone, as a search seldom finds its way from large vans to small."""
    load = team.problem.nodes.numpy()["weight"].sum()
    types = [kind for kind, van in enumerate(team.problem.vans) if van.count * van.capacity > load][: FLEET.most_types]
    for kind in types:
        first_plans(team, adjusted((0,) * len(team.fleet), kind, team.fleet[kind]), FLEET.sample)
    for search in team.searches:
        strictness.enforce(search, team.fleet)
    team.descend(team.best, FLEET.sample, FIRST_PLANS.hot)


def find_fleet(team: Team, until: float, enough: int = 0) -> None:
    """`enough` is a number of vans at which to stop."""
    vans, strengths = [van for van in team.problem.vans if van.count], [1.0] * len(team.fleet)
    if not team.best.missing:
        until = team.budget.done + (until - team.budget.done) * worth_of_a_van(team.problem, team.best)
    if len({(len(van.drones), van.electric and van.start, van.pace, van.end) for van in vans}) == 1:
        strengths = [min(van.capacity * van.max_trips, 1e9) or 1.0 for van in team.problem.vans]
        if any(len(van.stand_ins) for van in vans) and not team.inherited:
            sample_sizes(team)
    elif are_interchangeable(team.problem) and any(van.fixed for van in vans) and not team.inherited:
        strengths = race_types(team, until / 3)
    shrink(team, team.copy_of(team.best), team.fleet, strengths, until, enough)
