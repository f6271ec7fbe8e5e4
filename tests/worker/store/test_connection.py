"""Failovers and silent networks, with real servers behind one address."""

import asyncio
import contextlib
from concurrent.futures import ThreadPoolExecutor

import pytest
from redis.exceptions import TimeoutError

from tests.service import Valkey, eventually, example_day
from tests.test_containers import free_port
from tests.worker.store.harness import Store, has_looked, new_job
from tests.worker.store.network import Proxy
from worker.store import connection, long_polls
from worker.store.connection import NotPrimaryError, connect
from worker.store.lifecycle import ENDED_CHANNEL
from worker.store.long_polls import LongPolls


@pytest.fixture
def proxy(valkey):
    with contextlib.closing(Proxy(valkey)) as running:
        yield running


def listeners(server):
    return server.redis.pubsub_numsub(ENDED_CHANNEL)[0][1]


def demote(server):
    """To a replica of a server that is not there, so that it stays as stale as can be."""
    server.redis.replicaof("127.0.0.1", free_port())


async def fill_pool(jobs):
    await asyncio.gather(*(jobs.redis.blpop("nothing", 0.05) for _ in range(5)))


def test_the_service_follows_a_failover_and_then_a_silent_network_with_its_job_unharmed(start_service, tmp_path):
    with contextlib.ExitStack() as stack:
        ports = free_port(), free_port()
        old, new = (
            stack.enter_context(
                contextlib.closing(Valkey(tmp_path / f"{port}", "--bind", "127.0.0.1", "--port", f"{port}"))
            )
            for port in ports
        )
        old.redis.config_set("repl-diskless-sync-delay", 0)
        new.redis.replicaof("127.0.0.1", ports[0])
        proxy = stack.enter_context(contextlib.closing(Proxy(old)))
        service = start_service(workers=2, redis_url=proxy.url, lease_s=6)
        eventually(lambda: old.redis.info("replication").get("slave0", {}).get("state") == "online")
        running = service.post(example_day("city", time_limit_s=600))
        service.searching(running)

        old.redis.execute_command("FAILOVER", "TO", "127.0.0.1", ports[1])
        eventually(lambda: new.redis.info("replication")["role"] == "master")
        proxy.target = new

        service.solve(example_day())
        eventually(lambda: (listeners(old), listeners(new)) == (0, 1))
        assert service.is_ready()

        lease = new.redis.zscore("vw:leases", running)
        proxy.silence()
        eventually(lambda: (new.redis.zscore("vw:leases", running) or 0) > lease + 6, seconds=30)

        eventually(lambda: service.client.post(f"/v1/jobs/{running}/cancel").is_success)
        job = service.ended(running)
        assert (job["status"], job["attempts"], service.metrics()["voltwing_attempts_lost_total"]) == (
            "cancelled",
            1,
            0,
        )
        service.close()


def test_one_refused_write_moves_every_connection_off_a_stale_replica(valkey, proxy, tmp_path):
    async def fail_over(jobs):
        await jobs.sweep(10)
        await fill_pool(jobs)
        demote(valkey)
        proxy.target = new
        await jobs.sweep(10)
        job_id = await asyncio.to_thread(Store(new).add)
        return await asyncio.gather(*(jobs.get("me", job_id) for _ in range(5)))

    with contextlib.closing(Valkey(tmp_path / "new")) as new:
        assert all(Store(proxy).run(fail_over))


def test_a_replica_is_an_outage_until_it_is_promoted(valkey):
    store = Store(valkey)
    with connect(valkey.url) as idle, ThreadPoolExecutor() as pool:
        waiting = pool.submit(idle.blmove, "empty", "other", 4)
        eventually(lambda: valkey.redis.info("clients")["blocked_clients"])
        demote(valkey)

        for action in (waiting.result, store.add, store.worker().heartbeat):
            with pytest.raises(NotPrimaryError):
                action()
    valkey.redis.replicaof("no", "one")
    assert store.get("me", store.add())


def test_silent_connections_cost_one_request_and_not_one_each(proxy, monkeypatch):
    monkeypatch.setattr(connection, "TIMEOUT_S", 1)

    async def go_silent(jobs):
        await fill_pool(jobs)
        proxy.silence()
        with pytest.raises(TimeoutError):
            await jobs.redis.ping()
        return await asyncio.gather(*(jobs.redis.ping() for _ in range(5)))

    assert all(Store(proxy).run(go_silent))


def test_a_subscription_leaves_a_replica_though_nothing_is_written(valkey, proxy, tmp_path, monkeypatch):
    monkeypatch.setattr(long_polls, "PING_S", 0.2)

    async def fail_over(jobs):
        listening = asyncio.create_task(LongPolls(jobs).listen())
        await asyncio.to_thread(eventually, lambda: listeners(valkey) == 1)
        proxy.target = new
        demote(valkey)
        await asyncio.to_thread(eventually, lambda: (listeners(valkey), listeners(new)) == (0, 1))
        listening.cancel()

    with contextlib.closing(Valkey(tmp_path / "new")) as new:
        Store(proxy).run(fail_over)


def test_a_long_poll_hears_of_an_ending_that_a_silent_subscription_missed(valkey, proxy, monkeypatch):
    monkeypatch.setattr(long_polls, "PING_S", 0.2)

    async def wait(jobs):
        waiters, job_id = LongPolls(jobs), (await jobs.submit("me", new_job())).id
        listening = asyncio.create_task(waiters.listen())
        await asyncio.to_thread(eventually, lambda: listeners(valkey))
        waiting = asyncio.create_task(waiters.wait("me", job_id, 3600))
        await has_looked(jobs)
        proxy.silence()
        await asyncio.to_thread(Store(valkey).cancel, "me", [job_id])
        try:
            return await asyncio.wait_for(waiting, 30)
        finally:
            listening.cancel()

    assert Store(proxy).run(wait).status == "cancelled"
