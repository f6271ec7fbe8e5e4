"""From a spreadsheet to a plan, with no JSON."""

import datetime as dt
import re

import pytest
from playwright.sync_api import expect

from tests.app.page.test_jobs import finished_job, served
from tests.solver.model.importing.files import SAMPLES, workbook
from tests.town import FIELD, location

PLAIN = (SAMPLES / "plain.csv").read_bytes()
UNTIDY = """Touren am Dienstag
Auftrag;Breite;Länge;Last;Zeitfenster;Kunde;Preis
007;47,141;9,5209;2500;8-12;<b>Café Zoë</b>;19,90
008;47,1662;9,5102;schwer;;Meier
009;47,1078;9,5281;400;ab 13 Uhr;Vogt
""".encode("cp1252")


@pytest.fixture
def page(visit, service):
    page = visit(service.url)
    page.evaluate("localStorage.clear()")
    return page


def choose(area, data, name="tuesday.csv"):
    area.locator("input[type=file]").first.set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def open_form(page, data, read, name="tuesday.csv"):
    choose(page, data, name)
    expect(page.get_by_text(f"{read} read from {name}")).to_be_visible()


def type_in(area, values):
    for label, value in values.items():
        area.get_by_label(label, exact=True).first.fill(value)


def press(area, name):
    area.get_by_role("button", name=name, exact=True).click()


def planned_day(page, service, despite=None):
    """`despite` has words of a warning that the form must show first."""
    page.get_by_text("Search time, even days").click()
    type_in(page, {"Search for (s)": "0.2"})
    press(page, "Plan")
    if despite:
        expect(page.get_by_text(despite)).to_be_in_viewport()
        press(page, "Plan anyway")
    job_id = finished_job(page)
    return job_id, service.client.get(f"/v1/jobs/{job_id}/day").json()


def test_a_workbook_becomes_a_plan_and_the_fleet_is_there_tomorrow(page, service):
    open_form(page, (SAMPLES / "workbook.xlsx").read_bytes(), "3 orders", "tuesday.xlsx")
    expect(page.get_by_label("Read From as")).to_have_value("window_start")
    expect(page.get_by_text("Vans go in straight lines")).to_be_visible()
    page.locator(".place-map .map").click()
    press(page, "Add light drone")
    type_in(page.get_by_role("group", name="Drone type"), {"Name": "quad"})
    type_in(page, {"How many": "2", "Uses (kWh/100 km)": "27", "quad on each": "2"})

    job_id, day = planned_day(page, service)

    assert served(service.plan(job_id)) == {"007", "A-12", "A-13"}
    assert day["depot"]["location"] == pytest.approx({"lat": 47.137, "lon": 9.519}, abs=0.002)  # amid the orders
    assert (day["name"], day["travel"]["source"], day["travel"]["road_factor"]) == ("tuesday", "direct", 1.3)
    assert [day["fleet"][0][name] for name in ("count", "kwh_per_km", "drones")] == [2, 0.27, {"quad": 2}]

    page.goto(service.url)
    open_form(page, PLAIN, "3 orders", "wednesday.csv")
    expect(page.get_by_label("quad on each")).to_have_value("2")
    expect(page.get_by_label("Latitude", exact=True)).to_have_value(str(day["depot"]["location"]["lat"]))
    press(page, "Forget it")
    expect(page.get_by_label("How many")).to_have_value("4")


def test_columns_are_corrected_and_a_bad_row_is_left_out_only_when_asked(page, service):
    open_form(page, UNTIDY, "0 orders")
    expect(page.get_by_text("no column was found for the weight")).to_be_visible()
    page.get_by_label("Read Last as").select_option("weight_kg")
    page.get_by_label("Read Preis as").select_option(label="Not used")
    press(page, "Last is weight in g")
    expect(page.get_by_label("Unit of Last")).to_have_value("g")
    expect(page.locator(".is-error")).to_have_text('Row 4, Last: "schwer" is not a number')
    type_in(page, {"Latitude": "47.14", "Longitude": "9.52"})
    press(page, "Plan")
    expect(page.get_by_role("alert")).to_have_text("Correct the orders before you plan.")
    page.get_by_label("Go on without the 1 row at fault").check()

    _, day = planned_day(page, service)

    assert [(one["id"], one["weight_kg"]) for one in day["customers"]] == [("007", 2.5), ("009", 0.4)]
    assert day["customers"][0]["metadata"] == {"Kunde": "<b>Café Zoë</b>"}
    page.go_back()
    press(page, "Go back to tuesday.csv")
    expect(page.get_by_label("Unit of Last")).to_have_value("g")


