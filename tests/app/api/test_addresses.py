"""The service under a path prefix, through a real proxy that strips the prefix and one that does not."""

import contextlib
import re

import pytest

from app.settings import load_settings
from tests.proxy import proxy_to
from tests.service import Api, Service, example_day

PREFIX = "/tools/voltwing"

pytestmark = pytest.mark.xdist_group("addresses")


@pytest.fixture(scope="module")
def prefixed(tmp_path_factory):
    with contextlib.closing(Service(tmp_path_factory.mktemp("prefixed"), workers=0, root_path=PREFIX)) as service:
        yield service


@pytest.fixture(scope="module", params=[True, False], ids=["stripped", "passed on"])
def outside(request, prefixed):
    """A client at the proxy's root."""
    with proxy_to(prefixed.url, PREFIX, strips=request.param) as url:
        yield Api(url.removesuffix(PREFIX)).client


@pytest.mark.parametrize(("given", "prefix"), [("/", ""), ("voltwing", "/voltwing"), ("/v1/vans/", "/v1/vans")])
def test_the_prefix_may_be_written_with_or_without_slashes(given, prefix):
    assert load_settings(root_path=given).root_path == prefix


@pytest.mark.parametrize(
    ("route", "body"), [("jobs", example_day()), ("studies", {"day": example_day(), "kind": "drones", "runs": 1})]
)
def test_location_leads_to_what_was_posted(outside, route, body):
    posted = outside.post(f"{PREFIX}/v1/{route}", json=body).raise_for_status()

    assert posted.headers["Location"] == f"{PREFIX}/v1/{route}/{posted.json()['id']}"
    assert outside.get(posted.headers["Location"]).json()["id"] == posted.json()["id"]


def test_the_docs_and_the_document_name_the_prefix(outside):
    addresses = re.findall(r"""(?:src=|href=|url: )["']([^"']+)""", outside.get(f"{PREFIX}/docs").text)

    assert len(addresses) >= 4 and all(outside.get(address).is_success for address in addresses)
    assert outside.get(f"{PREFIX}/openapi.json").json()["servers"] == [{"url": PREFIX}]


def test_a_trailing_slash_redirects_to_a_path_with_no_host(outside):
    answer = outside.get(f"{PREFIX}/v1/jobs/?limit=1&status=queued")

    assert (answer.status_code, answer.headers["Location"]) == (307, f"{PREFIX}/v1/jobs?limit=1&status=queued")
    assert outside.post(f"{PREFIX}/v1/jobs/", json=example_day(), follow_redirects=True).status_code == 202
    assert outside.get(f"{PREFIX}/page/", follow_redirects=True).status_code == 404


@pytest.mark.parametrize(
    ("path", "location"), [("/docs/", "/docs"), ("//a.invalid/", "/a.invalid"), ("/%5Ca.invalid/", "/%5Ca.invalid")]
)
def test_without_a_prefix_a_redirect_stays_on_this_host(service, path, location):
    assert service.client.get(service.url + path).headers["Location"] == location


def test_only_whole_segments_count_as_the_prefix(prefixed):
    assert prefixed.client.get(PREFIX).headers["Location"] == f"{PREFIX}/"
    assert prefixed.client.get(f"{PREFIX}healthz").status_code == 404


@pytest.mark.parametrize(("site", "status"), [("same-origin", 202), ("cross-site", 403)])
def test_the_cross_site_check_holds_though_host_is_rewritten(outside, site, status):
    headers = {"Origin": str(outside.base_url), "Sec-Fetch-Site": site}

    assert outside.post(f"{PREFIX}/v1/jobs", json=example_day(), headers=headers).status_code == status
