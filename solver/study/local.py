"""Runs studies on this machine, with no server."""

from collections.abc import Callable, Mapping
from concurrent.futures import Executor, Future, as_completed
from typing import Any

from solver.model.day import Limits, day_from
from solver.study.design import Design, with_seed
from solver.study.findings import Findings, Run, findings_of
from solver.study.outcome import Outcome, outcome_of
from solver.study.pool import solve_in_pool
from solver.travel import Roads


class Runner:
    """Works in a `solver_pool`. A day and seed that two studies share is solved once."""

    def __init__(self, pool: Executor, threads: int = 1, roads: Mapping[str, Roads] | None = None) -> None:
        """`roads` are those of each variation that is on a map, by its digest."""
        self._pool = pool
        self._threads = threads
        self._roads = roads or {}
        self._futures: dict[tuple[str, int], Future[Outcome]] = {}

    def start(self, design: Design) -> None:
        """A seed of every variation before the next seed, so that a study cut short still compares them all."""
        outline = design.outline
        for run in range(outline.runs):
            for arm, day in zip(outline.arms, design.days, strict=True):
                seed = outline.seeds(arm)[run]
                if (arm.sha256, seed) not in self._futures:
                    task = day, self._roads.get(arm.sha256), seed, design.limits, self._threads
                    self._futures[arm.sha256, seed] = self._pool.submit(_solve, *task)

    def finish(self, design: Design, report: Callable[[float], None] = lambda fraction: None) -> Findings:
        self.start(design)
        futures = set(self._futures_of(design))
        for done, _ in enumerate(as_completed(futures), 1):
            report(done / len(futures))
        return self.findings(design)

    def findings(self, design: Design) -> Findings:
        """Does not wait: a run that has not ended counts as cancelled."""
        return findings_of(design.outline, [_run(future) for future in self._futures_of(design)])

    def _futures_of(self, design: Design) -> list[Future[Outcome]]:
        outline = design.outline
        return [self._futures.get((arm.sha256, seed), Future()) for arm in outline.arms for seed in outline.seeds(arm)]


def _solve(value: dict[str, Any], roads: Roads | None, seed: int, limits: Limits, threads: int) -> Outcome:
    day = with_seed(day_from(value, limits), seed)
    day = roads.onto(day) if roads else day
    return outcome_of(day, solve_in_pool(day, threads=threads, max_time_s=limits.time_limit_s))


def _run(future: Future[Outcome]) -> Run:
    if future.cancelled() or not future.done():
        return Run(status="cancelled")
    if error := future.exception():
        return Run(status="failed", error=f"{type(error).__name__}: {error}")
    return Run(status="succeeded", outcome=future.result())
