"""News that must not be forgotten, and news that must not rewrite the past."""

import json

import pytest

from solver.model.day import NO_LIMITS, Limits, day_json, read_day
from solver.model.replan_request import replanned_day
from solver.solve import solve
from tests.solver.days import customer, depot, drone, faults_of, station
from tests.solver.replan.replanning import MINUTE, at, course, eastwards, left_out, planned, replanned, warned
from tests.solver.replan.test_troubles import fleet, flying, pickup


def on_another_day(before, minute, **changes):
    request = {"progress": {"now": minute * MINUTE}, "day": json.loads(day_json(before[0])) | changes}
    day = replanned_day(*before, request, NO_LIMITS)
    return day, solve(day)


def refusals(before, **progress):
    return faults_of(replanned_day, *before, {"progress": progress}, Limits())


def test_a_cancelled_parcel_weighs_through_later_re_plans_until_it_is_back():
    day = eastwards(fleet=fleet(capacity_kg=60, max_trips=2))
    day["customers"][2]["weight_kg"] = 50
    first = replanned(planned(day), 5, cancel=["c"])
    _, plan = replanned(first, 6, add=[pickup("back", 15, pickup_kg=20)])
    (route,) = plan.routes
    assert course(plan) == ["depot", "a", "b", "depot", "back", "depot"]
    assert [stop.load_kg for stop in route.stops] == [52, 51, 50, 0, 20, 0]
    assert route.returns == ["c"] and [[one.weight_kg for one in trip.returns] for trip in route.trips] == [[50], []]


def test_a_parcel_that_can_no_longer_be_delivered_rides_back():
    _, plan = replanned(planned(eastwards()), 24, at(1, 25))
    assert (plan.routes[0].returns, plan.routes[0].trips[0].load_kg) == (["b", "c"], 3)


def test_no_number_of_new_orders_pushes_out_a_parcel_that_is_aboard():
    orders = [pickup(f"new{number}", 10, 20, time_window=[0, 31 * MINUTE]) for number in range(3)]
    _, plan = replanned(planned(eastwards()), 5, add=orders)
    assert course(plan) == ["depot", "a", "b", "c", "depot"] and len(plan.unassigned) == 3


@pytest.mark.parametrize("report", [{"soc": 0.01}, {"out_of_service": True}, {"departure": 599 * MINUTE}])
def test_a_van_with_no_route_can_be_reported_and_is_then_not_sent(report):
    before = planned(eastwards(fleet=fleet(count=2)))
    first = replanned(before, 5, {"van": "ev-2"} | report)
    assert left_out(replanned(first, 6, add=[customer("new", 15)])[1]).keys() == {"new"}
    repaired = {"van": "ev-2", "soc": 1, "departure": 7 * MINUTE}
    assert course(replanned(first, 7, repaired, add=[customer("new", 15)])[1], 1) == ["depot", "new", "depot"]


def test_a_report_must_name_a_van_that_exists_and_say_where_one_that_has_left_is():
    before = planned(eastwards(fleet=fleet(count=2)))
    vans = [{"van": "ev-3"}, {"van": "ev-2", "last_stop": 1}, {"van": "ev-1", "soc": 0.5}]
    found = refusals(before, now=300, vans=vans)
    assert list(found) == ["progress.vans[0].van", "progress.vans[1].last_stop", "progress.vans[2].last_stop"]


@pytest.mark.parametrize("now", ["2026-03-01T10:00:00+01:00", "2026-03-03T10:00:00+01:00"])
def test_a_now_on_another_day_is_refused(now):
    before = planned(eastwards(date="2026-03-02", timezone="Europe/Vaduz"))
    assert "another day" in refusals(before, now=now)["progress.now"].message
    stored = replanned_day(*before, {"progress": {"now": now}}, NO_LIMITS)  # as an earlier version accepted it
    assert read_day(day_json(stored), NO_LIMITS).progress.now == stored.progress.now


def test_a_now_after_midnight_belongs_to_a_night_shift():
    customers = [customer("a", 10, time_window=[24 * 3600, 26 * 3600])]
    before = planned(eastwards(depot=depot(22 * 3600, 30 * 3600), customers=customers))
    plan = solve(replanned_day(*before, {"progress": {"now": 25 * 3600}}, Limits()))
    assert plan.routes[0].stops[1].fixed


