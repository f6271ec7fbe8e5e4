"""A study as a set of ordinary jobs. Nothing but its outline is stored: its rows are read off the jobs."""

from collections.abc import Sequence
from dataclasses import dataclass

from solver.model.day import day_from
from solver.study.design import Design, Outline, with_seed
from solver.study.findings import Findings, Run, findings_of
from solver.study.outcome import Outcome
from worker.store.jobs import Jobs
from worker.store.records import NewJob, RunRecord, StudyRecord

JOBS_A_READ = 25  # other requests get their turn between reads


@dataclass(frozen=True)
class StoredStudy:
    record: StudyRecord
    jobs: list[RunRecord]  # those that still exist
    findings: Findings


def jobs_of(design: Design) -> list[NewJob]:
    """In the order to run: a seed of every variation before the next seed, so that early rows compare them all."""
    by_arm = []
    for arm, value in zip(design.outline.arms, design.days, strict=True):
        day = day_from(value, design.limits)
        days = (with_seed(day, seed) for seed in design.outline.seeds(arm))
        by_arm.append([NewJob.of(seeded, design.limits.time_limit_s, arm.variation.label) for seeded in days])
    return [job for same_run in zip(*by_arm, strict=True) for job in same_run]


async def read_study(store: Jobs, record: StudyRecord) -> StoredStudy:
    jobs: list[RunRecord | None] = []
    for start in range(0, len(record.job_ids), JOBS_A_READ):
        jobs += await store.run_records(record.owner, record.job_ids[start : start + JOBS_A_READ])
    return StoredStudy(
        record, [job for job in jobs if job], _findings(Outline.model_validate_json(record.document), jobs)
    )


def _findings(outline: Outline, jobs: Sequence[RunRecord | None]) -> Findings:
    runs = [
        _run(job, seed)
        for position, arm in enumerate(outline.arms)
        for job, seed in zip(jobs[position :: len(outline.arms)], outline.seeds(arm), strict=True)
    ]
    return findings_of(outline, runs)


def _run(job: RunRecord | None, seed: int) -> Run:
    """A cancelled job has a plan too, but one that had less time than the others."""
    if job is None:
        return Run(status="removed")
    outcome = None
    if job.status == "succeeded" and (summary := job.summary):
        outcome = Outcome(
            seed=seed,
            job_id=job.id,
            cost=summary.cost,
            drone_fixed=summary.drone_fixed,
            vans=summary.vans,
            drones_aboard=summary.drones_aboard,
            van_charges=summary.van_charges,
            drone_charges=summary.drone_charges,
            drone_deliveries=summary.drone_deliveries,
            unassigned=summary.required_unassigned,
            longest_day_s=summary.longest_day_s,
        )
    return Run(status=job.status, job_id=job.id, outcome=outcome, error=job.error)
