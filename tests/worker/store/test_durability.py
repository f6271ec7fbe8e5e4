import pytest
from redis.exceptions import RedisError

from tests.worker.store.harness import Store
from worker.store import durability, jobs
from worker.store.durability import try_syncing
from worker.store.vitals import storage


@pytest.fixture(autouse=True)
def short_wait(monkeypatch):
    monkeypatch.setattr(durability, "TIMEOUT_S", 2)


def risks(store):
    return " ".join(store.run(lambda jobs: storage(jobs.redis)).risks)


def waits(valkey):
    return valkey.redis.info("commandstats").get("cmdstat_waitaof", {}).get("calls", 0)


@pytest.mark.parametrize(("rules", "waits_in_vain"), [("+config", 0), ("-config", 1), ("-config -info", 1)])
def test_a_redis_that_never_syncs_takes_jobs_with_a_warning(valkey, rules, waits_in_vain):
    valkey.redis.config_set("appendfsync", "no")
    valkey.redis.execute_command("ACL SETUSER default", *rules.split())
    store = Store(valkey)

    assert [store.get("me", store.add()).status for _ in range(3)] == ["queued"] * 3
    assert "appendfsync always or everysec" in risks(store)
    valkey.redis.execute_command("ACL SETUSER default +info")
    assert waits(valkey) == waits_in_vain


def test_a_trial_write_tells_what_hidden_settings_do(valkey):
    async def inspect(jobs):
        state = await storage(jobs.redis)
        await try_syncing(jobs.redis, state.rights, state.has_log)
        return (await storage(jobs.redis)).syncing

    valkey.redis.execute_command("ACL SETUSER default -config|get")
    for policy, expected in (("no", "never"), ("always", "assumed")):
        valkey.redis.config_set("appendfsync", policy)
        assert Store(valkey).run(inspect) == expected


def test_a_post_that_is_refused_because_the_disk_did_not_answer_does_not_run(valkey, monkeypatch):
    async def stall_then_write(*arguments):
        valkey.redis.config_set("appendfsync", "no")
        return await durability.write_and_sync(*arguments)

    monkeypatch.setattr(jobs, "write_and_sync", stall_then_write)
    store = Store(valkey)

    with pytest.raises(RedisError, match="on disk"):
        store.add()
    assert store.keys() == set()