def test_a_gale_changes_no_flight_that_is_over_and_is_a_warning_for_one_that_is_not():
    before = flying()
    gale = {"wind": {"speed_kmh": 60, "from_deg": 90}}
    (planned_flight,) = before[1].routes[0].sorties
    for minute, is_in_the_air in ((12, True), (30, False)):
        _, plan = on_another_day(before, minute, **gale)
        (flight,) = plan.routes[0].sorties
        assert (flight.arrival_s, flight.landing_kwh) == (planned_flight.arrival_s, planned_flight.landing_kwh)
        assert plan.cost == before[1].cost
        assert ("is in the air in a wind of 60 km/h" in warned(plan)) is is_in_the_air


def test_a_headwind_that_would_take_a_flying_drone_below_its_floor_is_a_warning():
    _, plan = on_another_day(flying(), 12, wind={"speed_kmh": 25, "from_deg": 90})
    assert "in today's wind, below its min_landing_soc" in warned(plan)


def test_a_new_zone_is_a_warning_only_while_the_flight_has_yet_to_cross_it():
    zones = [{"id": "fire", "center": {"x": 12.5, "y": 1.5}, "radius_km": 0.5}]  # on the way out
    before = flying()
    assert 'crosses the no-fly zone "fire"' in warned(on_another_day(before, 11, no_fly_zones=zones)[1])
    assert "fire" not in warned(on_another_day(before, 18, no_fly_zones=zones)[1])


def test_a_drone_that_has_left_its_customer_is_called_back_from_the_meeting():
    _, plan = replanned(flying(), 25, at(1, out_of_service=True))
    (sortie,) = plan.routes[0].sorties
    assert [(point.x, point.y) for point in sortie.via] == [(20, 0)] and sortie.arrival_s == 35 * MINUTE
    assert "runs flat" in warned(plan)


def test_the_driver_is_told_of_a_charger_that_is_out():
    stations = [station("s", 30, 1, power_kw=600), station("t", 30, 3, power_kw=600)]
    _, plan = replanned(planned(eastwards(stations=stations, fleet=fleet(battery_kwh=9))), 5, stations_out=["s"])
    assert plan.warnings[0].path.startswith("routes[0]") and 'the charger at "s" is out' in plan.warnings[0].message


def test_an_aim_that_is_new_is_planned_for_and_an_old_one_leaves_the_drivers_in_peace():
    customers = [customer(f"{way}{x}", way * x, service_s=600, weight_kg=20) for way in (-1, 1) for x in (1, 2, 3)]
    customers[2]["location"]["x"] = 4
    before = planned(eastwards(customers=customers, fleet=fleet(count=2), depot=depot(3600, 36000)))
    balanced = replanned(before, 0, options={"balance": 0.5})
    assert balanced[1].summary.longest_day_s < before[1].summary.longest_day_s
    assert replanned(balanced, 1)[1].changes == []


def test_a_van_that_is_reported_to_come_home_late_still_does_in_the_next_re_plan():
    first = replanned(planned(eastwards()), 50, at(4, 90))
    assert replanned(first, 70)[1].routes[0].end_s == 90 * MINUTE


def test_a_drone_that_has_run_flat_while_waiting_is_not_flown_again():
    doors = [customer(name, x, serve_by="van") for name, x in (("a", 10), ("b", 20), ("c", 30))]
    isles = [customer(name, x, 3, serve_by="drone") for name, x in (("first", 15), ("second", 25))]
    drones = [drone(battery_kwh=0.25, charge_power_kw=10, idle_power_w=500, same_stop_recovery=False, max_radius_km=11)]
    before = planned(eastwards(customers=doors + isles, fleet=fleet(drones={"A": 1}), drones=drones))
    flight, _ = before[1].routes[0].sorties
    minute = flight.takeoff_s / MINUTE + 1
    _, plan = replanned(before, minute, at(flight.launch_stop, minute + 60))
    (sortie,) = plan.routes[0].sorties
    assert sortie.recharge_kwh == 0 and "runs flat" in warned(plan) and len(plan.unassigned) == 1
