"""Looking for a cheaper fleet. Fixed costs are most of the bill, and no small change of a plan ever saves a van."""

import operator
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from solver.kernels import entries
from solver.kernels.problem import Problem
from solver.kernels.solution.structs import Solution
from solver.problem.readout import routes_of
from solver.strategy import penalty_mode
from solver.strategy.attempts import Fleet, attempt, fleet_of
from solver.strategy.swarms import first_plans
from solver.strategy.threads import SearchThreads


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


def cheaper_fleets(
    threads: SearchThreads, solution: Solution, allowed: Fleet, strengths: Sequence[float]
) -> list[Fleet]:
    """The likeliest to manage the day first; among equals, those that do without the smallest route."""
    fleet = fleet_of(threads, solution)
    fixed = [van.fixed for van in threads.problem.vans]
    spare_types = sorted((van for van in range(len(fleet)) if fleet[van] < allowed[van]), key=fixed.__getitem__)
    options = {
        option
        for option in neighbouring_fleets(fleet, spare_types[: threads.tuning.fleet.most_types])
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
    threads: SearchThreads, plan: Solution, allowed: Fleet, strengths: Sequence[float], until: float, enough: int = 0
) -> None:
    """Replace `plan` by one with ever cheaper fleets, while any is left that is stronger than all that failed."""
    if plan.required_unassigned and threads.goes_on():
        attempt(threads, plan, allowed, until)
        entries.copy_solution(plan, threads.leader())
    failed: list[Fleet] = []
    while not plan.required_unassigned and plan.vans > enough and threads.goes_on(until):
        options = (
            option
            for option in cheaper_fleets(threads, plan, allowed, strengths)
            if not any(is_no_stronger(threads.problem, option, other, strengths) for other in failed)
        )
        target = next((option for option in options if could_manage(threads.problem, option)), None)
        if target is None:
            return
        if attempt(threads, plan, target, until):
            entries.copy_solution(plan, threads.leader())
        else:
            failed.append(target)


def race_types(threads: SearchThreads, until: float) -> list[float]:
    """Plan the day with each plentiful van type alone. Returns how many customers a van of each type can take."""
    types = [van for van, count in enumerate(threads.fleet) if count and 2 * count >= threads.best.vans]
    types = types[: threads.tuning.fleet.most_types]
    strengths = [len(threads.problem.customers) / max(1, threads.best.vans)] * len(threads.fleet)
    for rank, van in enumerate(types):
        share = (until - threads.budget.done) / (len(types) - rank)
        if share <= 0 or not threads.goes_on():
            break
        end = threads.budget.done + share
        alone = adjusted((0,) * len(threads.fleet), van, threads.fleet[van])
        plan = threads.copy_of(first_plans(threads, alone, share / 5))
        shrink(threads, plan, alone, strengths, end)
        densest = threads.leader()
        strengths[van] = sum(route.customers for route in routes_of(densest)) / max(1, densest.vans)
    threads.start_from(threads.best)
    threads.take_scale()
    return strengths


def sample_sizes(threads: SearchThreads) -> None:
    """A first plan with each plentiful van type alone, as a search seldom finds its way from large vans to small."""
    load = threads.problem.nodes.numpy()["weight"].sum()
    types = [kind for kind, van in enumerate(threads.problem.vans) if van.count * van.capacity > load]
    types = types[: threads.tuning.fleet.most_types]
    for kind in types:
        alone = adjusted((0,) * len(threads.fleet), kind, threads.fleet[kind])
        first_plans(threads, alone, threads.tuning.fleet.sample)
    for search in threads.searches:
        penalty_mode.enforce(search, threads.fleet)
    threads.descend(threads.best, threads.tuning.fleet.sample, threads.tuning.first_plans.hot)


def find_fleet(threads: SearchThreads, until: float, enough: int = 0) -> None:
    """`enough` is a number of vans at which to stop."""
    vans = [van for van in threads.problem.vans if van.count]
    strengths = [1.0] * len(threads.fleet)
    if not threads.best.required_unassigned:
        until = threads.budget.done + (until - threads.budget.done) * threads.worth_of_a_van()
    if len({(len(van.drones), van.electric and van.start_kwh, van.pace, van.end) for van in vans}) == 1:
        strengths = [min(van.capacity * van.max_trips, 1e9) or 1.0 for van in threads.problem.vans]
        if any(len(van.stand_ins) for van in vans) and not threads.inherited:
            sample_sizes(threads)
    elif are_interchangeable(threads.problem) and any(van.fixed for van in vans) and not threads.inherited:
        strengths = race_types(threads, until / 3)
    shrink(threads, threads.copy_of(threads.best), threads.fleet, strengths, until, enough)
