"""Whatever dies, an accepted job ends in one result. Leases are short here so that the tests are."""

import contextlib
import signal
from datetime import datetime

import psutil
import pytest

from tests.service import Service, eventually, example_day, is_gone
from worker.store.lifecycle import HEARTBEATS_PER_LEASE

LEASE_S = 4

in_turn = pytest.mark.xdist_group("faults")


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    """The tests that run in turn batter one service, which has to recover from each."""
    with contextlib.closing(Service(tmp_path_factory.mktemp("battered"))) as running:
        yield running


def long_day(seconds=3):
    return example_day("city", time_limit_s=seconds)


def interrupt(service, day, fault):
    """Posts the day, applies the fault in mid-search, and returns the job's id."""
    job_id = service.post(day)
    service.searching(job_id)
    fault(job_id)
    return job_id


def assert_one_result(service, job_id, attempts):
    job = service.ended(job_id)
    assert (job["status"], job["attempts"]) == ("succeeded", attempts)
    plan = service.plan(job_id)
    assert plan["final"]
    assert service.client.post("/v1/check", json={"day": long_day(), "plan": plan}).json()["valid"]
    succeeded = service.client.get("/v1/jobs", params={"status": "succeeded"}).json()["jobs"]
    assert service.metrics()['voltwing_jobs_total{outcome="succeeded"}'] == len(succeeded)  # none ended twice


def assert_plan_stays_readable_until_retry(service, job_id):
    def retried():
        assert service.plan(job_id)["routes"]
        return service.job(job_id)["attempts"] == 2

    eventually(retried, seconds=30)


@in_turn
def test_the_solving_child_is_killed(service):
    job_id = interrupt(service, long_day(), lambda job_id: service.solver(job_id).kill())

    assert_plan_stays_readable_until_retry(service, job_id)
    assert_one_result(service, job_id, attempts=2)


@in_turn
def test_the_worker_is_killed_and_takes_its_child_along(service):
    job_id = service.post(long_day())
    service.searching(job_id)
    solver = service.solver(job_id)
    service.child("worker").kill()

    assert_plan_stays_readable_until_retry(service, job_id)
    assert is_gone(solver)
    assert_one_result(service, job_id, attempts=2)


def test_a_frozen_worker_loses_its_job_and_cannot_finish_it_later(start_service):
    service = start_service(workers=2, lease_s=LEASE_S)
    job_id = service.post(long_day())
    service.searching(job_id)
    solver = service.solver(job_id)
    frozen = [solver.parent(), solver]
    for process in frozen:
        process.suspend()

    assert_plan_stays_readable_until_retry(service, job_id)
    for process in frozen:
        process.resume()
    assert_one_result(service, job_id, attempts=2)
    eventually(lambda: is_gone(solver))
    assert [line["attempt"] for line in eventually(lambda: service.logs("job ended"))] == [2]


@in_turn
def test_the_api_is_killed(service):
    job_id = interrupt(service, long_day(), lambda job_id: service.child("api").kill())

    assert_one_result(service, job_id, attempts=1)


@in_turn
def test_redis_is_killed_straight_after_the_202(service):
    job_id = service.post(long_day())
    service.child("valkey").kill()

    job = service.ended(job_id)
    assert_one_result(service, job_id, attempts=job["attempts"])  # 2 if it died while answering the worker's claim


@in_turn
def test_redis_is_killed_in_mid_search(service):
    job_id = interrupt(service, long_day(), lambda job_id: service.child("valkey").kill())

    assert_one_result(service, job_id, attempts=1)


