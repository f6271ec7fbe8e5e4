"""Waiting for jobs to end. One subscription serves the whole process, so a waiter costs no thread or socket."""

import asyncio
import contextlib
import time
from collections.abc import Iterator, Sequence

from redis.asyncio import Redis
from redis.asyncio.client import PubSub
from redis.exceptions import NoPermissionError, RedisError

from worker.store.connection import renew_connections
from worker.store.jobs import Jobs
from worker.store.lifecycle import ENDED_CHANNEL
from worker.store.records import StoredJob

PING_S = 2.5  # between questions to the server, and as long again for an answer
RETRY_S = 0.5


class LongPolls:
    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self._waiters: dict[str, set[asyncio.Event]] = {}
        self._closed = False

    async def wait(self, owner: str, job_id: str, seconds: float) -> StoredJob | None:
        """The job, as soon as it has ended or gone, or else after `seconds`."""
        deadline = asyncio.get_running_loop().time() + seconds
        with self._watching(job_id) as changed:
            while True:
                changed.clear()
                job = await self._jobs.get(owner, job_id)
                if job is None or job.ended or self._closed or asyncio.get_running_loop().time() >= deadline:
                    return job
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout_at(deadline):
                        await changed.wait()

    async def wait_for_all(self, owner: str, job_ids: Sequence[str], seconds: float) -> None:
        deadline = asyncio.get_running_loop().time() + seconds
        for job_id in job_ids:
            job = await self.wait(owner, job_id, deadline - asyncio.get_running_loop().time())
            if job and not job.ended:
                return

    async def listen(self) -> None:
        """Runs until it is cancelled."""
        while True:
            with contextlib.suppress(RedisError, OSError):
                try:
                    await self._relay(self._jobs.redis)
                except NoPermissionError:
                    self._wake(*self._waiters)  # with no channel to listen to, they have to look
            await asyncio.sleep(RETRY_S)

    def close(self) -> None:
        """Lets every waiter go, so that a shutdown does not wait for long polls."""
        self._closed = True
        self._wake(*self._waiters)

    async def _relay(self, redis: Redis) -> None:
        """Returns when the connection has gone silent, or may lead to a server that is no longer the primary."""
        await redis.publish(ENDED_CHANNEL, "")  # refused here if it is refused to lifecycle.lua
        async with redis.pubsub() as subscription:
            await subscription.subscribe(ENDED_CHANNEL)
            answer_due = True
            asked_at = time.monotonic()
            while subscription.connection and not subscription.connection.should_reconnect():
                response = await subscription.parse_response(block=False, timeout=PING_S)
                if (response is None and answer_due) or _names_a_replica(response):
                    return renew_connections(redis.connection_pool)
                answer_due = response is None
                if answer_due or time.monotonic() > asked_at + PING_S:  # a replica passes messages on, so is not silent
                    await _ask_role(subscription)
                    asked_at = time.monotonic()
                message = await subscription.handle_message(response) if isinstance(response, list) else None
                if message and message["type"] == "subscribe":
                    self._wake(*self._waiters)  # jobs may have ended while nobody listened
                elif message and message["type"] == "message":
                    self._wake(message["data"].decode())

    def _wake(self, *job_ids: str) -> None:
        for job_id in job_ids:
            for event in self._waiters.get(job_id, ()):
                event.set()

    @contextlib.contextmanager
    def _watching(self, job_id: str) -> Iterator[asyncio.Event]:
        event = asyncio.Event()
        self._waiters.setdefault(job_id, set()).add(event)
        try:
            yield event
        finally:
            self._waiters[job_id].discard(event)
            if not self._waiters[job_id]:
                del self._waiters[job_id]


async def _ask_role(subscription: PubSub) -> None:
    """On its own connection, since the pool's others may have moved already. HELLO needs no right.

    In RESP2 a subscriber may only ping, which at least shows that the server is there.
    """
    speaks_resp3 = subscription.connection and int(subscription.connection.get_protocol() or 2) == 3
    await subscription.execute_command("HELLO" if speaks_resp3 else "PING")


def _names_a_replica(response: object) -> bool:
    return isinstance(response, dict) and response.get(b"role") == b"replica"
