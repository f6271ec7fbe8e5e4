"""Looking for a cheaper fleet. Fixed costs are most of the bill, and no small change of a plan ever saves a van."""

from collections.abc import Iterator, Sequence
from itertools import product

from solver.kernels import entries
from solver.kernels.solution.structs import Solution
from solver.problem.readout import routes_of
from solver.strategy.attempts import Fleet, attempt, fleet_of
from solver.strategy.swarms import first_plans
from solver.strategy.team import Team
from solver.strategy.tuning import FLEET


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


def cheaper_fleets(team: Team, solution: Solution, allowed: Fleet, strengths: Sequence[float]) -> list[Fleet]:
    """Those that could carry the required load, the likeliest to manage the day first."""
    fleet, nodes = fleet_of(team, solution), team.problem.nodes.numpy()[team.problem.customers.numpy()]
    fixed, capacity = (
        [van.fixed for van in team.problem.vans],
        [van.capacity * van.max_trips for van in team.problem.vans],
    )
    cost, load = dot(fleet, fixed), nodes["weight"][nodes["required"]].sum()
    spare_types = sorted((van for van in range(len(fleet)) if fleet[van] < allowed[van]), key=fixed.__getitem__)
    options = {
        option
        for option in neighbouring_fleets(fleet, spare_types[: FLEET.most_types])
        if any(option) and all(0 <= count <= most for count, most in zip(option, allowed, strict=True))
        if dot(option, fixed) < cost and dot(option, capacity) >= load
    }
    return sorted(options, key=lambda option: (-dot(option, strengths), dot(option, fixed), option))


def shrink(
    team: Team, plan: Solution, allowed: Fleet, strengths: Sequence[float], until: float, enough: int = 0
) -> None:
    """Replace `plan` by one with ever cheaper fleets, while any is left that is stronger than all that failed."""
    if plan.missing and team.goes_on():
        attempt(team, plan, allowed, until)
        entries.copy_solution(plan, team.leader())
    failed: list[Fleet] = []
    while not plan.missing and plan.vans > enough and team.goes_on(until):
        options = [
            option
            for option in cheaper_fleets(team, plan, allowed, strengths)
            if not any(dot(option, strengths) <= dot(other, strengths) for other in failed)
        ]
        if not options:
            return
        if attempt(team, plan, options[0], until):
            entries.copy_solution(plan, team.leader())
        else:
            failed.append(options[0])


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


def find_fleet(team: Team, until: float, enough: int = 0) -> None:
    """`enough` is a number of vans at which to stop."""
    strengths = [1.0] * len(team.fleet)
    vans = [van for van in team.problem.vans if van.count]
    interchangeable = len({(van.start_depot, van.end_depot) for van in vans}) == 1 and not any(
        len(van.serves) for van in vans
    )
    if len(vans) > 1 and interchangeable and any(van.fixed for van in vans) and not team.inherited:
        strengths = race_types(team, until / 3)
    shrink(team, team.copy_of(team.best), team.fleet, strengths, until, enough)
