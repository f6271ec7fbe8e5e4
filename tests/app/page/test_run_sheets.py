"""A run sheet as its driver gets it: on paper, and at its own address on a phone."""

import csv
import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from app.exports.stops_csv import stops_csv
from solver.explain import build_plan
from solver.model.day import GeoPoint, day_from
from solver.model.plan import Search
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit
from tests.app.exports.test_one_van import customers_of
from tests.app.fleet_plan import fleet_day, fleet_plan
from tests.app.page.conftest import missing
from tests.service import example_day
from tests.solver.air_days import air_day, moving_day, moving_plan
from tests.solver.days import customer

LINK = "https://maps.example.org/place?" + "q9Zx" * 35
STOPS, FLIGHTS = 25, 31


def busy_day(note):
    """A van that stops every 20 minutes, and a drone that flies out and back once or twice at each stop."""
    names = [f"S-{number}" for number in range(STOPS)] + [f"F-{number}" for number in range(FLIGHTS)]
    customers = [
        customer(name, 1 + number / 100, time_window=["00:00", "20:00"], weight_kg=1.5)
        | {"metadata": {"name": "Familie Büchel", "address": f"Zollstrasse {number}, 9496 Balzers"}}
        for number, name in enumerate(names)
    ]
    for noted in (customers[3], customers[-1]):
        noted["metadata"]["note"] = note
    day = day_from(air_day(customers))
    stops = [TimedStop(node, 1200 * node, 1200 * node, 1200 * node + 900) for node in range(STOPS + 1)]
    sorties = []
    for flight in range(FLIGHTS):
        stop = 1 + flight % STOPS
        takeoff_s = 1200 * stop + 100 + 400 * (flight // STOPS)
        visit = TimedVisit(STOPS + 1 + flight, takeoff_s + 100, takeoff_s + 100, takeoff_s + 100)
        sorties.append(TimedSortie(0, 1, stop, stop, takeoff_s, takeoff_s + 300, visits=[visit]))
    stops.append(TimedStop(0, 32_400, 32_400, 32_400))
    route = TimedRoute(0, stops, sorted(sorties, key=lambda sortie: sortie.takeoff_s))
    return day, build_plan(day, [route], Search(algorithm="given"))


def printed_pages(page, paper):
    if shutil.which("pdftotext") is None:
        missing("needs pdftotext, of poppler-utils")
    text = subprocess.run(
        ["pdftotext", "-raw", "-", "-"], input=page.pdf(format=paper), capture_output=True, check=True
    )
    return text.stdout.decode().split("\f")[:-1]


@pytest.mark.parametrize(("note", "paper"), [(LINK, "A4"), ("x" * 900, "Letter")], ids=["link", "long word"])
def test_a_busy_day_prints_every_task_on_a_few_pages_whatever_its_notes(open_report, note, paper):
    page = open_report(*busy_day(note))
    tasks = page.locator(".run-sheet .tasks li").all_text_contents()

    pages = printed_pages(page, paper)

    printed = re.sub(r"\s", "", "".join(pages))
    assert len(tasks) == 1 + STOPS + 2 * FLIGHTS
    assert [task for task in tasks if re.sub(r"\s", "", task) not in printed] == []
    assert printed.count(note) == 2
    assert len(pages) <= 4
    assert "00:20" in pages[0].split()  # a time is not cut in two


@pytest.mark.parametrize("order", [["serve", "launch", "recover"], ["launch", "recover", "serve"]])
def test_tasks_that_begin_at_one_moment_keep_the_order_of_the_plans_activities(open_report, order):
    day, plan = fleet_plan()
    stop = plan.routes[0].stops[8]
    by_kind = {one.kind: one.model_copy(update={"start_s": stop.start_s}) for one in stop.activities}
    stop.activities = [by_kind[kind] for kind in order]

    tasks = open_report(day, plan).locator(".stops .tasks").nth(8).locator("li > span")

    verbs = {"serve": "^Deliver", "launch": "^Launch", "recover": "^Recover"}
    expect(tasks).to_have_text([re.compile(verbs[kind]) for kind in order])


def test_a_launch_names_the_zone_in_its_way_and_the_drone_table_has_the_turns(open_report):
    page = open_report(day_from(moving_day()), moving_plan())

    expect(page.locator(".run-sheet li", has_text="Launch")).to_contain_text("way out, fly round the no-fly zone park.")
    expect(page.locator(".flights .turns")).to_have_text("On the way there, turn at x 8.00, y 3.00")


def test_stops_have_the_numbers_and_names_of_the_exports(open_report):
    day, plan = day_from(moving_day()), moving_plan()
    plan.routes[0].stops[1].id = "waypoint-7"
    rows = csv.DictReader(stops_csv(day, plan).decode("utf-8-sig").splitlines())
    exported = [(row["stop"], row["id"]) for row in rows if row["served_by"] == "van"]

    stops = open_report(day, plan).locator(".stops tbody")

    shown = zip(*(stops.locator(cell).all_text_contents() for cell in (".cell-number", ".who button")), strict=True)
    assert list(shown)[1:-1] == exported[1:-1]


def test_a_van_that_parks_away_from_the_door_launches_from_where_it_stands(open_report):
    day, plan = fleet_plan()
    plan.routes[0].stops[8].parked_at = GeoPoint(lat=49.992, lon=8.01)

    page = open_report(day, plan)

    expect(page.locator(".stops tr", has_text="The van stands")).to_contain_text("222 m away, at 49.99200, 8.01000")
    start = page.locator("path.sortie").get_attribute("d").split("L")[0]
    assert start != open_report(*fleet_plan()).locator("path.sortie").get_attribute("d").split("L")[0]
    rows = csv.DictReader(stops_csv(day, plan).decode("utf-8-sig").splitlines())
    assert [(row["id"], row["parked_lat"]) for row in rows if row["parked_lat"]] == [("sofa", "49.992")]


def test_a_charge_includes_its_setup_and_small_or_early_figures_read_well(open_report):
    day = fleet_day()
    day["depot"]["setup_s"] = 240
    day["customers"][1] |= {"weight_kg": 0.04, "volume_m3": 0.0004, "time_window": ["2026-06-30T18:30", "12:00"]}

    page = open_report(*fleet_plan(day))

    expect(page.locator(".run-sheet .at-reload")).to_contain_text("10:56Plug in and charge 6.0 kWh (34 min,")
    expect(page.locator(".charge-plan tbody tr").last).to_contain_text("10:56\u201311:3034 min")
    row = page.locator(".stops tr", has=page.locator("button", has_text="flat-2"))
    expect(row).to_contain_text("Deliver 40 g, 0.4 litres")
    expect(row).to_contain_text("18:30 the day before until 12:00")


def test_a_sheet_has_an_address_that_survives_a_reload_and_fits_a_phone(visit, service, city):
    job_id, plan = city
    route = next(route for route in plan["routes"][1:] if route["sorties"])
    page = visit(f"{service.url}/#/jobs/{job_id}", width=360)
    page.locator(".van-head", has_text=route["van"]).click()
    page.get_by_role("tab", name="Run sheets").click()
    page.get_by_role("link", name="Open the driver's page").click()
    expect(page.locator(".driver .run-sheet")).to_be_visible()

    with page.expect_response(re.compile(r"/day\?")) as day, page.expect_response(re.compile(r"/plan\?")) as own_plan:
        page.reload()

    expect(page.locator("h3")).to_contain_text(route["van"])
    expect(page.locator(".flights tbody tr")).to_have_count(sum(len(one["visits"]) for one in route["sorties"]))
    assert {order["id"] for order in day.value.json()["customers"]} == customers_of(route)
    assert len(own_plan.value.json()["routes"]) == 1
    assert page.locator("td:visible").evaluate_all("all => all.every(td => td.getBoundingClientRect().right <= 360)")
    with page.expect_download() as saving:
        page.get_by_role("button", name="CSV").click()
    rows = csv.DictReader(saving.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert {row["van"] for row in rows} == {route["van"]}


def test_a_sheet_leads_to_the_latest_plan_of_its_day(visit, service):
    first = service.solve(example_day())
    van = service.plan(first)["routes"][0]["van"]
    latest = service.replan(service.replan(first), cancel=["farm"])
    page = visit(f"{service.url}/sheet?job={first}&van={van}", also=[service.url])

    page.get_by_role("alert").get_by_role("link", name="Open the new sheet").click()

    expect(page.locator(".changed")).to_contain_text("farm (cancelled)")
    assert latest in page.url


@pytest.mark.parametrize(("query", "fault"), [("&van=nobody", 'no van named "nobody"'), ("", "names no job or no van")])
def test_a_wrong_address_says_what_is_wrong(visit, service, city, query, fault):
    page = visit(f"{service.url}/sheet?job={city[0]}{query}", also=[service.url])

    expect(page.get_by_role("alert")).to_contain_text(fault)
