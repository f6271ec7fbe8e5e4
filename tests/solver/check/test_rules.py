"""The worked example is valid. Each case changes one thing in its day or plan, and names what must then be found."""

import math
import random
from functools import partial

import pytest
from pytest import approx

from solver.check import Rule
from tests.solver.check.tampering import verdict_with
from tests.solver.worked_example import worked_day, worked_plan

VAN, DRONE, ROUTE = "day.fleet.0", "day.drones.0", "plan.routes.0"
STOPS, FIRST, SECOND = f"{ROUTE}.stops", f"{ROUTE}.sorties.0", f"{ROUTE}.sorties.1"
PLAN = worked_plan().model_dump(mode="json")
START, _, STATION, END = PLAN["routes"][0]["stops"]
SORTIES = PLAN["routes"][0]["sorties"]
DEPOT_TO_DEPOT = SORTIES[0] | {"launch_stop": 0, "recovery_stop": 3}
NO_WAY_TO_A = [[None if (i, j) == (0, 1) else 1 for j in range(6)] for i in range(6)]


verdict_after = partial(verdict_with, worked_day(), PLAN)


def peak(start_s, end_s):
    return {f"{VAN}.peak_hours": [{"time_window": [start_s, end_s], "min_departure_soc": 0.8}]}


BROKEN = {
    Rule.ONCE: [
        ({"plan.unassigned": []}, "neither served nor listed", 1),
        ({"plan.unassigned.0.id": "a"}, "appears 2 times", 1),
        ({"plan.unassigned.0.id": "s"}, "no customer of the day", None),
        ({"day.customers.0.serve_by": "drone"}, "served by a van", None),
        ({"day.customers.1.serve_by": "van"}, "served by a drone", None),
        ({"plan.routes": PLAN["routes"] * 2}, "more than one route", 1),
        ({"plan.routes": PLAN["routes"] * 3}, "the fleet has 1", 2),
        ({f"{ROUTE}.van_type": "lorry"}, "no van type", None),
        ({STOPS: [START, END], f"{ROUTE}.sorties": []}, "serves nobody", None),
    ],
    Rule.ROUTE: [
        ({f"{STOPS}.3.id": "s"}, "first and last stop", None),
        ({STOPS: [START, STATION, STATION, END]}, "two stops in a row", None),
        ({STOPS: [START]}, "at least two stops", None),
        ({f"{STOPS}.1.id": "nowhere"}, "no such place", None),
        ({f"{STOPS}.2.kind": "customer"}, "its kind is station", None),
        ({f"{VAN}.shift": [3700, 20000]}, "starts before its shift", 100),
        ({f"{VAN}.shift": [0, 8500]}, "ends after its shift", 30),
        ({"day.depot.time_window": [3600, 8520], f"{VAN}.shift": [0, 9000]}, "ends after its shift", 10),
        ({f"{STOPS}.1.arrival_s": 4199}, "arrival_s is 4199, but should be 4200", 1),
        ({f"{STOPS}.3.departure_s": 8000}, "leaves before it arrives", 530),
        ({"day.travel": {"road_factor": 1.1}}, "should be 4260", 60),
        ({"day.travel": {"distance_km": NO_WAY_TO_A}}, "no road", None),
    ],
    Rule.LOAD: [({f"{VAN}.capacity_kg": 32}, "over capacity_kg", 1)],
    Rule.WINDOWS: [
        ({"day.customers.0.time_window": [4310, 5000]}, "before the window opens", 10),
        ({"day.customers.0.time_window": [0, 4290]}, "after the window closes", 10),
        ({"day.customers.1.time_window": [0, 4500]}, "after the window closes", 80),
        ({"day.customers.1.drone_service_s": 61}, "before the service is done", 1),
        ({f"{FIRST}.visits.0.start_s": 4570}, "starts before the arrival", 10),
    ],
    Rule.VAN_BATTERY: [
        ({f"{VAN}.min_arrival_soc": 0.2}, "below min_arrival_soc", 0.1),
        ({f"{VAN}.min_departure_soc": 0.8}, "below min_departure_soc", 0.1),
        (peak(5030, 5031), "peak hours", 0.1),
        ({f"{VAN}.max_charge_soc": 0.75}, "past max_charge_soc", 0.4),
        ({f"{VAN}.max_charge_kw": 18}, "before the charge is complete", 400),
        ({"day.stations.0.power_kw": 18}, "before the charge is complete", 400),
        ({"day.stations.0.setup_s": 130}, "before setup_s", 30),
        ({f"{STOPS}.1.charge_kwh": 1}, "no station", 1),
        ({f"{STOPS}.2.charge_kwh": -1}, "negative", 1),
        ({f"{STOPS}.0.arrival_kwh": 9}, "arrival_kwh is 9", 1),
        ({f"{STOPS}.1.departure_kwh": 8}, "departure_kwh is 8, but should be 7.9", 0.1),
        ({f"{SECOND}.recovery_stop": 3, f"{SECOND}.recharge_kwh": 2}, "more energy than it has", 0.1),
    ],
    Rule.SORTIE: [
        ({f"{DRONE}.payload_kg": 1.5}, "more than payload_kg", 0.5),
        ({f"{DRONE}.same_stop_recovery": False}, "ends where it began", None),
        ({f"{DRONE}.same_stop_recovery": False, f"{ROUTE}.sorties": [DEPOT_TO_DEPOT]}, "ends where it began", None),
        ({f"{DRONE}.max_customers": 1, f"{FIRST}.visits": SORTIES[0]["visits"] * 2}, "over max_customers", 1),
        ({f"{VAN}.drones": {"A": 1}, f"{SECOND}.drone": "A-2"}, "flies 2 drones", 1),
        ({f"{FIRST}.visits": []}, "serves nobody", 1),
        ({f"{FIRST}.visits.0.arrival_s": 4500}, "should be 4580", 80),
        ({f"{FIRST}.visits.0.id": "s"}, "no such customer", None),
        ({f"{FIRST}.drone_type": "Z"}, "no drone type", None),
        ({f"{FIRST}.recovery_stop": 0}, "not backwards", None),
        ({f"{FIRST}.recovery_stop": 4}, "between stops 0 and 3", None),
        ({f"{FIRST}.launch_stop": -1}, "between stops 0 and 3", None),
        ({f"{FIRST}.recovery_stop": 3}, "before its recovery stop", None),
        ({f"{FIRST}.aboard_s": 6240}, "before it is aboard", 10),
    ],
    Rule.MEETING: [
        ({f"{DRONE}.launch_s": 25}, "starts before the van arrives", 5),
        ({f"{SECOND}.aboard_s": 6740}, "ends after the van leaves", 10),
        ({f"{DRONE}.recovery_s": 45}, "recovery starts before it arrives", 15),
        ({"day.customers.0.service_s": 710}, "two things at once", 10),
    ],
    Rule.DRONE_BATTERY: [
        ({f"{DRONE}.min_launch_soc": 0.85}, "below min_launch_soc", 0.01),
        ({f"{DRONE}.min_landing_soc": 0.72}, "below min_landing_soc", 0.0025),
        ({f"{DRONE}.max_charge_soc": 0.8}, "past max_charge_soc", 0.04),
        ({f"{DRONE}.charge_power_kw": 0.18}, "more than charge_power_kw", 0.039),
        ({f"{DRONE}.recharge": "swap"}, "battery is swapped", 0.1),
        ({f"{DRONE}.recharge": "swap"}, "takeoff_kwh is 0.84, but should be 1", 0.16),
        ({f"{DRONE}.idle_power_w": 0}, "landing_kwh is 0.74, but should be 0.75", 0.01),
        ({f"{SECOND}.recharge_kwh": -0.1}, "negative", 0.1),
    ],
    Rule.COST: [
        ({f"plan.cost.{part}": amount + 0.02}, f"cost.{part} is", 0.02) for part, amount in PLAN["cost"].items()
    ],
}


