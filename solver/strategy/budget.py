"""How much of a search is done, and when it must stop."""

import math
import time
from dataclasses import dataclass

from solver.model.day import Day
from solver.strategy.tuning import Tuning

SLICE_S = 0.025
FINISHING_S_PER_CUSTOMER = 1e-4  # kept back for writing and checking the plan
SAMPLING_S, SAMPLING_S_PER_CUSTOMER = 0.25, 1.5e-3  # and for its risk
NOMINAL_WORK_PER_S = 0.6e9
FIRST_PLAN_SHARE, LEAST_FIRST_PLAN_S = 0.5, 0.5  # of the time limit, for building the first plan with care


@dataclass
class Budget:
    """The search's stages are laid out on `done`, which runs from 0 to 1.

    With `max_iterations` the clock may end the search but has no say in `done`, so that load cannot change the plan.
    """

    started: float
    deadline: float
    max_iterations: int | None
    max_work: float  # of one thread, for `done` to reach 1
    enough_work: float  # past this, the search goes on only while it improves
    first_plan_work: float  # past this, a first plan is finished in haste
    threads: int
    iterations: int = 0  # of all threads
    work: int = 0  # of one
    searching_s: float = 0.0
    clock_from: float = 0.0

    def __post_init__(self) -> None:
        self.clock_from = time.monotonic()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    @property
    def span_s(self) -> float:
        return max(1e-6, self.deadline - self.clock_from)

    @property
    def done(self) -> float:
        if self.max_iterations is None:
            return max(self.work / self.max_work, (time.monotonic() - self.clock_from) / self.span_s)
        return max(self.work / self.max_work, self.iterations / max(1, self.max_iterations))

    def expected_work(self) -> float:
        """Of one thread, in all."""
        if self.max_iterations is None:
            rate = self.work / self.searching_s if self.work else NOMINAL_WORK_PER_S
            return min(self.max_work, rate * self.span_s)
        return min(self.max_work, self.max_iterations * (self.work / self.iterations if self.iterations else 1e4))

    def expected_iterations(self) -> float:
        return max(1.0, self.expected_work() * self.iterations / max(1, self.work) / self.threads)

    def next_slice(self, until: float) -> tuple[float, int, int]:
        """The share that the next slice covers, its work for each thread, and its iterations for all together."""
        expected = max(1.0, self.expected_work())
        share = min(until - self.done, SLICE_S * NOMINAL_WORK_PER_S / expected)
        if self.max_iterations is None:
            return share, max(1, int(share * expected)), 2**40
        iterations = min(int(share * self.max_iterations) + 1, self.max_iterations - self.iterations)
        return share, max(1, int(min(share * self.max_work, 2 * SLICE_S * NOMINAL_WORK_PER_S))), iterations

    def reason_to_stop(self, improved_at: float) -> str | None:
        if self.max_iterations is not None and self.iterations >= self.max_iterations:
            return "max_iterations"
        if self.work > self.enough_work and self.done > 2 * improved_at:
            return "converged"
        return "time_limit" if time.monotonic() >= self.deadline else None


def budget_for(
    day: Day, tuning: Tuning, customers: int, threads: int, started: float, limit_s: float, part: tuple[float, float]
) -> Budget:
    """For the `part` of the day's limits between two fractions. Time that an earlier part has left is not lost."""
    options = day.options
    first, last = part
    # More has seldom been seen to help: about 0.1 s for 3 customers, 2 s for 17, a minute for 100.
    enough = 5e7 + 6e6 * customers**2
    both_limits = options.max_iterations is not None and options.time_limit_s is not None
    planned = min(enough, (options.time_limit_s or 0) * (last - first) * NOMINAL_WORK_PER_S) if both_limits else enough
    for_ties_s = 0.0
    if first == 0:
        for_ties_s = min(tuning.ties.share * limit_s * last, tuning.ties.most_work / NOMINAL_WORK_PER_S)
    deadline = started + limit_s * last - for_ties_s - FINISHING_S_PER_CUSTOMER * len(day.customers)
    if day.uncertainty:
        deadline -= min(SAMPLING_S, SAMPLING_S_PER_CUSTOMER * len(day.customers), limit_s / 4) * last
    first_plan_s = max(LEAST_FIRST_PLAN_S, FIRST_PLAN_SHARE * (options.time_limit_s or math.inf))
    most = options.max_iterations
    iterations = None if most is None else round(most * last) - round(most * first)
    return Budget(started, deadline, iterations, planned, enough, first_plan_s * NOMINAL_WORK_PER_S, threads)