def test_faults_show_at_their_field_or_row(page):
    open_form(page, PLAIN + b"depot,47.1,9.5,1", "4 orders")
    type_in(page, {"Battery (kWh)": ""})
    press(page, "Plan")
    expect(page.locator("[data-path='depot.location.lat'] .fault")).to_have_text("Set it on the map.")
    expect(page.get_by_label("Battery (kWh)")).to_have_attribute("aria-invalid", "true")

    tucked = page.get_by_text("Hours, breaks, trips")
    tucked.click()
    type_in(page, {"Latitude": "47.14", "Longitude": "9.52", "Battery (kWh)": "60", "Charges up to (%)": "10"})
    tucked.click()
    press(page, "Plan")

    expect(page.get_by_label("Charges up to (%)")).to_be_focused()
    expect(page.locator(".fault")).to_contain_text("Charges up to (%): is 10, below the “Least on leaving (%)” of 20:")
    expect(page.locator(".is-error")).to_contain_text('Row 5, id: "depot" is already the id of depot')


def test_the_rules_of_a_fleet_and_stations_reach_the_day(page, service):
    open_form(page, PLAIN, "3 orders")
    type_in(page, {"Latitude": "47.14", "Longitude": "9.52"})
    page.get_by_text("Reloading, charging and further depots").click()
    type_in(page, {"Reloading (min)": "10", "Charger (kW)": "22"})
    press(page, "Add a depot")
    page.locator(".place-map .map").click(position={"x": 90, "y": 120})
    type_in(page.locator(".place-row"), {"Name": "North"})

    page.get_by_text("Charging stations").click()
    stations = workbook(Sheet=[["No", "Lat", "Lon", "Power (kW)", "Added"], [7, 47.15, 9.51, 150, dt.date(2026, 1, 5)]])
    choose(page.locator(".station-file"), stations, "stations.xlsx")
    press(page, "Use these stations")
    expect(page.get_by_text("1 charging station")).to_be_visible()
    press(page, "Add a station")
    page.locator(".place-map .map").click(position={"x": 200, "y": 200})
    terms = {"Plugs": "2", "Open until": "20:00", "Fee a charge": "1.5", "Charging curve": "50 kW to 57%, 20 to 100"}
    type_in(page.locator(".place-row").last, terms)

    page.get_by_text("Hours, breaks, trips").click()
    press(page, "Add a break")
    rules = {"Most trips": "2", "Longest day (h)": "8.5", "Most customers": "30", "Load space (m³)": "6"}
    type_in(page, rules | {"Skills": "cold, tail lift", "Shift until": "17:00"})
    type_in(page, {"Most overtime (min)": "45", "Extra for an hour of overtime": "12"})
    page.get_by_label("May start later").check()
    page.get_by_label("Ends at").select_option(label="North")
    page.get_by_text("Search time, even days").click()
    type_in(page, {"Pay up to (%) more for even days": "5", "Search for (s)": "0.2"})
    with page.expect_response("**/v1/jobs") as posting:
        press(page, "Plan")
    job_id = posting.value.json()["id"]
    day = service.client.get(f"/v1/jobs/{job_id}/day").json()

    expected = {
        "max_trips": 2,
        "max_duration_s": 30_600,
        "max_overtime_s": 2700,
        "overtime_cost_per_hour": 12,
        "max_customers": 30,
        "capacity_m3": 6,
        "skills": ["cold", "tail lift"],
        "flexible_start": True,
        "end_depot": "North",
        "breaks": [{"time_window": [41_400, 48_600], "duration_s": 1800}],
    }
    assert {name: day["fleet"][0][name] for name in expected} == expected
    assert (day["fleet"][0]["shift"][1], day["options"]["balance"]) == (61_200, 0.05)
    assert (day["depot"]["reload_s"], day["depot"]["power_kw"], day["depots"][0]["id"]) == (600, 22, "North")
    assert [(one["id"], one["power_kw"]) for one in day["stations"]] == [("Station 7", 150), ("Station", 50)]
    assert [day["stations"][1][name] for name in ("plugs", "time_window", "fee")] == [2, [None, 72_000], 1.5]
    assert day["stations"][1]["charge_curve"] == [{"up_to_soc": 0.57, "kw": 50}, {"up_to_soc": 1, "kw": 20}]
    assert service.ended(job_id)["error"] is None


