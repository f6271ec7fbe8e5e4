"""A finished plan in the browser, held against the plan's own JSON."""

import re

import pytest
from playwright.sync_api import expect

ROUNDING = 0.006  # of a chart, in percent: a plan gives a state of charge to four places


@pytest.fixture
def plan(city):
    return city[1]


@pytest.fixture
def show(visit, service, city):
    def open_city(**options):
        page = visit(f"{service.url}/#/jobs/{city[0]}", **options)
        page.wait_for_selector("path.route", state="attached")
        return page

    return open_city


def expect_picked(page, route, place):
    expect(page.locator(".pick-text h3 > bdi")).to_have_text(place)
    expect(page.locator(f".map .picked[data-place='{place}']")).to_have_count(1)
    expect(page.locator(".map .ring")).to_have_count(1)
    expect(page.locator(".van.picked .van-head strong")).to_have_text(route["van"])
    expect(page.locator(".van.picked .bar.serving.picked")).to_have_attribute("title", re.compile(f", {place}$"))
    expect(page.locator(".run-sheet.shown tr.picked").last).to_contain_text(place)
    expect(page.locator(".charge-plan tbody tr:not([hidden])")).to_have_count(len(route["charge_plan"]))
    expect(page.locator(".costs tr.picked")).to_contain_text(route["van"])


def customers_of(route):
    return [stop["id"] for stop in route["stops"] if stop["kind"] == "customer"]


def test_the_map_and_the_tables_show_the_whole_plan(show, plan):
    page, summary = show(), plan["summary"]
    assert summary["sorties"] and summary["van_charges"] and summary["vans"] > 1

    colours = page.locator("path.route").evaluate_all("paths => paths.map(path => path.getAttribute('stroke'))")
    assert len(set(colours)) == len(colours) == summary["vans"]
    expect(page.locator("path.sortie")).to_have_count(summary["sorties"])
    expect(page.locator("path.sortie").first).to_have_css("stroke-dasharray", "4px, 4px")
    expect(page.locator("path.by-van")).to_have_count(summary["van_deliveries"])
    expect(page.locator("path.by-drone")).to_have_count(summary["drone_deliveries"])
    expect(page.locator(".map .symbol.unassigned")).to_have_count(summary["unassigned"])
    expect(page.locator(".track .bar.serving")).to_have_count(summary["served"])
    expect(page.locator(".costs tr.total")).to_contain_text(f"{plan['cost']['total']:,.2f} EUR")
    expect(page.locator(".charge-plan tbody tr")).to_have_count(summary["van_charges"] + summary["drone_charges"])

    page.locator("[data-place='c1']").dispatch_event("click")
    expect(page.locator(".pick-text")).to_contain_text(f"Unassigned: too heavy. {plan['unassigned'][0]['detail']}")


def test_a_pick_in_any_view_shows_in_all(show, plan):
    page, first, last = show(), plan["routes"][0], plan["routes"][-1]

    page.locator(f"[data-place='{customers_of(last)[0]}']").dispatch_event("click")
    expect_picked(page, last, customers_of(last)[0])

    page.locator(f".bar.serving[title$=', {customers_of(first)[1]}']").dispatch_event("click")
    expect_picked(page, first, customers_of(first)[1])

    page.get_by_role("tab", name="Run sheets").click()
    page.locator(".run-sheet.shown").get_by_role("button", name=customers_of(first)[2], exact=True).click()
    expect_picked(page, first, customers_of(first)[2])

    page.get_by_role("button", name="Show all").click()
    expect(page.locator(".picked")).to_have_count(0)


def test_the_keyboard_reaches_vans_stops_and_tabs(show, plan):
    page, second = show(), plan["routes"][1]
    visits = [*second["stops"], *(visit for sortie in second["sorties"] for visit in sortie["visits"])]

    page.locator(".van-head").first.focus()
    for key in ("ArrowDown", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator(".van.picked .van-head")).to_be_focused()
    expect(page.locator(".pick-text h3 > bdi")).to_have_text(sorted(visits, key=lambda v: v["start_s"])[1]["id"])
    page.keyboard.press("Escape")
    expect(page.locator(".picked")).to_have_count(0)

    page.get_by_role("searchbox").fill("calle del pez")
    page.keyboard.press("Enter")
    expect(page.locator(".pick-text h3 > bdi")).to_have_text("c2")

    page.get_by_role("tab", name="Costs").focus()
    page.keyboard.press("ArrowRight")
    expect(page.get_by_role("table", name="Charge plan")).to_be_visible()


