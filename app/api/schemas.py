"""Jobs as callers see them."""

from datetime import datetime, timedelta
from typing import Self

from pydantic import BaseModel, Field

from solver.model.faults import Notice
from worker.store.records import JobProgress, JobStage, JobSummary, Status, StoredJob


class Job(BaseModel):
    """One day on its way to a plan."""

    id: str = Field(description="The job's id.")
    name: str | None = Field(description="The day's `name`.")
    status: Status = Field(description="It has ended unless it is `queued` or `running`.")
    customers: int = Field(description="Number of customers in the day.")
    study_id: str | None = Field(description="The study that the job is a run of, if any.")
    parent_id: str | None = Field(description="The job that it is a re-plan of, if any. That one may be gone by now.")
    created_at: datetime = Field(description="When it was accepted, in UTC.")
    started_at: datetime | None = Field(description="When its latest attempt began, in UTC.")
    finished_at: datetime | None = Field(description="When it ended, in UTC.")
    expires_at: datetime | None = Field(description="When it will be removed, in UTC. Null until it has ended.")
    attempts: int = Field(description="Number of times that a worker has started on it; over 1 after an interruption.")
    cancel_requested: bool = Field(description="Whether it was asked to stop while it ran.")
    warnings: list[Notice] = Field(description="What looks like a mistake in the day but was accepted.")
    stage: JobStage | None = Field(description="What it is doing. Null unless `status` is `running`.")
    progress: JobProgress | None = Field(description="Null until the search has a first plan.")
    summary: JobSummary | None = Field(description="Null until there is a plan to fetch.")
    error: str | None = Field(description="Why it failed. Null unless `status` is `failed`.")

    @classmethod
    def of(cls, job: StoredJob) -> Self:
        return cls(
            id=job.id,
            name=job.about.name,
            status=job.status,
            customers=job.about.customers,
            study_id=job.study_id,
            parent_id=job.about.parent_id,
            created_at=job.created_at,
            started_at=job.started_at,
            finished_at=job.finished_at,
            expires_at=job.finished_at and job.finished_at + timedelta(seconds=job.keep_s),
            attempts=job.attempt,
            cancel_requested=job.cancel_requested,
            warnings=[*job.about.warnings, *job.road_warnings],
            stage=job.current_stage,
            progress=job.progress,
            summary=None if job.status == "failed" else job.summary,
            error=job.error,
        )


class JobPage(BaseModel):
    """Some of the caller's jobs."""

    jobs: list[Job] = Field(description="Newest first.")
    next_cursor: int | None = Field(description="The `cursor` of the next page. Null on the last one.")