def test_everything_is_killed_and_restarted_on_the_same_folder(start_service):
    service = start_service(lease_s=LEASE_S)
    running, queued = service.post(long_day()), service.post(example_day())
    service.searching(running)
    for process in service.family():
        with contextlib.suppress(psutil.NoSuchProcess):
            process.kill()
    service.popen.wait()

    service = start_service(lease_s=LEASE_S)

    assert service.plan(running)["routes"]
    first, second = service.ended(running), service.ended(queued)
    assert [(job["status"], job["attempts"]) for job in (first, second)] == [("succeeded", 2), ("succeeded", 1)]
    assert datetime.fromisoformat(first["started_at"]) < datetime.fromisoformat(second["started_at"])
    assert service.metrics()['voltwing_jobs_total{outcome="succeeded"}'] == 2


def test_redis_is_away_for_a_whole_lease_in_the_middle_of_one_job_and_at_the_end_of_another(start_service, valkey):
    service = start_service(workers=2, redis_url=valkey.url)
    outlasting, ending = service.post(long_day(600)), service.post(long_day(5))
    service.searching(outlasting), service.searching(ending)
    assert service.job(ending)["status"] == "running"
    workers = service.logs("started", role="worker")
    outlasting_worker = service.solver(outlasting).ppid()

    valkey.kill()
    for response in (service.client.post("/v1/jobs", json=example_day()), service.client.get("/readyz")):
        assert (response.status_code, response.headers["Retry-After"]) == (503, "5")
        assert "Redis is unreachable" in response.json()["detail"]
    assert service.client.get("/healthz").is_success
    assert service.metrics() == {"voltwing_redis_up": 0}
    eventually(lambda: service.logs("waiting for Redis to store the result", job_id=ending))
    eventually(lambda: len(service.logs("heartbeat failed", pid=outlasting_worker)) > HEARTBEATS_PER_LEASE)
    valkey.start()

    assert_one_result(service, ending, attempts=1)
    eventually(lambda: service.job(outlasting)["progress"]["seconds"] > 10)
    service.client.post(f"/v1/jobs/{outlasting}/cancel")
    assert (service.ended(outlasting)["attempts"], service.plan(outlasting)["final"]) == (1, True)
    service.solve(example_day())
    assert service.logs("started", role="worker") == workers


@in_turn
def test_a_job_that_kills_its_worker_three_times_fails_and_the_queue_moves_on(service):
    deadly, behind = service.post(long_day(600)), service.post(example_day())
    for attempt in (1, 2, 3):
        eventually(lambda attempt=attempt: service.logs("job started", job_id=deadly, attempt=attempt))
        (service.child("worker") if attempt == 2 else service.solver(deadly)).kill()

    job = service.ended(deadly)
    assert (job["status"], job["attempts"]) == ("failed", 3)
    assert "3 attempts" in job["error"] and "signal 9" in job["error"]
    assert service.client.get(f"/v1/jobs/{deadly}/plan").status_code == 409
    assert service.ended(behind)["status"] == "succeeded"


def test_sigterm_lets_a_short_job_finish_and_hands_a_long_one_back(start_service):
    service = start_service(workers=2)
    long, short = service.post(long_day(600)), service.post(long_day(3))
    service.searching(long), service.searching(short)
    family = service.family()

    assert service.stop(signal.SIGTERM) == 0

    eventually(lambda: all(map(is_gone, family)))
    service = start_service(workers=0)
    assert_one_result(service, short, attempts=1)
    assert service.job(long)["status"] == "queued"
    assert not service.plan(long)["final"]
    assert service.metrics()["voltwing_attempts_lost_total"] == 0


@in_turn
def test_a_retry_that_is_cancelled_early_keeps_the_better_plan_of_the_two(service):
    job_id = service.post(long_day(600))
    eventually(lambda: (service.job(job_id)["progress"] or {}).get("seconds", 0) > 2.5)
    service.solver(job_id).kill()
    before = service.searching(job_id, attempt=2)["summary"]["cost"]

    service.client.post(f"/v1/jobs/{job_id}/cancel")

    assert service.ended(job_id)["status"] == "cancelled"
    plan = service.plan(job_id)
    assert plan["cost"]["total"] <= before
    assert (plan["final"], plan["search"]["stopped_by"]) == (True, "cancelled")
