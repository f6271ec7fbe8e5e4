"""Posting, watching, listing, cancelling and deleting studies."""

import logging
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Query, Request, Response

from app.api.auth import Owner
from app.api.bodies import Body, Charset
from app.api.dependencies import MAX_WAIT_S, POLL_AGAIN, IdempotencyKey, Parts, Service, Wait
from app.api.examples import DAY_EXAMPLE
from app.api.jobs import CANCEL_WAIT_S
from app.api.openapi import json_body
from app.api.problems import problems
from app.api.study_views import Study, StudyPage
from app.offload.studies import accept_study
from app.offload.tasks import ProblemError
from solver.study.request import StudyRequest
from worker.store.records import About, NewJob, StudyRecord
from worker.studies import read_study

router = APIRouter(prefix="/v1/studies", tags=["studies"], responses=problems(401, 503))
log = logging.getLogger("voltwing.api")


async def _own_study(
    id: Annotated[str, Path(description="The study's id.")], owner: Owner, service: Service
) -> StudyRecord:
    record = await service.jobs.study(owner, id)
    if record is None:
        raise _no_such_study()
    return record


OwnStudy = Annotated[StudyRecord, Depends(_own_study)]


def _no_such_study() -> ProblemError:
    return ProblemError(404, "There is no study with this id. It may have been deleted, or kept past its time.")


async def _answer(record: StudyRecord, service: Parts, response: Response, wait_s: float = 0) -> Study:
    if wait_s:
        # Newest first, as they end last: waiting for that one leaves the others to be read only once.
        await service.long_polls.wait_for_all(record.owner, record.job_ids[::-1], wait_s)
    stored = await read_study(service.jobs, record)
    if not stored.jobs:
        raise _no_such_study()
    study = Study.of(stored)
    if study.finished_at is None:
        response.headers.update(POLL_AGAIN)
    return study


@router.post(
    "",
    status_code=202,
    response_description="All of the study's jobs are on disk and queued. `Location` is where to poll.",
    responses=problems(403, 413, 415, 422, 429),
    openapi_extra=json_body(StudyRequest, {"day": DAY_EXAMPLE, "kind": "drone-charging", "runs": 2}),
)
async def post_study(
    owner: Owner,
    body: Body,
    charset: Charset,
    service: Service,
    request: Request,
    response: Response,
    idempotency_key: IdempotencyKey = None,
) -> Study:
    """Validates every variation and queues a job for each of its seeds. They run only while no daily job waits."""
    outline, *parts = await service.offload.run_heavy(
        accept_study,
        body,
        limits=service.limits,
        charset=charset,
        max_jobs=service.jobs.max_queued,
        has_router=service.settings.has_router,
    )
    jobs = [NewJob(About.model_validate_json(about), day) for about, day in zip(parts[::2], parts[1::2], strict=True)]
    receipt = await service.jobs.submit_study(owner, jobs, outline.decode(), idempotency_key or None)
    log.info("study posted again" if receipt.repeated else "study accepted", extra={"study_id": receipt.id})
    response.headers["Location"] = f"{request.url.path}/{receipt.id}"
    return await _answer(await _own_study(receipt.id, owner, service), service, response)


@router.get("", responses=problems(422))
async def list_studies(
    owner: Owner,
    service: Service,
    limit: Annotated[int, Query(ge=1, le=200, description="Number of studies on a page.")] = 20,
    cursor: Annotated[int | None, Query(ge=0, le=2**53, description="The `next_cursor` of the page before.")] = None,
) -> StudyPage:
    """The caller's studies, newest first."""
    records = await service.jobs.newest_studies(owner, limit + 1, cursor)
    return StudyPage(
        studies=[await service.study_summaries.of(record) for record in records[:limit]],
        next_cursor=records[limit - 1].number if len(records) > limit else None,
    )


@router.get("/{id}", responses=problems(404, 422))
async def get_study(record: OwnStudy, service: Service, response: Response, wait: Wait = 0) -> Study:
    """The study's status and its rows so far, with `Retry-After` until it has ended."""
    return await _answer(record, service, response, min(wait, MAX_WAIT_S))


@router.post("/{id}/cancel", responses=problems(403, 404))
async def cancel_study(record: OwnStudy, service: Service, response: Response) -> Study:
    """Cancels every run that has not ended. The finished ones stay in the rows."""
    await service.jobs.cancel(record.owner, record.job_ids)
    log.info("study asked to stop", extra={"study_id": record.id})
    return await _answer(record, service, response, CANCEL_WAIT_S)


@router.delete("/{id}", status_code=204, response_description="It is gone.", responses=problems(403, 404))
async def delete_study(record: OwnStudy, service: Service) -> None:
    """Stops the study and removes it with all its jobs."""
    await service.jobs.delete(record.owner, record.job_ids)
    log.info("study deleted", extra={"study_id": record.id})
