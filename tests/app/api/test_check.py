import copy

from app.api.examples import CHECK_EXAMPLE


def test_a_day_s_warnings_and_faults_are_given_with_no_job(service):
    day, jobs = copy.deepcopy(CHECK_EXAMPLE["day"]), service.client.get("/v1/jobs").json()["jobs"]
    day["customers"][0]["requires"] = ["cold"]
    (warning,) = service.client.post("/v1/validate", json=day).json()["warnings"]
    day["fleet"][0]["count"] = -1
    (fault,) = service.client.post("/v1/validate", json=day).json()["errors"]

    assert (warning["path"], fault["path"]) == ("customers[0].requires", "fleet[0].count")
    assert len(service.client.get("/v1/jobs").json()["jobs"]) == len(jobs)


def test_a_valid_plan_has_its_cost_recomputed(service):
    verdict = service.client.post("/v1/check", json=CHECK_EXAMPLE).json()

    assert (verdict["valid"], verdict["cost"]["total"], verdict["violations"]) == (True, 101, [])


def test_a_broken_rule_is_named_with_its_van_and_stop(service):
    body = copy.deepcopy(CHECK_EXAMPLE)
    body["day"]["customers"][0]["time_window"] = ["08:00", "08:05"]

    verdict = service.client.post("/v1/check", json=body).json()

    (violation,) = verdict["violations"]
    assert (verdict["valid"], violation["van"], violation["stop"]) == (False, "ev-1", 1)


def test_faults_in_both_documents_are_listed_together(service):
    body = copy.deepcopy(CHECK_EXAMPLE)
    del body["day"]["fleet"][0]["count"], body["plan"]["routes"][0]["van"]

    errors = service.client.post("/v1/check", json=body).json()["errors"]

    assert [error["path"] for error in errors] == ["day.fleet[0].count", "plan.routes[0].van"]
