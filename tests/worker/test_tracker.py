from itertools import pairwise

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.plan import Search
from solver.model.progress import Progress
from tests.service import example_day
from tests.worker.store.harness import stored_plan
from worker import tracker as tracker_module
from worker.tracker import HISTORY_POINTS, ProgressTracker

DAY = day_from(example_day())
EMPTY = build_plan(DAY, [], Search(algorithm="woa-alns"), final=False)


def report(tracker, seconds, cost, best_plan=lambda: EMPTY):
    tracker.report(Progress(0.5, seconds, 1, cost, 1, 0, best_plan))


def test_the_history_stays_short_and_keeps_its_ends():
    tracker = ProgressTracker(DAY, to_beat=None)
    for second in range(500):
        report(tracker, second, 1000 - second)
    report(tracker, 600, 501)

    history = tracker.progress.history
    assert len(history) == HISTORY_POINTS
    assert (history[0].cost, history[-1].cost, history[-1].seconds, tracker.progress.seconds) == (1000, 501, 499, 600)
    assert max(after.seconds - before.seconds for before, after in pairwise(history)) < 25


def test_a_plan_is_built_when_it_has_improved_and_is_due(monkeypatch):
    now, built = 0, []
    monkeypatch.setattr(tracker_module, "monotonic", lambda: now)
    tracker = ProgressTracker(DAY, to_beat=None)

    for now, cost in [(0, 9), (0.1, 8), (0.2, 7), (1.5, 7), (5, 7), (6, 6)]:
        report(tracker, now, cost, lambda cost=cost: built.append(cost) or EMPTY)

    assert built == [9, 7, 6]


def test_a_retry_does_not_replace_a_better_plan():
    first, retry = ProgressTracker(DAY, to_beat=None), ProgressTracker(DAY, to_beat=stored_plan(cost=500).summary)
    report(first, 0, 0), report(retry, 0, 0)

    assert first.plan.summary.required_unassigned == 6
    assert retry.plan is None  # cheaper, but it serves nobody


def test_the_rounding_of_the_final_plan_is_no_rise_in_cost():
    tracker, plan = ProgressTracker(DAY, to_beat=None), EMPTY.model_copy(update={"unassigned": []}, deep=True)
    plan.cost.total = 7.1235
    tracker.report(Progress(0.5, 3, 1, 7.123456, 0, 0, lambda: plan))
    assert [(point.seconds, point.cost) for point in tracker.conclude(plan, complete=True).history] == [(3, 7.1235)]
