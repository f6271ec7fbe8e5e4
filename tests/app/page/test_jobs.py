"""Posting, watching, changing and deleting jobs from the page."""

import json

from playwright.sync_api import expect

from tests.service import ROOT, example_day

DROP = """text => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "day.json"));
    document.querySelector(".drop-zone").dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def choose(page, day, encoding="utf-8"):
    file = {"name": "day.json", "mimeType": "application/json", "buffer": json.dumps(day).encode(encoding)}
    page.locator("input[type=file]").set_input_files(file)


def finished_job(page, other_than=""):
    """The id of the job on show, once it has ended."""
    page.wait_for_url(lambda url: "/jobs/" in url and not url.endswith(f"/{other_than}"))
    expect(page.locator(f".entry[aria-current][href$='{page.url[-32:]}']")).to_be_attached()
    expect(page.get_by_role("button", name="Delete")).to_be_visible()
    return page.url.rsplit("/", 1)[1]


def served(plan):
    visits = [v for route in plan["routes"] for sortie in route["sorties"] for v in sortie["visits"]]
    stops = [stop for route in plan["routes"] for stop in route["stops"] if stop["kind"] == "customer"]
    return {visit["id"] for visit in [*visits, *stops]}


def test_an_example_is_one_click_and_its_job_can_be_saved_and_deleted(visit, service):
    page = visit(service.url)
    expect(page.locator(".examples button")).to_have_count(len(list((ROOT / "examples").glob("*.json"))))
    expect(page.get_by_label("API key")).to_have_count(0)
    page.get_by_role("button", name="small").click()
    job_id = finished_job(page)

    expect(page.locator(".tiles")).to_contain_text("6 of 6")
    expect(page.locator(".entry[aria-current] .status")).to_have_text("succeeded")
    expect(page.get_by_role("button", name="GeoJSON")).to_have_count(0)  # its locations are x and y
    with page.expect_download() as saving:
        page.get_by_role("button", name="CSV").click()
    assert saving.value.suggested_filename == "small-stops.csv"
    assert saving.value.path().read_bytes() == service.client.get(f"/v1/jobs/{job_id}/stops.csv").content

    page.get_by_role("button", name="Delete").click()
    expect(page.get_by_role("heading", name="Plan a day")).to_be_visible()
    assert service.client.get(f"/v1/jobs/{job_id}").status_code == 404


def test_a_dropped_bad_day_shows_each_fault_by_field(visit, service):
    day = example_day()
    day["customers"][3]["weight_kg"] = -1
    day["fleet"][0]["speed_kph"] = day["fleet"][0].pop("speed_kmh")
    errors = service.client.post("/v1/jobs", json=day).json()["errors"]
    page = visit(service.url)
    page.wait_for_selector(".drop-zone")
    page.evaluate(DROP, json.dumps(day))

    expect(page.get_by_role("alert").locator("code")).to_have_text([error["path"] for error in errors])
    expect(page.get_by_role("alert")).to_contain_text("customers[3].weight_kg")
    expect(page.get_by_role("alert")).to_contain_text(f"{len(errors)} faults to correct")
    expect(page.locator(".hint", has_text="speed_kmh")).to_be_visible()


def test_a_running_job_shows_its_progress_and_stops_with_its_plan(visit, service):
    page = visit(service.url)
    choose(page, example_day("city", time_limit_s=120))

    expect(page.get_by_role("heading", name="Best so far")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.locator(".chart polyline")).to_be_attached()
    expect(page.locator(".tiles")).to_contain_text("Cost of this draft")
    page.get_by_role("button", name="Stop and keep this plan").click()

    job_id = finished_job(page)
    plan = service.plan(job_id)
    assert (service.job(job_id)["status"], plan["search"]["stopped_by"]) == ("cancelled", "cancelled")
    expect(page.locator(".tiles")).to_contain_text(f"{plan['cost']['total']:,.2f}")
    expect(page.locator(".progress")).to_have_count(0)
    expect(page.locator(".heading .status, .entry[aria-current] .status")).to_have_text(["stopped, plan kept"] * 2)


def test_orders_are_cancelled_and_added_and_long_ids_keep_their_digits(visit, service):
    day, long_id = example_day(), 2**62 + 1
    day["customers"][0]["id"] = long_id
    old_id = service.solve(day)
    page = visit(f"{service.url}/#/jobs/{old_id}")

    page.locator("[data-place='farm']").click()
    page.get_by_role("button", name="Cancel order").click()
    page.get_by_role("button", name="Review").click()
    for label, value in {"New order's id": "mill", "x (km)": "10", "y (km)": "-4", "Weight": "5"}.items():
        page.get_by_label(label).fill(value)
    page.get_by_role("button", name="Add this order").click()
    page.get_by_role("button", name="Plan again", exact=True).click()

    new_id = finished_job(page, other_than=old_id)
    assert served(service.plan(new_id)) == {long_id, "pharmacy", "school", "lighthouse", "garage", "mill"}
    assert service.client.get(f"/v1/jobs/{new_id}/day").json()["initial_plan"] == service.plan(old_id)
    expect(page.locator(f"[data-place='{long_id}']")).to_be_attached()


def test_a_cancelled_order_leaves_the_road_matrix_and_a_changed_file_is_planned_again(visit, service):
    day = example_day("roads")
    first_id = service.solve(day)
    page = visit(f"{service.url}/#/jobs/{first_id}")
    page.get_by_role("tab", name="Change orders").click()
    page.get_by_label("Order to cancel").select_option(index=1)
    page.get_by_role("button", name="Cancel this order").click()
    page.get_by_role("button", name="Plan again", exact=True).click()

    second_id = finished_job(page, other_than=first_id)
    matrix = day["travel"]["distance_km"]
    posted = service.client.get(f"/v1/jobs/{second_id}/day").json()
    assert posted["travel"]["distance_km"] == [row[:2] + row[3:] for row in matrix[:2] + matrix[3:]]

    choose(page, day | {"name": "Straße"}, encoding="utf-16")
    posted = service.client.get(f"/v1/jobs/{finished_job(page, other_than=second_id)}/day").json()
    assert (posted["name"], posted["initial_plan"]) == ("Straße", service.plan(second_id))
