import asyncio
import contextlib
import os

import pytest
from redis.exceptions import RedisError
from rq import Queue
from rq.serializers import JSONSerializer

from tests.service import Valkey, eventually
from tests.worker.store.harness import Store, new_job, stored_plan
from worker.store.jobs import (
    CHUNK_BYTES,
    JOBS_A_STEP,
    IdempotencyMismatchError,
    Jobs,
    StoreFullError,
    TooManyQueuedError,
)
from worker.store.lifecycle import QUEUE_NAME
from worker.store.listing import JobFilter
from worker.store.records import NewJob


def test_a_job_is_stored_and_in_rq_as_json(valkey):
    store = Store(valkey)
    job = store.get("me", store.add("monday"))

    assert (job.status, job.about.name, job.format) == ("queued", "monday", 3)
    assert store.document(job, "day") == new_job("monday").day
    assert valkey.redis.ttl(f"vw:day:{job.id}") == -1
    (ticket,) = Queue(QUEUE_NAME, valkey.redis, serializer=JSONSerializer).jobs
    assert ticket.func_name == "worker.task.run_attempt"


def test_a_day_of_many_chunks_comes_back_whole(valkey):
    store, day = Store(valkey), os.urandom(3 * CHUNK_BYTES + 17)
    receipt = store.submit("me", NewJob(new_job().about, day))

    assert store.document(store.get("me", receipt.id), "day") == day


def test_a_day_that_arrived_in_part_is_not_queued(valkey, monkeypatch):
    upload = Jobs._upload
    monkeypatch.setattr(Jobs, "_upload", lambda self, key, data: upload(self, key, data[:-1]))
    store = Store(valkey)

    with pytest.raises(RedisError):
        store.add()
    assert store.keys() == set()


def test_submit_returns_only_after_the_fsync_even_when_redis_would_put_it_off(tmp_path):
    with contextlib.closing(Valkey(tmp_path, "--appendfsync", "everysec")) as valkey:
        store = Store(valkey)

        async def submit_then_ask(jobs):
            await jobs.submit("me", new_job())
            return await jobs.redis.execute_command("WAITAOF", 0, 0, 1)  # the pool has just the one connection

        assert [store.run(submit_then_ask)[0] for _ in range(2)] == [1, 1]


def test_simultaneous_posts_with_one_idempotency_key_make_one_job(valkey):
    store = Store(valkey)
    receipts = store.run(lambda jobs: asyncio.gather(*(jobs.submit("me", new_job(), "once") for _ in range(20))))

    assert len({receipt.id for receipt in receipts}) == 1
    assert sum(not receipt.repeated for receipt in receipts) == 1
    assert len(valkey.redis.keys("vw:day:*")) == 1
    with pytest.raises(IdempotencyMismatchError):
        store.submit("me", new_job("another"), "once")
    assert not store.submit("you", new_job("another"), "once").repeated


def test_the_queue_limit_counts_each_owners_queued_jobs(valkey):
    store = Store(valkey, max_queued=2)
    store.add(), store.add()

    with pytest.raises(TooManyQueuedError, match=r"2 of your jobs .* limit of 2"):
        store.add()
    store.add(owner="you")
    store.worker().claim("ticket")
    store.add()


def test_a_study_is_stored_whole_or_not_at_all(valkey):
    store = Store(valkey, max_queued=2)
    with pytest.raises(TooManyQueuedError):
        store.submit_study("me", [new_job()] * 3, "study")
    assert store.keys() == set()

    receipt = store.submit_study("me", [new_job("a"), new_job("b")], "study", "once")
    record = store.study("me", receipt.id)

    assert record.document == "study"
    assert [(job.about.name, job.study_id) for job in store.get_many("me", record.job_ids)] == [
        ("a", receipt.id),
        ("b", receipt.id),
    ]
    assert store.study("you", receipt.id) is None
    assert store.newest("me", 10, JobFilter(studies=False)) == []
    assert store.submit_study("me", [new_job("a"), new_job("b")], "study", "once").id == receipt.id


def test_deleting_leaves_nothing_behind(valkey):
    store = Store(valkey)
    worker = store.worker()
    ids = [store.submit("me", new_job(), key).id for key in "abc"]
    ids += store.study("me", store.submit_study("me", [new_job()] * 2, "study", "d").id).job_ids
    worker.finish(worker.claim("ticket"), "succeeded", 1, plan=stored_plan(1))
    worker.report(worker.claim("ticket"), plan=stored_plan(2))

    assert store.delete("you", ids) == 0
    assert store.delete("me", ids) == 5
    assert store.keys() == set()


def test_only_ended_jobs_expire(valkey):
    store = Store(valkey, keep_s=0.01)
    ended, queued = store.submit("me", new_job(), "once").id, store.add()
    store.cancel("me", [ended])

    eventually(lambda: store.sweep(60) or store.get("me", ended) is None)
    assert [job.id for job in store.newest("me", 10)] == [queued]
    assert not store.submit("me", new_job(), "once").repeated


def test_a_full_redis_takes_no_new_job_but_lets_a_running_one_finish(valkey):
    store = Store(valkey)
    worker, job_id = store.worker(), store.add()
    job = worker.claim("ticket")
    valkey.redis.config_set("maxmemory", 1)

    with pytest.raises(StoreFullError):
        store.add()
    assert worker.finish(job, "succeeded", 1, plan=stored_plan(5))
    assert store.document(store.get("me", job_id), "plan") == stored_plan(5).data
    assert store.delete("me", [job_id]) == 1


def test_a_study_of_several_steps_is_cancelled_and_deleted_whole(valkey):
    store, size = Store(valkey), 2 * JOBS_A_STEP + 1
    ids = store.study("me", store.submit_study("me", [new_job()] * size, "{}").id).job_ids

    store.cancel("me", ids)

    assert [job.status for job in store.run_records("me", ids)] == ["cancelled"] * size
    assert store.run_records("another", ids[:1]) == [None]
    assert (store.delete("me", ids), store.keys()) == (size, set())


def test_a_study_is_known_by_its_key_whatever_it_was_warned_of(valkey):
    store, jobs = Store(valkey), [new_job("a"), new_job("b")]
    first = store.submit_study("me", jobs, '{"runs": 1, "warnings": []}', "once")
    again = store.submit_study("me", jobs, '{"runs": 1, "warnings": ["of a later version"]}', "once")

    assert (again.id, again.repeated) == (first.id, True)
    assert len(valkey.redis.keys("vw:day:*")) == 2
    for days, runs in ((jobs, 2), (jobs[::-1], 1)):
        with pytest.raises(IdempotencyMismatchError):
            store.submit_study("me", days, f'{{"runs": {runs}, "warnings": []}}', "once")
