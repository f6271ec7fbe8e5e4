"""Finds the best plan and proves it, solving as few route models as it can.

Vans do not affect each other, so a plan is a partition of the customers into assignments, and costs the sum of their
cheapest routes. Each assignment starts with its van's fixed cost as a lower bound. The loop takes the partition that
looks best by the bounds and solves its routes, which raises them, until none looks better than the best plan.

So that one hard route cannot use up the time before there is any plan, a first round only sketches routes: with no
sorties, one visit to a station and little branching.
"""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, wait
from dataclasses import replace

from solver.exact.partition import Assignment, Partition, best_partition, possible_assignments
from solver.exact.program import COST_TOLERANCE, Program, StoppedError
from solver.exact.route import Pricing, RouteModel
from solver.exact.shift import Shift
from solver.model.day import Day
from solver.model.timetable import TimedRoute

_POLL_S = 0.03
_SKETCH_NODES = 20


class Proof:
    def __init__(self, day: Day, station_visits: int, should_stop: Callable[[], bool]) -> None:
        """`should_stop` is called from the threads that solve."""
        self._day, self._station_visits, self._should_stop = day, station_visits, should_stop
        self._shifts = [Shift(day, van_type) for van_type in range(len(day.van_types))]
        self._known = {
            assignment: Pricing(self._shifts[assignment.van_type].fixed_cost)
            for assignment in possible_assignments(day)
            if self._shifts[assignment.van_type].length >= 0
        }
        self.best = best_partition(day, {})
        self.models_solved = 0

    def steps(self, pool: Executor, threads: int) -> Iterator[None]:
        """Does the work, and yields every few hundredths of a second so that the caller can watch."""
        for sketch in (True, False):
            tried = {
                assignment for assignment, known in self._known.items() if known.cost <= known.bound + COST_TOLERANCE
            }
            while not self._should_stop() and (cutoffs := self._worth_solving(tried, sketch)):
                assignments = list(cutoffs)[:threads]
                running = {
                    assignment: pool.submit(self._solve, assignment, cutoffs[assignment], sketch)
                    for assignment in assignments
                }
                while wait(running.values(), _POLL_S).not_done:
                    yield
                for assignment, future in running.items():
                    self._learn(assignment, future.result())
                tried.update(running)
                yield

    def routes(self) -> list[TimedRoute]:
        return [route for assignment in self.best.assignments if (route := self._known[assignment].route)]

    def hope(self) -> Partition:
        """No plan is better than this."""
        return self._partition(lambda assignment, known: known.bound)

    def is_complete(self) -> bool:
        return not self._beats_best(self.hope())

    def _partition(self, price_of: Callable[[Assignment, Pricing], float]) -> Partition:
        prices = {assignment: price_of(assignment, known) for assignment, known in self._known.items()}
        return best_partition(
            self._day, {assignment: price for assignment, price in prices.items() if price < math.inf}
        )

    def _beats_best(self, hope: Partition) -> bool:
        margin = COST_TOLERANCE * len(hope.assignments) + 1e-12 * hope.cost + 1e-9
        return (hope.unassigned, hope.cost + margin) < (self.best.unassigned, self.best.cost)

    def _worth_solving(self, tried: set[Assignment], sketch: bool) -> dict[Assignment, float]:
        """The best partition's untried assignments, each with the cost at which it would stop promising."""
        hope = self._partition(lambda assignment, known: known.cost if assignment in tried else known.bound)
        has_first_plan = self.best.assignments and self.best.unassigned == hope.unassigned
        if (sketch and has_first_plan) or not self._beats_best(hope):
            return {}
        to_spare = self.best.cost - hope.cost if hope.unassigned == self.best.unassigned else math.inf
        untried = sorted(
            (assignment for assignment in hope.assignments if assignment not in tried),
            key=lambda assignment: len(assignment.customers),
        )
        return {
            assignment: min(self._known[assignment].bound + to_spare, self._known[assignment].cost)
            for assignment in untried
        }

    def _solve(self, assignment: Assignment, cutoff: float, sketch: bool) -> Pricing:
        shift = self._shifts[assignment.van_type]
        program = Program(self._should_stop)
        station_visits = min(self._station_visits, 1) if sketch else self._station_visits
        try:
            model = RouteModel(program, shift, assignment.customers, station_visits, fly=not sketch)
        except StoppedError:
            return self._known[assignment]
        pricing = model.price(cutoff=cutoff, max_nodes=_SKETCH_NODES if sketch else None)
        is_whole_model = not (sketch and (shift.drones or shift.stations))
        return pricing if is_whole_model else replace(pricing, bound=shift.fixed_cost)

    def _learn(self, assignment: Assignment, new: Pricing) -> None:
        old = self._known[assignment]
        cheaper = new if new.cost < old.cost else old
        self._known[assignment] = Pricing(max(old.bound, new.bound), cheaper.cost, cheaper.route)
        self.models_solved += 1
        if cheaper is not old:
            self.best = self._partition(lambda assignment, known: known.cost)
