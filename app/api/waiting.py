"""Why a queued job has not started."""

from collections.abc import Sequence
from typing import Literal

from pydantic import BaseModel, Field
from redis.asyncio import Redis

from worker.store.records import StoredJob
from worker.store.vitals import Activity, activity, storage


class JobWaiting(BaseModel):
    """Why a queued job has not started."""

    reason: Literal["no_worker", "worker_starting", "workers_busy", "store_full", "about_to_start"] = Field(
        description="`no_worker`: none is running. `worker_starting`: one is loading or compiling the solver. "
        "`workers_busy`: all have other jobs. `store_full`: Redis has no room. `about_to_start`: a worker is free."
    )
    message: str = Field(description="The reason in whole sentences, to show to a person.")


async def why_waiting(redis: Redis, jobs: Sequence[StoredJob]) -> dict[str, JobWaiting]:
    """By id, for those of the jobs that are queued."""
    queued = [job for job in jobs if job.status == "queued"]
    if not queued:
        return {}
    now = await activity(redis)
    if 0 < now.workers <= now.running:
        return {job.id: _behind_others(job, now) for job in queued}
    state = await storage(redis)
    if state.is_full:
        waiting = JobWaiting(reason="store_full", message=state.fullness)
    elif not now.workers:
        waiting = without_workers(now)
    else:
        waiting = JobWaiting(reason="about_to_start", message="A worker is free and is about to take the next job.")
    return {job.id: waiting for job in queued}


def without_workers(now: Activity) -> JobWaiting:
    if now.starting_workers:
        message = "No worker is ready yet. A worker's first start compiles the solver, which takes a minute or two."
        return JobWaiting(reason="worker_starting", message=message)
    message = "No worker is ready, and none has reported that it is starting. If this lasts, look at the service's log."
    return JobWaiting(reason="no_worker", message=message)


def _behind_others(job: StoredJob, now: Activity) -> JobWaiting:
    if job.study_id:
        order = "The runs of a study start only when no other job waits."
    elif job.about.is_replan:
        order = "Re-plans go first."
    else:
        order = "Re-plans go first, and then the API keys take turns."
    queue = "This is the only job that waits." if now.queued <= 1 else f"{now.queued:,} jobs are waiting. {order}"
    return JobWaiting(reason="workers_busy", message=f"Every worker is busy. {queue}")
