"""The form reads what people type, loses none of it, and says in its own words what is wrong."""

import ast
import json
import re

import pytest
from playwright.sync_api import expect

from solver.model.importing import KINDS
from tests.app.page.test_order_form import PLAIN, choose, open_form, planned_day, press, type_in
from tests.service import ROOT
from tests.solver.model.importing.files import workbook
from tests.solver.model.importing.test_layouts import charger
from tests.solver.model.importing.test_zones import feature, square

DEPOT = {"Latitude": "47.14", "Longitude": "9.52"}
STATIONS = b"name,lat,lon,power_kw\nMarket,47.15,9.51,50"
ZONES = json.dumps(feature("Polygon", [square(9.5, 47.15, 0.005)], name="heliport")).encode()
READ = """async ([reader, texts]) => {
    const read = (await import("voltwing/form/typed.js"))[reader];
    return texts.map((text) => { try { return read(text); } catch { return null; } });
}"""
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


@pytest.fixture
def page(visit, service):
    page = visit(service.url)
    page.evaluate("localStorage.clear()")
    return page


@pytest.fixture
def form(page):
    open_form(page, PLAIN, "3 orders")
    type_in(page, DEPOT)
    return page


def posted_day(page, label="Plan"):
    """The day that the button sends to be checked. No job is started."""
    page.route("**/v1/jobs", lambda route: route.fulfill(status=429, json={"title": "Held back"}), times=1)
    with page.expect_request("**/v1/jobs") as posting:
        press(page, label)
    expect(page.get_by_text("Held back").first).to_be_visible()
    return posting.value.post_data_json


def test_numbers_times_and_curves_are_read_as_people_write_them(page):
    numbers = {"2,5": 2.5, "2.5": 2.5, ",5": 0.5, "0,250": 0.25, "1.250": 1.25, "1 200": 1200, "1'200.5": 1200.5}
    numbers |= {"1.200,5": 1200.5, "1,200.5": 1200.5, "1,200,000": 1_200_000, "-3": -3, "1e-7": 1e-7}
    numbers |= dict.fromkeys(["1,250", "2,5,1", "1 2", "12 kg", "0x10", "1e999", "-"])
    times = dict.fromkeys(["13:00", "1300", "13", "13.00", "13h", "1:00 pm", "1PM", "1 p.m.", "13 Uhr"], "13:00")
    times |= {"930": "09:30", "0930": "09:30", "9h30": "09:30", "12:15 am": "00:15", "12 pm": "12:00", "130": "01:30"}
    times |= {"24:00": "24:00", "01:30 +1": "25:30", "08:00:30": "08:00:30"}
    times |= dict.fromkeys(["13 pm", "9:75", "9.5", "99", "noon", "11000", "-1:00"])
    curves = {"7,4 kW to 50,3 to 100%": [{"up_to_soc": 0.5, "kw": 7.4}, {"up_to_soc": 1, "kw": 3}]}
    curves |= dict.fromkeys(["50 kW", "50 to 80, 20 to 60", "50 to 120", "50 to 80 and more"])

    for reader, cases in {"readNumber": numbers, "readTime": times, "readCurve": curves}.items():
        assert dict(zip(cases, page.evaluate(READ, [reader, list(cases)]), strict=True)) == cases


def test_a_wrong_entry_outlasts_a_redraw_and_a_reload_and_stops_the_plan(form):
    type_in(form, {"Payload (kg)": "9oo", "Opens": "8:75", "Battery (kWh)": "62,5", "Latitude": "47,141"})
    press(form, "Add light drone")
    form.reload()
    open_form(form, PLAIN, "3 orders")
    press(form, "Plan")

    expect(form.get_by_label("Payload (kg)").first).to_have_value("9oo")
    expect(form.locator(".fault")).to_have_text(
        ["Opens: “8:75” is not a time: write it like 09:30 or 14:00.", "Payload (kg): “9oo” is not a number."]
    )
    type_in(form, {"Payload (kg)": "900", "Opens": "745"})
    day = posted_day(form)
    assert (day["fleet"][0]["battery_kwh"], day["depot"]["location"]["lat"]) == (62.5, 47.141)
    assert day["depot"]["time_window"] == ["07:45", "18:00"]


def test_the_service_s_limits_are_given_in_the_field_s_unit(form):
    form.get_by_text("Hours, breaks, trips").click()
    type_in(form, {"Longest day (h)": "9000"})
    press(form, "Plan")

    expect(form.locator(".fault")).to_have_text("Longest day (h): must be at most 2777.78, not 9000.")


