"""Re-planning from the page while the vans are out."""

from playwright.sync_api import expect

from tests.app.page.test_jobs import finished_job
from tests.service import example_day


def test_a_dispatcher_reports_trouble_and_sees_what_changed(visit, service):
    first_id = service.solve(example_day())
    name = service.plan(first_id)["routes"][0]["van"]
    page = visit(f"{service.url}/#/jobs/{first_id}")
    page.get_by_role("tab", name="re-plan").click()
    page.get_by_role("button", name="Report this van").click()
    page.get_by_role("button", name="Plan again", exact=True).click()
    expect(page.get_by_role("alert")).to_contain_text("Time now: fill this in")

    page.get_by_role("textbox", name="Time now").fill("08:50")
    page.get_by_label("Customers accept a delay of").fill("30")
    page.get_by_label("Last stop").select_option(index=2)
    page.get_by_text("Exact time").click()
    page.get_by_label("Left, or will leave, at").fill("08:55")
    page.get_by_label("Order to cancel").select_option("farm")
    page.get_by_role("button", name="Cancel this order").click()
    page.get_by_role("button", name="Plan again", exact=True).click()

    second_id = finished_job(page, other_than=first_id)
    progress = service.client.get(f"/v1/jobs/{second_id}/day").json()["progress"]
    assert (progress["now"], progress["late_s"], progress["vans"][0]["departure"]) == (31800, 1800, 32100)
    expect(page.get_by_text("Re-planned at 08:50")).to_be_visible()
    expect(page.get_by_role("table", name="Changes by van")).to_contain_text("farm (cancelled)")
    expect(page.get_by_role("img", name="Done by 08:50")).to_be_visible()
    expect(page.get_by_role("link", name="the plan before it")).to_have_attribute("href", f"#/jobs/{first_id}")

    page.get_by_role("tab", name="re-plan").click()
    page.get_by_role("textbox", name="Time now").fill("09:00")
    page.get_by_role("button", name="Report this van").click()
    page.get_by_label("Out of service").check()
    page.get_by_text("Chargers that are out").click()
    page.get_by_label("market-square").last.check()
    page.get_by_role("button", name="Plan again", exact=True).click()

    third_id = finished_job(page, other_than=second_id)
    assert service.client.get(f"/v1/jobs/{third_id}/day").json()["progress"]["stations_out"] == ["market-square"]
    expect(page.get_by_role("table", name="Changes by van")).to_contain_text("the parcel stays aboard")
    page.get_by_role("tab", name="Run sheets").click()
    expect(page.locator(".run-sheet").filter(has_text=name).first).to_contain_text("Does not go on from")
