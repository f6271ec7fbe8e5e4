import time

from rq import Queue
from rq.serializers import JSONSerializer

from tests.service import eventually
from tests.worker.store.harness import Store, new_job, stored_plan
from worker.store.lifecycle import QUEUE_NAME


def test_daily_jobs_run_in_order_and_before_any_study(valkey):
    store = Store(valkey)
    store.submit_study("me", [new_job("run 1"), new_job("run 2")], "study")
    store.add("monday"), store.add("tuesday", owner="you")
    worker = store.worker()

    assert [worker.claim("ticket").about.name for _ in range(4)] == ["monday", "tuesday", "run 1", "run 2"]
    assert worker.claim("ticket") is None


def test_an_interrupted_job_keeps_its_place_and_its_plan(valkey):
    store = Store(valkey)
    first, _ = store.add(), store.add()
    worker = store.worker()
    job = worker.claim("ticket")
    worker.report(job, plan=stored_plan(7))
    worker.release(job, "it died")
    retry = worker.claim("ticket")

    assert (retry.id, retry.attempt, retry.summary.cost) == (first, 2, 7)


def test_a_replaced_attempt_can_write_nothing(valkey):
    store = Store(valkey)
    job_id = store.add()
    slow, other = store.worker("slow", lease_s=0.001), store.worker("other")
    stale = slow.claim("ticket")
    current = eventually(lambda: other.sweep() or other.claim("ticket"))

    assert slow.report(stale, plan=stored_plan(1)) == "lost"
    assert not slow.finish(stale, "failed", 1, error="too late")
    assert slow.release(stale, "it died") is None
    assert other.finish(current, "succeeded", 1, plan=stored_plan(2))
    assert not other.finish(current, "succeeded", 1, plan=stored_plan(3))
    job = store.get("me", job_id)
    assert (job.status, job.error, job.summary.cost) == ("succeeded", None, 2)
    assert valkey.redis.hget("vw:stats", "succeeded") == b"1"


def test_three_crashes_fail_a_job_and_handing_back_counts_for_nothing(valkey):
    store = Store(valkey)
    job_id, worker = store.add(), store.worker()
    crashes = [None, "it died", None, None, "it died", "it blew up"]

    assert [worker.release(worker.claim("ticket"), crash) for crash in crashes] == ["queued"] * 5 + ["failed"]
    assert "it blew up" in store.get("me", job_id).error


def test_a_cancelled_job_is_not_retried(valkey):
    store = Store(valkey)
    job_id, worker = store.add(), store.worker()
    job = worker.claim("ticket")
    store.cancel("me", [job_id])

    assert worker.report(job) == "cancel"
    assert worker.release(job, "it died") == "cancelled"


def test_a_ticket_lost_with_its_worker_is_printed_again(valkey):
    store = Store(valkey)
    store.add()
    queue = Queue(QUEUE_NAME, valkey.redis, serializer=JSONSerializer)
    Queue.dequeue_any([queue], None, connection=valkey.redis, serializer=JSONSerializer)
    assert queue.count == 0

    store.worker().sweep()

    assert queue.count == 1
    assert len(valkey.redis.keys("rq:job:*")) == 1


def test_a_lease_does_not_run_out_because_redis_was_away(valkey):
    store = Store(valkey)
    job_id = store.add()
    store.worker(lease_s=0.001).claim("ticket")
    valkey.redis.set("vw:swept", time.time() - 100)
    eventually(lambda: valkey.redis.zcount("vw:leases", 0, time.time()))

    store.worker(lease_s=60).sweep()

    assert store.get("me", job_id).status == "running"


def test_retiring_a_worker_frees_only_its_own_job(valkey):
    store = Store(valkey)
    ids = [store.add(), store.add()]
    store.worker("dead").claim("ticket"), store.worker("alive").claim("ticket")

    store.worker("dead").retire()

    assert [job.status for job in store.get_many("me", ids)] == ["queued", "running"]


def test_an_evicted_record_does_not_block_the_queue(valkey):
    store = Store(valkey)
    evicted, behind = store.add(), store.add()
    valkey.redis.delete(f"vw:job:{evicted}")
    worker = store.worker()

    assert worker.claim("ticket").id == behind
    assert (worker.claim("ticket"), valkey.redis.zcard("vw:waiting")) == (None, 0)


def test_a_claim_that_a_failover_lost_gives_no_right_to_the_job(valkey):
    store = Store(valkey)
    job_id = store.add()
    before, first, second = valkey.redis.dump(f"vw:job:{job_id}"), store.worker("first"), store.worker("second")
    lost = first.claim("ticket")
    valkey.redis.restore(f"vw:job:{job_id}", 0, before, replace=True)
    for index in ("vw:waiting", "vw:list:me:all:queued", "vw:list:me:daily:queued"):
        valkey.redis.zadd(index, {job_id: 1})
    job = second.claim("ticket")

    assert job.attempt == lost.attempt
    assert (first.report(lost), first.release(lost), second.report(job)) == ("lost", None, "continue")