@pytest.mark.parametrize(
    ("times", "path", "words"),
    [
        ({"Shift from": "16:00", "Shift until": "09:00"}, "fleet[0].shift", "over midnight until 09:00 +1"),
        ({"Break starts from": "12:00", "Break starts by": "01:00"}, "fleet[0].breaks[0].time_window", "13:00"),
    ],
)
def test_a_doubtful_time_is_shown_at_its_field_before_anything_is_planned(form, times, path, words):
    tucked = form.get_by_text("Hours, breaks, trips")
    tucked.click()
    press(form, "Add a break")
    type_in(form, times)
    tucked.click()
    form.get_by_role("button", name="Plan", exact=True).dblclick()

    expect(form.locator(f"[data-path='{path}'] .doubt")).to_contain_text(words)
    expect(form.get_by_label(next(iter(times)))).to_be_focused()
    expect(form.locator(".doubt").first).to_be_in_viewport()
    assert "/jobs/" not in form.url
    assert posted_day(form, "Plan anyway")["fleet"][0]["breaks"]


def test_rows_that_are_left_out_stay_ticked_and_are_named_with_the_plan(page, service):
    open_form(page, b"id,lat,lon,kg\na,47.15,9.52,1\nb,47.16,9.5,heavy\nc,north,9.5,2", "1 order")
    tick = page.get_by_label("Go on without the 2 rows at fault")
    tick.check()
    with page.expect_response("**/v1/import/preview*"):
        type_in(page, {"Time at a stop if none is given (min)": "3"} | DEPOT)

    _, day = planned_day(page, service)

    left_out = day["metadata"]["rows_left_out"]
    assert (left_out["file"], left_out["count"]) == ("tuesday.csv", 2)
    assert [(one["row"], one["fault"][:3]) for one in left_out["rows"]] == [(3, "kg:"), (4, "lat")]
    expect(page.locator(".tiles")).not_to_contain_text("none left out")
    page.get_by_role("tab", name="Unassigned (2)").click()
    expect(page.get_by_role("table", name="Rows left out").locator("td:nth-child(2)")).to_have_text(["b", "c"])
    page.go_back()
    press(page, "Go back to tuesday.csv")
    expect(tick).to_be_checked()


def test_the_wind_and_the_sheet_are_there_on_going_back_and_an_old_wind_is_queried(page):
    head = ["id", "lat", "lon", "kg"]
    book = workbook(Monday=[head, ["a", 47.15, 9.5, 1]], Tuesday=[head, ["b", 47.15, 9.5, 1], ["c", 47.1, 9.5, 1]])
    open_form(page, book, "1 order", "week.xlsx")
    page.get_by_label("Sheet").select_option("Tuesday")
    expect(page.get_by_text("2 orders read")).to_be_visible()
    press(page, "Add light drone")
    type_in(page, DEPOT | {"Wind (km/h)": "70", "Wind from (degrees)": "90"})
    press(page, "Cancel")
    press(page, "Go back to week.xlsx")
    expect(page.get_by_text("2 orders read")).to_be_visible()
    press(page, "Plan")
    expect(page.locator(".doubt")).to_contain_text("Speed (km/h): is not above the wind of 70 km/h")

    page.reload()
    page.evaluate("""() => {
        const draft = JSON.parse(localStorage["voltwing-fleet-1"]);
        const wind = {...draft.wind, speed_kmh: 20, date: "2026-01-05"};
        localStorage["voltwing-fleet-1"] = JSON.stringify({...draft, wind});
    }""")
    open_form(page, book, "2 orders", "week.xlsx")
    press(page, "Plan")
    expect(page.locator(".doubt")).to_contain_text("Wind (km/h): was entered on 2026-01-05")
    assert posted_day(page, "Plan anyway")["wind"] == {"speed_kmh": 20, "from_deg": 90}


def test_stations_that_were_read_are_planned_with_and_a_bad_file_of_them_stops_the_plan(form):
    form.get_by_text("Charging stations").click()
    choose(form.locator(".station-file"), STATIONS + b"\nMill,47.1,9.5,strong", "stations.csv")
    expect(form.get_by_text("1 station read")).to_be_visible()
    press(form, "Cancel")
    press(form, "Go back to tuesday.csv")
    press(form, "Plan")
    expect(form.locator(".fault")).to_contain_text("Correct the stations' file")

    form.get_by_label("Go on without the 1 row").check()
    assert [station["id"] for station in posted_day(form)["stations"]] == ["Market"]


