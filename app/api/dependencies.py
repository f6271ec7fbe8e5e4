"""What routes ask for: the service's parts, the caller's job, and its day and plan."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from typing import Annotated, Any

from fastapi import Depends, Header, Path, Query, Request

from app.api.auth import Owner
from app.api.study_views import StudySummaries
from app.api.waiting import why_waiting
from app.offload import work
from app.offload.pool import Offload
from app.offload.tasks import ProblemError, name_of
from app.settings import Settings
from worker.store.jobs import Jobs
from worker.store.long_polls import LongPolls
from worker.store.records import StoredJob

MAX_WAIT_S = 60
POLL_AGAIN = {"Retry-After": "1"}

JobId = Annotated[str, Path(description="The job's id.")]
Wait = Annotated[
    float,
    Query(ge=0, allow_inf_nan=False, description=f"Seconds to hold the request until it ends; {MAX_WAIT_S} at most."),
]
Van = Annotated[
    str | None,
    Query(description="The name of one van: its part alone, with nothing of other vans' customers. Default: all vans."),
]
IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        max_length=255,
        description="Any text of up to 255 characters. Sent again with the same body, it gives the same answer.",
    ),
]


@dataclass(frozen=True)
class Parts:
    settings: Settings
    jobs: Jobs
    long_polls: LongPolls
    offload: Offload
    study_summaries: StudySummaries

    @property
    def limits(self) -> dict[str, Any]:
        """As an offloaded task takes them."""
        return asdict(self.settings.limits)


# Dependencies are async even when they await nothing: FastAPI would give a plain function a thread.
async def _parts(request: Request) -> Parts:
    parts: Parts = request.app.state.parts
    return parts


Service = Annotated[Parts, Depends(_parts)]


def no_such_job() -> ProblemError:
    return ProblemError(404, "There is no job with this id. It may have been deleted, or kept past its time.")


async def _job(id: JobId, owner: Owner, service: Service) -> StoredJob:
    job = await service.jobs.get(owner, id)
    if job is None:
        raise no_such_job()
    return job


OwnJob = Annotated[StoredJob, Depends(_job)]


@dataclass(frozen=True)
class Planned:
    """One of the caller's jobs that has a plan, final or best so far."""

    job: StoredJob
    plan: bytes  # gzipped
    service: Parts
    van: str | None = None  # the one van that the caller asks about

    async def day(self) -> bytes:
        """The whole day, gzipped."""
        day = await self.service.jobs.document(self.job, "day")
        if day is None:
            raise no_such_job()
        return day

    async def render(self, renderer: Callable[..., bytes]) -> bytes:
        """Calls a module-level `renderer(day, plan)` on the van's part, in a helper process if the day is large."""
        day = await self.day()
        options = {"renderer": name_of(renderer), "van": self.van}
        return (await self.service.offload.run(work.render, day, self.plan, **options))[0]


async def planned_job(job: OwnJob, service: Service) -> Planned:
    if job.status == "failed":
        raise ProblemError(409, f"The job failed. {job.error}")
    if plan := await service.jobs.document(job, "plan"):
        return Planned(job, plan, service)
    if job.ended:
        raise ProblemError(409, "The job was cancelled before it had a plan.")
    detail = f"The job is {job.status} and has no plan yet."
    if waiting := (await why_waiting(service.jobs.redis, [job])).get(job.id):
        detail += f" {waiting.message}"
    raise ProblemError(409, detail, POLL_AGAIN)


PlannedJob = Annotated[Planned, Depends(planned_job)]


async def _planned_vans(planned: PlannedJob, van: Van = None) -> Planned:
    return replace(planned, van=van)


PlannedVans = Annotated[Planned, Depends(_planned_vans)]
