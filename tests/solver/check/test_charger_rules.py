"""Two vans take turns at one plug. Each case changes that, and names what must then be found."""

from functools import partial

import pytest
from pytest import approx

from solver.check import Rule
from tests.solver.charger_days import shared_plug_day, shared_plug_plan
from tests.solver.check.tampering import verdict_with

STATION = "day.stations.0"
verdict_after = partial(verdict_with, shared_plug_day(), shared_plug_plan().model_dump(mode="json"))


def test_the_plan_is_valid_and_its_charges_have_their_price():
    verdict = verdict_after({})
    assert verdict.violations == []
    assert verdict.cost.charging == approx(2 * (2 + 12 * 0.2))


@pytest.mark.parametrize(
    ("changes", "rule", "words", "amount"),
    [
        ({f"{STATION}.time_window": [4010, None]}, Rule.STATIONS, "before the station opens", 10),
        ({f"{STATION}.time_window": [None, 11300]}, Rule.STATIONS, "after the station closes", 20),
        ({"plan.routes.1.stops.2.start_s": 7719}, Rule.STATIONS, "every plug is taken", 1),
        ({f"{STATION}.charge_curve.1.kw": 3}, Rule.VAN_BATTERY, "before the charge is complete", 1800),
        ({"day.fleet.0.charge_curve.0.up_to_soc": 0.25}, Rule.VAN_BATTERY, "before the charge is complete", 450),
        ({"day.fleet.0.charge_curve.1": {"up_to_soc": 0.6, "kw": 6}}, Rule.VAN_BATTERY, "is complete", 900),
        ({f"{STATION}.fee": 3}, Rule.COST, "cost.charging", 2),
        ({f"{STATION}.price_per_kwh": 0.1}, Rule.COST, "cost.charging", 4.8),  # a low price is no refund
    ],
)
def test_a_broken_rule_is_found(changes, rule, words, amount):
    found = verdict_after(changes).violations
    assert any(one.rule == rule and words in one.message and one.amount == approx(amount) for one in found), found


def test_a_second_plug_lets_both_charge_at_once():
    plan = shared_plug_plan(4000, plugs=2).model_dump(mode="json")
    assert verdict_with(shared_plug_day(plugs=2), plan, {}).valid
    assert [one.rule for one in verdict_with(shared_plug_day(), plan, {}).violations] == [Rule.STATIONS]
