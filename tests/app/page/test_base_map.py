"""The switch for OpenStreetMap's tiles. The browser's requests for them are answered here."""

import re

import pytest
from playwright.sync_api import expect

from tests.service import example_day

OSM_TILES = "https://tile.openstreetmap.org/"
BLANK = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>'


@pytest.fixture
def asked(tab):
    requests = []

    def answer(route):
        requests.append(route.request)
        route.fulfill(content_type="image/svg+xml", body=BLANK)

    tab.route(f"{OSM_TILES}**", answer)
    yield requests
    tab.evaluate("localStorage.clear()")
    tab.goto("about:blank")
    tab.unroute_all()


def test_tiles_load_only_while_the_switch_is_on(visit, asked, service, city):
    page = visit(f"{service.url}/#/jobs/{city[0]}", also=[OSM_TILES])
    switch, credit = page.get_by_role("switch", name="OpenStreetMap"), page.locator(".leaflet-control-attribution")
    expect(switch).not_to_be_checked()
    expect(credit).to_be_hidden()
    assert asked == []

    page.locator(".van-head").first.click()
    switch.check()
    expect(page.locator(".leaflet-tile-loaded").first).to_be_visible()
    expect(page.locator(".van.picked")).to_have_count(1)
    expect(credit).to_contain_text("© OpenStreetMap contributors")
    expect(credit.get_by_role("link").first).to_have_attribute("href", "https://www.openstreetmap.org/copyright")
    assert all(re.fullmatch(r"\d+/\d+/\d+\.png", request.url.removeprefix(OSM_TILES)) for request in asked)
    assert {request.headers["referer"] for request in asked} == {f"{service.url}/"}

    page.reload()
    expect(switch).to_be_checked()
    switch.uncheck()
    expect(page.locator(".leaflet-tile")).to_have_count(0)
    expect(credit).to_be_hidden()


def test_tiles_that_do_not_load_are_no_silent_blank(visit, asked, service, city):
    page = visit(f"{service.url}/#/jobs/{city[0]}", also=[OSM_TILES])
    page.route(f"{OSM_TILES}**", lambda route: route.fulfill(status=429))
    page.get_by_role("switch").check()
    expect(page.get_by_text("The map's server is not answering.")).to_be_visible()


def test_a_day_in_x_and_y_has_no_switch(visit, service):
    page = visit(f"{service.url}/#/jobs/{service.solve(example_day())}")
    expect(page.locator(".map .symbol.depot")).to_be_visible()
    expect(page.get_by_role("switch")).to_have_count(0)


def test_the_operator_can_withdraw_the_offer(start_service):
    client = start_service(workers=0, osm_tiles="false").client
    assert "openstreetmap" not in client.get("/").headers["content-security-policy"]
    assert client.get("/page/config.json").json()["tiles"] is None
