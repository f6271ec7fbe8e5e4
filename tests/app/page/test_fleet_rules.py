"""The views of a plan that uses every rule of a fleet, held against its timetable in tests/app/fleet_plan.py."""

import re

import pytest
from playwright.sync_api import expect

from app.page.report import report_html
from solver.check import check
from tests.app.fleet_plan import fleet_day, fleet_plan

DASH = "\u2013"


def titles(bars):
    return [title.replace(DASH, "-") for title in bars.evaluate_all("bars => bars.map(bar => bar.title)")]


def test_the_plan_on_show_is_valid():
    assert check(*fleet_plan()).violations == []


def test_the_run_sheet_has_every_task_in_order(fleet_report):
    sheet = fleet_report.locator(".run-sheet")
    tasks = [cell.locator("li").all_text_contents() for cell in sheet.locator(".stops .tasks").all()]

    assert tasks[0] == [
        "08:30Plug in and charge 2.0 kWh (10 min, to 60% or more)",
        "08:30Load for trip 1: 5 parcels, 50.0 kg, 0.25 m³flat-1, flat-2, clinic, school, mill",
    ]
    assert tasks[1:6] == [
        ["08:50Park (3 min)", "08:53Deliver 10.0 kg, 0.25 m³"],
        ["09:08Deliver 10.0 kg"],
        ["09:30Deliver 10.0 kg (needs cold)"],
        ["09:45Collect 30.0 kg, 0.50 m³"],
        ["10:00Deliver 10.0 kg and collect 5.0 kg"],
    ]
    assert tasks[7] == [
        "10:30Unload 2 pickups, 35.0 kg, 0.50 m³",
        "11:00Plug in and charge 6.0 kWh (30 min, to 55% or more)",
        "11:00Load for trip 2: 2 parcels, 81.0 kg, 1.50 m³ (10 min; all ready at 11:00)sofa, hut",
        "11:10Break of 15 min, until 11:25",
    ]
    assert tasks[9] == []
    expect(sheet.locator("> p").first).to_contain_text(
        f"08:30{DASH}12:00 (3 h 30 min) · leave at 08:40 · from yard, ends at garage · 45.0 km · 2 trips"
    )
    expect(sheet.locator(".stops .hours.planned")).to_have_text(["until 10:00", f"09:30{DASH}09:45"])
    expect(sheet.locator(".stops .hours:not(.planned)")).to_have_text([f"06:00{DASH}07:00", "from 15:00"])


def test_the_timeline_has_parking_loading_breaks_and_each_window(fleet_report):
    page = fleet_report
    assert titles(page.locator(".track .bar:is(.parking, .loading, .break, .charging)")) == [
        "charging 08:30-08:40, yard",
        "parking 08:50-08:53, flat-1",
        "charging 11:00-11:30, yard",
        "loading 11:00-11:10, yard",
        "break 11:10-11:25, yard",
    ]
    assert titles(page.locator(".lane:not(.drone) .bar.waiting")) == [
        "waiting 09:23-09:30, clinic",
        "waiting 10:30-11:00, yard",
        "waiting 11:45-11:50, sofa",
    ]
    assert titles(page.locator(".window")) == [
        "flat-1: 08:53, window until 10:00",
        "clinic: 09:30, window 06:00-07:00 or 09:30-09:45 or from 15:00",
    ]
    expect(page.locator(".timeline > header .key")).to_contain_text("parkingloadingbreak")


@pytest.mark.parametrize(
    ("chart", "percents"),
    [
        ("State of charge of van: lowest 25%", [50, 60, 55, 50, 45, 40, 35, 30, 25, 55, 50, 45]),
        ("Load by weight of van: most 81.0 kg", [0, 50, 40, 30, 20, 50, 45, 35, 81, 0]),
        ("Load by volume of van: most 1.50 m³", [0, 12.5, 0, 25, 75, 0]),
    ],
)
def test_the_charts_follow_charging_at_the_depot_reloads_and_pickups(fleet_report, chart, percents):
    line = fleet_report.get_by_role("img", name=chart).locator("polyline").get_attribute("points")
    levels = [round(100 - float(point.split(",")[1]), 6) for point in line.split()]
    assert [level for at, level in enumerate(levels) if at == 0 or level != levels[at - 1]] == percents


def test_the_map_has_each_depot_the_pickups_and_where_the_route_ends(fleet_report):
    page = fleet_report
    expect(page.locator(".map .symbol.depot")).to_have_count(3)
    expect(page.locator(".map .unused")).to_have_attribute("data-place", "spare")
    expect(page.locator("path.pickup")).to_have_count(2)

    page.locator("[data-place='sofa']").dispatch_event("click")

    expect(page.locator(".map .stop-number")).to_have_text([f"1{DASH}2", "3", "4", "5", "6", "8", "start", "end"])
    expect(page.locator("path.trip")).to_have_count(1)
    expect(page.locator(".pick-text")).to_contain_text(
        re.compile("stop 8 of ev-1, trip 2.*80.0 kg, 1.50 m³.*ready11:00")
    )


def test_the_price_of_balance_and_a_missing_skill_are_told(fleet_report):
    expect(fleet_report.locator(".balance")).to_contain_text(
        re.compile(
            r"is 3 h 30 min, against 5 h 0 min in the cheapest plan found. That costs [\d.]+ EUR \([\d.]+%\) more"
        )
    )
    cells = fleet_report.locator("#panel-unassigned td")
    expect(cells).to_have_text(
        ["piano", "49.99000, 7.98000", "10.0 kg", "crane", "from 12:00", "no skill", re.compile("crane")]
    )


def test_a_chargers_curve_plug_and_fee_are_shown(visit, tmp_path):
    day = fleet_day()
    curve = [{"up_to_soc": 0.4, "kw": 36}, {"up_to_soc": 1, "kw": 12}]
    day["depot"] |= {"power_kw": 36, "charge_curve": curve, "plugs": 1, "fee": 1.5}
    (tmp_path / "curve.html").write_bytes(report_html(*fleet_plan(day)))

    page = visit((tmp_path / "curve.html").as_uri())

    expect(page.locator(".run-sheet")).to_contain_text("charge 6.0 kWh at plug 1 (20 min, to 55% or more)")
    expect(page.get_by_role("row", name="Charging fees").first).to_contain_text("3.00 EUR")
    line = page.locator(".van-battery polyline").get_attribute("points")
    assert [round(100 - float(point.split(",")[1])) for point in line.split()][-13:-8] == [25, 40, 55, 55, 55]


def test_long_tasks_leave_room_for_the_addresses_on_paper(fleet_report):
    fleet_report.set_viewport_size({"width": 720, "height": 1000})
    fleet_report.emulate_media(media="print")
    stops = fleet_report.locator(".stops table").first

    assert stops.locator("td").nth(2).bounding_box()["width"] > 0.28 * stops.bounding_box()["width"]
