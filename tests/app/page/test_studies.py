import json

import pytest
from playwright.sync_api import expect

from tests.app.page.test_jobs import served
from tests.service import example_day


def open_form(visit, service):
    page = visit(f"{service.url}/#/jobs/{service.solve(example_day())}")
    page.get_by_role("tab", name="What if").click()
    page.get_by_label("Runs of each").fill("2")
    return page


def test_a_study_is_started_charted_and_leads_to_each_rows_plan(visit, service):
    page = open_form(visit, service)
    page.get_by_label("Question").select_option("drones")
    page.get_by_role("button", name="Start the study").click()

    expect(page.locator(".verdict")).to_be_visible()
    study = service.client.get(f"/v1/studies/{page.url.rsplit('/', 1)[1]}").json()
    rows = study["rows"]
    expect(page.locator(".verdict")).to_have_text(study["verdict"])
    expect(page.locator("tbody a")).to_have_text([row["label"] for row in rows])
    expect(page.locator("tbody td:nth-child(4)")).to_have_text([f"{row['mean_cost']:,.2f}" for row in rows])
    lefts = [mark.bounding_box()["x"] for mark in page.locator(".study-chart .mean").all()]
    assert len(lefts) == len(rows) == 2
    assert (lefts[0] < lefts[1]) == (rows[0]["mean_cost"] < rows[1]["mean_cost"])
    # The lighthouse takes only drones, so the cheaper plan without them must not look like the better one.
    expect(page.locator(".study-chart .label", has_text="no drones")).to_contain_text("1.0 unassigned")

    page.locator("tbody a").last.click()
    expect(page.locator(".tiles")).to_contain_text(f"{rows[-1]['best_cost']:,.2f}")
    expect(page.get_by_role("heading", level=1)).to_have_text(f"small · {rows[-1]['label']}")
    page.get_by_role("link", name="back to its study").click()
    expect(page.locator(".entry[aria-current]")).to_contain_text("Do the drones pay?")


@pytest.mark.parametrize("keeps_past", [False, True])
def test_a_study_starts_from_a_replanned_day(visit, service, keeps_past):
    changes = {"progress": {"now": "08:50"}, "cancel": ["farm"]}
    job = service.client.post(f"/v1/jobs/{service.solve(example_day())}/replan", json=changes).json()
    page = visit(f"{service.url}/#/jobs/{service.ended(job['id'])['id']}")
    page.get_by_role("tab", name="What if").click()
    page.get_by_label("Question").select_option("drone-charging")
    page.get_by_label("Runs of each").fill("1")
    page.get_by_label("Keep what was done by 08:50").set_checked(keeps_past)
    page.get_by_role("button", name="Start the study").click()

    expect(page.locator(".verdict")).to_be_visible()
    study = service.client.get(f"/v1/studies/{page.url.rsplit('/', 1)[1]}").json()
    plans = [service.plan(row["best_job_id"]) for row in study["rows"]]
    assert [(bool(plan["under_way"]), "farm" in served(plan)) for plan in plans] == [(keeps_past, False)] * 2


def test_a_bad_variation_is_shown_by_field(visit, service):
    page = open_form(visit, service)
    page.get_by_label("Question").select_option("own")
    page.get_by_label("Variations (JSON)").fill(json.dumps([{"label": "<i>", "set": {"fleet[*].count": -1}}]))
    page.get_by_role("button", name="Start the study").click()

    expect(page.get_by_role("alert").locator("code").first).to_contain_text("variations[0]")
