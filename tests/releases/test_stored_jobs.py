"""Jobs that a release stored open whole in this version, and can be re-planned."""

import contextlib
import json
from collections import Counter

import pytest

from tests.releases.samples import RELEASES, restore, sample
from tests.service import Service, Valkey, example_day
from tests.worker.store.harness import Store

pytestmark = pytest.mark.xdist_group("releases")

DERIVED_PARTS = ("stops.csv", "report.html", "risk")
QUICK = {"options": {"max_iterations": 50}}


@pytest.fixture(scope="module", params=RELEASES)
def release(request):
    return request.param


@pytest.fixture
def answers(release):
    return sample(release)["answers"]


@pytest.fixture(scope="module")
def upgraded(release, tmp_path_factory):
    """Today's service on the release's data. It has no road router, as the stored roads must be enough."""
    folder = tmp_path_factory.mktemp("upgraded")
    with contextlib.closing(Valkey(folder / "valkey")) as valkey:
        restore(valkey.redis, sample(release)["redis"])
        with contextlib.closing(Service(folder, redis_url=valkey.url)) as service:
            yield service


def jobs_in(answers):
    """Oldest first."""
    return [answer for address, answer in answers.items() if address == f"/v1/jobs/{id_of(answer)}"][::-1]


def id_of(answer):
    return answer.get("id") if isinstance(answer, dict) else None


def planned_jobs_in(answers):
    return [job for job in jobs_in(answers) if f"/v1/jobs/{job['id']}/plan" in answers]


def losses(then, now, path=""):
    """Where `now` lacks or changes something of `then`. It may have more fields."""
    if isinstance(then, dict) and isinstance(now, dict):
        for name, value in then.items():
            yield from losses(value, now.get(name, "missing"), f"{path}.{name}")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for position, pair in enumerate(zip(then, now, strict=True)):
            yield from losses(*pair, f"{path}[{position}]")
    elif then != now:
        yield f"{path}: {json.dumps(then)[:80]} became {json.dumps(now)[:80]}"


def test_the_samples_hold_what_they_are_meant_to():
    answers = sample("format-2")["answers"]
    plans = [answer for address, answer in answers.items() if address.endswith("/plan")]
    routes = [route for plan in plans if plan.get("under_way") for route in plan["routes"]]

    assert RELEASES[:2] == ["format-1", "format-2"]
    assert any(route["sorties"] and route["charge_plan"] and route["breaks"] for route in routes)
    assert any(plan.get("roads_id") for plan in plans)
    assert list(losses({"a": [1, {"b": None}]}, {"a": [2, {}], "c": 3})) == [
        ".a[0]: 1 became 2",
        '.a[1].b: null became "missing"',
    ]


def test_every_answer_of_the_release_is_still_given(upgraded, answers):
    queued = {f"/v1/jobs/{job['id']}" for job in jobs_in(answers) if job["status"] == "queued"}  # they run meanwhile

    for address in answers.keys() - queued:
        response = upgraded.client.get(address)
        assert response.status_code == 200, (address, response.text)
        assert list(losses(answers[address], response.json())) == [], address


def test_every_plan_has_its_exports_and_passes_the_checker(upgraded, answers):
    for job in planned_jobs_in(answers):
        address = f"/v1/jobs/{job['id']}"
        day, plan = answers[f"{address}/day"], answers[f"{address}/plan"]
        on_earth = ("plan.geojson", "plan.gpx") if "lat" in day["depot"]["location"] else ()
        for part in (*DERIVED_PARTS, *on_earth):
            response = upgraded.client.get(f"{address}/{part}")
            assert response.status_code == 200, (job["name"], part, response.text)
        assert upgraded.client.post("/v1/check", json={"day": day, "plan": plan}).json()["violations"] == [], job[
            "name"
        ]


def test_queued_jobs_run_and_keep_their_idempotency_keys(upgraded, answers):
    queued = [job for job in jobs_in(answers) if job["status"] == "queued"]
    day = answers[f"/v1/jobs/{queued[0]['id']}/day"]

    again = upgraded.client.post("/v1/jobs", json=day, headers={"Idempotency-Key": "queued"})

    assert again.json()["id"] == queued[0]["id"]
    assert {upgraded.ended(job["id"])["status"] for job in queued} == {"succeeded"}


def test_the_list_knows_the_dates_labels_and_chains_of_old_jobs(upgraded, answers):
    old = {job["id"]: job for job in jobs_in(answers)}

    def listed(**query):
        jobs = upgraded.client.get("/v1/jobs", params={"limit": 200, **query}).json()["jobs"]
        return [job for job in jobs[::-1] if job["id"] in old]

    dated = [job_id for job_id in old if answers[f"/v1/jobs/{job_id}/day"]["date"] == "2026-03-02"]
    assert [job["id"] for job in listed(date="2026-03-02")] == dated != []
    assert [job["label"] for job in listed(name="study")] == ["as it is", "dearer vans"] * 2
    first_ids, versions = {}, Counter()
    for job in listed():
        first_id = first_ids[job["id"]] = first_ids.get(job["parent_id"], job["id"])
        versions[first_id] += 1
        assert (job["first_id"], job["version"]) == (first_id, versions[first_id])
        if job["parent_id"]:
            assert job["id"] in [child["id"] for child in listed(parent_id=job["parent_id"])]
    assert first_ids.keys() == old.keys()


@pytest.mark.parametrize("under_way", [False, True], ids=["with no news", "later in the day"])
def test_every_plan_can_be_re_planned(upgraded, answers, under_way):
    for job in planned_jobs_in(answers):
        before = answers[f"/v1/jobs/{job['id']}/plan"]
        start_s = before["under_way"]["now_s"] if before.get("under_way") else before["summary"]["start_s"]
        news = {"progress": {"now": round((start_s + before["summary"]["end_s"]) / 2)}} if under_way else {}

        posted = upgraded.client.post(f"/v1/jobs/{job['id']}/replan", json=news | QUICK)

        assert posted.status_code == 202, (job["name"], posted.text)
        ended = upgraded.ended(posted.json()["id"])
        assert (ended["status"], ended["error"]) == ("succeeded", None), job["name"]
        assert ended["summary"]["required_unassigned"] <= job["summary"]["required_unassigned"], job["name"]
        assert (ended["first_id"], ended["date"]) == tuple(map(upgraded.job(job["id"]).get, ("first_id", "date")))


def test_a_new_worker_takes_the_jobs_that_the_old_api_queued(release, answers, valkey):
    restore(valkey.redis, sample(release)["redis"])
    queued = [job["id"] for job in jobs_in(answers) if job["status"] == "queued"]
    worker = Store(valkey).worker()

    assert [worker.claim("ticket").id for _ in queued] == queued
    assert worker.claim("ticket") is None


def test_old_and_new_jobs_are_deleted_without_a_trace(release, answers, start_service, valkey):
    restore(valkey.redis, sample(release)["redis"])
    service = start_service(workers=0, redis_url=valkey.url)

    for job_id in (service.post(example_day()), *(job["id"] for job in jobs_in(answers))):
        assert service.client.delete(f"/v1/jobs/{job_id}").status_code == 204

    assert set(valkey.redis.keys()) <= {b"vw:number", b"vw:stats", b"vw:swept", b"vw:tickets", b"vw:workers"}
