import signal
from statistics import fmean

import pytest

from tests.service import PATIENCE_S, Api, eventually, example_day

DRONES = {"day": example_day(max_iterations=200, seed=4), "kind": "drones", "runs": 2}
# A search that lasts until it is stopped.
ENDLESS = example_day("city", max_iterations=10**12)


def post(api, body, **headers):
    response = api.client.post("/v1/studies", json=body, headers=headers)
    assert response.status_code == 202, response.text
    assert response.headers["Location"] == f"/v1/studies/{response.json()['id']}"
    return response.json()


def ended(api, study):
    def poll():
        answer = api.client.get(f"/v1/studies/{study['id']}", params={"wait": 30}).raise_for_status().json()
        return answer["finished_at"] and answer

    return eventually(poll, PATIENCE_S)


def job_ids(study):
    return [job_id for row in study["rows"] for job_id in row["job_ids"]]


def test_a_study_is_ordinary_jobs_and_its_rows_are_their_plans(service):
    study = ended(service, post(service, DRONES))

    assert (study["status"], study["runs_done"], study["winner"]) == ("succeeded", 4, "only quad")
    with_drone, without = study["rows"]
    assert (with_drone["unassigned"], without["unassigned"]) == (0, 1)  # only a drone reaches the lighthouse
    assert without["mean_cost"] < with_drone["mean_cost"]
    for row in study["rows"]:
        plans = [service.plan(job_id) for job_id in row["job_ids"]]
        assert [plan["search"]["seed"] for plan in plans] == [run["seed"] for run in row["outcomes"]] == [4, 5]
        assert row["mean_cost"] == pytest.approx(fmean(plan["cost"]["total"] for plan in plans))
        best = service.plan(row["best_job_id"])
        assert row["best_cost"] == best["cost"]["total"]
        for count in ("vans", "van_charges", "drone_charges", "drone_deliveries"):
            assert row[count] == best["summary"][count]
    assert {service.job(job_id)["study_id"] for job_id in job_ids(study)} == {study["id"]}


def test_the_list_follows_a_study_to_its_end_and_through_the_loss_of_a_job(service):
    def listed():
        return service.client.get("/v1/studies", params={"limit": 1}).json()["studies"][0]

    blocker = service.post(ENDLESS)
    study = post(service, DRONES)
    assert listed()["status"] == "queued"
    service.client.delete(f"/v1/jobs/{blocker}")

    study = ended(service, study)
    assert listed() == listed() == study | {"rows": []}

    service.client.delete(f"/v1/jobs/{job_ids(study)[0]}")
    assert (listed()["runs_done"], listed()["winner"]) == (3, None)


def test_a_daily_job_goes_before_a_waiting_study_and_cancel_ends_the_rest(service):
    study = post(service, {"day": ENDLESS, "kind": "drone-charging", "runs": 2})
    first, *waiting = job_ids(study)
    service.searching(first)
    daily = service.post(example_day())

    service.client.post(f"/v1/jobs/{first}/cancel")
    assert service.ended(daily)["status"] == "succeeded"
    assert "Retry-After" in service.client.get(f"/v1/studies/{study['id']}").headers
    service.client.post(f"/v1/studies/{study['id']}/cancel").raise_for_status()

    study = ended(service, study)
    assert (study["status"], study["runs_done"], study["winner"]) == ("cancelled", 0, None)
    assert sum(service.job(job_id)["attempts"] for job_id in waiting) <= 1


def test_a_bad_study_is_refused_with_its_paths_and_queues_nothing(service):
    def job_list():  # ids alone, as a job of an earlier test may still be ending
        return [job["id"] for job in service.client.get("/v1/jobs").json()["jobs"]]

    before = job_list()
    variations = [{"label": "a", "set": {"fleet[*].max_charge_soc": 85}}, {"label": "b", "set": {"fleet.count": 1}}]
    variations.append({"label": "c", "set": {"options.algorithm": "exact"}})

    response = service.client.post("/v1/studies", json={"day": ENDLESS, "variations": variations})

    assert (response.status_code, response.headers["content-type"]) == (422, "application/problem+json")
    assert [error["path"] for error in response.json()["errors"]][:3] == [
        "variations[0].set.fleet[0].max_charge_soc",
        'variations[1].set["fleet.count"]',
        "variations[2].set.customers",
    ]
    assert job_list() == before


def test_keys_idempotency_limits_listing_and_deleting(start_service):
    mine = start_service(workers=0, api_keys="mine,theirs", max_queued_jobs=8)
    theirs, once = Api(mine.url, "theirs"), {"Idempotency-Key": "monday"}
    first, second = post(mine, DRONES, **once), post(mine, DRONES)
    path = f"/v1/studies/{first['id']}"

    assert first["status"] == "queued" and first["rows"][0]["mean_cost"] is None
    assert post(mine, DRONES, **once)["id"] == first["id"] != post(theirs, DRONES, **once)["id"]
    assert mine.client.post("/v1/studies", json={**DRONES, "runs": 1}, headers=once).status_code == 422
    assert mine.client.post("/v1/studies", json={**DRONES, "runs": 1}).status_code == 429
    assert "10 jobs; the limit is 8" in mine.client.post("/v1/studies", json={**DRONES, "runs": 5}).json()["detail"]
    assert Api(mine.url).client.get(path).status_code == 401
    for method, route in (("GET", path), ("POST", f"{path}/cancel"), ("DELETE", path)):
        assert theirs.client.request(method, route).status_code == 404

    page = mine.client.get("/v1/studies", params={"limit": 1}).json()
    last_page = mine.client.get("/v1/studies", params={"limit": 1, "cursor": page["next_cursor"]}).json()
    assert [study["id"] for study in page["studies"] + last_page["studies"]] == [second["id"], first["id"]]
    assert last_page["next_cursor"] is None

    assert mine.client.delete(path).status_code == 204
    assert mine.client.get(path).status_code == 404
    assert {job["id"] for job in mine.client.get("/v1/jobs").json()["jobs"]} == set(job_ids(second))
    assert [study["id"] for study in mine.client.get("/v1/studies").json()["studies"]] == [second["id"]]


def test_a_study_goes_when_its_jobs_expire(start_service):
    service = start_service(workers=0, keep_days=1e-5, lease_s=3)
    path = f"/v1/studies/{post(service, DRONES)['id']}"

    assert service.client.post(f"{path}/cancel").json()["expires_at"]

    eventually(lambda: service.client.get(path).status_code == 404)
    assert service.client.get("/v1/studies").json()["studies"] == []


def test_a_study_spreads_over_the_workers_and_outlives_a_killed_run(start_service):
    service = start_service(workers=2)
    study = post(service, {"day": example_day("city", max_iterations=20_000), "kind": "drone-charging", "runs": 1})
    victim = job_ids(study)[0]
    eventually(lambda: service.logs("job started", job_id=victim))

    service.solver(victim).send_signal(signal.SIGKILL)

    study = ended(service, study)
    assert (study["status"], study["runs_done"], service.job(victim)["attempts"]) == ("succeeded", 2, 2)
    assert len({line["pid"] for line in service.logs("job started")}) == 2
