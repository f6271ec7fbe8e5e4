import pytest

from solver.model.day import day_from, day_json
from tests.service import example_day


# The city's plan is large enough to be taken apart in a helper process.
@pytest.mark.parametrize("name", ["small", "city"])
def test_the_parts_are_those_of_the_plan(service, name):
    job_id = service.solve(example_day(name))
    plan = service.plan(job_id)

    def part(path):
        return service.client.get(f"/v1/jobs/{job_id}/{path}").json()

    assert part("routes") == plan["routes"]
    assert part("costs") == plan["cost"]
    assert part("charge-plan") == [{"van": r["van"], "charge_plan": r["charge_plan"]} for r in plan["routes"]]
    assert name == "small" or any(van["charge_plan"] for van in part("charge-plan"))


@pytest.mark.parametrize(("accepted", "sent"), [("gzip, br", "gzip"), ("identity", None), ("gzip;q=0", None)])
def test_the_day_comes_back_as_accepted_and_packed_only_if_asked(service, accepted, sent):
    day = example_day("roads")
    job_id = service.post(day)

    response = service.client.get(f"/v1/jobs/{job_id}/day", headers={"Accept-Encoding": accepted})

    assert response.headers.get("Content-Encoding") == sent
    assert response.content == day_json(day_from(day))
