"""The views of two vans that take turns at one plug, held against tests/solver/charger_days.py."""

import pytest
from playwright.sync_api import expect

from app.page.report import report_html
from solver.model.day import day_from
from tests.app.page.test_fleet_rules import titles
from tests.solver.charger_days import shared_plug_day, shared_plug_plan


@pytest.fixture
def page(visit, tmp_path):
    file = tmp_path / "plug.html"
    file.write_bytes(report_html(day_from(shared_plug_day()), shared_plug_plan()))
    return visit(file.as_uri())


def test_the_station_s_timetable_has_each_van_s_turn_and_queue(page):
    page.get_by_role("tab", name="Plugs").click()
    expect(page.locator(".charger h3")).to_contain_text("2 charges · 1 h 14 min of queueing")
    assert titles(page.locator(".charger .bar")) == [
        "ev-1 is plugged in 01:06-02:07",
        "ev-2 is plugged in 02:07-03:08",
        "ev-1 queues 01:00-01:06",
        "ev-2 queues 01:00-02:07",
    ]
    page.locator(".charger .bar").last.click()
    expect(page.locator(".pick-text")).to_contain_text("Wait 1 h 8 min for the charger")


def test_the_charge_plan_and_the_battery_chart_show_the_curve_and_the_queue(page):
    cells = page.locator(".charge-plan tbody tr").first.locator("td").all_text_contents()
    assert {"7 min", "24.0 kW to 50%12.0 kW to 75%6.0 kW to 100%", "4.40"} <= set(cells)
    chart = page.get_by_role("img", name="State of charge of van")
    points = chart.locator("polyline").get_attribute("points").split()
    assert {100 - float(point.split(",")[1]) for point in points} == {0, 50, 75, 100}
    expect(chart.locator(".queue-band")).to_have_count(1)
    assert titles(page.locator(".van .bar.queueing")) == ["queueing 01:00-01:06, s", "queueing 01:00-02:07, s"]


def test_a_plan_with_no_scarce_charger_has_no_such_tab(fleet_report):
    expect(fleet_report.get_by_role("tab", name="Plugs")).to_have_count(0)
