"""The threads of a search. They work in slices and meet after each, so timing never decides what they share."""

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from random import Random

from solver.kernels import entries
from solver.kernels.problem import NEVER, Problem
from solver.kernels.solution.structs import Solution
from solver.model.day import Day
from solver.native import Arena
from solver.problem.must_use import dearest_change
from solver.problem.plain_workspace import is_plain_day, new_plain_searches
from solver.problem.readout import routes_of
from solver.problem.workspace import new_search, new_solution
from solver.strategy import penalty_mode
from solver.strategy.budget import Budget
from solver.strategy.plain import anneal_plainly, suits_plain_loop
from solver.strategy.scale import fit_to_day, set_scale
from solver.strategy.tuning import Tuning
from solver.strategy.wheels import fit_wheel, full_wheel


class SearchThreads:
    """Owns one SearchState for each thread, and the best solution that any of them has found."""

    def __init__(
        self, day: Day, problem: Problem, budget: Budget, thread_count: int, tuning: Tuning, arena: Arena
    ) -> None:
        self.problem, self.budget, self.tuning, self.arena = problem, budget, tuning, arena
        problem.tuning = tuning.kernels.route
        seed = day.options.seed
        self.searches = [new_search(problem, seed, thread, arena) for thread in range(thread_count)]
        self.best = self.copy_of(self.searches[0].best)
        self.improved_at, self._spent = 0.0, (0, 0)
        self.criterion: Callable[[], str | None] = lambda: None  # asked after each slice for a reason to stop
        self.stopped_by: str | None = None
        self.has_hurried = False
        self._helpers = ThreadPoolExecutor(max(1, thread_count - 1), "search")
        self.rewards: dict[int, float] = {}  # by van type, what `must_use` has taken off a route's cost
        self.fleet, self.rng = tuple(van.count for van in problem.vans), Random(seed)
        self.inherited: Solution | None = None  # what still fits of an earlier plan
        price = dearest_change(problem)
        for search in self.searches:
            search.prizes.required_prize, search.scale.unit = price, 1.0
            search.tuning = tuning.kernels
            fit_to_day(search.tuning, problem)
            penalty_mode.enforce(search, self.fleet)
        self.plain_searches = new_plain_searches(self.searches, arena) if is_plain_day(day, problem) else []

    def goes_on(self, until: float = math.inf) -> bool:
        """Whether the stopping criterion is unmet, and less than that share of the budget is used."""
        return self.stopped_by is None and self.budget.done < until

    def resume(self, budget: Budget) -> None:
        """Go on after a stop, for another part of the limits."""
        self.budget, self._spent, self.stopped_by, self.improved_at = budget, self._counts(), None, 0.0

    def _counts(self) -> tuple[int, int]:
        work = sum(search.walk.work for search in self.searches) // len(self.searches)
        return sum(search.iterations for search in self.searches), work

    def close(self) -> None:
        self._helpers.shutdown()

    def copy_of(self, solution: Solution) -> Solution:
        copy = new_solution(self.problem, self.arena)
        entries.copy_solution(copy, solution)
        return copy

    def start_from(self, solution: Solution) -> None:
        for search in self.searches:
            entries.copy_solution(search.current, solution)
            entries.copy_solution(search.best, solution)

    def take_scale(self, moves_stations: bool = True) -> None:
        """Set temperatures and penalties to the size of the leading solution's costs. The rules are then strict."""
        for search in self.searches:
            set_scale(search, self.leader(), moves_stations)
            penalty_mode.enforce(search)

    @contextmanager
    def hurrying(self) -> Iterator[None]:
        """Nothing can stop a first plan while it is built. So past a limit of work, it is finished in haste."""
        for search in self.searches:
            search.hurries_from = search.walk.work + self.budget.first_plan_work
        yield
        for search in self.searches:
            self.has_hurried |= search.walk.work > search.hurries_from
            search.hurries_from = NEVER

    def use_full_wheel(self) -> None:
        factors, priors = self.tuning.operators, full_wheel(self.problem, self.tuning.kernels.priors)
        fit_wheel(self.searches, {one: prior * factors.get(one.name, 1.0) for one, prior in priors.items()})

    def true_cost(self, solution: Solution) -> float:
        if not self.rewards:
            return solution.cost
        return solution.cost + sum(self.rewards.get(route.van, 0.0) for route in routes_of(solution))

    def worth_of_a_van(self) -> float:
        """From 0 to 1, by how much of the cost is fixed. Where that is little, annealing trades vans well enough."""
        fixed = sum(max(0.0, self.problem.vans[route.van].fixed) for route in routes_of(self.best))
        return min(1.0, fixed / (self.true_cost(self.best) or 1.0) / self.tuning.fleet.decisive_share) ** 2

    def leader(self) -> Solution:
        """The best that any thread has found since it last started over."""
        leader = self.searches[0].best
        for search in self.searches[1:]:
            leader = search.best if entries.beats(search.best, leader) else leader
        return leader

    def sweep(self) -> float:
        """The share of the budget that one iteration for each customer takes, by the pace so far."""
        return len(self.problem.customers) / self.budget.expected_iterations()

    def note(self, solution: Solution) -> None:
        if entries.beats(solution, self.best):
            entries.copy_solution(self.best, solution)
            self.improved_at = self.budget.done

    def run(self, task: Callable[[int, int], None], iterations: int) -> None:
        """One slice: `task(thread, its share of the iterations)` on every thread. Once stopped, it does nothing."""
        if self.stopped_by:
            return
        thread_count, began = len(self.searches), time.monotonic()
        shares = [(iterations + thread_count - 1 - thread) // thread_count for thread in range(thread_count)]
        others = [self._helpers.submit(task, thread, shares[thread]) for thread in range(1, thread_count)]
        task(0, shares[0])
        for other in others:
            other.result()
        self.budget.searching_s += time.monotonic() - began
        self.budget.iterations, self.budget.work = (
            now - then for now, then in zip(self._counts(), self._spent, strict=True)
        )
        self.note(self.leader())
        self.stopped_by = self.criterion()

    def cooling(self, share: float, hot: float, cold: float) -> Iterator[None]:
        """Anneal for that share of the budget, pausing after each slice. Temperatures are in `Scale.unit`s."""
        start, finished = self.budget.done, False
        if start >= 1 and self.budget.max_iterations is None and not self.stopped_by:
            self.stopped_by = self.criterion()  # so late, any share may be over before its first slice
        while not finished and self.goes_on() and (done := self.budget.done - start) < share:
            step, work, iterations = self.budget.next_slice(start + share)
            finished = done + step >= share * (1 - 1e-9)
            temperatures = [hot * (cold / hot) ** min(1.0, part / share) for part in (done, done + step)]
            self._anneal_slice(work, iterations, *temperatures)
            if self.goes_on():
                yield

    def anneal(self, share: float, hot: float, cold: float) -> None:
        for _ in self.cooling(share, hot, cold):
            pass

    def descend(self, start: Solution, share: float, hot: float) -> None:
        """A quick run under strict rules, which leaves the scale set by its result."""
        self.start_from(start)
        self.take_scale()
        self.anneal(share, hot, self.tuning.first_plans.cold)
        self.take_scale()

    def _anneal_slice(self, work: int, iterations: int, hot: float, cold: float) -> None:
        def task(thread: int, share: int) -> None:
            search = self.searches[thread]
            temperatures = hot * search.scale.unit, cold * search.scale.unit
            if self.plain_searches and suits_plain_loop(search):
                anneal_plainly(search, self.plain_searches[thread], work, share, *temperatures)
            else:
                entries.anneal(search, work, share, *temperatures)

        self.run(task, iterations)
