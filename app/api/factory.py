"""Puts the API together."""

import asyncio
import contextlib
import gc
from collections.abc import AsyncIterator
from importlib.metadata import version

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline
from redis.exceptions import RedisError

from app.api import capabilities, check, health, importing, jobs, nearest_road, replan, results, studies
from app.api.access_log import AccessLog
from app.api.addresses import Addresses
from app.api.auth import Keys
from app.api.dependencies import Parts
from app.api.head import HeadAsGet
from app.api.openapi import finish_document
from app.api.problems import install_problems
from app.api.study_views import StudySummaries
from app.exports.router import router as exports_router
from app.offload.pool import Offload
from app.page.router import router as page_router
from app.settings import DAY_S, Settings
from worker.store.connection import connect_async
from worker.store.jobs import Jobs
from worker.store.lifecycle import HEARTBEATS_PER_LEASE
from worker.store.long_polls import LongPolls
from worker.store.vitals import keep_inspecting

DESCRIPTION = """Route planning for electric vans that carry delivery drones.

Post a day to `/v1/jobs`, poll the job until it has ended, then fetch its plan. Numbers carry their unit in their name,
and `_soc` is a fraction of the battery from 0 to 1."""


def create_app(settings: Settings) -> FastAPI:
    app = FastAPIOffline(
        title="Voltwing",
        version=version("voltwing"),
        description=DESCRIPTION,
        redoc_url=None,
        redirect_slashes=False,  # it would name the host and scheme that the proxy used; see Addresses
        lifespan=_lifespan,
        generate_unique_id_function=lambda route: route.name,
        swagger_ui_parameters={"validatorUrl": None},  # it would call a public validator
    )
    app.state.settings = settings
    app.state.keys = Keys(settings.api_keys)
    app.include_router(jobs.router)
    app.include_router(replan.router)
    app.include_router(results.router)
    app.include_router(exports_router)
    app.include_router(studies.router)
    app.include_router(check.router)
    app.include_router(importing.router)
    app.include_router(capabilities.router)
    app.include_router(nearest_road.router)
    app.include_router(health.router)
    app.include_router(page_router)
    app.add_middleware(AccessLog)
    app.add_middleware(HeadAsGet)
    app.add_middleware(Addresses, prefix=settings.root_path)
    install_problems(app)
    finish_document(app)
    return app


@contextlib.asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    settings: Settings = app.state.settings
    redis = connect_async(settings.require_redis_url())
    store = Jobs(redis, keep_s=settings.keep_days * DAY_S, max_queued=settings.max_queued_jobs)
    app.state.parts = parts = Parts(settings, store, LongPolls(store), Offload(settings.parsers), StudySummaries(store))
    await parts.offload.keep_one_warm()
    loops = (parts.long_polls.listen(), _sweep(store, settings.lease_s), keep_inspecting(redis))
    chores = [asyncio.create_task(loop) for loop in loops]
    gc.freeze()  # a full collection of everything imported so far would stall polls
    try:
        yield
    finally:
        for chore in chores:
            chore.cancel()
        await asyncio.wait(chores, timeout=1)
        await parts.offload.close()
        await redis.aclose()


async def _sweep(store: Jobs, lease_s: float) -> None:
    """Workers sweep too; this keeps statuses and retention right when there is none."""
    while True:
        with contextlib.suppress(RedisError):
            await store.sweep(lease_s)
        await asyncio.sleep(lease_s / HEARTBEATS_PER_LEASE)
