"""Solves days for the benchmarks and keeps what their tables need."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from statistics import fmean
from typing import TypeVar

from rich.console import Console
from rich.progress import track

from benchmarks.arcs import rounding_cost
from benchmarks.formats.parts import Json
from solver.model.day import Day, Limits, day_from
from solver.model.plan import Plan
from solver.study.pool import solve_in_pool

Result = TypeVar("Result")

LIMITS = Limits(customers=10_000, vans=10_000)  # some public days are larger than a service accepts

stderr = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)


@dataclass(frozen=True)
class Score:
    total: float
    fixed: float
    vans: int
    fault: str | None = None  # why the run does not count

    @property
    def running(self) -> float:
        return self.total - self.fixed


def with_options(day: Json, seconds: float, seed: int, threads: int = 1) -> Json:
    return {**day, "options": {"time_limit_s": seconds, "seed": seed, "threads": threads}}


def over_seeds(day: Json, seconds: float, seeds: int, threads: int = 1) -> list[Json]:
    return [with_options(day, seconds, seed, threads) for seed in range(seeds)]


def run_groups(pool: Executor, groups: Iterable[Iterable[tuple[Callable[[Json], Result], Json]]]) -> list[list[Result]]:
    """Runs every group's work in the order given, and returns the results in the same groups."""
    futures = [[pool.submit(work, day) for work, day in group] for group in groups]
    everything = [future for group in futures for future in group]
    for future in track(everything, "Solving", console=stderr, transient=True, disable=not stderr.is_terminal):
        future.result()
    return [[future.result() for future in group] for group in futures]


def score_groups(pool: Executor, groups: Iterable[Iterable[Json]]) -> list[list[Score]]:
    return run_groups(pool, (((score, day) for day in group) for group in groups))


def benchmark_day(value: object) -> Day:
    return day_from(value, LIMITS)


def plan_for(day: Json) -> Plan:
    return solve_in_pool(benchmark_day(day))


def score(value: Json, arcs: str | None = None) -> Score:
    from solver.solve import InvalidPlanError

    day = benchmark_day(value)
    try:
        plan = solve_in_pool(day)
    except InvalidPlanError as error:
        return Score(0, 0, 0, f"invalid plan: {error}")
    left = plan.summary.required_unassigned
    fixed = plan.cost.van_fixed + plan.cost.drone_fixed
    total = plan.cost.total + rounding_cost(day, plan, arcs)
    return Score(total, fixed, len(plan.routes), f"{left} unassigned" if left else None)


def mean_total(scores: Sequence[Score]) -> float | None:
    """None if any run has a fault, since a plan that leaves customers out is cheap for no good reason."""
    return None if any(score.fault for score in scores) else fmean(score.total for score in scores)


def van_counts(scores: Sequence[Score]) -> str:
    return " ".join(f"({score.fault})" if score.fault else str(score.vans) for score in scores)
