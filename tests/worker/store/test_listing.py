import datetime as dt

from tests.worker.store.harness import Store, new_job
from worker.store.jobs import JOBS_A_STEP
from worker.store.listing import JobFilter


def test_a_chain_counts_its_versions_through_branches_and_deletions(valkey):
    store = Store(valkey)
    first = store.add()
    second = store.add(parent_id=first)
    third = store.add(parent_id=second)
    branch = store.add(parent_id=first)
    store.delete("me", [first, second])
    last = store.add(parent_id=third)
    store.add()

    chain = store.newest("me", 10, JobFilter(first_id=first))

    assert [(job.id, job.version) for job in chain] == [(last, 5), (branch, 4), (third, 3)]


def test_filters_combine_and_find_a_match_behind_many_others(valkey):
    store = Store(valkey)
    wanted = store.add("north", date="2026-03-02")
    others = [new_job("north", date="2026-03-03"), new_job("south", date="2026-03-02")] * JOBS_A_STEP
    store.submit_study("me", others, "study")
    store.add("north", owner="you", date="2026-03-02")
    both = {"name": "north", "date": dt.date(2026, 3, 2)}

    assert [job.id for job in store.newest("me", 1, JobFilter(**both))] == [wanted]
    assert store.newest("me", 1, JobFilter(status="failed", **both)) == []
    assert len(store.newest("me", 500, JobFilter(name="south"))) == JOBS_A_STEP
    assert store.newest("me", 500, JobFilter(name="south", studies=False)) == []
