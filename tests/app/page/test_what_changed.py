"""What the page says of a re-plan, to the dispatcher and to each driver."""

from playwright.sync_api import expect

from tests.service import example_day


def order(name, weight_kg):
    return {"id": name, "location": {"x": 2, "y": 2}, "weight_kg": weight_kg, "metadata": {"address": "1 New Road"}}


def test_what_changed_opens_first_with_every_order_that_changed(visit, service, tmp_path):
    day = example_day()
    first = service.solve(day)
    moved, heavier = day["customers"][:2]
    moved["time_window"], heavier["weight_kg"] = ["08:05", "15:45"], 2.25
    job_id = service.replan(first, day=day, add=[order("lamp", 3), order("anvil", 9000)], cancel=["farm"])

    page = visit(f"{service.url}/#/jobs/{job_id}")

    rows = page.get_by_role("table", name="Changes by order").locator("tbody tr")
    expect(rows.locator("td:nth-child(2) strong")).to_have_text(
        ["Could not be added", "Changed", "Changed", "Added", "Cancelled"]
    )
    expect(rows.nth(0)).to_contain_text("anvil1 New RoadCould not be addedunassigned: too heavy")
    expect(rows.nth(1)).to_contain_text("→ 08:05\u201315:45")
    expect(rows.nth(2)).to_contain_text("→ 2.3 kg")
    expect(page.locator(".replan-note")).to_contain_text("1 order could not be added")
    assert not any("farm" in warning["message"] for warning in service.plan(job_id)["warnings"])
    expect(page.locator(".callout.warning", has_text="farm")).to_have_count(0)

    # With the earlier job gone, as in a report, the earlier plan still tells all but the window.
    service.client.delete(f"/v1/jobs/{first}")
    (file := tmp_path / "report.html").write_bytes(service.client.get(f"/v1/jobs/{job_id}/report.html").content)
    for reopen in (page.reload, lambda: visit(file.as_uri())):
        reopen()
        expect(rows.locator("td:nth-child(2) strong")).to_have_text(
            ["Could not be added", "Changed", "Added", "Cancelled"]
        )


def test_a_replan_that_changes_nothing_says_so(visit, service):
    job_id = service.replan(service.solve(example_day()))

    page = visit(f"{service.url}/#/jobs/{job_id}")

    expect(page.get_by_role("tabpanel")).to_have_text("Every van carries on as planned.")
