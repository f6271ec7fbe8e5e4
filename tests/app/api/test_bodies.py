import contextlib
import gzip
import json

import pytest

from solver.model.day import day_from, day_json
from tests.service import Service, example_day

DAY = example_day() | {"name": "Café Müller"}
TEXT = json.dumps(DAY, ensure_ascii=False)
LIMITS = {
    "max_customers": 6,
    "max_stations": 1,
    "max_vans": 2,
    "max_drones_per_van": 1,
    "max_horizon_days": 1,
    "max_time_limit_s": 5,
    "max_body_mb": 2,
}

pytestmark = pytest.mark.xdist_group("bodies")


@pytest.fixture(scope="module")
def limited(tmp_path_factory):
    with contextlib.closing(Service(tmp_path_factory.mktemp("limited"), workers=0, **LIMITS)) as service:
        yield service


@pytest.mark.parametrize(
    ("body", "headers"),
    [
        pytest.param(TEXT.encode(), {"Content-Type": "application/x-www-form-urlencoded"}, id="curl"),
        pytest.param(TEXT.encode("utf-8-sig"), {}, id="byte-order mark"),
        pytest.param(TEXT.encode("utf-16"), {"Content-Type": "application/json"}, id="utf-16"),
        pytest.param(TEXT.encode("cp1252"), {"Content-Type": 'text/json; Charset="windows-1252"'}, id="code page"),
        pytest.param(gzip.compress(TEXT.encode(), mtime=0), {"Content-Encoding": "gzip"}, id="gzip"),
        pytest.param(gzip.compress(TEXT.encode(), mtime=0), {}, id="gzip unannounced"),
        pytest.param(TEXT.encode() + b" " * 100_000, {}, id="for a helper"),
        pytest.param(TEXT.encode() + b" " * 1_500_000, {}, id="spooled to disk"),
    ],
)
def test_a_day_is_the_same_however_it_is_sent(limited, body, headers):
    posted = limited.client.post("/v1/jobs", content=body, headers=headers).raise_for_status()

    assert limited.client.get(posted.headers["Location"] + "/day").content == day_json(day_from(DAY))


@pytest.mark.parametrize(
    ("body", "headers", "status", "words"),
    [
        pytest.param(TEXT.encode("cp1252"), {}, 422, "code page", id="undeclared code page"),
        pytest.param(b"", {}, 422, "empty", id="empty"),
        pytest.param(b"[" * 500_000, {}, 422, "nested", id="deep"),
        pytest.param(b" " * 2_100_000, {}, 413, "2,100,000 bytes; the limit is 2,097,152", id="large"),
        pytest.param([b" " * 100_000] * 22, {}, 413, "limit is 2,097,152", id="large and chunked"),
        pytest.param(gzip.compress(b" " * 20_000_000, mtime=0), {}, 413, "2,097,152", id="large once unpacked"),
        pytest.param(b"{}", {"Content-Encoding": "br"}, 415, "gzip", id="brotli"),
        pytest.param(b"--x", {"Content-Type": "multipart/form-data; boundary=x"}, 415, "--data-binary", id="form"),
    ],
)
def test_an_unreadable_body_is_refused_with_its_cause(limited, body, headers, status, words):
    response = limited.client.post("/v1/jobs", content=body, headers=headers)

    assert response.status_code == status
    assert words in response.json()["detail"]


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"customers": DAY["customers"] * 2}, "customers"),
        ({"stations": DAY["stations"] * 2}, "stations"),
        ({"fleet": [DAY["fleet"][0] | {"count": 3}]}, "fleet"),
        ({"fleet": [DAY["fleet"][0] | {"drones": {"quad": 2}}]}, "fleet[0].drones"),
        ({"depot": DAY["depot"] | {"time_window": [0, 200_000]}}, "depot.time_window"),
        ({"options": {"time_limit_s": 6}}, "options.time_limit_s"),
    ],
)
def test_each_limit_is_a_setting(limited, change, path):
    (error,) = limited.client.post("/v1/jobs", json=DAY | change).json()["errors"]

    assert error["path"].startswith(path)
    assert "limit" in error["message"]
