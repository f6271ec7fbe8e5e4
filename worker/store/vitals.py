"""How Redis and the queue are doing, for readiness and metrics."""

import asyncio
import logging
from dataclasses import dataclass
from typing import Any

from redis.asyncio import Redis
from redis.exceptions import RedisError

from worker.store import lifecycle
from worker.store.durability import Syncing, syncing, try_syncing
from worker.store.rights import Rights, require_rights_async
from worker.store.suitability import UnsuitableServerError

# New days stop here; the rest is left for the plans of the jobs already accepted.
FULL_AT = 0.9
INSPECTION_S = 60
FAILED_INSPECTION_S = 2

log = logging.getLogger("voltwing.store")


@dataclass(frozen=True)
class Storage:
    used_bytes: int
    max_bytes: int  # 0 for no limit
    has_log: bool  # an append-only file, and a version that can wait for it
    syncing: Syncing
    evicts: bool  # it drops keys when it is full
    writable: bool
    rights: Rights

    def has_room(self, size: int = 0) -> bool:
        return not self.max_bytes or self.used_bytes + size < FULL_AT * self.max_bytes

    @property
    def is_full(self) -> bool:
        """Then not even a worker can take a job."""
        return 0 < self.max_bytes <= self.used_bytes

    @property
    def fullness(self) -> str:
        used = self.used_bytes / 2**20
        limit = self.max_bytes / 2**20
        return f"Redis is full: it uses {used:.0f} of {limit:.0f} MB. Delete old jobs or give it more memory."

    @property
    def risks(self) -> list[str]:
        risks = self.rights.warnings
        if self.syncing == "never" and self.rights.allow("WAITAOF"):
            risks.append(
                "Accepted jobs are not confirmed on disk: that needs Redis 7.2 or later with appendonly yes, "
                "and appendfsync always or everysec."
            )
        if self.evicts:
            risks.append("Redis may drop jobs when it is full: set maxmemory-policy to noeviction.")
        return risks


@dataclass(frozen=True)
class Activity:
    queued: int
    running: int
    workers: int
    starting_workers: int
    oldest_queued_s: float
    counters: dict[str, float]


async def storage(redis: Redis) -> Storage:
    """Raises UnsuitableServerError if Redis or its user cannot do the work. Without INFO, it hopes for the best."""
    rights = await require_rights_async(redis)
    info = await redis.info("server", "memory", "persistence", "replication") if rights.allow("INFO") else {}
    version = tuple(int(part) for part in str(info.get("redis_version", "7.2")).split(".")[:2])
    has_log = bool(info.get("aof_enabled", not info)) and version >= (7, 2)
    max_bytes = info.get("maxmemory", 0)
    return Storage(
        used_bytes=info.get("used_memory", 0),
        max_bytes=max_bytes,
        has_log=has_log,
        syncing=await syncing(redis, rights, has_log),
        rights=rights,
        evicts=bool(max_bytes) and info.get("maxmemory_policy") != "noeviction",
        writable=info.get("aof_last_write_status", "ok") == "ok" and info.get("role") != "slave",
    )


async def keep_inspecting(redis: Redis) -> None:
    """Logs what is wrong with Redis, at start-up and whenever that changes. Runs until it is cancelled."""
    said: list[str] = []
    while True:
        level = logging.WARNING
        pause_s = FAILED_INSPECTION_S
        try:
            state = await storage(redis)
            said = _say(state.risks, said, level)
            await try_syncing(redis, state.rights, state.has_log)
            findings = (await storage(redis)).risks
            pause_s = INSPECTION_S
        except UnsuitableServerError as error:
            findings = [str(error)]
            level = logging.ERROR
        except RedisError as error:
            findings = [f"Waiting for Redis: {error}"]
        said = _say(findings, said, level)
        await asyncio.sleep(pause_s)


def _say(findings: list[str], said: list[str], level: int) -> list[str]:
    for finding in findings:
        if finding not in said:
            log.log(level, finding)
    return findings


async def activity(redis: Redis) -> Activity:
    seconds, microseconds = await redis.time()
    now = seconds + microseconds / 1e6
    pipeline = redis.pipeline(transaction=False)
    pipeline.zcard(lifecycle.WAITING)
    pipeline.zcard(lifecycle.LEASES)
    pipeline.zcount(lifecycle.WORKERS, now, "+inf")
    pipeline.zcount(lifecycle.STARTING, now, "+inf")
    pipeline.hgetall(lifecycle.STATS)
    for first_rank in (0, lifecycle.AFTER_DAILY_JOBS):
        pipeline.zrangebyscore(lifecycle.WAITING, first_rank, "+inf", 0, 1)
    queued, running, workers, starting, counters, first_daily, first_of_study = await pipeline.execute()
    created: list[Any] = [
        await redis.hget(lifecycle.job_key(job_id.decode()), "created_at") for job_id in first_daily + first_of_study
    ]
    oldest = max((now - float(moment) for moment in created if moment), default=0.0)
    counts = {name.decode(): float(count) for name, count in counters.items()}
    return Activity(queued, running, workers, starting, oldest, counts)
