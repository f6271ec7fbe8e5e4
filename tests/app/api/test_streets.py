"""Days on a map, through the whole service."""

import contextlib
import signal
import threading

import psutil
import pytest

from tests.service import Api, Service, eventually, example_day
from tests.town import FIELD, Relay, doorsteps, town_day
from worker.store.connection import connect

pytestmark = pytest.mark.xdist_group("streets")


@pytest.fixture(scope="module")
def running(tmp_path_factory, osrm):
    with Relay(osrm.osrm_url.get_secret_value()) as relay:
        settings = {"osrm_url": relay.url, "osrm_patience_s": 3, "api_keys": "north,south"}
        with contextlib.closing(Service(tmp_path_factory.mktemp("streets"), **settings)) as service:
            yield service, relay


@pytest.fixture
def north(running):
    return running[0]


@pytest.fixture
def relay(running):
    running[1].reset()
    return running[1]


def matrices(api, job_id):
    return api.client.get(f"/v1/jobs/{job_id}/matrices")


def check(api, day, plan):
    return api.client.post("/v1/check", json={"day": day, "plan": plan})


def paths(plan):
    return [stop["path"] for route in plan["routes"] for stop in route["stops"][1:]]


def test_serve_runs_osrm_on_loopback_and_restarts_it(start_service, town):
    service = start_service(map=town)
    osrm = service.child("osrm")
    assert {link.laddr.ip for link in osrm.net_connections() if link.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    osrm.kill()

    job = service.ended(service.post(town_day([(3.5, 8), FIELD])))

    assert all(paths(service.plan(job["id"]))) and job["stage"] is None
    assert "0.80 km from the nearest road" in job["warnings"][0]["message"]
    west, _, east, _ = service.client.get("/v1/capabilities").json()["map_bounds"]
    assert west < 9 < east


def test_without_a_router_a_day_on_a_map_is_refused_at_once(service):
    day = town_day()
    answers = [
        service.client.post("/v1/jobs", json=day),
        service.client.post("/v1/studies", json={"day": day, "kind": "algorithms"}),
        check(service, day, {"routes": []}),
    ]

    faults = [(answer.status_code, answer.json()["errors"][0]["path"]) for answer in answers]
    assert faults == [(422, "travel.source"), (422, "day.travel.source"), (422, "day.travel.source")]
    assert service.client.get("/v1/capabilities").json() == {"map": False, "map_bounds": None}


def test_a_job_is_read_checked_and_planned_again_when_the_router_is_gone(north, relay):
    day = town_day([*doorsteps(5), FIELD], travel={"source": "map", "duration_factor": 1.3})
    job_id = north.solve(day)
    relay.go_down()
    relay.requests.clear()

    plan, travel = north.plan(job_id), matrices(north, job_id).json()

    assert travel["distance_km"][0][6] is None and check(north, day, plan).json()["valid"]
    assert check(north, day | {"travel": travel}, plan).json()["valid"]
    for part in ("plan.geojson", "report.html", "stops.csv", "day"):
        assert north.client.get(f"/v1/jobs/{job_id}/{part}").is_success
    assert relay.requests == []
    assert matrices(north, north.solve(day | {"initial_plan": plan})).json() == travel and relay.cells == 0


def test_a_replan_asks_only_for_new_places_and_another_key_gains_nothing(north, relay):
    plan = north.plan(north.solve(town_day(doorsteps(10))))
    day = town_day(doorsteps(11), initial_plan=plan)
    relay.reset()

    north.solve(day)
    assert relay.cells == 1 + (12**2 - 11**2)

    relay.reset()
    Api(north.url, "south").solve(day)
    assert relay.cells == 12 + 12**2


def test_a_plan_from_elsewhere_is_checked_on_the_routers_roads(north, relay):
    plan = north.plan(north.solve(town_day())) | {"roads_id": None}

    assert check(north, town_day(), plan).json()["valid"]
    assert not check(north, town_day(travel={"source": "map", "duration_factor": 2}), plan).json()["valid"]
    relay.tamper = lambda *_: (200, b"<html>")
    assert check(north, town_day(), plan).status_code == 503


def test_the_runs_of_a_study_share_roads_that_go_with_the_last_of_them(north, relay):
    redis = connect(north.redis_url)
    before = set(redis.keys("vw:roads:*") + redis.keys("vw:matrices:*"))
    rows = [{"label": str(count), "set": {"fleet[0].count": count}} for count in (1, 2)]
    posted = north.client.post("/v1/studies", json={"day": town_day(doorsteps(7)), "variations": rows, "runs": 2})
    study = posted.headers["Location"]

    eventually(lambda: north.client.get(study).json()["status"] == "succeeded")

    assert relay.cells == 8 + 8**2 and len(redis.keys("vw:roads:*") + redis.keys("vw:matrices:*")) == len(before) + 2
    first, second = north.client.get("/v1/jobs?limit=2").json()["jobs"]
    north.client.delete(f"/v1/jobs/{first['id']}")
    assert matrices(north, second["id"]).is_success
    north.client.delete(study)
    assert set(redis.keys("vw:roads:*") + redis.keys("vw:matrices:*")) == before


def test_a_retry_asks_for_no_table_and_a_stopped_job_has_its_streets(north, relay):
    job_id = north.post(town_day(doorsteps(8), options={"time_limit_s": 600}))
    assert north.searching(job_id)["stage"]["name"] == "search"
    relay.reset()

    north.solver(job_id).send_signal(signal.SIGKILL)
    eventually(lambda: (job := north.job(job_id))["attempts"] == 2 and job["stage"]["name"] == "search")
    north.client.post(f"/v1/jobs/{job_id}/cancel")

    assert north.ended(job_id)["status"] == "cancelled" and relay.cells == 0 and any(paths(north.plan(job_id)))


def test_a_job_shows_that_it_waits_for_roads_and_can_be_cancelled_there(north, relay):
    over = threading.Event()
    relay.tamper = lambda request, *answer: over.wait() and answer
    job_id = north.post(town_day())
    eventually(lambda: relay.requests)

    assert north.job(job_id)["stage"] == {"name": "roads", "fraction": 0}
    north.client.post(f"/v1/jobs/{job_id}/cancel")

    assert north.ended(job_id)["status"] == "cancelled" and matrices(north, job_id).status_code == 409
    over.set()


def test_a_router_that_stays_down_fails_the_job_with_the_cause(north, relay):
    relay.go_down()

    job = north.ended(north.post(town_day()))

    assert job["status"] == "failed" and "HTTP status 503" in job["error"] and len(relay.requests) > 2


@pytest.mark.parametrize("name", ["small", "roads"])
def test_a_job_with_no_map_has_matrices_too(service, name):
    day = example_day(name)
    job_id = service.solve(day)

    assert check(service, day | {"travel": matrices(service, job_id).json()}, service.plan(job_id)).json()["valid"]


def test_a_re_plan_under_way_asks_for_no_road_that_its_parent_has(north, relay):
    first = north.solve(town_day())
    route = north.plan(first)["routes"][0]
    relay.reset()
    progress = {"now": route["stops"][1]["departure_s"] + 1}
    job = north.ended(north.client.post(f"/v1/jobs/{first}/replan", json={"progress": progress}).json()["id"])

    plan = north.plan(job["id"])
    assert relay.cells == 0 and plan["routes"][0]["stops"][2]["fixed"] and all(paths(plan))
