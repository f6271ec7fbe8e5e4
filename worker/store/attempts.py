"""The store as a worker uses it. A write names its attempt, and is ignored once that attempt has been replaced."""

from collections.abc import Mapping
from typing import Any, Literal

from redis import Redis

from worker.store import lifecycle
from worker.store.lifecycle import arguments, job_key
from worker.store.records import JobProgress, JobStage, Status, StoredJob, StoredPlan
from worker.store.rights import require_rights

Instruction = Literal["continue", "cancel", "lost"]


class Attempts:
    def __init__(self, redis: Redis, worker: str, lease_s: float) -> None:
        self.redis = redis
        self.worker = worker
        self.lease_s = lease_s
        self._script = redis.register_script(lifecycle.SOURCE)

    def claim(self, ticket: str) -> StoredJob | None:
        """Trades an RQ ticket for a new attempt at the next waiting job."""
        fields = self._run("claim", ticket=ticket, lease_s=self.lease_s)
        return StoredJob.from_redis(dict(zip(fields[::2], fields[1::2], strict=True))) if fields else None

    def document(self, job: StoredJob, part: Literal["day", "plan"]) -> bytes | None:
        """The gzipped JSON, if there is one."""
        data: Any = self.redis.get(job_key(job.id, part))
        return data or None

    def report(
        self,
        job: StoredJob,
        progress: JobProgress | None = None,
        plan: StoredPlan | None = None,
        stage: JobStage | None = None,
    ) -> Instruction:
        fields = {"stage": stage.model_dump_json()} if stage else {}
        instruction: Instruction = self._write("report", job, progress, plan, fields).decode()
        return instruction

    def keep_roads(self, job: StoredJob, roads_id: str, warnings: str, upload: tuple[str, int] | None = None) -> str:
        """Gives the job these roads, or says "missing" if they need an `upload`: its key and its size."""
        outcome = self._run(
            "keep_roads", id=job.id, attempt=job.attempt, roads_id=roads_id, warnings=warnings, upload=upload
        )
        return str(outcome.decode())

    def finish(
        self,
        job: StoredJob,
        status: Status,
        seconds: float,
        progress: JobProgress | None = None,
        plan: StoredPlan | None = None,
        error: str | None = None,
    ) -> bool:
        """Ends the job, unless the attempt no longer holds it."""
        bucket = next(bound for bound in lifecycle.SOLVE_BUCKETS_S if seconds <= bound)
        fields = {"error": error} if error else {}
        return bool(
            self._write("finish", job, progress, plan, fields, status=status, seconds=seconds, bucket=str(bucket))
        )

    def release(self, job: StoredJob, crash: str | None = None) -> str | None:
        """Hands a job back and returns its new status, or None if the attempt no longer held it."""
        status = self._run("release", id=job.id, attempt=job.attempt, crash=crash)
        return status.decode() if status else None

    def starting(self) -> None:
        """Says that this worker is loading the solver, so that a queued job can tell why it waits."""
        self._run("starting", lease_s=self.lease_s)

    def heartbeat(self, job: StoredJob | None = None) -> None:
        """Says that this worker is ready and, with a job, renews its lease."""
        attempt = {"id": job.id, "attempt": job.attempt} if job else {}
        self._run("heartbeat", lease_s=self.lease_s, **attempt)

    def sweep(self) -> None:
        lifecycle.log_released(self._run("sweep", lease_s=self.lease_s))

    def retire(self) -> None:
        """Says that this worker is gone, so that a job it still holds need not wait for its lease to end."""
        lifecycle.log_released(self._run("retire"))

    def leases(self) -> dict[bytes, float]:
        leases: Any = self.redis.zrange(lifecycle.LEASES, 0, -1, withscores=True)
        return dict(leases)

    def _write(
        self,
        operation: str,
        job: StoredJob,
        progress: JobProgress | None,
        plan: StoredPlan | None,
        fields: Mapping[str, str],
        **values: Any,
    ) -> Any:
        parts = {"progress": progress, "summary": plan.summary if plan else None}
        fields = {**fields, **{name: part.model_dump_json() for name, part in parts.items() if part}}
        data = plan.data if plan else None
        return self._run(operation, plan=data, id=job.id, attempt=job.attempt, fields=fields, **values)

    def _run(self, operation: str, **values: Any) -> Any:
        if operation != "report":  # which is frequent, and leaves nothing half done
            require_rights(self.redis)
        return self._script(args=arguments(operation, worker=self.worker, **values))
