"""The corners of upgrading. tests/releases upgrades what the releases really stored."""

import datetime as dt
import json

from tests.worker.store.harness import Store
from worker.store.listing import JobFilter

DATE = dt.date(2026, 3, 2)


def as_an_earlier_release_stored(redis, job_id):
    about = json.loads(redis.hget(f"vw:job:{job_id}", "about"))
    del about["date"], about["label"], about["under_way"]
    redis.hset(f"vw:job:{job_id}", "about", json.dumps(about))
    redis.hdel(f"vw:job:{job_id}", "first_id", "version", "replan")
    for index in [*redis.keys("vw:with:*"), *redis.keys("vw:list:*:replans:*")]:
        redis.zrem(index, job_id)


def test_a_chain_is_upgraded_in_steps_before_a_new_job_joins_it(valkey, monkeypatch):
    store = Store(valkey)
    monkeypatch.setattr("worker.store.upgrade.JOBS_A_READ", 4)
    monkeypatch.setattr("worker.store.jobs.JOBS_A_STEP", 3)
    ids = [store.add(date=str(DATE))]
    for _ in range(10):
        ids.append(store.add(date=str(DATE), parent_id=ids[-1]))
    for job_id in ids:
        as_an_earlier_release_stored(valkey.redis, job_id)

    newest = store.get("me", store.add(parent_id=ids[-1]))

    assert (newest.first_id, newest.version) == (ids[0], len(ids) + 1)
    assert [job.id for job in store.newest("me", 1000, JobFilter(date=DATE))] == ids[::-1]


def test_a_queued_re_plan_goes_first_once_it_is_upgraded(valkey):
    store = Store(valkey)
    first = store.add()
    again = store.add(parent_id=first)
    for job_id in (first, again):
        as_an_earlier_release_stored(valkey.redis, job_id)

    store.get("me", again)

    assert store.worker().claim("ticket").id == again


def test_a_lost_or_damaged_day_does_not_stop_the_list(valkey):
    store = Store(valkey)
    ids = lost, damaged, _ = [store.add(date=str(DATE)) for _ in range(3)]
    for job_id in ids:
        as_an_earlier_release_stored(valkey.redis, job_id)
    valkey.redis.delete(f"vw:day:{lost}")
    valkey.redis.set(f"vw:day:{damaged}", "not gzip")

    assert [job.about.date for job in store.newest("me", 10)] == [DATE, None, None]


def test_the_longest_name_does_not_hide_the_date(valkey):
    store = Store(valkey)
    job_id = store.add("🚐" * 200, currency="🪙" * 200, date=str(DATE))
    as_an_earlier_release_stored(valkey.redis, job_id)

    assert store.get("me", job_id).about.date == DATE
