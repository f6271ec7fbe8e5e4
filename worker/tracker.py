"""Turns the search's frequent reports into the progress and the best plan that are worth storing."""

from time import monotonic

from solver.model.day import Day
from solver.model.plan import Plan
from solver.model.progress import Progress
from worker.store.records import CostPoint, JobProgress, JobSummary, StoredPlan

HISTORY_POINTS = 48
PLAN_INTERVAL_S = 1.0
PLAN_TIME_SHARE = 0.05  # building plans to show may take this much of the search's time
ROUNDING = 0.01  # a plan's cost is rounded, and may differ by this much from what the search reported for it


class ProgressTracker:
    """`report` runs on the solving thread. The attributes are only ever replaced, so another thread may read them."""

    def __init__(self, day: Day, to_beat: JobSummary | None) -> None:
        self.progress: JobProgress | None = None
        self.plan: StoredPlan | None = None
        self._day = day
        self._to_beat = to_beat  # an earlier attempt's plan stays readable until this one does better
        self._history: list[CostPoint] = []
        self._built: CostPoint | None = None
        self._next_plan = 0.0

    def report(self, progress: Progress) -> None:
        point = CostPoint(
            seconds=progress.seconds, cost=progress.best_cost, vans=progress.vans, unassigned=progress.unassigned
        )
        self._advance(point, progress.fraction, progress.iterations)
        if self._built is not self._history[-1] and (began := monotonic()) >= self._next_plan:
            self._offer(StoredPlan.of(self._day, progress.best_plan()))
            self._built = self._history[-1]
            self._next_plan = began + max(PLAN_INTERVAL_S, (monotonic() - began) / PLAN_TIME_SHARE)

    def conclude(self, plan: Plan, complete: bool) -> JobProgress:
        seconds = plan.search.seconds
        iterations = plan.search.iterations
        point = CostPoint(seconds=seconds, cost=plan.cost.total, vans=len(plan.routes), unassigned=len(plan.unassigned))
        if self._history and abs(self._history[-1].cost - point.cost) <= ROUNDING:
            self._history = [*self._history[:-1], self._history[-1].model_copy(update={"cost": point.cost})]
        so_far = self.progress.fraction if self.progress else 0.0
        return self._advance(point, 1.0 if complete else so_far, iterations)

    def _offer(self, plan: StoredPlan) -> None:
        if self._to_beat is None or plan.summary.rank < self._to_beat.rank:
            self.plan = plan
            self._to_beat = plan.summary

    def _advance(self, point: CostPoint, fraction: float, iterations: int) -> JobProgress:
        last = self._history[-1] if self._history else None
        if last is None or (last.cost, last.unassigned) != (point.cost, point.unassigned):
            self._history = _thinned([*self._history, point])
        self.progress = JobProgress(
            fraction=min(fraction, 1.0),
            seconds=point.seconds,
            iterations=iterations,
            best_cost=point.cost,
            vans=point.vans,
            unassigned=point.unassigned,
            history=self._history,
        )
        return self.progress


def _thinned(points: list[CostPoint]) -> list[CostPoint]:
    """Drops the inner point whose neighbours are closest in time, which keeps the curve's ends and its shape."""
    if len(points) > HISTORY_POINTS:
        del points[min(range(1, len(points) - 1), key=lambda i: points[i + 1].seconds - points[i - 1].seconds)]
    return points
