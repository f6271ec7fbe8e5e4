"""The store as the API uses it. Every method takes the owner, and another owner's job does not exist."""

import asyncio
import hashlib
import json
import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from redis.asyncio import Redis
from redis.exceptions import RedisError

from worker.store import lifecycle
from worker.store.durability import Syncing, note_syncing, write_and_sync
from worker.store.last_plan import as_final
from worker.store.lifecycle import arguments, job_key, roads_key, study_key
from worker.store.listing import JobFilter
from worker.store.records import FORMAT, NewJob, RunRecord, StoredJob, StudyRecord
from worker.store.rights import require_rights_async
from worker.store.upgrade import outdated_jobs, upgrades
from worker.store.vitals import storage

CHUNK_BYTES = 1 << 19
UNCLAIMED_DAY_S = 600
JOBS_A_STEP = 100  # Redis answers nobody else while a script runs
ANY_JOB = JobFilter()


class StoreFullError(RedisError):
    """Redis has no room for another day."""


class TooManyQueuedError(Exception):
    def __init__(self, queued: int, adding: int, limit: int) -> None:
        super().__init__(f"{queued} of your jobs are queued, and {adding} more would pass the limit of {limit}.")


class IdempotencyMismatchError(Exception):
    """The key was first used with another body."""


@dataclass(frozen=True)
class Receipt:
    id: str  # of the job, or of the study
    repeated: bool  # the idempotency key had been used before, and nothing new was stored


