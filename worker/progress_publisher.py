"""The thread that talks to Redis during a search, so that a slow or absent Redis never holds the search up."""

import contextlib
import logging
import os
import threading
import time
from collections.abc import Callable
from typing import NoReturn, TypeVar

from redis.exceptions import RedisError

from worker.store.attempts import Attempts
from worker.store.records import JobStage, StoredJob
from worker.tracker import ProgressTracker

POLL_S = 0.1
RETRY_S = 0.25
PROGRESS_INTERVAL_S = 0.4

log = logging.getLogger("voltwing.worker")
T = TypeVar("T")


def retry_through_outage(action: Callable[[], T], on_outage: Callable[[], None] = lambda: None) -> T:
    """Waits out an outage: a result in hand is worth more than a retry from the start."""
    with contextlib.suppress(RedisError):
        return action()
    on_outage()
    while True:
        time.sleep(RETRY_S)
        with contextlib.suppress(RedisError):
            return action()


class ProgressPublisher(threading.Thread):
    def __init__(self, attempts: Attempts, job: StoredJob) -> None:
        super().__init__(daemon=True)
        self.tracker: ProgressTracker | None = None
        self.stage: JobStage | None = None
        self.cancelled = False
        self.done = threading.Event()
        self._attempts = attempts
        self._job = job
        self._began = time.monotonic()
        self._next_progress = 0.0
        self._plan_sent: object = None
        self._stage_sent: JobStage | None = None

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    def run(self) -> None:
        while not self.done.wait(POLL_S):
            with contextlib.suppress(RedisError):
                self._exchange()

    def _exchange(self) -> None:
        progress = self.tracker.progress if self.tracker else None
        plan = self.tracker.plan if self.tracker else None
        due = progress is not None and time.monotonic() >= self._next_progress
        stage = self.stage
        instruction = self._attempts.report(
            self._job,
            progress if due else None,
            plan if plan is not self._plan_sent else None,
            stage if stage is not self._stage_sent else None,
        )
        self._plan_sent = plan
        self._stage_sent = stage
        if due:
            self._next_progress = time.monotonic() + PROGRESS_INTERVAL_S
        if self.done.is_set():
            return
        if instruction == "lost":
            self._leave("job was deleted or given to another worker")
        # A search cannot be stopped before its first plan, and has nothing to keep.
        if instruction == "cancel" and self.cancelled and progress is None:
            self._attempts.finish(self._job, "cancelled", self.seconds)
            self._leave("job ended", status="cancelled")
        self.cancelled = instruction == "cancel"

    def _leave(self, message: str, **facts: str) -> NoReturn:
        log.info(message, extra={"job_id": self._job.id, "attempt": self._job.attempt, **facts})
        os._exit(0)
