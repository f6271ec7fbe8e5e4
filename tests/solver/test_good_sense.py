"""Plans that are not just valid and cheap, but that a dispatcher would sign."""

import math

import pytest

from solver.solve import solve
from tests.solver.days import accepted, customer, drone, station, van

MINUTE, HOUR = 60, 3600


def planned(**fields):
    return solve(accepted(options={"max_iterations": 4000}, **fields))


def ring(count, **fields):
    """With the depot, the corners of a regular polygon of radius 5, listed out of order."""
    angles = [2 * math.pi * (1 + n * 7 % count) / (count + 1) for n in range(count)]
    return [customer(n, 5 - 5 * math.cos(angle), 5 * math.sin(angle), **fields) for n, angle in enumerate(angles)]


@pytest.mark.parametrize("costs", [{}, {"fixed_cost": 1e6}, {"cost_per_hour": 30}], ids=str)
def test_where_km_cost_nothing_the_route_is_still_the_shortest(costs):
    customers = ring(24)
    customers[17]["time_window"] = [9 * HOUR, 10 * HOUR]  # the last on the ring, which decides when the day ends
    plan = planned(customers=customers, fleet=[van(kwh_per_km=0, **costs)])
    assert plan.summary.van_distance_km == pytest.approx(25 * 10 * math.sin(math.pi / 25), abs=0.01)


@pytest.mark.parametrize("late", ["a", "b"])
def test_of_two_directions_the_van_takes_the_one_that_ends_sooner(late):
    customers = [customer("a", 10), customer("b", 0, 10)]
    customers["ab".index(late)]["time_window"] = [HOUR, 5 * HOUR]
    assert planned(customers=customers, fleet=[van(cost_per_km=1)]).routes[0].stops[2].id == late


@pytest.mark.parametrize("powers", [(4, 11, 150), (150, 4, 11)], ids=str)
def test_of_chargers_on_the_way_only_the_fastest_is_used(powers):
    stations = [station(f"{kw} kW", 20 + place, power_kw=kw) for place, kw in enumerate(powers)]
    plan = planned(customers=[customer("a", 35)], stations=stations, fleet=[van(cost_per_km=1)])
    assert [stop.id for stop in plan.routes[0].stops if stop.kind == "station"] == ["150 kW"]


def test_one_charge_is_not_split_over_two_equal_stations():
    stations = [station(f"s{x}", x) for x in (5, 10, 20, 30)]
    plan = planned(customers=[customer("a", 40)], stations=stations, fleet=[van(cost_per_km=1)])
    assert (plan.summary.van_charges, len(plan.routes[0].stops)) == (1, 4)


@pytest.mark.parametrize(("closes", "sorties"), [(HOUR, 0), (5 * MINUTE, 1)])
def test_a_drone_flies_to_the_drivers_own_door_only_if_nothing_else_is_in_time(closes, sorties):
    door = {"service_s": 120, "time_window": [0, closes]}
    customers = [customer("sofa", 5, weight_kg=40, **door), customer("letter", 5, **door)]
    fleet = [van(cost_per_hour=30, cost_per_km=1, drones={"A": 1})]
    plan = planned(customers=customers, fleet=fleet, drones=[drone(cost_per_km=0.5)])
    assert (plan.summary.served, plan.summary.sorties) == (2, sorties)


def test_the_van_waits_at_the_depot_even_if_its_long_wait_is_at_the_second_door():
    customers = [customer("any time", 5, time_window=[0, 13 * HOUR]), customer("noon", 10, time_window=[13 * HOUR] * 2)]
    plan = planned(customers=customers, fleet=[van(cost_per_km=1, cost_per_hour=10)])
    assert max(stop.start_s - stop.arrival_s for stop in plan.routes[0].stops) <= 15 * MINUTE + 0.01
    assert (plan.routes[0].stops[0].arrival_s, plan.routes[0].end_s) == (0, pytest.approx(13 * HOUR + 10 * MINUTE))


def test_between_trips_the_van_waits_at_the_depot():
    windows = [0, HOUR], [6 * HOUR, 7 * HOUR]
    customers = [customer(n, 5, n, weight_kg=100, time_window=window) for n, window in enumerate(windows)]
    stops = planned(customers=customers, fleet=[van(max_trips=2, cost_per_km=1)]).routes[0].stops
    assert stops[3].start_s - stops[3].arrival_s <= 15 * MINUTE + 0.01


def test_a_drone_with_the_only_parcel_waits_aboard():
    customers = [customer("a", 5, serve_by="drone", time_window=[5 * HOUR, 6 * HOUR])]
    visit = planned(customers=customers, fleet=[van(drones={"A": 1})], drones=[drone()]).routes[0].sorties[0].visits[0]
    assert visit.start_s - visit.arrival_s <= 15 * MINUTE + 0.01


def village(name, x, size, skip_cost):
    return [customer(f"{name}{n}", x, n / 1000, weight_kg=0.1, skip_cost=skip_cost) for n in range(size)]


def test_each_village_is_served_or_skipped_as_a_whole():
    customers = [*village("large", 40, 200, 1), *village("small", -40, 30, 1), customer("required", 0, 1)]
    plan = planned(customers=customers, fleet=[van(count=3, fixed_cost=50, cost_per_km=1, kwh_per_km=0)])
    assert {entry.id for entry in plan.unassigned} == {f"small{n}" for n in range(30)}


def test_a_village_that_pays_is_served_without_the_outliers_that_do_not():
    customers = [*village("near", 20, 40, 3), *(customer(f"far{y}", 20, y, skip_cost=3) for y in (-30, 30))]
    plan = planned(customers=customers, fleet=[van(fixed_cost=60, cost_per_km=1, kwh_per_km=0)])
    assert {entry.id for entry in plan.unassigned} == {"far-30", "far30"}


def test_a_second_van_is_not_sent_for_the_same_km():
    assert (
        planned(customers=[customer("a", 10), customer("b", -10)], fleet=[van(count=2, cost_per_km=1)]).summary.vans
        == 1
    )


def test_two_sorties_are_flown_rather_than_one_that_lies_in_a_garden_all_day():
    windows = [7 * HOUR, 8 * HOUR], [15 * HOUR, 16 * HOUR]
    customers = [customer(n, 9, n, serve_by="drone", time_window=window) for n, window in enumerate(windows)]
    plan = planned(
        customers=[*customers, customer("door", 1, weight_kg=9)], fleet=[van(drones={"A": 1})], drones=[drone()]
    )
    visits = [visit for sortie in plan.routes[0].sorties for visit in sortie.visits]
    assert [visit.start_s - visit.arrival_s <= 15 * MINUTE + 0.01 for visit in visits] == [True, True]
