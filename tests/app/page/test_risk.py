import csv
import re

from playwright.sync_api import expect

from app.page.report import report_html
from solver.risk import assess
from tests.app.fleet_plan import fleet_day, fleet_plan
from tests.solver.days import customer, plain_day


def test_the_views_and_the_run_sheet_flag_what_is_at_risk(visit, tmp_path):
    raw = fleet_day() | {"uncertainty": {"drive_sd": 0.5, "van_energy_sd": 1}}
    raw["customers"][0]["time_window"] = [None, "08:54"]
    day, plan = fleet_plan(raw)
    assess(day, plan)
    plan.routes[0].sorties[0].flat = 0.02
    file = tmp_path / "risk.html"
    file.write_bytes(report_html(day, plan))

    page = visit(file.as_uri())

    late = f"late on {1 - plan.routes[0].stops[1].on_time:.0%} of days"
    flags = [late, re.compile("^van runs flat on"), "drone runs flat on 2.0% of days"]
    for flag in flags:
        expect(page.locator(".run-sheet .risk-flag").filter(has_text=flag)).to_have_count(1)
    expect(page.locator(".risk-note")).to_contain_text("On 40,000 sampled days")
    expect(page.locator("path.at-risk")).to_have_count(2)
    page.get_by_role("tab", name="Risk").click()
    page.locator(".risks tr", has_text="Window missed").get_by_role("button", name="flat-1").click()
    expect(page.locator(".pick-text")).to_contain_text(late.replace(" ", "", 1))


def test_a_plan_made_without_uncertainty_gets_its_risk_on_request(visit, service):
    # The only plan there is drives 59.8 km on a range of 60.
    job_id = service.solve(plain_day(customers=[customer("far", 29.9)], options={"max_iterations": 10}))
    page = visit(f"{service.url}/#/jobs/{job_id}")
    page.get_by_role("tab", name="Risk").click()
    page.get_by_role("button", name="Estimate the risk").click()
    expect(page.locator(".risks")).to_contain_text("runs flat")
    expect(page.locator(".run-sheet .risk-flag").first).to_be_attached()

    page.reload()
    expect(page.locator(".risk-note")).to_contain_text("routes run flat")
    with page.expect_download() as saving:
        page.get_by_role("button", name="CSV").click()
    rows = csv.DictReader(saving.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert float(next(rows)["van_stranded"]) > 0.1
