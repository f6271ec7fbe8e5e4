"""Trying to serve everyone with a given fleet."""

from solver.kernels import entries
from solver.kernels.search import SearchState
from solver.kernels.solution.structs import Solution
from solver.problem.readout import routes_of
from solver.strategy import penalty_mode
from solver.strategy.scale import size_factor
from solver.strategy.threads import SearchThreads
from solver.strategy.tuning import AttemptParams

Fleet = tuple[int, ...]  # vans of each type


def fleet_of(threads: SearchThreads, solution: Solution) -> Fleet:
    types = [route.van for route in routes_of(solution)]
    return tuple(types.count(van) for van in range(len(threads.fleet)))


def cut_down(threads: SearchThreads, search: SearchState, target: Fleet) -> None:
    """Make the current solution fit the fleet, taking the smallest routes away or handing them to other vans."""
    current = search.current
    fleet = fleet_of(threads, search.current)
    for slot in sorted(range(current.slots), key=lambda slot: current.routes[slot].customers):
        route = current.routes[slot]
        if route.size and fleet[route.van] > target[route.van]:
            if sum(fleet) > sum(target):
                entries.remove_route(search, slot)
            else:
                entries.retype(search, slot, next(van for van, count in enumerate(target) if fleet[van] < count))
                entries.restore_all(search)
            fleet = fleet_of(threads, current)


def patience_for(threads: SearchThreads, required_unassigned: int, van_load: float) -> float:
    """The share of the budget that an attempt gets while it misses that many. A large day is slower to come close."""
    far_off = threads.tuning.fleet.far_off * size_factor(threads.problem)
    return threads.tuning.fleet.patience * van_load / required_unassigned * min(1.0, far_off / required_unassigned) ** 2


def attempt(
    threads: SearchThreads, start: Solution, target: Fleet, until: float, params: AttemptParams | None = None
) -> bool:
    """Returns whether everyone is served. The closer it comes, the longer it goes on."""
    params = params or threads.tuning.reshape
    threads.start_from(start)
    for search in threads.searches:
        cut_down(threads, search, target)
        entries.copy_solution(search.best, search.current)
        penalty_mode.relax(search, target, params.prize, params.increment)
        search.until_complete = True
    began = threads.budget.done
    van_load = max(10, len(threads.problem.customers) / min(8, sum(target) or 1))
    while threads.leader().required_unassigned and threads.goes_on(until):
        for search in threads.searches:
            if threads.rng.random() < params.restart:
                entries.copy_solution(search.current, start)
                cut_down(threads, search, target)
        for _ in threads.cooling(min(params.cycle, until - threads.budget.done), params.hot, params.cold):
            left_out = threads.leader().required_unassigned
            if not left_out or threads.budget.done - began > patience_for(threads, left_out, van_load):
                until = 0
                break
    for search in threads.searches:
        search.until_complete = False
    return not threads.leader().required_unassigned