def test_column_choices_outlast_another_file_and_an_added_column(page):
    open_form(page, b"Nr,lat,lon,Last\n1,47.15,9.5,2500", "0 orders", "monday.csv")
    page.get_by_label("Read Last as").select_option("weight_kg")
    page.get_by_label("Unit of Last").select_option("g")
    expect(page.get_by_text("Last is weight in")).to_have_count(0)
    open_form(page, PLAIN, "3 orders")
    page.get_by_label("Read note as").select_option(label="Not used")

    open_form(page, b"Nr,lat,lon,Tor,Last\n1,47.15,9.5,B,400", "1 order", "wednesday.csv")
    type_in(page, DEPOT)
    assert posted_day(page)["customers"][0]["weight_kg"] == 0.4
    press(page, "Read it without them")
    expect(page.get_by_text("0 orders read")).to_be_visible()


def test_a_dropped_file_of_zones_or_stations_leaves_the_orders(form):
    press(form, "Add light drone")
    for name, data, answer in [("z.geojson", ZONES, "No-fly zones"), ("s.csv", STATIONS, "Charging stations")]:
        form.evaluate(DROP, [name, data.decode()])
        press(form.get_by_role("dialog"), answer)
    expect(form.get_by_text("1 no-fly zone")).to_be_visible()
    expect(form.get_by_text("1 station read")).to_be_visible()

    day = posted_day(form)
    assert [len(day[name]) for name in ("customers", "stations", "no_fly_zones")] == [3, 1, 1]

    open_form(form, b"id,lat,lon,kg\na,47.9,9.52,1", "1 order", "far.csv")
    press(form, "Plan")
    expect(form.locator(".air .doubt")).to_contain_text("zones were read for another area")


def test_a_public_register_is_cut_to_the_day_s_area_and_says_what_was_assumed(form):
    def charger(name, lat):
        tags = {"amenity": "charging_station", "@id": name, "socket:type2:output": "22 kW", "socket:type2": "1"}
        tags |= {"socket:type2_combo:output": "50 kW", "socket:type2_combo": "1"}
        return feature("Point", [9.52, lat], **tags)

    register = {"type": "FeatureCollection", "features": [charger("node/1", 47.15), charger("node/2", 52.5)]}
    choose(form.locator(".station-file"), json.dumps(register).encode(), "chargers.geojson")

    expect(form.locator(".station-file")).to_contain_text("plugs of different power")
    assert [station["id"] for station in posted_day(form)["stations"]] == ["node/1"]


def test_every_field_that_a_file_can_have_is_offered(page):
    offered = page.evaluate("async () => (await import('voltwing/form/column-fields.js')).COLUMN_FIELDS")
    assert {kind: set(fields) for kind, fields in offered.items()} == {kind: set(KINDS[kind].fields) for kind in KINDS}


def test_the_notes_of_a_wide_file_are_folded_away(page):
    notes = [f"remark {letter}" for letter in "abcdefghijklmnop"]
    open_form(page, f"id,lat,lon,kg,{','.join(notes)}\na,47.15,9.52,1{',x' * 16}".encode(), "1 order")
    expect(page.get_by_label("Read kg as")).to_be_visible()
    expect(page.get_by_label("Read remark p as")).to_be_hidden()
    page.get_by_text("16 other columns").click()
    page.get_by_label("Read remark p as").select_option(label="Not used")

    type_in(page, DEPOT)
    assert list(posted_day(page)["customers"][0]["metadata"]) == notes[:-1]


def test_a_double_click_removes_one_van_type_and_that_can_be_undone(form):
    press(form, "Add small van")
    press(form, "Add large van")
    names = form.get_by_role("group", name="Van type").get_by_label("Name")
    form.get_by_role("button", name="Remove", exact=True).first.dblclick()
    expect(names).to_have_count(2)

    press(form, "Undo")
    expect(names).to_have_count(3)
    expect(names.first).to_have_value("Medium van")


def test_two_tabs_keep_each_other_s_changes(browser, service):
    context = browser.new_context()
    first, second = context.new_page(), context.new_page()
    for tab in (first, second):
        tab.goto(service.url)
        open_form(tab, PLAIN, "3 orders")
    type_in(first, {"How many": "7"})
    expect(second.get_by_text("changed in another tab")).to_be_visible()
    type_in(second, DEPOT)
    expect(first.get_by_label("Longitude", exact=True)).to_have_value("9.52")

    second.reload()
    open_form(second, PLAIN, "3 orders")
    expect(second.get_by_label("How many")).to_have_value("7")
    context.close()


