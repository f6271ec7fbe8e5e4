import csv

from tests.service import example_day


def replan(service, job_id, body=None, **options):
    return service.client.post(f"/v1/jobs/{job_id}/replan", json=body, **options)


def test_a_job_is_re_planned_under_way_and_that_one_in_turn(service):
    first = service.solve(example_day())
    route = service.plan(first)["routes"][0]
    late = {"van": route["van"], "last_stop": 1, "departure": route["stops"][1]["departure_s"] + 600}
    order = {"id": "mill", "location": {"x": 3, "y": 4}, "weight_kg": 5, "time_window": ["12:00", "16:00"]}
    answer = replan(service, first, {"progress": {"now": late["departure"], "vans": [late]}, "add": [order]})

    second = answer.json()
    assert (answer.status_code, answer.headers["Location"]) == (202, f"/v1/jobs/{second['id']}")
    assert (second["parent_id"], service.job(first)["parent_id"]) == (first, None)
    assert service.ended(second["id"])["status"] == "succeeded"
    plan, day = service.plan(second["id"]), service.client.get(f"/v1/jobs/{second['id']}/day").json()
    assert plan["routes"][0]["stops"][1]["departure_s"] == late["departure"] and plan["routes"][0]["stops"][1]["fixed"]
    assert service.client.post("/v1/check", json={"day": day, "plan": plan}).json()["valid"]

    broken = {"van": route["van"], "last_stop": 2, "out_of_service": True}
    third = service.ended(replan(service, second["id"], {"progress": {"now": "11:00", "vans": [broken]}}).json()["id"])
    assert (third["status"], third["parent_id"]) == ("succeeded", second["id"])
    for part in ("report.html", "risk"):
        assert service.client.get(f"/v1/jobs/{third['id']}/{part}").is_success
    rows = list(csv.DictReader(service.client.get(f"/v1/jobs/{third['id']}/stops.csv").text.splitlines()))
    assert {"fixed", "late_s"} < rows[0].keys() and [row["out_of_service"] for row in rows].count("true") == 1


def test_the_body_is_optional_and_faults_have_their_paths(service):
    first = service.solve(example_day())
    once = {"Idempotency-Key": "re-plan"}
    assert len({replan(service, first, headers=once).json()["id"] for _ in range(2)}) == 1

    refused = replan(service, first, {"progress": {"now": "09:00", "vans": [{"van": "lorry", "last_stop": 1}]}})
    assert (refused.status_code, refused.json()["errors"][0]["path"]) == (422, "progress.vans[0].van")
    assert replan(service, "0" * 32).status_code == 404
