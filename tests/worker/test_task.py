import solver.strategy.release
from solver.check import check
from tests.worker.store.harness import Store
from worker.store.records import FORMAT
from worker.task import run_attempt


def attempt(store):
    worker = store.worker()
    job = worker.claim("ticket")
    run_attempt(worker, job, threads=1)
    return store.get("me", job.id)


def test_a_plan_that_fails_the_check_is_a_failed_job(valkey, monkeypatch):
    def check_without_first_route(day, plan):
        return check(day, plan.model_copy(update={"routes": plan.routes[1:]}))

    monkeypatch.setattr(solver.strategy.release, "check", check_without_first_route)
    store = Store(valkey)
    store.add()

    job = attempt(store)

    assert (job.status, job.attempt) == ("failed", 1)
    assert "breaks a rule" in job.error
    assert store.document(job, "plan") is None


def test_a_job_from_a_later_release_fails_with_a_message(valkey):
    store = Store(valkey)
    valkey.redis.hset(f"vw:job:{store.add()}", "format", FORMAT + 1)

    job = attempt(store)

    assert job.status == "failed" and f"format {FORMAT + 1}" in job.error


def test_a_job_whose_day_was_evicted_fails_with_a_message(valkey):
    store = Store(valkey)
    valkey.redis.delete(f"vw:day:{store.add()}")

    job = attempt(store)

    assert job.status == "failed" and "Post it again" in job.error
