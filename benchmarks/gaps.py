"""Gaps to a set's reference values, over seeds, with the peers beside ours on the days that they can take."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from statistics import fmean

from benchmarks.days import Instance, Reference
from benchmarks.markdown import NOTHING, percent, percent_above, table
from benchmarks.runs import Score, run_groups, van_counts, with_options
from benchmarks.solvers import OURS, installed_peers

AT_REFERENCE_PERCENT = 0.01  # references are published to a few digits


@dataclass(frozen=True)
class Entry:
    """One solver's runs of one day, a score for each seed."""

    day: str
    solver: str
    reference: Reference
    scores: Sequence[Score]

    @property
    def complete(self) -> list[Score]:
        return [score for score in self.scores if not score.fault]

    def cost(self, score: Score) -> float:
        return (score.total if self.reference.vans is None else score.running) - self.reference.service_cost

    @property
    def extra_vans(self) -> list[int]:
        return [0 if self.reference.vans is None else score.vans - self.reference.vans for score in self.complete]

    @property
    def gaps(self) -> list[float]:
        """Vans come first, so only runs with the reference's number of them are compared on cost."""
        if self.reference.cost is None:
            return []
        level = [score for score, extra in zip(self.complete, self.extra_vans, strict=True) if extra == 0]
        return [percent_above(self.cost(score), self.reference.cost) for score in level]


def measure_gaps(pool: Executor, days: Sequence[Instance], seconds: float, seeds: int, peer: bool) -> list[Entry]:
    solvers = [OURS, *(installed_peers() if peer else [])]
    pairs = [(instance, solver) for instance in days for solver in solvers if solver.can_take(instance.parsed)]
    work = (
        [
            (partial(solver.score, arcs=instance.reference.arcs), with_options(instance.day, seconds, seed))
            for seed in solver.seeds(seeds)
        ]
        for instance, solver in pairs
    )
    return [
        Entry(instance.name, solver.name, instance.reference, scores)
        for (instance, solver), scores in zip(pairs, run_groups(pool, work), strict=True)
    ]


def days_table(entries: Sequence[Entry]) -> str:
    header = ["day", "solver", "reference", "its vans", "mean cost", "gap", "vans by seed", "running cost spread"]
    return table(header, map(_day_row, entries))


def summary_table(entries: Sequence[Entry]) -> str:
    header = ["solver", "complete and valid", "mean gap", "at or below the reference", "extra vans a seed"]
    solvers = dict.fromkeys(entry.solver for entry in entries)
    rows = [_summary_row([entry for entry in entries if entry.solver == solver]) for solver in solvers]
    return table([*header, "runs with more vans", "runs with fewer", "worst day"], rows)


def _day_row(entry: Entry) -> list[object]:
    running = [score.running for score in entry.complete]
    return [
        entry.day,
        entry.solver,
        entry.reference.cost,
        entry.reference.vans,
        fmean(map(entry.cost, entry.complete)) if running else None,
        percent(fmean(entry.gaps) if entry.gaps else None),
        van_counts(entry.scores),
        f"{percent_above(max(running), min(running)):.2f}%" if len(running) > 1 else NOTHING,
    ]


def _summary_row(entries: Sequence[Entry]) -> list[object]:
    gaps = [gap for entry in entries for gap in entry.gaps]
    extra = [vans for entry in entries for vans in entry.extra_vans]
    worst = max(((fmean(entry.gaps), entry.day) for entry in entries if entry.gaps), default=None)
    return [
        entries[0].solver,
        f"{len(extra)} of {sum(len(entry.scores) for entry in entries)}",
        percent(fmean(gaps) if gaps else None),
        f"{sum(gap <= AT_REFERENCE_PERCENT for gap in gaps)} of {len(gaps)}",
        f"{sum(extra) / len(entries[0].scores):+.3g}",
        sum(vans > 0 for vans in extra),
        sum(vans < 0 for vans in extra),
        f"{percent(worst[0])} ({worst[1]})" if worst else NOTHING,
    ]
