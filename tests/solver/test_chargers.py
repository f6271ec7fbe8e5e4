"""Days with real chargers whose best plans are worked out on paper. A minute costs 1, and a km takes one."""

import pytest
from pytest import approx

from solver.solve import solve
from tests.solver.days import accepted, customer, depot, station, van

FAST_TO_80 = [{"up_to_soc": 0.8, "kw": 48}, {"up_to_soc": 1, "kw": 12}]


def paid(**fields):
    return van(**{"cost_per_hour": 60} | fields)


def full_loads(*windows):
    """Each needs a van of its own, which arrives empty and must charge 12 kWh to get home."""
    return [customer(f"c{i}", 60, weight_kg=100, time_window=window) for i, window in enumerate(windows)]


def plan_for(**fields):
    return solve(accepted(**{"options": {"max_iterations": 1000}} | fields))


def charges_of(plan):
    return sorted((charge for route in plan.routes for charge in route.charge_plan), key=lambda one: one.start_s)


@pytest.mark.parametrize(("stations", "minutes"), [([50], 240), ([50, 90], 225)])
def test_more_stops_on_the_fast_part_beat_a_long_one(stations, minutes):
    plan = plan_for(
        customers=[customer("a", 100)],
        stations=[station(f"s{x}", x, power_kw=150) for x in stations],
        fleet=[paid(battery_kwh=20, charge_curve=FAST_TO_80)],
    )
    assert plan.cost.total == approx(minutes)


@pytest.mark.parametrize(("plugs", "queues"), [(1, [0, 60, 120]), (2, [0, 0, 60]), (3, [0, 0, 0])])
def test_vans_queue_for_the_plugs_that_there_are(plugs, queues):
    plan = plan_for(
        customers=full_loads(None, None, None), stations=[station("s", 60, plugs=plugs)], fleet=[paid(count=3)]
    )
    assert [charge.start_s / 60 - 60 for charge in charges_of(plan)] == approx(queues)
    assert plan.cost.total == approx(3 * 180 + sum(queues))


def test_a_slower_station_beats_a_queue():
    """The second van takes 8 kWh there while the first charges, and the last 4 at the fast one."""
    stations = [station("fast", 60, plugs=1), station("slow", 60, power_kw=8)]
    plan = plan_for(customers=full_loads(None, None), stations=stations, fleet=[paid(count=2)])
    assert {charge.id for charge in charges_of(plan)} == {"fast", "slow"}
    assert plan.cost.total == approx(180 + 200)


def test_the_van_whose_shift_ends_first_does_not_queue():
    """The other is there 10 min earlier, charges until it comes, and then again after it."""
    fleet = [paid(id="long"), paid(id="short", shift=[600, 600 + 180 * 60])]
    plan = plan_for(customers=full_loads(None, None), stations=[station("s", 60, plugs=1)], fleet=fleet)
    assert [charge.vehicle for charge in charges_of(plan)] == ["long-1", "short-1", "long-1"]
    assert plan.cost.total == approx(180 + 240)


def test_a_flexible_van_sets_out_later_rather_than_queue():
    fleet = [paid(count=2, flexible_start=True)]
    plan = plan_for(customers=full_loads(None, None), stations=[station("s", 60, plugs=1)], fleet=fleet)
    assert (plan.cost.total, plan.summary.queue_s) == (approx(360), 0)


def test_who_finds_no_turn_before_closing_time_is_left_out():
    stations = [station("s", 60, plugs=1, time_window=[7200, 12_000])]
    plan = plan_for(customers=full_loads(None, None), stations=stations, fleet=[paid(count=2)])
    assert [entry.reason for entry in plan.unassigned] == ["no_room"]
    assert plan.cost.total == approx(240)


def test_vans_take_turns_at_the_depot():
    customers = [customer(name, 15, weight_kg=100) for name in "ab"]
    terms = {
        "power_kw": 12,
        "plugs": 1,
        "fee": 1,
        "charge_curve": [{"up_to_soc": 0.25, "kw": 6}, {"up_to_soc": 1, "kw": 50}],
    }
    plan = plan_for(depot=depot(0, 86400, **terms), customers=customers, fleet=[paid(count=2, start_soc=0)])
    assert [(charge.start_s, charge.end_s) for charge in charges_of(plan)] == [(0, 2700), (2700, 5400)]
    assert plan.cost.total == approx(75 + 120 + 2)


def test_the_price_and_the_fee_decide_between_stations():
    stations = [station("dear", 60, price_per_kwh=0.9), station("s", 60, price_per_kwh=0.4, fee=2)]
    plan = plan_for(customers=[customer("a", 60)], stations=stations, fleet=[van(cost_per_kwh=0.3)])
    assert plan.cost.charging == approx(2 + 12 * 0.1)


@pytest.mark.parametrize(("ends_min", "bought_kwh"), [(300, 4), (166, 6), (148, 8)])
def test_the_cheap_slow_charger_gives_as_much_as_there_is_time_for(ends_min, bought_kwh):
    """It lacks 14 kWh for 80 km. A kWh takes 10 min at the depot, and 1 min and 1 in money at the customer's door."""
    plan = plan_for(
        depot=depot(0, ends_min * 60, power_kw=6),
        customers=[customer("a", 40)],
        stations=[station("s", 40, power_kw=60, price_per_kwh=1)],
        fleet=[van(start_soc=1 / 6)],
    )
    assert plan.cost.charging == approx(bought_kwh, abs=1e-3)
