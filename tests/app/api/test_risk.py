import pytest

from tests.service import example_day

FIGURES = ("late", "worst_late", "stranded", "flat", "overtime", "days")


def test_any_job_has_the_risk_that_its_plan_would_have_with_the_default_spreads(service):
    day = example_day("city") | {"options": {"max_iterations": 200, "threads": 1}}
    plain, uncertain = service.solve(day), service.solve(day | {"uncertainty": {}})
    report, plan = service.client.get(f"/v1/jobs/{plain}/risk").json(), service.plan(uncertain)

    assert service.plan(plain)["risk"] is None
    assert report == service.client.get(f"/v1/jobs/{uncertain}/risk").json()
    assert {name: report[name] for name in FIGURES} == plan["risk"]
    assert report["uncertainty"]["drive_sd"] == 0.15
    assert {visit["id"] for visit in report["visits"]} == {
        one["id"] for one in day["customers"] if "time_window" in one
    }
    assert 0 < report["worst_late"] == pytest.approx(1 - min(visit["on_time"] for visit in report["visits"]))
    assert "on_time,sortie_flat,van_stranded" in service.client.get(f"/v1/jobs/{uncertain}/stops.csv").text


def test_a_risk_that_is_posted_for_stays_in_the_plan_and_changes_nothing_else(service):
    day = example_day() | {"options": {"max_iterations": 200, "threads": 1}}
    job_id, uncertain = service.solve(day), service.plan(service.solve(day | {"uncertainty": {}}))
    before, estimate = service.plan(job_id), service.client.get(f"/v1/jobs/{job_id}/risk").json()

    assert service.client.post(f"/v1/jobs/{job_id}/risk").json() == estimate
    assert service.plan(job_id) == before | {"risk": uncertain["risk"], "routes": uncertain["routes"]}
    assert service.plan(service.replan(job_id))["risk"] is None


def test_a_plan_that_may_still_change_keeps_no_risk(service):
    job_id = service.post(example_day("city", time_limit_s=120))
    service.searching(job_id)

    status = service.client.post(f"/v1/jobs/{job_id}/risk").status_code
    service.client.delete(f"/v1/jobs/{job_id}")

    assert status == 409
