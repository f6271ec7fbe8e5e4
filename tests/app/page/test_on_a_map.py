"""A job on a real map, from its first stage to a second plan."""

import threading

from playwright.sync_api import expect

from tests.town import town_day


def test_the_page_names_each_stage_draws_the_streets_and_plans_again(visit, start_service, relay):
    gates = {"table": threading.Event(), "route": threading.Event()}

    def hold(request, status, body):
        if gate := gates.get(request.split("/")[1]):
            gate.wait(60)
        return status, body

    service = start_service(osrm_url=relay.url)
    relay.tamper = hold
    page = visit(f"{service.url}/#/jobs/{service.post(town_day())}")

    expect(page.locator(".progress h2")).to_contain_text("roads")
    gates["table"].set()
    expect(page.locator(".progress h2")).to_contain_text("streets")
    gates["route"].set()
    page.get_by_role("tab", name="Change orders").click()
    expect(page.locator(".leaflet-control-attribution")).to_have_text("Routes © OpenStreetMap contributors")
    assert page.locator("path.route").first.get_attribute("d").count("L") > 4  # more than its legs

    page.get_by_role("button", name="Cancel this order").click()
    page.get_by_role("button", name="Plan again", exact=True).click()
    expect(page.locator(".tiles")).to_contain_text("Customers served2 of 2")
    expect(page.locator(".leaflet-control-attribution")).to_be_visible()
