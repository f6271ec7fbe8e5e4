"""The order in which queued jobs start."""

import pytest

from tests.worker.store.harness import Store, new_job
from worker.store.jobs import TooManyQueuedError
from worker.store.records import NewJob


def started(store, count):
    worker = store.worker()
    return [worker.claim("ticket").about.name for _ in range(count)]


def add_all(store, *names):
    """A name's first letter is its owner."""
    return [store.add(name, owner=name[0]) for name in names]


def test_keys_take_turns_and_each_keeps_its_own_order(valkey):
    store = Store(valkey)
    add_all(store, "z1", "z2", "z3", "z4", "b1", "b2", "k1")

    assert started(store, 7) == ["z1", "b1", "k1", "z2", "b2", "z3", "z4"]


def test_a_key_that_posts_one_job_at_a_time_gets_every_second_turn(valkey):
    store = Store(valkey)
    add_all(store, "a1", "a2", "a3", "a4")
    order = started(store, 1)
    for name in ("b1", "b2", "b3"):
        add_all(store, name)
        order += started(store, 2)

    assert order == ["a1", "b1", "a2", "b2", "a3", "b3", "a4"]


def test_cancelled_jobs_cost_their_key_no_turn(valkey):
    store = Store(valkey)
    store.cancel("a", add_all(store, "a1", "a2", "a3"))
    add_all(store, "b1", "b2", "b3", "a4")

    assert started(store, 4) == ["b1", "a4", "b2", "b3"]


def test_studies_take_turns_too(valkey):
    store = Store(valkey)
    for owner in "ab":
        store.submit_study(owner, [new_job(f"{owner}1"), new_job(f"{owner}2")], "study")

    assert started(store, 4) == ["a1", "b1", "a2", "b2"]


def test_re_plans_go_first_and_take_turns(valkey):
    store = Store(valkey)
    of_a, of_b = add_all(store, "a1", "b1")
    for name, parent_id in (("a again", of_a), ("a once more", of_a), ("b again", of_b)):
        store.add(name, owner=name[0], parent_id=parent_id)

    assert started(store, 5) == ["a again", "b again", "a once more", "b1", "a1"]


def test_a_full_queue_takes_a_re_plan_but_no_study_of_one(valkey):
    store = Store(valkey, max_queued=1)
    first = store.add("first")
    posted_whole = NewJob(new_job("posted whole").about.model_copy(update={"under_way": True}), new_job().day)

    store.add("again", parent_id=first)
    store.submit("me", posted_whole)

    with pytest.raises(TooManyQueuedError):
        store.submit_study("me", [posted_whole], "study")
    assert started(store, 3) == ["again", "posted whole", "first"]


def test_an_interrupted_job_gets_its_turn_back(valkey):
    store = Store(valkey)
    add_all(store, "a1", "a2", "b1")
    worker = store.worker()

    worker.release(worker.claim("ticket"), "it died")

    assert started(store, 3) == ["a1", "b1", "a2"]
