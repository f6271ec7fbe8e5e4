"""Looking for a cheaper fleet. Fixed costs are most of the bill, and no small change of a plan ever saves a van."""

from collections.abc import Iterator, Sequence
from itertools import product

from solver.planning import rules
from solver.planning.scale import routes_of
from solver.planning.swarms import first_plans
from solver.planning.team import Team
from solver.search import entries
from solver.search.state import Search, Solution

Fleet = tuple[int, ...]  # vans of each type

HOT, COLD, CYCLE = 1.0, 0.08, 0.12  # an attempt cools again and again, each time over that share of the budget
ABSENCE_PRICE, URGENCY = 3.0, 0.08
MOST_TYPES = 6  # that are raced, or swapped in; some dispatch systems give each van a type of its own
PATIENCE = 0.055  # an attempt that misses a tenth of a van's customers may go on for 55% of the budget


def fleet_of(team: Team, solution: Solution) -> Fleet:
    types = [route.van for route in routes_of(solution)]
    return tuple(types.count(van) for van in range(len(team.fleet)))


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
    fixed, capacity = [van.fixed for van in team.problem.vans], [van.capacity for van in team.problem.vans]
    cost, load = dot(fleet, fixed), nodes["weight"][nodes["required"]].sum()
    spare_types = sorted((van for van in range(len(fleet)) if fleet[van] < allowed[van]), key=fixed.__getitem__)
    options = {
        option
        for option in neighbouring_fleets(fleet, spare_types[:MOST_TYPES])
        if any(option) and all(0 <= count <= most for count, most in zip(option, allowed, strict=True))
        if dot(option, fixed) < cost and dot(option, capacity) >= load
    }
    return sorted(options, key=lambda option: (-dot(option, strengths), dot(option, fixed), option))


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


def attempt(team: Team, start: Solution, target: Fleet, until: float, hot: float = HOT) -> bool:
    """Try to serve everyone with that fleet. The closer it comes, the longer it goes on."""
    team.start_from(start)
    for search in team.searches:
        cut_down(team, search, target)
        entries.copy_solution(search.best, search.current)
        rules.relax(search, target, ABSENCE_PRICE, URGENCY)
        search.until_complete = True
    began, van_load = team.budget.done, max(10, len(team.problem.customers) / min(8, sum(target)))
    while team.leader().missing and team.budget.done < until:
        for _ in team.cooling(min(CYCLE, until - team.budget.done), hot, COLD):
            missing = team.leader().missing
            if not missing or (team.budget.done - began) * missing / van_load > PATIENCE:
                until = 0
                break
    for search in team.searches:
        search.until_complete = False
    return not team.leader().missing


def shrink(team: Team, plan: Solution, allowed: Fleet, strengths: Sequence[float], until: float) -> None:
    """Replace `plan` by one with ever cheaper fleets, while any is left that is stronger than all that failed."""
    if plan.missing:
        attempt(team, plan, allowed, until)
        entries.copy_solution(plan, team.leader())
    failed: list[Fleet] = []
    while not plan.missing and team.budget.done < until:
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
    types = [van for van, count in enumerate(team.fleet) if count and 2 * count >= team.best.vans][:MOST_TYPES]
    strengths = [len(team.problem.customers) / max(1, team.best.vans)] * len(team.fleet)
    for rank, van in enumerate(types):
        share = (until - team.budget.done) / (len(types) - rank)
        if share <= 0:
            break
        end, alone = team.budget.done + share, adjusted((0,) * len(team.fleet), van, team.fleet[van])
        plan = team.copy_of(first_plans(team, alone, share / 5))
        shrink(team, plan, alone, strengths, end)
        densest = team.leader()
        strengths[van] = sum(route.customers for route in routes_of(densest)) / max(1, densest.vans)
    team.start_from(team.best)
    team.take_scale()
    return strengths


def find_fleet(team: Team, until: float) -> None:
    strengths = [1.0] * len(team.fleet)
    if sum(count > 0 for count in team.fleet) > 1 and not team.inherited:
        strengths = race_types(team, until / 3)
    shrink(team, team.copy_of(team.best), team.fleet, strengths, until)
