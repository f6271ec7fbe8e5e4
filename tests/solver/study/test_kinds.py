import pytest

from solver.model.day import day_from
from solver.model.faults import InputError
from solver.study.design import design_study
from solver.study.paths import with_field
from solver.study.request import KINDS
from tests.random_fleet_days import RULES, random_fleet_day
from tests.service import example_day

CITY = example_day("city")


def days_of(kind, day=CITY):
    design = design_study({"day": day, "kind": kind})
    return {arm.variation.label: day_from(day) for arm, day in zip(design.outline.arms, design.days, strict=True)}


def test_algorithms():
    days = days_of("Algorithms")
    assert [day.options.algorithm for day in days.values()] == ["woa-alns", "woa-alns-article", "abc", "woa"]


def test_on_time_measures_the_risk_of_every_row():
    days = days_of("on-time", with_field(CITY, "options.on_time", 0.7) | {"uncertainty": {"day_sd": 0.1}})
    assert [day.options.on_time for day in days.values()] == [None, 0.8, 0.9, 0.95, 0.99]
    assert {day.uncertainty.day_sd for day in days.values()} == {0.1}
    assert all(day.uncertainty for day in days_of("on-time").values())


def test_drone_charging():
    modes = {label: {drone.recharge for drone in day.drones} for label, day in days_of("drone-charging").items()}
    assert modes == {"charged from the van": {"charge"}, "swapped": {"swap"}}


def test_drone_charging_needs_a_charging_power():
    day = with_field(with_field(CITY, "drones[1].recharge", "swap"), "drones[1].charge_power_kw", None)
    with pytest.raises(InputError, match=r"day.drones\[1\].charge_power_kw: is needed"):
        days_of("drone-charging", day)


def test_van_thresholds_move_one_at_a_time():
    days = days_of("van-thresholds")
    pairs = [(day.fleet[0].max_charge_soc, day.fleet[0].min_departure_soc) for day in days.values()]
    limits = [(limit, 0.2) for limit in (0.8, 0.7, 0.75, 0.85, 0.9)]
    assert pairs == limits + [(0.8, floor) for floor in (0.1, 0.15, 0.25, 0.3)]
    assert list(days)[:2] == ["as given (charge limit 80%, departure floor 20%)", "charge limit 70%"]


def test_drone_thresholds_move_for_every_type():
    days = days_of("drone-thresholds").values()
    pairs = [{(drone.max_charge_soc, drone.min_launch_soc) for drone in day.drones} for day in days]
    limits = [{(limit, 0.3)} for limit in (0.9, 0.75, 0.8, 0.85)]
    assert pairs == limits + [{(0.9, floor)} for floor in (0.2, 0.25, 0.35)]


def test_types_that_differ_get_the_whole_sweep():
    days = days_of("drone-thresholds", with_field(CITY, "drones[0].max_charge_soc", 0.8))
    assert {"as given (launch floor 30%)", "charge limit 80%", "charge limit 90%"} <= set(days)


def test_a_threshold_that_does_not_suit_the_day_is_left_out_with_a_warning():
    day = with_field(CITY, "fleet[0].min_departure_soc", 0.72)
    outline = design_study({"day": day, "kind": "van-thresholds"}).outline
    assert "charge limit 70%" not in [arm.variation.label for arm in outline.arms]
    assert ['"charge limit 70%" is left out' in warning.message for warning in outline.warnings] == [True]


def test_drones_none_each_alone_and_all():
    van = CITY["fleet"][0]
    day = {**CITY, "fleet": [van, {**van, "id": "second", "drones": {"heavy": 2}}]}
    assert {label: [van.drones for van in day.fleet] for label, day in days_of("drones", day).items()} == {
        "no drones": [{}, {}],
        "only light": [{"light": 1}, {}],
        "only heavy": [{"heavy": 1}, {"heavy": 2}],
        "all drones": [{"light": 1, "heavy": 1}, {"heavy": 2}],
    }


def test_one_drone_type_alone_is_all_of_them():
    assert list(days_of("drones", example_day())) == ["no drones", "only quad"]


@pytest.mark.parametrize("kind", ["drones", "drone-charging", "drone-thresholds"])
def test_a_study_of_drones_needs_a_van_that_carries_one(kind):
    with pytest.raises(InputError, match=r"day\.fleet: has no van that carries a drone"):
        days_of(kind, with_field(CITY, "fleet[0].drones", {"light": 0}))


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_keeps_the_rules_of_a_fleet_but_compares_unbalanced_plans(kind):
    day = with_field(random_fleet_day(2, rules=RULES), "drones[*].charge_power_kw", 1)
    given = day_from(day)
    for changed in days_of(kind, day).values():
        assert (changed.depots, changed.customers) == (given.depots, given.customers)
        assert [van.breaks for van in changed.fleet] == [van.breaks for van in given.fleet]
        assert changed.options.balance == 0 < given.options.balance


def test_en_route():
    assert [{drone.en_route for drone in day.drones} for day in days_of("en-route").values()] == [{False}, {True}]
    with pytest.raises(InputError, match="course of each road"):
        days_of("en-route", example_day("roads"))
