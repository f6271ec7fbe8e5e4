"""What a job of an earlier release lacks: its day's date, its study row's label, and its place in the indexes.

An upgrade only adds to a job's record. The day and the plan stay as they are, and the earlier release still reads all.
"""

import datetime as dt
import zlib
from collections.abc import Sequence
from itertools import cycle
from typing import Any

from pydantic_core import from_json
from redis.asyncio import Redis

from solver.study.design import Outline
from worker.store.lifecycle import job_key, list_key, study_key
from worker.store.records import StoredJob, StudyRecord

JOBS_A_READ = 500
DAY_START_BYTES = 8192  # a stored day begins with its name, currency and date
GZIP = zlib.MAX_WBITS + 16


async def outdated_jobs(redis: Redis, owner: str, newest_number: int | None) -> list[str]:
    """The ids of the owner's jobs after the last one that is up to date, oldest first."""
    outdated: list[str] = []
    highest = "+inf" if newest_number is None else str(newest_number)
    count = 1  # nearly always, the first job that is looked at is up to date
    while True:
        entries: Any = await redis.zrevrangebyscore(list_key(owner), highest, 0, 0, count, withscores=True)
        if not entries:
            return outdated[::-1]
        job_ids = [job_id.decode() for job_id, _ in entries]
        pipeline = redis.pipeline(transaction=False)
        for job_id in job_ids:
            pipeline.hget(job_key(job_id), "first_id")
        for job_id, first_id in zip(job_ids, await pipeline.execute(), strict=True):
            if first_id:
                return outdated[::-1]
            outdated.append(job_id)
        highest = f"({entries[-1][1]}"
        count = JOBS_A_READ


async def upgrades(redis: Redis, jobs: Sequence[StoredJob]) -> list[dict[str, object]]:
    """The arguments of lifecycle.lua's `upgrade`."""
    labels: dict[str, str] = {}
    for study_id in {job.study_id for job in jobs if job.study_id}:
        labels |= await _labels_by_job(redis, study_id)
    pipeline = redis.pipeline(transaction=False)
    for job in jobs:
        pipeline.getrange(job_key(job.id, "day"), 0, DAY_START_BYTES)
    upgraded: list[dict[str, object]] = []
    for job, day_start in zip(jobs, await pipeline.execute(), strict=True):
        about = job.about.model_copy(update={"date": _date_in(day_start), "label": labels.get(job.id)})
        upgraded.append({"id": job.id, "about": about.model_dump_json(), "replan": about.is_replan})
    return upgraded


async def _labels_by_job(redis: Redis, study_id: str) -> dict[str, str]:
    fields = await redis.hgetall(study_key(study_id))
    if not fields:
        return {}
    record = StudyRecord.from_redis(fields)
    labels = [arm.variation.label for arm in Outline.model_validate_json(record.document).arms]
    return dict(zip(record.job_ids, cycle(labels)))


def _date_in(day_start: bytes) -> dt.date | None:
    """Reads only the first bytes of the gzipped day, since a whole day can have 100 MB."""
    try:
        text = zlib.decompressobj(GZIP).decompress(day_start, DAY_START_BYTES)
        date = from_json(text, allow_partial=True).get("date")
    except (zlib.error, ValueError):  # a day that is lost or damaged must not keep the other jobs from being listed
        return None
    return dt.date.fromisoformat(date) if date else None
