"""The best cost so far against time, as a picture."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter

from benchmarks.days import Instance
from benchmarks.formats.parts import Json
from benchmarks.markdown import percent_above
from benchmarks.runs import over_seeds, run_groups
from solver.model.day import day_from
from solver.model.progress import Progress
from solver.study.pool import solve_in_pool

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")  # Okabe and Ito's


@dataclass(frozen=True)
class Point:
    seconds: float
    cost: float
    unassigned: int


def record_curve(value: Json) -> list[Point]:
    """From the first plan that serves as many customers as the last: earlier costs are not comparable."""
    day, points = day_from(value), []

    def note(progress: Progress) -> None:
        points.append(Point(perf_counter() - began, progress.best_cost, progress.unassigned))

    began = perf_counter()
    plan = solve_in_pool(day, note)
    fewest = min((point.unassigned for point in points), default=0)
    points.append(Point(perf_counter() - began, plan.cost.total, fewest))
    return [point for point in points if point.unassigned == fewest]


def plot_curves(pool: Executor, days: Sequence[Instance], seconds: float, seeds: int, output: Path) -> None:
    work = ([(record_curve, day) for day in over_seeds(instance.day, seconds, seeds)] for instance in days)
    figure = Figure(figsize=(8, 4.2), dpi=110, layout="constrained")
    axes = figure.subplots()
    for position, (instance, curves) in enumerate(zip(days, run_groups(pool, work), strict=True)):
        best = min(curve[-1].cost for curve in curves)
        for seed, curve in enumerate(curves):
            axes.step(
                [point.seconds for point in curve],
                [percent_above(point.cost, best) for point in curve],
                where="post",
                color=COLOURS[position % len(COLOURS)],
                linewidth=1.2,
                alpha=0.8,
                label=instance.name if seed == 0 else None,
            )
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=1)
    axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
    axes.yaxis.set_major_formatter(FormatStrFormatter("%g%%"))
    axes.set(xlabel="seconds", ylabel="total cost above the day's best run", title="Best plan so far, a line a seed")
    axes.set_ylim(bottom=-0.05)
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(output)