def test_with_a_map_the_vans_drive_on_streets_from_a_depot_by_a_road(visit, start_service, osrm):
    service = start_service(osrm_url=osrm.osrm_url.get_secret_value())
    orders = "lat,lon,kg\n{lat},{lon},5".format(**location(3.5, 8))
    page = visit(service.url)
    open_form(page, orders.encode(), "1 order")
    expect(page.get_by_label("Plan on the streets of the map")).to_be_checked()
    expect(page.get_by_text("Vans go in straight lines")).to_have_count(0)
    type_in(page, {"Latitude": str(location(*FIELD)["lat"]), "Longitude": str(location(*FIELD)["lon"])})
    press(page, "Plan")
    expect(page.get_by_role("alert")).to_contain_text("the nearest road is 800 m away")
    expect(page.get_by_role("alert")).to_be_focused()
    press(page, "Move it to that road")

    job_id, day = planned_day(page, service)

    assert (day["travel"]["source"], served(service.plan(job_id))) == ("map", {"2"})
    assert day["depot"]["location"] == pytest.approx(location(23, 20), abs=1e-5)


def test_a_list_of_addresses_and_a_file_that_is_no_list(page):
    open_form(page, b"Customer,Street,City\nMeier,Landstrasse 4,Vaduz", "0 orders")
    expect(page.locator(".is-error")).to_contain_text("the list has addresses but no coordinates")

    choose(page, b"%PDF-1.7", "orders.pdf")
    expect(page.get_by_role("alert")).to_contain_text("this is a PDF")
    page.get_by_role("link", name="New plan").click()
    expect(page.locator(".drop-zone")).to_be_visible()


def test_the_order_editor_keeps_and_offers_a_customer_s_fields(page, service):
    open_form(page, b"id,lat,lon,kg,Volume (l),Window\na,47.15,9.52,1,30,8-9; 14-16", "1 order")
    type_in(page, {"Latitude": "47.14", "Longitude": "9.52"})
    first_id, first_day = planned_day(page, service, despite="Has no “Load space (m³)”")

    page.get_by_role("tab", name="Change orders").click()
    page.get_by_text("Second window, pickup").click()
    type_in(page, {"New order's id": "b", "Latitude": "47.16", "Longitude": "9.5", "Weight (kg)": "0"})
    type_in(page, {"Not after": "10:00", "Or from": "15:00", "Pickup (kg)": "4", "Parking (min)": "1.5"})
    press(page, "Add this order")
    press(page, "Plan again")

    kept, added = service.client.get(f"/v1/jobs/{finished_job(page, first_id)}/day").json()["customers"]
    assert kept == first_day["customers"][0] and kept["volume_m3"] == 0.03
    assert (added["time_windows"], added["pickup_kg"], added["parking_s"]) == ([[None, 36_000], [54_000, None]], 4, 90)


def test_one_wrong_coordinate_does_not_shrink_the_maps(page, service):
    rows = "id,lat,lon,kg\na,47.141,9.5209,1\nb,47.166,9.5102,1\nc,47.108,9.5281,1\nswapped,9.52,47.14,1"
    open_form(page, rows.encode(), "4 orders")
    scale = page.locator(".leaflet-control-scale-line")
    expect(scale).to_have_text(re.compile(r"^(\d+ m|\d km)$"))
    page.locator(".place-map .map").click()

    job_id, _ = planned_day(page, service, despite="is far from all the others")

    assert served(service.plan(job_id)) == {"a", "b", "c"}
    expect(scale).to_have_text(re.compile(r"^(\d+ m|\d km)$"))
