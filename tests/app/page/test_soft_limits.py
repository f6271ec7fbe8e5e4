"""A plan with lateness and overtime, as the dispatcher, the driver and a spreadsheet get it."""

import csv
import io

import pytest
from playwright.sync_api import expect

from app.exports.stops_csv import stops_csv
from solver.solve import solve
from tests.solver.days import accepted, customer, van


@pytest.fixture(scope="module")
def late_and_long():
    """The van is there at 00:40, just before the second window, and back at 01:20."""
    late = customer("a", 40, time_windows=[[0, 1800], [2700, 3000]], max_late_s=1800, late_cost_per_hour=6)
    fleet = [van(kwh_per_km=0, shift=[0, 3600], max_overtime_s=1800, overtime_cost_per_hour=120)]
    day = accepted(customers=[late], fleet=fleet, options={"max_iterations": 50})
    return day, solve(day)


def test_the_page_and_the_run_sheet_show_both(late_and_long, open_report):
    page = open_report(*late_and_long)
    expect(page.locator(".tiles")).to_contain_text("none left out, 1 late")
    expect(page.locator(".tiles")).to_contain_text("20 min of overtime")
    sheet = page.locator(".run-sheet")
    for text in ("20 min of overtime", "accepts 30 min later", "10 min late"):
        expect(sheet).to_contain_text(text)
    expect(sheet.locator(".hours.planned")).to_contain_text("00:30")
    for part, amount in (("Lateness", "1.00"), ("Overtime", "40.00")):
        expect(page.locator(".costs tbody tr", has_text=part)).to_contain_text(amount)


def test_the_spreadsheet_has_both(late_and_long):
    _, visit, end = csv.DictReader(io.StringIO(stops_csv(*late_and_long).decode("utf-8-sig")))
    assert (visit["late_s"], visit["max_late_s"], visit["window_end"]) == ("600", "1800", "00:30:00")
    assert (visit["overtime_s"], end["overtime_s"]) == ("", "1200")
