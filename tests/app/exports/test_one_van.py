"""`?van=` gives that van's part, and nothing of other vans' customers."""

import re

import numpy as np
import pytest

from tests.service import example_day
from tests.solver.days import customer, plain_day, van

PARTS = ("plan", "routes", "charge-plan", "costs", "risk", "day", "matrices")
EXPORTS = ("plan.geojson", "plan.gpx", "stops.csv", "report.html")


def customers_of(route):
    stops = {stop["id"] for stop in route["stops"] if stop["kind"] == "customer"}
    return stops | {visit["id"] for sortie in route["sorties"] for visit in sortie["visits"]}


def named_in(text):
    return set(re.findall(r"order_\d+", text))


@pytest.fixture(scope="module")
def first(service):
    day = example_day("city", max_iterations=50, threads=1) | {"uncertainty": {}}
    for number, order in enumerate(day["customers"]):
        order |= {"id": f"order_{number}", "metadata": {"address": f"house of order_{number}"}}
    day["customers"][0]["weight_kg"] = 90_000
    day["metadata"] = {"remark": "order_0 and order_1 and order_2 pay at the door"}
    day["fleet"][0]["count"] = 6
    return service.solve(day)


@pytest.fixture
def get(service):
    return lambda job_id, part, van=None: service.client.get(f"/v1/jobs/{job_id}/{part}", params=van and {"van": van})


@pytest.mark.parametrize("part", [*PARTS, *EXPORTS])
def test_no_other_customer_is_named_and_an_unknown_van_is_refused(service, get, first, part):
    route = service.plan(first)["routes"][1]

    named = named_in(get(first, part, route["van"]).raise_for_status().text)
    refused = get(first, part, "nobody")

    assert named <= customers_of(route)
    if part in ("plan", "routes", "day", "plan.geojson", "stops.csv", "report.html"):
        assert named == customers_of(route)
    assert (refused.status_code, refused.json()["errors"][0]["path"]) == (422, "van")


def test_the_parts_of_all_vans_add_up_to_the_plan_and_each_is_valid_for_its_own_day(service, get, first):
    whole = service.plan(first)
    parts = [get(first, "plan", route["van"]).json() for route in whole["routes"]]

    assert [route for part in parts for route in part["routes"]] == whole["routes"]
    assert sum(part["cost"]["total"] for part in parts) == pytest.approx(whole["cost"]["total"], abs=0.01)
    for figure in ("served", "sorties", "van_charges", "van_distance_km"):
        assert sum(part["summary"][figure] for part in parts) == pytest.approx(whole["summary"][figure], abs=0.01)
    assert max(part["risk"]["worst_late"] for part in parts) == pytest.approx(whole["risk"]["worst_late"], abs=2e-6)
    for part in parts:
        day = get(first, "day", part["routes"][0]["van"]).json()
        assert service.client.post("/v1/check", json={"day": day, "plan": part}).json()["violations"] == []


def test_a_vans_matrices_are_those_of_its_day(service, get, first):
    name = service.plan(first)["routes"][1]["van"]
    days = get(first, "day").json(), get(first, "day", name).json()
    ids, own = ([place["id"] for place in (day["depot"], *day["customers"], *day["stations"])] for day in days)
    rows = [ids.index(place) for place in own]

    whole = np.array(get(first, "matrices").json()["distance_km"])

    assert get(first, "matrices", name).json()["distance_km"] == whole[rows][:, rows].tolist()


def test_after_a_replan_no_van_hears_of_the_customers_that_it_has_passed_on(service, get, first):
    routes = service.plan(first)["routes"]
    held = routes[0]["van"]
    vans = [{"van": held, "last_stop": 0, "out_of_service": True}]
    job_id = service.replan(first, progress={"now": "08:00", "vans": vans})
    plan = service.plan(job_id)
    served = {route["van"]: customers_of(route) for route in plan["routes"]}
    assert held not in served and customers_of(routes[0]) & set().union(*served.values())

    for driven in (held, *served):
        others = set().union(*(names for name, names in served.items() if name != driven))
        for part in ("plan", "day", "report.html"):
            assert not named_in(get(job_id, part, driven).raise_for_status().text) & others
    assert get(job_id, "plan", held).json()["changes"][0]["end_s"] is None


def test_a_pickup_that_another_van_takes_over_after_a_breakdown_is_that_vans_alone(service, get):
    orders = [customer("order_1", 5, time_window=[0, 400]), customer("order_2", 9, weight_kg=0, pickup_kg=5)]
    first = service.solve(plain_day(customers=orders, fleet=[van(count=2)], options={"max_iterations": 20}))
    report = {"van": "ev-1", "last_stop": 1, "out_of_service": True}
    job_id = service.replan(first, progress={"now": 310, "vans": [report]})

    assert named_in(get(job_id, "plan", "ev-1").text) == {"order_1"}
    assert named_in(get(job_id, "plan", "ev-2").text) == {"order_2"}
