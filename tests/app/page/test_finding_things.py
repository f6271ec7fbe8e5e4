"""What a dispatcher looks up in a plan, at any width of the window."""

import pytest
from playwright.sync_api import expect

from tests.app.fleet_plan import fleet_day, fleet_plan
from tests.app.page.test_run_sheets import LINK
from tests.service import example_day

ADDRESSES = {
    "flat-1": {"street": "Zollstraße 130", "postcode": 9496, "town": "Balzers"},
    "hut": {"street": "Zollstraße 30", "postcode": 9496, "town": "Balzers"},
    "clinic": {"address": "Städtle 5, Vaduz"},
    "mill": {"address": "Nørrebrogade 7", "name": "Łukasz Søndergård"},
    "piano": {"note": LINK, "address": "Im Äule 2"},
}
SEARCHES = {
    "Zollstrasse 30, 9496 Balzers": ["hut", "flat-1"],
    "balzers ZOLLSTR.": ["flat-1", "hut"],
    "Strasse": ["flat-1", "hut"],
    "Stadtle": ["clinic"],
    "Staedtle 5": ["clinic"],
    "lukasz norrebro": ["mill"],
    "Soendergaard": ["mill"],
    "flat-2": ["flat-2"],
    "Zollstrasse Vaduz": [],
}
# The bounds of each layout, with and without the sidebar, and a step of 60 between them.
WIDTHS = sorted({*range(360, 1921, 60), 583, 584, 723, 724, 963, 964, 1022, 1100, 1101, 1227, 1228, 1286})
CRAMPED = """() => {
  const width = document.documentElement.clientWidth;
  const parts = document.querySelectorAll(".tiles > div, .views > *, .map, .finder input, .panel.open, .cell-to-do");
  const boxes = [...parts].filter((part) => part.checkVisibility()).map((part) => [part, part.getBoundingClientRect()]);
  const faults = boxes.filter(([, box]) => box.width < 110 || box.right > width).map(([part]) => part.className);
  const isCut = (part) => part.checkVisibility() && part.scrollWidth > part.clientWidth + 1;
  const whole = "html, [role=tablist], .run-sheet td, :is(.run-sheet, .wraps) .table-box, .van-head strong";
  const cut = [...document.querySelectorAll(whole)];
  return [...faults, ...cut.filter(isCut).map((part) => part.className || part.tagName)];
}"""


def addressed_day():
    day = fleet_day()
    for customer in day["customers"]:
        customer["metadata"] = ADDRESSES.get(customer["id"])
    return day


@pytest.fixture
def page(open_report):
    return open_report(*fleet_plan(addressed_day()))


def test_search_finds_an_address_however_it_is_spelt(page):
    for typed, found in SEARCHES.items():
        page.get_by_role("searchbox").fill(typed)
        expect(page.locator(".answers strong")).to_have_text(found)
    expect(page.locator(".finder [role=status]")).to_have_text("no match")


def test_the_answer_is_in_sight_and_names_a_drones_van_and_time(page):
    page.set_viewport_size({"width": 1366, "height": 620})
    page.get_by_role("searchbox").fill("Zollstrasse 30")
    answer = page.get_by_role("list", name="Places found").get_by_role("button").first

    expect(answer).to_be_in_viewport(ratio=1)
    expect(answer).to_contain_text("drone quad-1 of ev-1 at 11:46")
    answer.click()
    expect(page.locator(".pick-text")).to_contain_text("by drone quad-1 of ev-1")
    expect(page.locator(".pick-text")).to_contain_text("served at11:46")


def test_whoever_gets_nothing_is_named_with_their_address(open_report):
    unread = {"file": "orders.csv", "count": 3, "rows": [{"row": 7, "id": "A-7", "fault": "has no weight"}]}
    page = open_report(*fleet_plan(addressed_day() | {"metadata": {"rows_left_out": unread}}))

    page.get_by_role("tab", name="Unassigned (4)").click()

    expect(page.get_by_role("table", name="Unassigned customers")).to_contain_text("pianoIm Äule 2")
    expect(page.get_by_role("table", name="Rows left out")).to_contain_text("7A-7has no weight")
    expect(page.locator(".tiles")).to_contain_text("1 unassigned, 3 rows of the file left out")


def test_the_vans_charges_stand_apart_from_the_drones_top_ups(visit, service, city):
    summary = city[1]["summary"]
    page = visit(f"{service.url}/#/jobs/{city[0]}")
    page.get_by_role("tab", name="Charge plan").click()

    expect(page.locator(".charge-plan tbody tr:visible")).to_have_count(summary["van_charges"])
    page.get_by_text(f"{summary['drone_charges']} drone top-ups").click()
    expect(page.get_by_role("table", name="Drone top-ups").locator("tbody tr")).to_have_count(summary["drone_charges"])


def test_the_end_of_a_search_keeps_the_open_tab_and_the_pick(visit, service):
    job_id = service.post(example_day("city", time_limit_s=120))
    page = visit(f"{service.url}/#/jobs/{job_id}")
    page.get_by_role("searchbox").fill("c7")
    page.keyboard.press("Enter")
    page.get_by_role("tab", name="Run sheets").click()

    service.client.post(f"/v1/jobs/{job_id}/cancel")

    expect(page.get_by_role("button", name="Report", exact=True)).to_be_visible()
    expect(page.get_by_role("tab", selected=True)).to_have_text("Run sheets")
    expect(page.locator(".pick-text h3 > bdi")).to_have_text("c7")


def test_every_view_of_a_plan_fits_every_width(visit, service):
    job_id = service.replan(service.solve(addressed_day() | {"options": {"max_iterations": 50}}), cancel=["mill"])
    van = service.plan(job_id)["routes"][0]["van"]
    page = visit(f"{service.url}/#/jobs/{job_id}")
    page.wait_for_selector("path.route", state="attached")
    in_each_tab = f"tabs => tabs.flatMap(tab => (tab.click(), ({CRAMPED})().map(fault => `${{tab.id}}: ${{fault}}`)))"

    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 900})
        assert page.locator("[role=tab]").evaluate_all(in_each_tab) == [], width
    visit(f"{service.url}/sheet?job={job_id}&van={van}").wait_for_selector(".run-sheet")
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 900})
        assert page.evaluate(CRAMPED) == [], width