@dataclass(frozen=True)
class Jobs:
    redis: Redis
    keep_s: float
    max_queued: int

    async def submit(self, owner: str, job: NewJob, idempotency_key: str | None = None) -> Receipt:
        """Stores and queues a job in one step, and returns once that is on disk, if Redis can tell."""
        job_id = uuid.uuid4().hex
        return await self._submit(owner, job_id, {job_id: job}, None, idempotency_key)

    async def submit_study(
        self, owner: str, jobs: Sequence[NewJob], document: str, idempotency_key: str | None = None
    ) -> Receipt:
        """Like `submit`, for all of a study's jobs or none. They run only when no daily job waits.

        `document` is the study's own description; it is kept until the last of the jobs is removed.
        """
        by_id = {uuid.uuid4().hex: job for job in jobs}
        return await self._submit(owner, uuid.uuid4().hex, by_id, document, idempotency_key)

    async def get(self, owner: str, job_id: str) -> StoredJob | None:
        job = _owned(owner, await self.redis.hgetall(job_key(job_id)))
        if job and job.first_id is None:
            await self._upgrade(owner, job.number)
            job = _owned(owner, await self.redis.hgetall(job_key(job_id)))
        return job

    async def get_many(self, owner: str, job_ids: Sequence[str]) -> list[StoredJob | None]:
        pipeline = self.redis.pipeline(transaction=False)
        for job_id in job_ids:
            pipeline.hgetall(job_key(job_id))
        return [_owned(owner, fields) for fields in await pipeline.execute()]

    async def run_records(self, owner: str, job_ids: Sequence[str]) -> list[RunRecord | None]:
        names = list(RunRecord.model_fields)
        pipeline = self.redis.pipeline(transaction=False)
        for job_id in job_ids:
            pipeline.hmget(job_key(job_id), names)
        found = [dict(zip(names, values, strict=True)) for values in await pipeline.execute()]
        return [RunRecord.from_redis(fields) if fields["owner"] == owner.encode() else None for fields in found]

    async def study(self, owner: str, study_id: str) -> StudyRecord | None:
        fields = await self.redis.hgetall(study_key(study_id))
        record = StudyRecord.from_redis(fields) if fields else None
        return record if record and record.owner == owner else None

    async def newest_studies(self, owner: str, limit: int, before: int | None = None) -> list[StudyRecord]:
        """Up to `limit` studies whose `number` is below `before`."""
        highest = "+inf" if before is None else f"({before}"
        ids: Any = await self.redis.zrevrangebyscore(f"vw:batches:{owner}", highest, 0, 0, limit)
        return [record for study_id in ids if (record := await self.study(owner, study_id.decode()))]

    async def newest(
        self, owner: str, limit: int, wanted: JobFilter = ANY_JOB, before: float | None = None
    ) -> list[StoredJob]:
        """Up to `limit` jobs whose `number` is below `before`."""
        await self._upgrade(owner)
        index = await wanted.shortest_index(self.redis, owner)
        found: list[StoredJob] = []
        count = limit
        while len(found) < limit:
            highest = "+inf" if before is None else f"({before}"
            entries: Any = await self.redis.zrevrangebyscore(index, highest, 0, 0, count, withscores=True)
            jobs = await self.get_many(owner, [job_id.decode() for job_id, _ in entries])
            found += [job for job in jobs if job and wanted.matches(job)]
            if len(entries) < count:
                break
            _, before = entries[-1]
            count = JOBS_A_STEP
        return found[:limit]

    async def document(self, job: StoredJob, part: Literal["day", "plan"]) -> bytes | None:
        """The gzipped JSON, if there is one."""
        key = job_key(job.id, part)
        if part == "plan":  # it may be replaced at any moment, so it is read in one piece
            plan: Any = await self.redis.get(key)
            if plan and job.status == "cancelled":  # lifecycle.lua ends jobs too, and cannot rewrite a gzipped plan
                return await asyncio.to_thread(as_final, plan, job)
            return plan or None
        return await self._download(key)

    async def replace_plan(self, job: StoredJob, plan: bytes) -> None:
        """Of a job that has ended. The plan is gzipped."""
        await self._run("replace_plan", plan=plan, owner=job.owner, id=job.id)

    async def roads(self, owner: str, roads_id: str | None) -> bytes | None:
        """Gzipped, if one of the owner's jobs has them."""
        key: Any = roads_id and await self.redis.hget(roads_key(owner, roads_id), "data")
        return await self._download(key.decode()) if key else None

    async def cancel(self, owner: str, job_ids: Sequence[str]) -> None:
        await self._run_in_steps("cancel", owner, job_ids)

    async def delete(self, owner: str, job_ids: Sequence[str]) -> int:
        return sum(await self._run_in_steps("delete", owner, job_ids))

    async def sweep(self, lease_s: float) -> None:
        """Requeues jobs whose worker is gone and removes those past their keeping time."""
        lifecycle.log_released(await self._run("sweep", lease_s=lease_s))

    async def _upgrade(self, owner: str, newest_number: int | None = None) -> None:
        """Oldest first, and before any new job is added. So if one job is up to date, all older ones are too."""
        job_ids = await outdated_jobs(self.redis, owner, newest_number)
        for start in range(0, len(job_ids), JOBS_A_STEP):
            jobs = await self.get_many(owner, job_ids[start : start + JOBS_A_STEP])
            await self._run("upgrade", jobs=await upgrades(self.redis, [job for job in jobs if job]))

    async def _run(self, operation: str, **values: Any) -> Any:
        await require_rights_async(self.redis)
        return await self.redis.register_script(lifecycle.SOURCE)(args=arguments(operation, **values))

    async def _run_in_steps(self, operation: str, owner: str, job_ids: Sequence[str]) -> list[Any]:
        """From the back, so that a worker that is set free finds none of the others still waiting."""
        starts = reversed(range(0, len(job_ids), JOBS_A_STEP))
        return [await self._run(operation, owner=owner, ids=job_ids[at : at + JOBS_A_STEP]) for at in starts]

    async def _submit(
        self, owner: str, new_id: str, jobs: dict[str, NewJob], study: str | None, idempotency_key: str | None
    ) -> Receipt:
        state = await storage(self.redis)
        if not state.has_room(sum(len(job.day) for job in jobs.values())):
            raise StoreFullError(state.fullness)
        await self._upgrade(owner)
        for job_id, job in jobs.items():
            await self._upload(job_key(job_id, "day"), job.day)
        once_key = digest = None
        if idempotency_key is not None:
            once_key = f"vw:once:{owner}:{hashlib.sha256(idempotency_key.encode()).hexdigest()}"
            digest = _digest(jobs.values(), study)
        new = [{"record": self._record(job_id, job), "day_bytes": len(job.day)} for job_id, job in jobs.items()]
        replan = study is None and all(job.about.is_replan for job in jobs.values())
        submit = arguments(
            "submit",
            id=new_id,
            owner=owner,
            jobs=new,
            study=study,
            replan=replan or None,
            once=once_key,
            digest=digest,
            max_queued=self.max_queued,
        )
        (outcome, value), sound = await self._write(state.syncing, "EVAL", lifecycle.SOURCE, 0, *submit)
        if outcome == b"mismatch":
            if once_key and study and await self._is_same_study(owner, once_key, jobs.values(), study):
                return Receipt(value.decode(), repeated=True)
            raise IdempotencyMismatchError
        if outcome == b"too_many":
            raise TooManyQueuedError(value, len(jobs), self.max_queued)
        if outcome == b"accepted" and not sound:
            await self.delete(owner, list(jobs))  # a post that is refused must not run
        if outcome == b"incomplete" or not sound:
            raise RedisError("Redis did not confirm that the job is on disk.")
        return Receipt(value.decode(), repeated=outcome == b"repeated")

    async def _is_same_study(self, owner: str, once_key: str, jobs: Iterable[NewJob], document: str) -> bool:
        """The digest covers the study's warnings, and another version of Voltwing may have given other ones."""
        first: Any = await self.redis.hgetall(once_key)
        record = await self.study(owner, first[b"id"].decode()) if first else None
        if record is None or _digest(jobs, record.document) != first[b"digest"].decode():
            return False
        before, now = (json.loads(text) | {"warnings": []} for text in (record.document, document))
        return bool(before == now)

    async def _write(self, syncing: Syncing, *command: Any) -> tuple[Any, bool]:
        """The answer, and whether the write is as safe as this Redis is set up to make it."""
        if syncing == "never":
            return await self.redis.execute_command(*command), True  # type: ignore[no-untyped-call]
        answer, synced = await write_and_sync(self.redis, *command)
        if syncing == "assumed" and not synced:
            await note_syncing(self.redis, synced)
        return answer, synced or syncing == "assumed"

    async def _download(self, key: str) -> bytes | None:
        size = await self.redis.strlen(key)
        chunks: Any = [await self.redis.getrange(key, at, at + CHUNK_BYTES - 1) for at in range(0, size, CHUNK_BYTES)]
        return b"".join(chunks) if chunks and all(chunks) else None

    async def _upload(self, key: str, data: bytes) -> None:
        """In pieces, because Redis answers nobody else while it writes one to disk."""
        for at in range(0, len(data), CHUNK_BYTES):
            pipeline = self.redis.pipeline()
            pipeline.setrange(key, at, data[at : at + CHUNK_BYTES])
            pipeline.expire(key, UNCLAIMED_DAY_S)
            await pipeline.execute()

    def _record(self, job_id: str, job: NewJob) -> dict[str, object]:
        about = job.about.model_dump_json()
        return {"format": FORMAT, "id": job_id, "about": about, "keep_s": self.keep_s}


def _owned(owner: str, fields: dict[Any, Any]) -> StoredJob | None:
    return StoredJob.from_redis(fields) if fields.get(b"owner") == owner.encode() else None


def _digest(jobs: Iterable[NewJob], study: str | None) -> str:
    digest = hashlib.sha256((study or "").encode())
    for job in jobs:
        digest.update(job.about.day_sha256.encode())
    return digest.hexdigest()
