import pytest

from solver.study.design import design_study
from solver.study.findings import Run, findings_of
from tests.service import example_day

OUTLINE = design_study({"day": example_day(), "kind": "drones", "runs": 1}).outline


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        ("queued", "queued", "queued"),
        ("succeeded", "queued", "running"),
        ("failed", "running", "running"),
        ("succeeded", "succeeded", "succeeded"),
        ("succeeded", "failed", "failed"),
        ("failed", "cancelled", "cancelled"),
        ("removed", "succeeded", "succeeded"),
    ],
)
def test_the_status_follows_from_the_runs(first, second, status):
    assert findings_of(OUTLINE, [Run(status=first), Run(status=second)]).status == status


def test_failed_and_removed_runs_are_accounted_for():
    findings = findings_of(OUTLINE, [Run(status="removed"), Run(status="failed", error="Out of memory.")])
    assert findings.error == '1 of 2 runs failed. The first, of "only quad": Out of memory.'
    assert "1 of its jobs were deleted" in findings.warnings[0].message
    assert (findings.runs_done, findings.winner) == (0, None)
