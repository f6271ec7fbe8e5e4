"""A job's roads in Redis. They are filed by owner and content, so that the runs of a study share one copy."""

import uuid
from typing import Any

from redis.exceptions import RedisError

from solver.travel import Roads
from worker.store.attempts import Attempts
from worker.store.jobs import CHUNK_BYTES, UNCLAIMED_DAY_S
from worker.store.lifecycle import roads_key, study_key
from worker.store.records import StoredJob, pack, unpack


def earlier_roads(attempts: Attempts, job: StoredJob, plans_roads_id: str | None) -> Roads | None:
    """Those of an earlier attempt, of the job's study, or of the plan that it starts from."""
    redis = attempts.redis
    studys: Any = job.study_id and redis.hget(study_key(job.study_id), "roads_id")
    for roads_id in filter(None, (job.roads_id, studys and studys.decode(), plans_roads_id)):
        key: Any = redis.hget(roads_key(job.owner, roads_id), "data")
        data: Any = key and redis.get(key)
        if data:
            return Roads.from_bytes(unpack(data))
    return None


def keep_roads(attempts: Attempts, job: StoredJob, roads: Roads, warnings: str) -> None:
    """They stay for as long as any job has them. `warnings` is JSON."""
    if attempts.keep_roads(job, roads.id, warnings) == "missing":
        key = f"vw:matrices:{uuid.uuid4().hex}"
        data = pack(roads.to_bytes())
        # In pieces, because Redis answers nobody else while it writes one to disk.
        for at in range(0, len(data), CHUNK_BYTES):
            pipeline = attempts.redis.pipeline()
            pipeline.setrange(key, at, data[at : at + CHUNK_BYTES])
            pipeline.expire(key, UNCLAIMED_DAY_S)
            pipeline.execute()
        if attempts.keep_roads(job, roads.id, warnings, upload=(key, len(data))) == "missing":
            raise RedisError("Redis lost the roads on their way")
