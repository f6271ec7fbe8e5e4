import contextlib

import pytest

from tests.service import Api, Service, example_day

KEYS = ("north-7Hq2xv", "south-9Lm4zt")

pytestmark = pytest.mark.xdist_group("auth")


@pytest.fixture(scope="module")
def north(tmp_path_factory):
    settings = {"api_keys": ", ".join(KEYS), "log_level": "debug"}
    with contextlib.closing(Service(tmp_path_factory.mktemp("keys"), workers=0, **settings)) as service:
        yield service


@pytest.mark.parametrize("key", [None, "wrong", KEYS[0][:-1], ",".join(KEYS)])
def test_every_v1_route_needs_a_key(north, key):
    stranger = Api(north.url, key).client
    paths = stranger.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path, methods in paths.items() if path.startswith("/v1") for method in methods]

    answers = {route: stranger.request(*route) for route in routes}

    assert len(routes) >= 11
    assert {route: answer.status_code for route, answer in answers.items()} == dict.fromkeys(routes, 401)
    assert {answer.headers["WWW-Authenticate"] for answer in answers.values()} == {"Bearer"}
    assert stranger.get("/healthz").is_success and stranger.get("/metrics").is_success


def test_a_key_sees_only_its_own_jobs(north):
    south = Api(north.url, KEYS[1]).client
    once = {"Idempotency-Key": "tuesday"}
    ours = north.client.post("/v1/jobs", json=example_day(), headers=once).json()["id"]
    theirs = south.post("/v1/jobs", json=example_day("roads"), headers=once).json()["id"]

    for method, path in [("GET", ""), ("GET", "/day"), ("GET", "/plan"), ("POST", "/cancel"), ("DELETE", "")]:
        assert south.request(method, f"/v1/jobs/{ours}{path}").status_code == 404
    assert [job["id"] for job in south.get("/v1/jobs").json()["jobs"]] == [theirs]
    assert north.job(ours)["status"] == "queued"


def test_keys_are_neither_logged_nor_stored(north):
    north.post(example_day())
    Api(north.url).client.get("/v1/jobs", params={"key": KEYS[0]})

    stored = b"".join(file.read_bytes() for file in north.data_dir.rglob("*") if file.is_file())
    assert north.logs("request", status=401) and b"vw:job:" in stored
    assert not any(key in north.output or key.encode() in stored for key in KEYS)


def test_without_keys_another_sites_page_cannot_post(service):
    response = service.client.post("/v1/jobs", json=example_day(), headers={"Sec-Fetch-Site": "cross-site"})

    assert response.status_code == 403
