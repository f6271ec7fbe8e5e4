"""Posting, watching, listing, cancelling and deleting jobs."""

import datetime as dt
import logging
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from app.api.auth import Owner
from app.api.bodies import Body, Charset
from app.api.dependencies import (
    MAX_WAIT_S,
    POLL_AGAIN,
    IdempotencyKey,
    JobId,
    OwnJob,
    Parts,
    Service,
    Wait,
    no_such_job,
)
from app.api.examples import DAY_EXAMPLE
from app.api.openapi import json_body
from app.api.problems import problems
from app.api.schemas import Job, JobPage
from app.api.waiting import why_waiting
from app.offload import work
from solver.model.day import Day
from worker.store.listing import JobFilter
from worker.store.records import About, NewJob, Status, StoredJob

CANCEL_WAIT_S = 2

router = APIRouter(prefix="/v1/jobs", tags=["jobs"], responses=problems(401, 503))
log = logging.getLogger("voltwing.api")


async def _shown(jobs: list[StoredJob], service: Parts) -> list[Job]:
    reasons = await why_waiting(service.jobs.redis, jobs)
    return [Job.of(job, reasons.get(job.id)) for job in jobs]


async def _answer(job: StoredJob | None, service: Parts, response: Response) -> Job:
    if job is None:
        raise no_such_job()
    if not job.ended:
        response.headers.update(POLL_AGAIN)
    (shown,) = await _shown([job], service)
    return shown


async def submit(
    service: Parts, owner: str, job: NewJob, idempotency_key: str | None, jobs_path: str, response: Response
) -> Job:
    receipt = await service.jobs.submit(owner, job, idempotency_key or None)
    log.info("job posted again" if receipt.repeated else "job accepted", extra={"job_id": receipt.id})
    response.headers["Location"] = f"{jobs_path}/{receipt.id}"
    return await _answer(await service.jobs.get(owner, receipt.id), service, response)


@router.post(
    "",
    status_code=202,
    response_description="The job is on disk and queued. `Location` is where to poll.",
    responses=problems(403, 413, 415, 422, 429),
    openapi_extra=json_body(Day, DAY_EXAMPLE),
)
async def post_job(
    owner: Owner,
    body: Body,
    charset: Charset,
    service: Service,
    request: Request,
    response: Response,
    idempotency_key: IdempotencyKey = None,
) -> Job:
    """Validates a day and queues it. The body may be gzipped."""
    about, day = await service.offload.run(
        work.accept_day, body, limits=service.limits, charset=charset, has_router=service.settings.has_router
    )
    job = NewJob(About.model_validate_json(about), day)
    return await submit(service, owner, job, idempotency_key, request.url.path, response)


@router.get("", responses=problems(422))
async def list_jobs(
    owner: Owner,
    service: Service,
    status: Annotated[Status | None, Query(description="Only jobs with this status.")] = None,
    limit: Annotated[int, Query(ge=1, le=200, description="Number of jobs on a page.")] = 50,
    cursor: Annotated[int | None, Query(ge=0, le=2**53, description="The `next_cursor` of the page before.")] = None,
    studies: Annotated[bool, Query(description="False leaves out the runs of studies.")] = True,
    parent_id: Annotated[str | None, Query(description="Only the re-plans that were made from this job.")] = None,
    first_id: Annotated[str | None, Query(description="Only this job and all re-plans in its chain.")] = None,
    name: Annotated[str | None, Query(description="Only jobs whose day has exactly this `name`.")] = None,
    date: Annotated[dt.date | None, Query(description="Only jobs whose day has this `date`, as YYYY-MM-DD.")] = None,
) -> JobPage:
    """The caller's jobs, newest first. A job is listed if it passes all the filters that are given."""
    wanted = JobFilter(status=status, studies=studies, parent_id=parent_id, first_id=first_id, name=name, date=date)
    jobs = await service.jobs.newest(owner, limit + 1, wanted, cursor)
    next_cursor = jobs[limit - 1].number if len(jobs) > limit else None
    return JobPage(jobs=await _shown(jobs[:limit], service), next_cursor=next_cursor)


@router.get("/{id}", responses=problems(404, 422))
async def get_job(id: JobId, owner: Owner, service: Service, response: Response, wait: Wait = 0) -> Job:
    """The job's status and progress, with `Retry-After` until it has ended."""
    return await _answer(await service.long_polls.wait(owner, id, min(wait, MAX_WAIT_S)), service, response)


@router.post("/{id}/cancel", responses=problems(403, 404))
async def cancel_job(job: OwnJob, service: Service, response: Response) -> Job:
    """A queued job never runs; a running one stops within a second and keeps its best plan."""
    await service.jobs.cancel(job.owner, [job.id])
    log.info("job asked to stop", extra={"job_id": job.id})
    return await _answer(await service.long_polls.wait(job.owner, job.id, CANCEL_WAIT_S), service, response)


@router.delete("/{id}", status_code=204, response_description="It is gone.", responses=problems(403, 404))
async def delete_job(job: OwnJob, service: Service) -> None:
    """Stops the job and removes all its data."""
    await service.jobs.delete(job.owner, [job.id])
    log.info("job deleted", extra={"job_id": job.id})
