"""The RQ worker. RQ delivers tickets and forks a child for each; the store decides which job runs and how it ends."""

import contextlib
import gc
import logging
import os
import secrets
import select
import signal
import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass
from types import FrameType
from typing import Any

from redis import Redis
from redis.exceptions import RedisError
from rq import Queue, Worker
from rq.exceptions import StopRequested
from rq.job import Job as Ticket
from rq.serializers import JSONSerializer
from rq.utils import now
from rq.worker_registration import clean_worker_registry

from solver.travel import Router
from worker.cores import quota_cores
from worker.processes import TOKEN_VARIABLE, describe_exit, die_with, worker_name
from worker.store.attempts import Attempts
from worker.store.connection import TIMEOUT_S, connect
from worker.store.lifecycle import HEARTBEATS_PER_LEASE, QUEUE_NAME
from worker.store.records import StoredJob
from worker.store.rights import require_rights
from worker.store.suitability import UnsuitableServerError

OVERTIME_S = 600  # past its time limit by this much, a search is stuck
ROADS_S = 3600  # and this much more on a map, for thousands of places on a slow router
TICK_S = 0.1
UNSUITABLE_RECHECK_S = 4
DEQUEUE_S = 1  # an idle worker sweeps between two waits

log = logging.getLogger("voltwing.worker")


@dataclass(frozen=True)
class WorkerOptions:
    threads: int
    lease_s: float
    shutdown_grace_s: float
    router: Router | None = None

    @property
    def timeout_s(self) -> float:
        """Short enough to give up on a silent connection and renew the lease over a new one."""
        return min(max(self.lease_s / 3, DEQUEUE_S + 0.5), TIMEOUT_S)


class SolvingWorker(Worker):
    max_connection_wait_time = 1.0

    def __init__(self, redis: Redis, name: str, options: WorkerOptions) -> None:
        super().__init__([QUEUE_NAME], connection=redis, serializer=JSONSerializer)
        self.options = options
        self.attempts = Attempts(redis, name, options.lease_s)
        self.stop_by: float | None = None
        self._busy = False
        self._job: StoredJob | None = None
        self._next_heartbeat = 0.0

    @property
    def dequeue_timeout(self) -> int:
        return DEQUEUE_S

    @property
    def connection_timeout(self) -> int:
        return 0  # RQ raises the socket's timeout to this, and its own choice is longer than a lease

    def _set_ip_address(self, connection: Redis) -> None:
        self.ip_address = "unknown"  # asking would take the right to run CLIENT

    def run_maintenance_tasks(self) -> None:
        """Of RQ's registries only that of the workers is used."""
        clean_worker_registry(self.queues[0])
        self.last_cleaned_at = now()  # type: ignore[assignment]

    def subscribe(self) -> None:
        """RQ's remote commands would kill a job with no plan, and their thread would not survive a fork."""

    def request_stop(self, signum: int, frame: FrameType | None) -> None:
        """SIGTERM lets a job finish if it can within the grace period. SIGINT, or a second signal, does not."""
        patient = signum == signal.SIGTERM and self.stop_by is None
        self.stop_by = time.monotonic() + (self.options.shutdown_grace_s if patient else 0)
        if not self._busy and not self._stop_requested:
            self._stop_requested = True
            raise StopRequested
        self._stop_requested = True

    def heartbeat(self, timeout: int | None = None, pipeline: Any = None) -> None:
        if self._stop_requested and not self._busy:
            raise StopRequested
        if time.monotonic() < self._next_heartbeat:
            return
        self._next_heartbeat = time.monotonic() + self.options.lease_s / HEARTBEATS_PER_LEASE
        try:
            self.attempts.heartbeat(self._job)
            self.attempts.sweep()
            super().heartbeat()
        except RedisError as error:
            log.warning("heartbeat failed", extra={"error": str(error)})

    def execute_job(self, job: Ticket, queue: Queue) -> None:
        self._busy = True
        try:
            self._job = self.attempts.claim(job.id)
            if self._job:
                job.kwargs.update(
                    attempts=self.attempts, job=self._job, threads=self.options.threads, router=self.options.router
                )
                self._supervise(self._job, job, queue)
        finally:
            self._job = None
            self._busy = False

    def perform_job(self, job: Ticket, queue: Queue, execution: Any) -> bool:
        """Runs in the child. The ticket is spent, so there is nothing for RQ's registries to record."""
        die_with(self.pid or 0)
        job.perform()
        return True

    def main_work_horse(self, job: Ticket, queue: Queue) -> None:
        # A service manager may signal the whole group; what happens to the job is for the parent to say.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        try:
            self.perform_job(job, queue, None)
            os._exit(0)
        except BaseException:
            log.exception("the solving process failed", extra={"job_id": job.kwargs["job"].id})
        finally:
            os._exit(1)

    def _supervise(self, job: StoredJob, ticket: Ticket, queue: Queue) -> None:
        log.info("job started", extra={"job_id": job.id, "attempt": job.attempt})
        due = time.monotonic() + job.about.time_limit_s
        overtime_s = OVERTIME_S
        if job.about.on_map:
            overtime_s += ROADS_S
        # The child holds the pipe's other end, so the pipe becomes readable the moment the child is gone.
        gone, held = os.pipe()
        try:
            self.fork_work_horse(ticket, queue)
        finally:
            os.close(held)
        try:
            while not select.select([gone], [], [], TICK_S)[0]:
                self.heartbeat()
                if self.stop_by is not None and self.stop_by < max(due, time.monotonic()):
                    return self._end_child(job, None)
                if time.monotonic() > due + overtime_s:
                    return self._end_child(job, f"the search ran {overtime_s} s past its time limit")
        finally:
            os.close(gone)
        if code := self._reap():
            self._release(job, f"the solving process {describe_exit(code)}")

    def _end_child(self, job: StoredJob, crash: str | None) -> None:
        os.kill(self.horse_pid, signal.SIGKILL)
        self._reap()
        self._release(job, crash)

    def _reap(self) -> int:
        _, status, _ = self.wait_for_horse()
        self._horse_pid = 0
        return os.waitstatus_to_exitcode(status or 0)

    def _release(self, job: StoredJob, crash: str | None) -> None:
        # If Redis is away, the lease runs out instead.
        with contextlib.suppress(RedisError):
            if status := self.attempts.release(job, crash):
                facts = {"job_id": job.id, "attempt": job.attempt, "status": status}
                log.log(logging.WARNING if crash else logging.INFO, crash or "job handed back", extra=facts)


