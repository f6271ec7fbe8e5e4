"""The dispatcher lists the vans once, and ticks each morning who is on duty."""

from playwright.sync_api import expect

from tests.app.page.test_order_form import open_form, planned_day, press, type_in

ORDERS = b"id,lat,lon,weight_kg,Priority,Allowed vans\na,47.15,9.51,1,7,FL 2\nb,47.151,9.511,1,,\n"


def test_named_vans_are_planned_shown_and_remembered(visit, service):
    page = visit(service.url)
    page.evaluate("localStorage.clear()")
    open_form(page, ORDERS, "2 orders")
    type_in(page, {"Latitude": "47.14", "Longitude": "9.52"})
    page.get_by_text("Named vans: who is on duty today").click()
    rows = page.locator(".vehicle")
    for number in range(3):
        press(page, "Add a named van")
        type_in(rows.nth(number), {"Name or plate": f"FL {number + 1}"})
        rows.nth(number).get_by_label("Must get work").check()
    type_in(rows.nth(1), {"Charge today (%)": "60", "Driver": "Kim"})
    rows.nth(2).get_by_label("On duty").uncheck()
    expect(page.get_by_label("How many")).to_have_count(0)

    job_id, day = planned_day(page, service)

    assert [(one["on_duty"], one.get("start_soc")) for one in day["vehicles"]] == [
        (True, None),
        (True, 0.6),
        (False, None),
    ]
    assert [(one["priority"], one["vans"]) for one in day["customers"]] == [(7, ["FL 2"]), (0, [])]
    assert {route["van"]: route["stops"][1]["id"] for route in service.plan(job_id)["routes"]} == {
        "FL 1": "b",
        "FL 2": "a",
    }
    expect(page.locator(".tiles")).to_contain_text("2 of 2")
    sheet = page.locator(".run-sheet", has_text="FL 2")
    for text in ("driver: Kim", "start with 60", "priority 7"):
        expect(sheet).to_contain_text(text)
    page.goto(service.url)
    open_form(page, ORDERS, "2 orders")
    expect(rows.nth(2).get_by_label("On duty")).not_to_be_checked()
    page.evaluate("localStorage.clear()")
