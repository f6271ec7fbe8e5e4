"""What gets a driver from stop to stop: the streets on the map, navigation links and the GPX file."""

from itertools import pairwise
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from app.exports.gpx import plan_gpx
from solver.model.path import encode_path
from tests.app.fleet_plan import fleet_plan
from tests.service import example_day

OVERFLOWS = "boxes => boxes.map(box => box.scrollWidth - box.clientWidth)"


def queries(links):
    addresses = links.evaluate_all("links => links.map(link => link.href)")
    return [{name: value for name, [value] in parse_qs(urlsplit(address).query).items()} for address in addresses]


def saved_gpx(page):
    page.get_by_role("tab", name="Run sheets").click()
    with page.expect_download() as saving:
        page.get_by_role("button", name="GPX file").click()
    return saving.value.suggested_filename, saving.value.path().read_bytes()


def test_the_map_draws_the_streets_and_credits_them(fleet_report):
    line = fleet_report.locator("path.route").get_attribute("d")
    corners = [tuple(map(float, corner.split())) for corner in line.removeprefix("M").split("L")]

    assert len(corners) > 8
    assert all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(corners))  # no leg cuts across
    expect(fleet_report.locator(".leaflet-control-attribution")).to_have_text("Routes © OpenStreetMap contributors")
    expect(fleet_report.get_by_role("switch")).to_have_count(0)


def test_the_browser_decodes_a_path_anywhere_on_the_globe(visit, service):
    points = [(-179.999999, -89.5), (180, 90), (0, 0), (0.000001, -0.000016), (-76.555492, 39.299762)]
    decode = "async path => (await import('voltwing/lib/polyline.js')).decodePolyline(path)"

    decoded = visit(f"{service.url}/").evaluate(decode, encode_path(points))

    assert [(point["lon"], point["lat"]) for point in decoded] == points


def test_links_lead_to_each_address_in_order_with_at_most_three_waypoints(fleet_report):
    stages = fleet_report.locator("p.navigate a")
    addresses = [stop.location for stop in fleet_plan()[1].routes[0].stops]
    del addresses[:2]  # the start, and the first of two stops at one address

    expect(stages).to_have_text(["1\u20135", "6\u20137", "8\u2013end"])
    stops = [[*query["waypoints"].split("|"), query["destination"]] for query in queries(stages)]
    assert [len(stage) for stage in stops] == [4, 2, 2]
    assert [stop for stage in stops for stop in stage] == [f"{place.lat:.6f},{place.lon:.6f}" for place in addresses]

    google, apple, waze = queries(fleet_report.locator("[aria-label='Navigate to returns'] a"))
    assert google["destination"] == apple["daddr"] == waze["ll"] == "50.020000,7.990000"


def test_the_report_carries_each_vans_gpx_file(fleet_report):
    assert saved_gpx(fleet_report) == ("every rule-ev-1.gpx", plan_gpx(*fleet_plan()))


def test_the_live_page_gives_the_gpx_file_of_the_sheet_on_show(visit, service, city):
    job_id, van = city[0], city[1]["routes"][1]["van"]
    page = visit(f"{service.url}/#/jobs/{job_id}")
    page.locator(".van-head", has_text=van).click()

    answer = service.client.get(f"/v1/jobs/{job_id}/plan.gpx", params={"van": van})

    assert answer.headers["content-type"] == "application/gpx+xml"
    assert saved_gpx(page)[1] == answer.content
    assert answer.text.count("<rte>") == 1 and f"<name>{van}</name>" in answer.text


def test_a_day_in_x_and_y_offers_no_navigation(visit, service):
    job_id = service.solve(example_day())
    page = visit(f"{service.url}/#/jobs/{job_id}")
    page.get_by_role("tab", name="Run sheets").click()

    offered = ["Print this sheet", "Print all sheets", "Open the driver's page"]
    expect(page.locator(".run-sheets :is(.actions button, a)")).to_have_text(offered)
    assert "GPX needs latitudes" in service.client.get(f"/v1/jobs/{job_id}/plan.gpx").json()["detail"]


def test_paper_has_no_links_and_a_phone_needs_no_sideways_scrolling(fleet_report):
    page = fleet_report
    page.set_viewport_size({"width": 360, "height": 700})
    page.get_by_role("tab", name="Run sheets").click()
    assert page.locator(".run-sheet .table-box").evaluate_all(OVERFLOWS) == [0, 0]
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    page.emulate_media(media="print")
    expect(page.locator("a:visible")).to_have_count(0)
    expect(page.locator(".stops thead")).to_be_visible()
