from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import pytest

from tests.service import eventually, example_day, is_gone

ENDLESS = example_day("city", time_limit_s=600)


def test_a_posted_day_comes_back_as_a_valid_plan(service):
    day = example_day("city", max_iterations=300)
    posted = service.client.post("/v1/jobs", json=day)
    assert posted.status_code == 202

    answer = service.client.get(posted.headers["Location"], params={"wait": 1e6})

    job, plan = answer.json(), service.plan(posted.json()["id"])
    assert (job["status"], job["name"], job["attempts"], job["error"]) == ("succeeded", day["name"], 1, None)
    assert "Retry-After" not in answer.headers
    created, started, finished, expires = (
        datetime.fromisoformat(job[f"{name}_at"]) for name in ("created", "started", "finished", "expires")
    )
    assert created <= started <= finished == expires - timedelta(days=30)
    assert job["progress"]["fraction"] == 1
    assert job["summary"]["cost"] == job["progress"]["history"][-1]["cost"] == plan["cost"]["total"]
    assert plan["final"] and plan["summary"]["served"] == 100
    assert service.client.post("/v1/check", json={"day": day, "plan": plan}).json()["valid"]
    assert {"job accepted", "job started"} <= {line["message"] for line in service.logs(job_id=job["id"])}


def test_a_running_job_shows_progress_and_its_best_plan_and_keeps_it_when_cancelled(service):
    job_id = service.post(ENDLESS)
    service.searching(job_id)
    polled = service.client.get(f"/v1/jobs/{job_id}", params={"wait": 0.1})
    so_far = service.plan(job_id)

    service.client.post(f"/v1/jobs/{job_id}/cancel").raise_for_status()

    assert (polled.json()["status"], polled.headers["Retry-After"]) == ("running", "1")
    assert 0 <= polled.json()["progress"]["fraction"] < 1
    assert not so_far["final"]
    assert service.ended(job_id)["status"] == "cancelled"
    kept = service.plan(job_id)
    assert (kept["final"], kept["search"]["stopped_by"]) == (True, "cancelled")
    assert (len(kept["unassigned"]), kept["cost"]["total"]) <= (len(so_far["unassigned"]), so_far["cost"]["total"])


def test_a_cancelled_queued_job_never_runs_and_a_deleted_running_one_stops(service):
    running = service.post(ENDLESS)
    service.searching(running)
    solver, queued = service.solver(running), service.post(example_day())
    assert service.client.get(f"/v1/jobs/{queued}/plan").headers["Retry-After"] == "1"

    assert service.client.post(f"/v1/jobs/{queued}/cancel").json()["status"] == "cancelled"
    assert service.client.delete(f"/v1/jobs/{running}").status_code == 204

    eventually(lambda: is_gone(solver))
    service.solve(example_day())
    assert service.job(queued)["attempts"] == 0
    assert service.client.get(f"/v1/jobs/{queued}/plan").status_code == 409
    for path in ("", "/plan", "/day"):
        assert service.client.get(f"/v1/jobs/{running}{path}").status_code == 404


def test_cancelling_an_ended_job_changes_nothing(service):
    job_id = service.solve(example_day())
    before = service.job(job_id)

    assert service.client.post(f"/v1/jobs/{job_id}/cancel").json() == before


def test_warnings_are_in_the_job_and_in_its_plan(service):
    day = example_day()
    day["customers"][0]["time_window"] = ["20:00", "21:00"]
    job_id = service.solve(day)

    warnings = service.job(job_id)["warnings"]
    assert [warning["path"] for warning in warnings] == ["customers[0].time_window"]
    assert service.plan(job_id)["warnings"] == warnings


def test_every_fault_is_listed_with_its_path_and_nothing_is_queued(service):
    day = example_day()
    day["customers"][3]["wieght_kg"] = day["customers"][3].pop("weight_kg")
    day["fleet"][0]["max_charge_soc"] = 80
    accepted = service.metrics()["voltwing_jobs_accepted_total"]

    response = service.client.post("/v1/jobs", json=day)

    assert (response.status_code, response.headers["Content-Type"]) == (422, "application/problem+json")
    errors = {error["path"]: error for error in response.json()["errors"]}
    assert set(errors) == {"customers[3].weight_kg", "customers[3].wieght_kg", "fleet[0].max_charge_soc"}
    assert "weight_kg" in errors["customers[3].wieght_kg"]["hint"]
    assert service.metrics()["voltwing_jobs_accepted_total"] == accepted


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("GET", "/v1/nothing", 404),
        ("GET", "/v1/jobs/unknown", 404),
        ("PUT", "/v1/jobs", 405),
        ("GET", "/v1/jobs/x?wait=nan", 422),
        ("GET", "/v1/jobs?status=done", 422),
    ],
)
def test_all_errors_are_problem_json(service, method, path, status):
    response = service.client.request(method, path)

    assert (response.status_code, response.json()["status"]) == (status, status)
    assert response.headers["Content-Type"] == "application/problem+json"


def test_an_id_cannot_reach_other_keys_in_redis(service):
    job_id = service.solve(example_day())

    assert service.client.get(f"/v1/jobs/{job_id}:day").status_code == 404


def test_the_same_idempotency_key_gives_the_same_job_even_at_the_same_moment(service):
    def post(day):
        return service.client.post("/v1/jobs", json=day, headers={"Idempotency-Key": "night-run"})

    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(post, [example_day()] * 8))
    other = post(example_day() | {"name": "other"})

    assert len({(answer.status_code, answer.json()["id"], answer.headers["Location"]) for answer in answers}) == 1
    assert (other.status_code, other.json()["errors"][0]["path"]) == (422, "Idempotency-Key")


def test_listing_the_queue_limit_and_long_polls_with_no_worker(start_service):
    service = start_service(workers=0, max_queued_jobs=5)
    ids = [service.post(example_day()) for _ in range(5)]
    refused = service.client.post("/v1/jobs", json=example_day())
    assert (refused.status_code, refused.headers["Retry-After"]) == (429, "5")
    assert "limit of 5" in refused.json()["detail"]

    # More than the 40 threads that a blocking route would get.
    with ThreadPoolExecutor(60) as pool:
        polls = [pool.submit(service.job, ids[1], wait=60) for _ in range(60)]
        assert service.job(ids[1], wait=1)["status"] == "queued"
        assert not any(poll.done() for poll in polls)
        service.client.post(f"/v1/jobs/{ids[1]}/cancel")
        assert {poll.result(timeout=30)["status"] for poll in polls} == {"cancelled"}

    def listed(**query):
        page = service.client.get("/v1/jobs", params=query).json()
        found = [job["id"] for job in page["jobs"]]
        return [found, *listed(**query | {"cursor": page["next_cursor"]})] if page["next_cursor"] else [found]

    assert listed(limit=2) == [[ids[4], ids[3]], [ids[2], ids[1]], [ids[0]]]
    assert listed(limit=2, status="queued") == [[ids[4], ids[3]], [ids[2], ids[0]]]
    assert listed(status="cancelled") == [[ids[1]]]


def test_an_ended_job_is_removed_after_its_keeping_time(start_service):
    service = start_service(workers=0, keep_days=0.00001, lease_s=3)
    cancelled, queued = service.post(example_day()), service.post(example_day())
    service.client.post(f"/v1/jobs/{cancelled}/cancel")

    eventually(lambda: service.client.get(f"/v1/jobs/{cancelled}").status_code == 404)
    assert service.job(queued)["status"] == "queued"
