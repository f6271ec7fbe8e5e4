"""A study's answer, the same from the service and from the command line."""

from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel, Field

from solver.model.faults import Notice, quoted
from solver.study.design import Outline
from solver.study.outcome import Outcome
from solver.study.request import Kind
from solver.study.rows import Table, row_of, table_of

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]


class Run(BaseModel):
    """Where one seed of one variation stands."""

    status: Status | Literal["removed"]
    job_id: str | None = None
    outcome: Outcome | None = None
    error: str | None = None


class Findings(Table):
    """What a study has found so far."""

    name: str | None = Field(description="The day's `name`.")
    currency: str | None = Field(description="The day's `currency`.")
    kind: Kind | None = Field(description="The ready-made kind. Null for variations of your own.")
    status: Status = Field(
        description="`queued` or `running` until every run has ended; then `cancelled` or `failed` if any run is."
    )
    runs: int = Field(description="Number of runs of each variation.")
    runs_total: int = Field(description="Number of runs in all.")
    runs_done: int = Field(description="Number of runs that have finished and are counted in the rows.")
    warnings: list[Notice] = Field(description="What looks like a mistake in the day or the study but was accepted.")
    error: str | None = Field(description="How many runs failed, and why the first did. Null if none has.")


def findings_of(outline: Outline, runs: Sequence[Run]) -> Findings:
    """`runs` has all seeds of the first variation, then those of the second, and so on."""
    rows, errors = [], []
    for position, arm in enumerate(outline.arms):
        own = runs[position * outline.runs : (position + 1) * outline.runs]
        outcomes = [run.outcome for run in own if run.outcome]
        job_ids = [run.job_id for run in own if run.job_id]
        rows.append(row_of(position, arm.variation, outcomes, job_ids))
        errors += [f"{quoted(arm.variation.label)}: {run.error}" for run in own if run.status == "failed"]
    warnings = list(outline.warnings)
    if removed := sum(run.status == "removed" for run in runs):
        warnings.append(Notice("", f"{removed} of its jobs were deleted or have expired, and no longer count"))
    return Findings(
        **dict(table_of(rows, outline.kind, outline.runs)),
        name=outline.name,
        currency=outline.currency,
        kind=outline.kind,
        status=_status(runs),
        runs=outline.runs,
        runs_total=len(runs),
        runs_done=sum(row.runs_done for row in rows),
        warnings=warnings,
        error=f"{len(errors)} of {len(runs)} runs failed. The first, of {errors[0]}" if errors else None,
    )


def _status(runs: Sequence[Run]) -> Status:
    present = {run.status for run in runs} - {"removed"}
    if present == {"queued"}:
        return "queued"
    if present & {"queued", "running"}:
        return "running"
    return "cancelled" if "cancelled" in present else "failed" if "failed" in present else "succeeded"
