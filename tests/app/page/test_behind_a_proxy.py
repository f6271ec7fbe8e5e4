"""The page and /docs under a path prefix, through a proxy that rewrites `Host`."""

import contextlib

import pytest
from playwright.sync_api import expect

from tests.proxy import proxy_to
from tests.service import Service

PREFIX = "/tools/voltwing"


@pytest.fixture(scope="module")
def prefixed(tmp_path_factory):
    with contextlib.closing(Service(tmp_path_factory.mktemp("prefixed"), root_path=PREFIX)) as service:
        yield service


@pytest.mark.parametrize("strips", [True, False])
def test_a_day_is_planned_from_an_address_with_no_final_slash(visit, prefixed, strips):
    with proxy_to(prefixed.url, PREFIX, strips) as url:
        page = visit(url)
        page.get_by_role("button", name="small").click()
        expect(page.locator(".entry[aria-current] .status")).to_have_text("succeeded")
        expect(page.locator(".tiles")).to_contain_text("6 of 6")

        page.get_by_role("link", name="API reference").click()
        expect(page.get_by_text("Post Job", exact=True)).to_be_visible()


def test_a_page_of_another_site_cannot_post(visit, prefixed):
    with proxy_to(prefixed.url, PREFIX, strips=True) as url:
        page = visit(url.replace("127.0.0.1", "localhost") + "/healthz", also=[url])
        page.evaluate("url => fetch(url, {method: 'POST', mode: 'no-cors', body: '{}'})", f"{url}/v1/jobs")

    assert prefixed.logs("request", path=f"{PREFIX}/v1/jobs", status=403)
