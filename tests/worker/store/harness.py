"""Both sides of the store, for tests that play the API and the workers themselves."""

import asyncio
from unittest.mock import patch

from solver.model.day import day_from
from tests.service import example_day
from worker.store.attempts import Attempts
from worker.store.connection import connect_async
from worker.store.jobs import Jobs
from worker.store.records import JobSummary, NewJob, StoredPlan, pack


def new_job(name="day", parent_id=None, **fields):
    job = NewJob.of(day_from(example_day() | {"name": name, **fields}), max_time_s=60)
    return NewJob(job.about.model_copy(update={"parent_id": parent_id}), job.day)


def stored_plan(cost):
    summary = JobSummary(**dict.fromkeys(JobSummary.model_fields, 0) | {"cost": cost})
    return StoredPlan(summary, pack(f"plan of {cost}".encode()))


async def has_looked(jobs):
    """Returns once another task, such as a long poll, has read a job. Call it before that task can run."""
    looked, get = asyncio.Event(), Jobs.get

    async def get_and_tell(*arguments):
        job = await get(*arguments)
        looked.set()
        return job

    with patch.object(type(jobs), "get", get_and_tell):
        await looked.wait()


class Store:
    """`Jobs`, with methods that need no await."""

    def __init__(self, valkey, keep_s=3600, max_queued=1000):
        self._valkey = valkey
        self._options = {"keep_s": keep_s, "max_queued": max_queued}

    def __getattr__(self, name):
        return lambda *args, **kwargs: self.run(lambda jobs: getattr(jobs, name)(*args, **kwargs))

    def run(self, action):
        async def connected():
            async with connect_async(self._valkey.url) as redis:
                return await action(Jobs(redis, **self._options))

        return asyncio.run(connected())

    def add(self, name="day", owner="me", **fields):
        return self.submit(owner, new_job(name, **fields)).id

    def worker(self, name="worker", lease_s=60):
        return Attempts(self._valkey.redis, name, lease_s)

    def keys(self):
        """All but the counters."""
        counters = {b"vw:number", b"vw:stats", b"vw:tickets", b"vw:swept"}
        return set(self._valkey.redis.keys()) - counters
