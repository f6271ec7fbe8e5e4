"""For whatever watches the service. None of it needs a key."""

from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import PlainTextResponse
from pydantic import BaseModel, Field
from redis.exceptions import RedisError

from app.api.dependencies import Service
from app.api.metrics import exposition
from app.api.problems import RETRY_AFTER, Problem, explain_redis
from app.api.waiting import without_workers
from app.offload.tasks import ProblemError
from worker.store.vitals import activity, storage

router = APIRouter(tags=["health"])


class Alive(BaseModel):
    """The API process answers."""

    status: Literal["ok"] = Field(description="Always `ok`.")


class Ready(BaseModel):
    """A day posted now would be stored and solved."""

    status: Literal["ready"] = Field(description="Always `ready`.")
    workers: int = Field(description="Number of workers that are warm, busy or not.")
    warnings: list[str] = Field(description="Settings of Redis that put accepted jobs at risk.")


@router.get("/healthz")
async def get_health() -> Alive:
    """Whether the API process is alive."""
    return Alive(status="ok")


@router.get("/readyz", responses={503: {"model": Problem, "description": "Not ready; `detail` says why."}})
async def get_readiness(service: Service) -> Ready:
    """Whether Redis is reachable and has room, and a worker is ready."""
    try:
        state = await storage(service.jobs.redis)
        now = await activity(service.jobs.redis)
    except RedisError as error:
        raise ProblemError(503, explain_redis(error), RETRY_AFTER) from None
    if not state.has_room():
        raise ProblemError(503, state.fullness, RETRY_AFTER)
    if not state.writable:
        raise ProblemError(503, "Redis refuses writes: its disk is full or failing, or it is a replica.", RETRY_AFTER)
    if not now.workers:
        raise ProblemError(503, without_workers(now).message, RETRY_AFTER)
    return Ready(status="ready", workers=now.workers, warnings=state.risks)


@router.get("/metrics", response_class=PlainTextResponse)
async def get_metrics(service: Service) -> Response:
    """Figures for the whole service, in Prometheus's text format. Every API process gives the same ones."""
    try:
        text = exposition((await storage(service.jobs.redis), await activity(service.jobs.redis)))
    except RedisError:
        text = exposition(None)
    return Response(text, media_type="text/plain; version=0.0.4; charset=utf-8")