def test_one_order_dated_yesterday_does_not_move_the_day(page, service):
    dates = ["2026-03-02", "2026-03-03", "2026-03-03"]
    rows = [f"o{n},47.15,9.5{n},1,{date} 09:00,{date} 12:00" for n, date in enumerate(dates)]
    open_form(page, "\n".join(["id,lat,lon,kg,from,to", *rows]).encode(), "3 orders")
    expect(page.get_by_label("Date", exact=True)).to_have_value("2026-03-03")
    type_in(page, DEPOT)

    job_id, _ = planned_day(page, service, despite=re.compile('Row 2, from: .*"o0" cannot be served'))

    assert [one["id"] for one in service.plan(job_id)["unassigned"]] == ["o0"]
    expect(page.locator(".plan .notices")).to_contain_text("Order o0, time window:")


def test_the_orders_are_read_again_after_a_network_cut(form):
    form.context.set_offline(True)
    try:
        form.get_by_label("Read note as").select_option(label="Not used")
        expect(form.get_by_role("button", name="Read it again")).to_be_visible()
        expect(form.locator("#offline")).to_contain_text("not answering")
    finally:
        form.context.set_offline(False)

    expect(form.get_by_text("3 orders read")).to_be_visible()
    expect(form.get_by_text("service is not answering")).to_have_count(0)
    assert not posted_day(form)["customers"][0]["metadata"]


def test_rows_are_chosen_by_their_values_and_the_choice_is_kept(page):
    orders = (
        b"id,lat,lon,kg,Status,Tour\na,47.1,9.5,1,open,north\nb,47.2,9.5,1,Cancelled,north\nc,47.3,9.5,1,open,south"
    )
    open_form(page, orders, "3 orders")
    press(page, "Only rows where Status is not “cancelled”")
    expect(page.get_by_text("2 orders read")).to_be_visible()

    page.reload()
    open_form(page, orders, "2 orders")
    page.get_by_text("Read only some rows").click()
    page.get_by_label("Column to look at").select_option("Tour")
    type_in(page, DEPOT | {"This value": "west"})
    press(page, "Choose these rows")
    expect(page.get_by_text("every row was left out")).to_be_visible()
    press(page, "Remove: Tour is “west”")
    type_in(page, {"This value": "nor*"})  # typed, and not confirmed

    assert [order["id"] for order in posted_day(page)["customers"]] == ["a"]


def test_a_charger_with_unreadable_hours_is_used_once_it_is_given_hours(form):
    listed = {"elements": [charger(1, opening_hours="sunrise-sunset"), charger(2, opening_hours="24/7")]}
    form.evaluate(DROP, ["osm.json", json.dumps(listed)])
    press(form, "Charging stations")
    expect(form.get_by_text("may be closed")).to_be_visible()
    type_in(form, {"Hours if none can be read": "9-17"})

    assert [station.get("time_window") for station in posted_day(form)["stations"]] == [["09:00", "17:00"], None]


def test_a_consumption_for_one_km_is_refused_in_the_field_for_a_hundred(form):
    type_in(form, {"Uses (kWh/100 km)": "0,3"})
    press(form, "Plan")

    expect(form.get_by_role("alert")).to_have_text("Uses (kWh/100 km): must be at least 1.")


def test_the_service_still_says_each_phrase_that_the_form_rewords(page):
    phrases = page.evaluate("async () => Object.keys((await import('voltwing/form/wording.js')).PHRASES)")
    trees = [ast.parse(file.read_bytes()) for file in (ROOT / "solver/model").rglob("*.py")]
    texts = [str(node.value) for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant)]

    assert phrases
    assert [phrase for phrase in phrases if not any(phrase in text for text in texts)] == []


def test_a_doubt_about_dates_or_pickups_has_a_button_that_says_what_it_does(page):
    orders = b"id,lat,lon,kg,Type,Delivery date\na,47.1,9.5,1,Pickup,2027-05-14\nb,47.2,9.5,1,Delivery,2027-05-15"
    open_form(page, orders, "2 orders")
    press(page, "Use no column for “Delivery, pickup or depot”")
    expect(page.get_by_label("Read Type as")).to_have_value("")
    press(page, "Only rows where Delivery date is “2027-05-14*”")
    type_in(page, DEPOT)

    assert [(order["id"], order["weight_kg"]) for order in posted_day(page)["customers"]] == [("a", 1)]
