"""Time to the first complete plan, peak memory and time an iteration, as days grow."""

import re
import resource
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

from benchmarks.generate import Layout, generate
from benchmarks.markdown import NOTHING, table
from benchmarks.runs import stderr, with_options
from solver.model.day import day_from
from solver.model.progress import Progress
from solver.study.pool import solve_in_pool, solver_pool

ROUTE_LENGTH = 20
CUSTOMERS_AN_EXTRA_SECOND = 250  # a large day gets longer, so that it still searches after its first plan


@dataclass(frozen=True)
class Measurement:
    first_plan_s: float | None
    peak_mb: float
    iteration_us: float | None
    vans: int


def scale_table(sizes: Sequence[int], seconds: float) -> str:
    rows = []
    for route_length in (None, ROUTE_LENGTH):
        smallest = None
        for customers in sorted(sizes):
            with solver_pool(1, stderr.print) as pool:  # a new process, or the peak would be an earlier day's
                found = pool.submit(measure, customers, route_length, seconds).result()
            smallest = smallest or found.iteration_us
            rows.append(
                [
                    f"{customers:,}",
                    "600 kg" if route_length is None else f"about {route_length} parcels",
                    f"{customers / max(1, found.vans):.0f}",
                    "never" if found.first_plan_s is None else f"{found.first_plan_s:.2f} s",
                    f"{found.peak_mb:,.0f} MB",
                    f"{found.iteration_us:,.0f} µs" if found.iteration_us else NOTHING,
                    found.iteration_us / smallest if found.iteration_us and smallest else None,
                ]
            )
    header = ["customers", "van capacity", "customers a van", "first complete plan", "peak memory", "an iteration"]
    return table([*header, "times the smallest day's"], rows)


def measure(customers: int, route_length: int | None, seconds: float) -> Measurement:
    value = generate(customers, Layout.MIXED, route_length=route_length)
    day = day_from(with_options(value, seconds + customers // CUSTOMERS_AN_EXTRA_SECOND, seed=0))
    complete: list[tuple[float, int]] = []

    def note(progress: Progress) -> None:
        if not progress.unassigned:
            complete.append((perf_counter() - began, progress.iterations))

    began = perf_counter()
    plan = solve_in_pool(day, note)
    if not complete:
        return Measurement(None if plan.unassigned else perf_counter() - began, _peak_mb(), None, len(plan.routes))
    (middle_s, middle_count), (last_s, last_count) = complete[len(complete) // 2], complete[-1]
    iteration_us = (last_s - middle_s) / (last_count - middle_count) * 1e6 if last_count > middle_count else None
    return Measurement(complete[0][0], _peak_mb(), iteration_us, len(plan.routes))


def _peak_mb() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would count the parent's peak too
        return int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6  # macOS counts bytes
