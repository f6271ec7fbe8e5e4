"""Jobs as callers see them."""

import datetime as dt
from datetime import datetime, timedelta
from typing import Self

from pydantic import BaseModel, Field

from app.api.waiting import JobWaiting
from solver.model.faults import Notice
from worker.store.records import JobProgress, JobStage, JobSummary, Status, StoredJob


class Job(BaseModel):
    """One day on its way to a plan."""

    id: str = Field(description="The job's id.")
    name: str | None = Field(description="The day's `name`.")
    date: dt.date | None = Field(description="The day's `date`.")
    status: Status = Field(description="It has ended unless it is `queued` or `running`.")
    has_plan: bool = Field(
        description="Whether there is a plan to fetch. A `cancelled` job with a plan was stopped and kept its best one."
    )
    customers: int = Field(description="Number of customers in the day.")
    study_id: str | None = Field(description="The study that the job is a run of, if any.")
    label: str | None = Field(description="The label of the study's row that the job is a run of, if any.")
    parent_id: str | None = Field(description="The job that it is a re-plan of, if any. That one may be gone by now.")
    first_id: str = Field(
        description="The first job of its chain of re-plans, which may be gone by now. A first job has its own id here."
    )
    version: int = Field(description="1 for the first job of a chain. Each re-plan in the chain gets the next number.")
    created_at: datetime = Field(description="When it was accepted, in UTC.")
    started_at: datetime | None = Field(description="When its latest attempt began, in UTC.")
    finished_at: datetime | None = Field(description="When it ended, in UTC.")
    expires_at: datetime | None = Field(description="When it will be removed, in UTC. Null until it has ended.")
    attempts: int = Field(description="Number of times that a worker has started on it; over 1 after an interruption.")
    cancel_requested: bool = Field(description="Whether it was asked to stop while it ran.")
    warnings: list[Notice] = Field(description="What looks like a mistake in the day but was accepted.")
    waiting: JobWaiting | None = Field(description="Why it has not started. Null unless `status` is `queued`.")
    stage: JobStage | None = Field(description="What it is doing. Null unless `status` is `running`.")
    progress: JobProgress | None = Field(description="Null until the search has a first plan.")
    summary: JobSummary | None = Field(description="Null until there is a plan to fetch.")
    error: str | None = Field(description="Why it failed. Null unless `status` is `failed`.")

    @classmethod
    def of(cls, job: StoredJob, waiting: JobWaiting | None) -> Self:
        summary = None if job.status == "failed" else job.summary
        return cls(
            id=job.id,
            name=job.about.name,
            date=job.about.date,
            status=job.status,
            has_plan=summary is not None,
            customers=job.about.customers,
            study_id=job.study_id,
            label=job.about.label,
            parent_id=job.about.parent_id,
            first_id=job.first_id or job.about.parent_id or job.id,
            version=job.version,
            created_at=job.created_at,
            started_at=job.started_at,
            finished_at=job.finished_at,
            expires_at=job.finished_at and job.finished_at + timedelta(seconds=job.keep_s),
            attempts=job.attempt,
            cancel_requested=job.cancel_requested,
            warnings=[*job.about.warnings, *job.road_warnings],
            waiting=waiting,
            stage=job.current_stage,
            progress=job.progress,
            summary=summary,
            error=job.error,
        )


class JobPage(BaseModel):
    """Some of the caller's jobs."""

    jobs: list[Job] = Field(description="Newest first.")
    next_cursor: int | None = Field(description="The `cursor` of the next page. Null on the last one.")
