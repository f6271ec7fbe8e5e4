import json

import pytest

from solver.explain import build_plan
from solver.model.day import day_from
from solver.model.faults import Notice
from solver.model.plan import Search, read_plan
from tests.service import example_day
from tests.worker.store.harness import Store, new_job
from worker.store.records import NewJob, StoredPlan, unpack

DAY = day_from(example_day() | {"name": '"final":false'})
OF_DAY, OF_PLAN = Notice("depot", "is odd"), Notice("routes", "are few")
DRAFT = StoredPlan.of(DAY, build_plan(DAY, [], Search(algorithm="woa-alns"), final=False, warnings=[OF_PLAN]))
STEPS = {
    "cancel": lambda store, worker, job: store.cancel("me", [job.id]),
    "hand_back": lambda store, worker, job: worker.release(job),
    "crash": lambda store, worker, job: worker.release(job, "it died"),
    "retire": lambda store, worker, job: worker.retire(),
    "expire": lambda store, worker, job: (worker.redis.zadd("vw:leases", {job.id: 1}), worker.sweep()),
    "retry_finds_no_plan": lambda store, worker, job: worker.finish(worker.claim("ticket"), "cancelled", 0),
}


@pytest.mark.parametrize(
    "steps",
    [
        *("hand_back cancel", "crash cancel", "crash retry_finds_no_plan"),
        *("cancel hand_back", "cancel crash", "cancel retire", "cancel expire"),
    ],
)
def test_however_a_job_is_cancelled_its_plan_is_final(valkey, steps):
    store, new = Store(valkey), new_job()
    store.submit("me", NewJob(new.about.model_copy(update={"warnings": [OF_DAY]}), new.day))
    worker = store.worker()
    job = worker.claim("ticket")
    worker.report(job, plan=DRAFT)

    for step in steps.split():
        assert store.document(store.get("me", job.id), "plan") == DRAFT.data
        STEPS[step](store, worker, job)

    document = unpack(store.document(store.get("me", job.id), "plan"))
    plan, draft = read_plan(document), json.loads(unpack(DRAFT.data))
    assert (plan.final, plan.search.stopped_by, plan.warnings) == (True, "cancelled", [OF_DAY, OF_PLAN])
    assert {name for name, part in json.loads(document).items() if part != draft[name]} == {
        "final",
        "search",
        "warnings",
    }