def run_worker(redis_url: str, options: WorkerOptions) -> None:
    """Works until it is told to stop, through any outage of Redis."""
    with contextlib.suppress(StopRequested):
        _exit_on_signal()
        name = worker_name(os.getpid(), os.environ.get(TOKEN_VARIABLE) or secrets.token_hex(6))
        with _shown_as_starting(redis_url, name, options):
            _warm_up()
        if (quota := quota_cores()) and quota < options.threads:
            log.warning("the CPU quota allows fewer threads", extra={"threads": options.threads, "quota": quota})
        while not _work(connect(redis_url, options.timeout_s), name, options):
            _exit_on_signal()
            time.sleep(1)
    log.info("worker stopped")


def _exit_on_signal() -> None:
    """For when there is no job to look after. An exception would not do: the compiler can swallow one."""
    for signum in (signal.SIGINT, signal.SIGTERM):
        signal.signal(signum, lambda *_: os._exit(0))


@contextlib.contextmanager
def _shown_as_starting(redis_url: str, name: str, options: WorkerOptions) -> Iterator[None]:
    done = threading.Event()

    def keep_saying() -> None:
        with connect(redis_url, options.timeout_s) as redis:
            while not done.is_set():
                with contextlib.suppress(RedisError):
                    Attempts(redis, name, options.lease_s).starting()
                done.wait(options.lease_s / HEARTBEATS_PER_LEASE)

    thread = threading.Thread(target=keep_saying, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()  # no thread may be left when the worker forks


def _warm_up() -> None:
    """Done once here, so that every forked child starts with the kernels loaded."""
    import worker.task  # noqa: F401
    from solver.solve import warm_up

    warm_up(log.info)
    gc.freeze()  # or each child's first collection would copy all that it shares with this process


def _work(redis: Redis, name: str, options: WorkerOptions) -> bool:
    """Returns whether the worker was told to stop; otherwise it has lost Redis."""
    worker = None
    try:
        for warning in require_rights(redis).warnings:
            log.warning(warning)
        worker = SolvingWorker(redis, name, options)
        _await_orphaned_jobs(worker.attempts)
        log.info("worker ready", extra={"worker": worker.attempts.worker})
        worker.work(logging_level="WARNING")
        if worker.stop_by is not None:
            worker.attempts.retire()
    except UnsuitableServerError as error:
        log.error(str(error))
        time.sleep(UNSUITABLE_RECHECK_S)
    except RedisError as error:
        log.warning("waiting for Redis", extra={"error": str(error)})
    return worker is not None and worker.stop_by is not None


def _await_orphaned_jobs(attempts: Attempts) -> None:
    """Waits until each running job has shown a heartbeat or been requeued.

    A worker that replaces a dead one would otherwise start on a new job, and the interrupted one would wait for it.
    """
    attempts.sweep()  # after a silence this extends every lease, which must not pass for a heartbeat
    silent = attempts.leases()
    while silent:
        time.sleep(0.2)
        attempts.sweep()
        leases = attempts.leases()
        silent = {job_id: end for job_id, end in silent.items() if leases.get(job_id) == end}
