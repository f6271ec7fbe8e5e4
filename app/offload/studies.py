"""Turning a posted study into its jobs."""

from typing import Any

from solver.model.day import Limits
from solver.model.faults import InputError, refusal
from solver.model.reading import read_json
from solver.study.design import design_study
from solver.travel import no_router
from worker.studies import jobs_of

BODIES_A_STUDY = 4  # each run stores its own day, and together they may be this many times the body limit


def accept_study(
    body: bytes, *, limits: dict[str, Any], charset: str | None, max_jobs: int, has_router: bool
) -> list[bytes]:
    """The outline, then each job's `about` and day."""
    bounds = Limits(**limits)
    design = design_study(read_json(body, bounds.body_bytes, charset), bounds, BODIES_A_STUDY * bounds.body_bytes)
    variations = len(design.outline.arms)
    runs = design.outline.runs
    if variations * runs > max_jobs:  # a 429 would ask the caller to wait for room that can never come
        message = f"{runs} runs of {variations} variations are {variations * runs:,} jobs; the limit is {max_jobs:,}"
        raise refusal(message, "use fewer runs or variations", "runs")
    jobs = jobs_of(design)
    if not has_router and any(job.about.on_map for job in jobs):
        raise InputError(fault.under("day") for fault in no_router().errors)
    parts = (part for job in jobs for part in (job.about.model_dump_json().encode(), job.day))
    return [design.outline.model_dump_json().encode(), *parts]
