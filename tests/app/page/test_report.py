"""The offline report, and what it shares with the live page: users' text and the wall clock."""

import json

import pytest
from playwright.sync_api import expect

from tests.service import example_day, voltwing

MARKUP = '</script></title><!--<img class=injected src=x> "&amp; {data}'
RULES_READ = {
    *("cost", "total", "van_fixed", "van_energy", "drone_fixed", "drone_energy", "distance", "time", "skipped"),
    *("routes", "van", "van_type", "stops", "kind", "id", "arrival_s", "start_s", "departure_s"),
    *("arrival_kwh", "charge_kwh", "departure_kwh", "sorties", "drone", "drone_type", "launch_stop", "recovery_stop"),
    *("takeoff_s", "aboard_s", "takeoff_kwh", "landing_kwh", "recharge_kwh", "visits", "unassigned"),
}


@pytest.fixture
def report(tmp_path):
    def run(day, plan):
        (tmp_path / "day.json").write_text(json.dumps(day))
        result = voltwing(
            "report", "day.json", "-", "--output", "out.html", stdin=json.dumps(plan).encode(), cwd=tmp_path
        )
        return result, tmp_path / "out.html"

    return run


def bare(value):
    if isinstance(value, dict):
        return {name: bare(item) for name, item in value.items() if name in RULES_READ}
    return [bare(item) for item in value] if isinstance(value, list) else value


def test_a_report_is_the_live_view_and_shows_any_text_as_text(visit, service, report):
    day = example_day() | {"name": f"day {MARKUP}", "currency": "<i class=injected>"}
    day["customers"].append({"id": "heavy", "location": {"x": 5, "y": 20}, "weight_kg": 9000})
    for place in [*day["customers"], *day["stations"], *day["fleet"], *day["drones"]]:
        place["id"] += MARKUP
    day["fleet"][0]["drones"] = {day["drones"][0]["id"]: 1}
    day["customers"][0]["metadata"] = {MARKUP: MARKUP}
    job_id = service.solve(day)
    result, file = report(day, service.plan(job_id))
    assert result.returncode == 0, result.stderr

    texts = []
    for page in map(visit, (file.as_uri(), f"{service.url}/#/jobs/{job_id}")):
        page.locator("[data-place^='bakery']").hover()
        expect(page.locator(".leaflet-tooltip")).to_contain_text(f"bakery{MARKUP}")
        page.locator("[data-place^='bakery']").click()
        expect(page.locator(".pick-text dd").last).to_have_text(MARKUP)
        expect(page.locator("h1")).to_have_text(day["name"])
        expect(page).to_have_title(f"{day['name']} · Voltwing")
        expect(page.locator(".injected")).to_have_count(0)
        texts.append(page.locator(".tiles, .timeline .van, .costs, .charge-plan, .run-sheet").all_text_contents())
    assert texts[0] == texts[1]


def test_another_programs_plan_is_completed_and_keeps_its_names(visit, service, report):
    day = example_day()
    plan = service.plan(service.solve(day))
    foreign = bare(plan)
    foreign["routes"][0]["van"] = "Bertha"
    for sortie in foreign["routes"][0]["sorties"]:
        sortie["drone"] = "Hummel"

    page = visit(report(day, foreign)[1].as_uri())

    expect(page.locator(".van-head").first).to_contain_text("Bertha")
    expect(page.locator(".lane.drone .label").first).to_have_text("Hummel")
    expect(page.locator(".tiles")).to_contain_text("6 of 6")
    expect(page.locator(".charge-plan tbody tr")).to_have_count(sum(len(r["charge_plan"]) for r in plan["routes"]))


def test_a_plan_that_does_not_fit_its_day_gets_no_report(service, report):
    day = example_day()
    plan = service.plan(service.solve(day))
    day["fleet"][0]["battery_kwh"] /= 2

    result, file = report(day, plan)

    assert (result.returncode, file.exists()) == (1, False)
    assert b"van_battery" in result.stderr


@pytest.mark.parametrize(("date", "zone"), [("2026-03-29", "Europe/Berlin"), ("2026-09-06", "America/Santiago")])
def test_times_are_the_wall_clock_when_the_clocks_change(visit, service, date, zone):
    day = example_day() | {"date": date, "timezone": zone}
    day["depot"]["time_window"] = ["01:10", "17:00"]
    for customer in day["customers"]:
        customer.pop("time_window", None)
    job_id = service.solve(day)
    stops = service.plan(job_id)["routes"][0]["stops"]

    page = visit(f"{service.url}/#/jobs/{job_id}")

    arrivals = page.locator(".run-sheet.shown table").first.locator("td:nth-child(2)")
    expect(arrivals).to_have_text(["", *(stop["arrival"][11:16] for stop in stops[1:])])


def test_a_day_with_no_customers_still_has_a_page(visit, service, tmp_path):
    job_id = service.solve(example_day() | {"customers": [], "stations": []})
    (tmp_path / "empty.html").write_bytes(service.client.get(f"/v1/jobs/{job_id}/report.html").content)

    page = visit((tmp_path / "empty.html").as_uri())

    expect(page.locator(".map .symbol.depot")).to_be_visible()
    expect(page.locator(".timeline")).to_have_text("No van goes out in this plan.")
