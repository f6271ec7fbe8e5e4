"""After a re-plan under way, the driver's own sheet says what has gone wrong."""

import re

import pytest
from playwright.sync_api import expect

from tests.solver.air_days import air_day
from tests.solver.days import customer, plain_day, station

AT_B = 2  # the stop where the drone takes off, after 10 minutes


@pytest.fixture(scope="module")
def first(service):
    """The van drives east, a km a minute, and must charge on its way back. Its drone flies from `b` by `hut` to `c`."""
    kms = {"a": 5, "b": 10, "c": 14, "bottles": 18, "d": 20}
    customers = [customer(name, x, weight_kg=10, time_window=[None, 60 * x + 240]) for name, x in kms.items()]
    customers[3] |= {"weight_kg": 0, "pickup_kg": 5}
    customers.append(customer("hut", 12, 1.5, serve_by="drone"))
    stations = [station("post", 20, 1), station("mill", 20, 4)]
    drone = {"same_stop_recovery": False, "cost_per_km": 1, "idle_power_w": 2000}
    van = {"start_soc": 0.5, "cost_per_km": 1}
    job_id = service.solve(air_day(customers, drone, van, stations=stations, options={"max_iterations": 200}))
    (route,) = service.plan(job_id)["routes"]
    assert [stop["id"] for stop in route["stops"]] == ["depot", *kms, "post", "depot"]
    assert [(sortie["launch_stop"], sortie["recovery_stop"]) for sortie in route["sorties"]] == [(AT_B, AT_B + 1)]
    return job_id


@pytest.fixture
def sheet_after(visit, service, first):
    """The driver's page after a re-plan at 00:11, with what was reported of the van at `b`."""

    def open_sheet(report=None, cancel=(), **progress):
        vans = [{"van": "ev-1", "last_stop": AT_B} | report] if report else []
        job_id = service.replan(first, progress={"now": "00:11", "vans": vans} | progress, cancel=list(cancel))
        return visit(f"{service.url}/sheet?job={job_id}&van=ev-1", also=[service.url], width=390)

    return open_sheet


def test_a_breakdown_calls_the_drone_back_and_leaves_the_mornings_load_as_it_was(sheet_after):
    page = sheet_after({"out_of_service": True})

    expect(page.locator(".alerts")).to_contain_text(re.compile("out of service.*called back"))
    expect(page.locator(".tasks li", has_text="Recover A-1")).to_contain_text("called back")
    expect(page.locator(".tasks li").first).to_contain_text("Load 5 parcels, 41.0 kg (2 of them no longer")
    expect(page.locator(".changed")).to_contain_text("c, d (unassigned; the parcel stays aboard)")
    expect(page.locator(".changed")).to_contain_text("bottles (unassigned; not collected)")


def test_a_drone_that_runs_flat_is_fetched_and_not_recovered(sheet_after):
    page = sheet_after({"departure": "03:00"}, now="02:00", late_s=4 * 3600)

    expect(page.locator(".alerts")).to_contain_text("runs flat")
    expect(page.locator(".tasks li", has_text="Fetch A-1")).to_contain_text("runs flat")
    expect(page.locator(".stops")).not_to_contain_text("Recover")
    expect(page.locator(".stops .bad").first).to_contain_text("late")
    # The late customers are marked at their stops, and stay out of the box.
    expect(page.locator(".alerts li")).to_have_text([re.compile("^Drone .* runs flat")])


def test_a_van_that_cannot_reach_a_charger_waits_for_help(sheet_after):
    page = sheet_after({"soc": 0.01, "departure": "00:12"})

    expect(page.locator(".alerts")).to_contain_text(re.compile("help", re.IGNORECASE))


def test_a_charger_that_is_out_is_named(sheet_after):
    page = sheet_after(stations_out=["post"])

    expect(page.locator(".alerts")).to_contain_text(re.compile('"post".* out'))
    expect(page.locator(".at-station .who")).to_have_text("mill")


def test_a_cancelled_parcel_is_loaded_and_unloaded(sheet_after):
    page = sheet_after(cancel=["d"])

    expect(page.locator(".stops")).not_to_contain_text("take off")
    expect(page.locator(".changed")).to_contain_text("Keeps aboard what was cancelled: d.")
    expect(page.locator(".tasks li").first).to_contain_text("Load 5 parcels, 41.0 kg")
    expect(page.locator(".tasks li").last).to_contain_text(
        "Unload 1 pickup, 5.0 kg, and 1 undelivered parcel, 10.0 kgd"
    )


def test_a_long_wait_is_no_alert(visit, service):
    day = plain_day(
        customers=[customer("a", 5), customer("b", 10, time_window=[0, 900])], options={"max_iterations": 9}
    )
    day["customers"].append(customer("c", 15, time_window=[7200, 7300]))
    job_id = service.replan(service.solve(day), progress={"now": "00:06"})
    assert any(" waits " in warning["message"] for warning in service.plan(job_id)["warnings"])

    page = visit(f"{service.url}/sheet?job={job_id}&van=ev-1", also=[service.url])

    expect(page.locator(".stops")).to_be_visible()
    expect(page.locator(".alerts")).to_have_count(0)


def test_a_van_that_has_not_left_is_told_which_parcels_stay_in_it(visit, service, first):
    job_id = service.replan(first, cancel=["d"])

    page = visit(f"{service.url}/sheet?job={job_id}&van=ev-1", also=[service.url])

    loading = page.locator(".tasks li").first
    expect(loading).to_contain_text("take off every parcel but these")
    assert set(loading.locator(".parcels").inner_text().split(", ")) == {"a", "b", "c", "hut"}
