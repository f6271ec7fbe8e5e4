"""A study as the API shows it, alone and in a list."""

from datetime import datetime, timedelta
from typing import Self

from pydantic import BaseModel, Field

from solver.study.findings import Findings
from worker.store.jobs import Jobs
from worker.store.records import StudyRecord
from worker.studies import StoredStudy, read_study

REMEMBERED = 500


class Study(Findings):
    """Variations of one day, compared over several seeds. Each run is a job."""

    id: str = Field(description="The study's id.")
    created_at: datetime = Field(description="When it was accepted, in UTC.")
    finished_at: datetime | None = Field(description="When its last run ended, in UTC.")
    expires_at: datetime | None = Field(
        description="When its first job will be removed, in UTC. Null until it has ended."
    )

    @classmethod
    def of(cls, study: StoredStudy) -> Self:
        ends = [(job.finished_at, job.keep_s) for job in study.jobs if job.finished_at]
        ended = ends and len(ends) == len(study.jobs)
        return cls(
            **dict(study.findings),
            id=study.record.id,
            created_at=study.record.created_at,
            finished_at=max(end for end, _ in ends) if ended else None,
            expires_at=min(end + timedelta(seconds=keep_s) for end, keep_s in ends) if ended else None,
        )


class StudyPage(BaseModel):
    """Some of the caller's studies."""

    studies: list[Study] = Field(description="Newest first, each without its `rows`.")
    next_cursor: int | None = Field(description="The `cursor` of the next page. Null on the last one.")


class StudySummaries:
    """Studies without their rows. The page asks for its list every few seconds, and reading a study reads all its jobs.

    One that has ended changes only by losing a job, so it is remembered until then.
    """

    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self._ended: dict[tuple[str, int], Study] = {}

    async def of(self, record: StudyRecord) -> Study:
        key = record.id, record.jobs_left
        study = self._ended.pop(key, None)
        if study is None:
            study = Study.of(await read_study(self._jobs, record)).model_copy(update={"rows": []})
        if study.finished_at:
            self._ended[key] = study
            if len(self._ended) > REMEMBERED:
                del self._ended[next(iter(self._ended))]
        return study
