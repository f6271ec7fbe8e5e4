"""Turning a posted study into its jobs."""

from typing import Any

from solver.model.day import Limits
from solver.model.faults import refusal
from solver.model.reading import read_json
from solver.study.design import design_study
from worker.studies import jobs_of

BODIES_A_STUDY = 4  # each run stores its own day, and together they may be this many times the body limit


def accept_study(body: bytes, *, limits: dict[str, Any], charset: str | None, max_jobs: int) -> list[bytes]:
    """The outline, then each job's `about` and day."""
    bounds = Limits(**limits)
    design = design_study(read_json(body, bounds.body_bytes, charset), bounds, BODIES_A_STUDY * bounds.body_bytes)
    variations, runs = len(design.outline.arms), design.outline.runs
    if variations * runs > max_jobs:  # a 429 would ask the caller to wait for room that can never come
        message = f"{runs} runs of {variations} variations are {variations * runs:,} jobs; the limit is {max_jobs:,}"
        raise refusal(message, "use fewer runs or variations", "runs")
    parts = (part for job in jobs_of(design) for part in (job.about.model_dump_json().encode(), job.day))
    return [design.outline.model_dump_json().encode(), *parts]
