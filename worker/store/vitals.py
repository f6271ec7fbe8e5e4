"""How Redis and the queue are doing, for readiness and metrics."""

from dataclasses import dataclass
from typing import Any

from redis.asyncio import Redis

from worker.store import lifecycle

# New days stop here; the rest is left for the plans of the jobs already accepted.
FULL_AT = 0.9


@dataclass(frozen=True)
class Storage:
    used_bytes: int
    max_bytes: int  # 0 for no limit
    durable: bool  # it has an append-only file and can say when a write is in it
    evicts: bool  # it drops keys when it is full
    writable: bool

    def has_room(self, size: int = 0) -> bool:
        return not self.max_bytes or self.used_bytes + size < FULL_AT * self.max_bytes

    @property
    def fullness(self) -> str:
        used, limit = self.used_bytes / 2**20, self.max_bytes / 2**20
        return f"Redis is full: it uses {used:.0f} of {limit:.0f} MB. Delete old jobs or give it more memory."

    @property
    def risks(self) -> list[str]:
        risks = []
        if not self.durable:
            risks.append("Accepted jobs are not confirmed on disk: that needs Redis 7.2 or later with appendonly yes.")
        if self.evicts:
            risks.append("Redis may drop jobs when it is full: set maxmemory-policy to noeviction.")
        return risks


@dataclass(frozen=True)
class Activity:
    queued: int
    running: int
    workers: int
    oldest_queued_s: float
    counters: dict[str, float]


async def storage(redis: Redis) -> Storage:
    info = await redis.info("server", "memory", "persistence", "replication")
    version = tuple(int(part) for part in str(info["redis_version"]).split(".")[:2])
    max_bytes = info.get("maxmemory", 0)
    return Storage(
        used_bytes=info["used_memory"],
        max_bytes=max_bytes,
        durable=bool(info.get("aof_enabled")) and version >= (7, 2),
        evicts=bool(max_bytes) and info.get("maxmemory_policy") != "noeviction",
        writable=info.get("aof_last_write_status", "ok") == "ok" and info.get("role") != "slave",
    )


async def activity(redis: Redis) -> Activity:
    seconds, microseconds = await redis.time()
    now = seconds + microseconds / 1e6
    pipeline = redis.pipeline(transaction=False)
    pipeline.zcard(lifecycle.WAITING)
    pipeline.zcard(lifecycle.LEASES)
    pipeline.zcount(lifecycle.WORKERS, now, "+inf")
    pipeline.hgetall(lifecycle.STATS)
    for first_rank in (0, lifecycle.AFTER_DAILY_JOBS):
        pipeline.zrangebyscore(lifecycle.WAITING, first_rank, "+inf", 0, 1)
    queued, running, workers, counters, first_daily, first_of_study = await pipeline.execute()
    created: list[Any] = [
        await redis.hget(lifecycle.job_key(job_id.decode()), "created_at") for job_id in first_daily + first_of_study
    ]
    oldest = max((now - float(moment) for moment in created if moment), default=0.0)
    return Activity(queued, running, workers, oldest, {name.decode(): float(n) for name, n in counters.items()})
