"""Zones, wind and waypoints in the page."""

import json

from playwright.sync_api import expect

from app.page.report import report_html
from solver.model.day import day_from
from tests.app.page.test_order_form import PLAIN, choose, open_form, planned_day, press, type_in
from tests.solver.air_days import moving_day, moving_plan
from tests.solver.model.importing.test_zones import feature, square


def test_the_map_and_the_run_sheet_show_zones_turns_and_waypoints(visit, tmp_path):
    (file := tmp_path / "report.html").write_bytes(report_html(day_from(moving_day()), moving_plan()))
    page = visit(file.as_uri())

    expect(page.locator(".map path.zone")).to_have_count(2)
    assert page.locator(".map path.sortie").get_attribute("d").count("L") == 3
    tasks = page.locator(".run-sheet tr.at-waypoint .tasks").all_text_contents()
    assert "Keep driving" in tasks[0] and "meet it at stop 2 (waypoint-2)" in tasks[0]
    assert "Pull over for 10 min" in tasks[1] and "Recover A-1" in tasks[1]
    page.locator(".map path.waypoint").first.click()
    expect(page.locator(".pick-card")).to_contain_text("4.0 km after depot")


def test_zones_and_wind_from_the_form_reach_the_day(visit, service):
    page = visit(service.url)
    page.evaluate("localStorage.clear()")
    open_form(page, PLAIN, "3 orders")
    page.locator(".place-map .map").click()
    press(page, "Add light drone")
    air = page.get_by_role("group", name="Air")
    choose(air, json.dumps(feature("LineString", square(9.5, 47.15, 0.005))).encode())
    expect(air).to_contain_text("encloses no area")
    choose(air, json.dumps(feature("Polygon", [square(9.5, 47.15, 0.005)], name="heliport")).encode())
    expect(page.locator(".place-map path.zone")).to_have_count(1)
    type_in(air, {"Wind (km/h)": "12", "Wind from (degrees)": "270"})

    _, day = planned_day(page, service)
    assert day["wind"] == {"speed_kmh": 12, "from_deg": 270}
    assert [zone["id"] for zone in day["no_fly_zones"]] == ["heliport"]
