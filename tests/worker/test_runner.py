import time

from tests.worker.store.harness import Store
from worker.runner import _await_strays


def test_a_lease_extended_after_an_outage_does_not_pass_for_a_heartbeat(valkey):
    store = Store(valkey)
    job_id = store.add()
    store.worker("dead", lease_s=0.001).claim("ticket")
    valkey.redis.set("vw:swept", time.time() - 100)

    _await_strays(store.worker("new", lease_s=1))

    assert store.get("me", job_id).status == "queued"
