"""Planning a job's day again, from how far its plan has come."""

from fastapi import APIRouter, Request, Response

from app.api.bodies import Body, Charset
from app.api.dependencies import POLL_AGAIN, IdempotencyKey, PlannedJob, no_such_job
from app.api.examples import REPLAN_EXAMPLE
from app.api.jobs import submit
from app.api.openapi import json_body
from app.api.problems import problems
from app.api.schemas import Job
from app.offload.replanning import accept_replan
from app.offload.tasks import ProblemError
from solver.model.replan_request import ReplanRequest
from worker.store.records import About, NewJob

router = APIRouter(prefix="/v1/jobs", tags=["jobs"], responses=problems(401, 503))


@router.post(
    "/{id}/replan",
    status_code=202,
    response_description="The new job is on disk and queued. `Location` is where to poll.",
    responses=problems(403, 404, 409, 413, 415, 422),
    openapi_extra=json_body(ReplanRequest, REPLAN_EXAMPLE),
)
async def replan_job(
    parent: PlannedJob,
    body: Body,
    charset: Charset,
    request: Request,
    response: Response,
    idempotency_key: IdempotencyKey = None,
) -> Job:
    """Queues a new job for this one's day with these changes, and its plan as `initial_plan`. This one is kept.

    The new job runs before all jobs that are not re-plans, and is never refused for a full queue.
    """
    job = parent.job
    service = parent.service
    if not job.ended:
        raise ProblemError(409, "The job's plan may still change. Wait for it to end, or cancel it.", POLL_AGAIN)
    if (stored := await service.jobs.document(job, "day")) is None:
        raise no_such_job()
    options = {"limits": service.limits, "charset": charset, "has_router": service.settings.has_router}
    about, day = await service.offload.run(accept_replan, stored, parent.plan, body, **options)
    new = NewJob(About.model_validate_json(about).model_copy(update={"parent_id": job.id}), day)
    return await submit(service, job.owner, new, idempotency_key, request.url.path.rsplit("/", 2)[0], response)