def test_the_battery_chart_has_the_plans_levels_and_the_thresholds(show, plan, service, city):
    page, route = show(), plan["routes"][0]
    van = service.client.get(f"/v1/jobs/{city[0]}/day").json()["fleet"][0]
    chart = page.locator(".van-battery svg")
    points = [tuple(map(float, pair.split(","))) for pair in chart.locator("polyline").get_attribute("points").split()]
    (start_x, _), (end_x, _) = points[0], points[-1]

    def x_of(seconds):
        return start_x + (end_x - start_x) * (seconds - route["start_s"]) / (route["end_s"] - route["start_s"])

    def drawn(kind, attribute):
        return float(chart.locator(f"line.{kind}").get_attribute(attribute))

    for stop in route["stops"]:
        assert pytest.approx((x_of(stop["arrival_s"]), 100 * (1 - stop["arrival_soc"])), abs=ROUNDING) in points
        assert pytest.approx((x_of(stop["departure_s"]), 100 * (1 - stop["departure_soc"])), abs=ROUNDING) in points
    levels = {kind: 1 - drawn(kind, "y1") / 100 for kind in ("limit", "floor", "reserve", "peak")}
    assert list(levels.values()) == pytest.approx(
        [van["max_charge_soc"], van["min_departure_soc"], van["min_arrival_soc"], 0.3]
    )
    assert (drawn("peak", "x1"), drawn("peak", "x2")) == pytest.approx((x_of(9 * 3600), x_of(10 * 3600)))
    expect(page.locator(".soc-key").first).to_contain_text("peak-hour floor 30%, 09:00\u201310:00")


def test_a_drones_chart_passes_through_each_takeoff_and_landing(show, plan):
    route = next(route for route in plan["routes"] if route["sorties"])
    drone = route["sorties"][0]["drone"]
    page = show()
    page.locator(".van-head", has_text=route["van"]).click()
    line = page.locator(f".van.picked svg[aria-label^='State of charge of {drone}:'] polyline").get_attribute("points")
    times, heights = zip(*(map(float, pair.split(",")) for pair in line.split()), strict=True)

    assert list(times) == pytest.approx(sorted(times))
    for sortie in (sortie for sortie in route["sorties"] if sortie["drone"] == drone):
        assert pytest.approx(100 * (1 - sortie["takeoff_soc"]), abs=ROUNDING) in heights
        assert pytest.approx(100 * (1 - sortie["landing_soc"]), abs=ROUNDING) in heights


def test_printing_gives_each_driver_a_whole_sheet_and_nothing_else(show, plan):
    page = show()
    page.emulate_media(media="print")

    expect(page.locator(".run-sheet:visible")).to_have_count(len(plan["routes"]))
    expect(page.locator(":is(.map, .timeline, .sidebar, .tiles, [role=tab]):visible")).to_have_count(0)
    for sheet, route in zip(page.locator(".run-sheet").all(), plan["routes"], strict=True):
        assert sheet.locator("table").first.locator("button").all_inner_texts() == [s["id"] for s in route["stops"]]
        text = sheet.inner_text()
        assert text.count("Launch ") == text.count("Recover ") == len(route["sorties"])
        charges = [charge["charge_kwh"] for charge in route["charge_plan"] if charge["kind"] == "van"]
        for told, planned in zip(re.findall(r"charge ([\d.]+) kWh", text), charges, strict=True):
            assert -1e-6 <= float(told) - planned < 0.1
    assert len(re.findall(rb"/Type /Page\b", page.pdf())) >= len(plan["routes"])


def test_a_tablet_needs_no_sideways_scrolling(show):
    page = show(width=768)
    for tab in page.get_by_role("tab").all():
        tab.tap()
        assert page.evaluate("document.documentElement.scrollWidth") == 768
    page.get_by_role("button", name="Jobs").tap()
    expect(page.get_by_role("link", name="New plan")).to_be_visible()