@pytest.mark.parametrize(
    ("rule", "changes", "words", "amount"), [(rule, *case) for rule in BROKEN for case in BROKEN[rule]]
)
def test_a_broken_rule_is_caught(rule, changes, words, amount):
    verdict = verdict_after(changes)
    assert not verdict.valid
    assert next(one.amount for one in verdict.violations if one.rule == rule and words in one.message) == approx(amount)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        peak(4000, 5030),  # its end is not part of it
        peak(8000, 9000),  # the last stop has no departure
        {f"{VAN}.min_departure_soc": 0.79, f"{VAN}.min_arrival_soc": 0.19, f"{VAN}.capacity_kg": 33},
        {"day.customers.0.time_window": [4300, 4300], f"{VAN}.shift": [3600, 8530]},
        {"day.customers.0.service_s": 0, f"{STOPS}.1.start_s": 5000},  # what takes no time overlaps nothing
        {f"{STOPS}.1.arrival_s": 4200.005, "plan.cost.total": PLAN["cost"]["total"] + 0.005},
        {f"{ROUTE}.sorties": SORTIES[::-1]},
    ],
)
def test_a_plan_on_the_edge_is_valid(changes):
    verdict = verdict_after(changes)
    assert (verdict.valid, verdict.violations) == (True, [])


def test_a_drone_at_the_last_stop_is_home_and_does_not_idle():
    def energy_cost(changes):
        return verdict_after(changes).cost.drone_energy

    home = {f"{SECOND}.recovery_stop": 3}
    assert energy_cost(home | {f"{SECOND}.aboard_s": 9000}) == energy_cost(home | {f"{SECOND}.aboard_s": 8530})
    assert energy_cost({f"{SECOND}.aboard_s": 6730}) - energy_cost({}) == approx(30 * 600 / 3.6e6 * 2)


def test_a_violation_says_where_and_by_how_much():
    (violation,) = verdict_after({"day.customers.1.time_window": [0, 4500]}).violations
    assert str(violation) == (
        'rule 4 (windows) van "ev-1" drone "A-1" stop 1 at "b": service starts after the window closes (by 80 s)'
    )


def test_the_cost_is_recomputed_not_copied():
    assert verdict_after({"plan.cost": None}).cost.model_dump() == approx(PLAN["cost"])


def test_wild_values_are_violations_and_never_a_crash():
    rng = random.Random(0)
    numbers = [f"{STOPS}.{i}.{name}" for i in range(4) for name in ("arrival_s", "departure_s", "charge_kwh")]
    numbers += [f"{sortie}.{name}" for sortie in (FIRST, SECOND) for name in ("takeoff_s", "aboard_s", "recharge_kwh")]
    for _ in range(150):
        verdict = verdict_after({path: rng.choice([-1e40, -7, 1e40]) for path in rng.sample(numbers, 3)})
        assert not verdict.valid
        assert all(math.isfinite(one.amount or 0) for one in verdict.violations)
