"""The order of the queue, as callers with two keys see it."""

from datetime import datetime

from tests.service import Api, example_day


def test_a_full_queue_holds_up_neither_another_key_nor_a_re_plan(start_service):
    busy = start_service(api_keys="busy,other", max_queued_jobs=2)
    other = Api(busy.url, "other")
    planned = busy.solve(example_day())
    blocking = busy.post(example_day("city", time_limit_s=600))
    busy.searching(blocking)
    jobs = {"busy 1": (busy, busy.post(example_day())), "busy 2": (busy, busy.post(example_day()))}
    assert busy.client.post("/v1/jobs", json=example_day()).status_code == 429
    jobs["other"] = (other, other.post(example_day()))
    with_progress = example_day() | {"initial_plan": busy.plan(planned), "progress": {"now": "08:30"}}
    jobs["posted with progress"] = (busy, busy.post(with_progress))
    jobs["re-plan"] = (busy, busy.client.post(f"/v1/jobs/{planned}/replan").raise_for_status().json()["id"])

    busy.client.post(f"/v1/jobs/{blocking}/cancel")

    started_at = {name: datetime.fromisoformat(api.ended(job_id)["started_at"]) for name, (api, job_id) in jobs.items()}
    assert sorted(jobs, key=started_at.get) == ["posted with progress", "re-plan", "other", "busy 1", "busy 2"]
    assert other.client.get("/v1/jobs", params={"first_id": planned}).json()["jobs"] == []
