import copy
import json
import random
import subprocess
import sys
from pathlib import Path

import jsonschema_rs
import pytest

from solver.explain.reasons import unservable_customers
from solver.model.day import Day, day_from, day_json, day_warnings, read_day
from solver.model.faults import InputError
from tests.random_days import random_day
from tests.random_fleet_days import RULES, random_fleet_day
from tests.solver.days import accepted, customer, depot, drone, faults_of, plain_day, refused, van
from tests.solver.worked_example import worked_day, worked_plan

TESTS = Path(__file__).parents[3]
CASES = {path.stem: json.loads(path.read_bytes()) for path in sorted(TESTS.glob("cases/*.json"))}
ACCEPTS, RETURNS = (Day.model_json_schema(mode=mode) for mode in ("validation", "serialization"))


def test_null_is_the_default():
    nulls = dict.fromkeys(["name", "date", "timezone", "stations", "drones", "travel", "options", "initial_plan"])
    day = accepted(
        depot=depot(id=None, time_window=None),
        customers=[customer("a", 5, serve_by=None, drone_service_s=None)],
        fleet=[van(shift=None, start_soc=None, drones=None, peak_hours=None)],
        **nulls,
    )
    assert day == accepted()


def test_defaults_that_follow_other_fields():
    day = accepted(customers=[customer("a", 1, service_s=45), customer("b", 1, service_s=None, drone_service_s=0)])
    assert [(one.service_s, one.drone_service_s) for one in day.customers] == [(45, 45), (120, 0)]
    assert (day.options.time_limit_s, accepted(options={"max_iterations": 5}).options.time_limit_s) == (10, None)


def test_every_fault_is_listed_at_once():
    faults = refused(
        customers=[customer("a", 1, weight_kg=-1, time_window=["x", 1]), customer("a", 2, colour="red"), 7],
        fleet=[van(speed_kmh=0, max_charge_soc=0.1, min_departure_soc=0.2, drones={"B": 1})],
        drones=[drone(charge_power_kw=None, min_launch_soc=0.95)],
        travel={"distance_km": [[0, -1], [1, 0]]},
        options={"time_limit_s": 9999},
    )
    assert set(faults) == {
        *("customers[0].weight_kg", "customers[0].time_window[0]", "customers[1].id", "customers[1].colour"),
        *("customers[2]", "fleet[0].speed_kmh", "fleet[0].max_charge_soc", "fleet[0].drones.B"),
        *("drones[0].charge_power_kw", "drones[0].max_charge_soc"),
        *("travel.distance_km", "travel.distance_km[0][1]", "options.time_limit_s"),
    }


def test_a_start_above_the_charge_limit_is_normal_and_a_swapped_drone_needs_no_charger():
    fleet, drones = [van(max_charge_soc=0.5, drones={"A": 1})], [drone(recharge="swap", charge_power_kw=None)]
    day = accepted(depot=depot("08:00", "18:00"), fleet=fleet, drones=drones)
    assert day_warnings(day) == []


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "error" in case["expect"]])
def test_the_cases_that_must_be_refused(name):
    with pytest.raises(InputError, match=CASES[name]["expect"]["error"]):
        day_from(CASES[name]["day"])


def test_a_day_too_large_for_the_exact_solver_is_refused_at_reading():
    faults = refused(customers=[customer(i, i) for i in range(100)], options={"algorithm": "exact"})
    assert "exact algorithm takes at most" in faults["customers"].message


def test_an_earlier_plan_is_taken_as_it_came_back_even_for_another_day():
    day = accepted(initial_plan=json.loads(worked_plan().model_dump_json()))
    assert day.initial_plan == worked_plan()
    assert read_day(day_json(day)) == day


@pytest.mark.parametrize("generate", [random_day, random_fleet_day])
def test_random_days_read_back_and_fit_both_schemas(generate):
    accepts, returns = jsonschema_rs.validator_for(ACCEPTS), jsonschema_rs.validator_for(RETURNS)
    for seed in range(40):
        given = generate(seed)
        day = day_from(given)
        assert given == generate(seed), "reading changed its input"
        assert read_day(day_json(day)) == day
        assert json.loads(day_json(day)) == day.model_dump(mode="json")
        accepts.validate(given)
        returns.validate(json.loads(day_json(day)))


@pytest.mark.parametrize("schema", [ACCEPTS, RETURNS], ids=["accepted", "returned"])
def test_every_field_is_described_with_its_unit(schema):
    units = {"_s": "second", "_km": "km", "_kg": "kg", "_kwh": "kwh", "_kw": "kw", "_kmh": "km/h", "_soc": "fraction"}
    for model in (schema, *schema["$defs"].values()):
        for name, field in model["properties"].items():
            assert units.get(f"_{name.rpartition('_')[2]}", ".") in field["description"].lower(), name


@pytest.mark.parametrize("location", [{"lat": 1, "lon": None}, {"lat": 1}, {"lat": 1, "lon": 2, "lng": 2}, [1, 2]])
def test_the_schema_refuses_the_locations_that_reading_refuses(location):
    assert jsonschema_rs.is_valid(ACCEPTS, plain_day(depot=depot(location={"lat": "1", "lng": 2})))
    assert not jsonschema_rs.is_valid(ACCEPTS, plain_day(depot=depot(location=location)))


def slots(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(item, dict | list):
            yield from slots(item)


@pytest.mark.filterwarnings("error")
def test_any_value_anywhere_is_refused_cleanly_or_fits_the_schema_and_can_be_used():
    junk = [None, True, 0, -1, 1e-300, 1e9, 10**30, "", "2", "VAN", "08:00", "2026-03-02T08:00Z", [], [0, 1], {}, [{}]]
    accepts, rng = jsonschema_rs.validator_for(ACCEPTS), random.Random(0)
    bases = [json.loads(day_json(day_from(random_day(seed, customers=2)))) for seed in range(8)]
    bases += [random_fleet_day(seed, customers=2, rules=RULES) for seed in range(4)]
    bases += [worked_day() | {"initial_plan": worked_plan().model_dump(mode="json")}, plain_day()]
    taken = 0
    for _ in range(800):
        given = copy.deepcopy(rng.choice(bases))
        holder, key = rng.choice(list(slots(given)))
        holder[key] = rng.choice(junk)
        try:
            day = day_from(given)
        except InputError:
            continue
        taken += 1
        accepts.validate(given)
        assert read_day(day_json(day)) == day
        assert all(notice.message for notice in day_warnings(day))
        assert all(why.detail for why in unservable_customers(day).values())
    assert 100 < taken < 500


def test_what_is_not_an_object_is_refused():
    assert faults_of(read_day, b"[1, 2]")[""].message == "must be an object, not a list of 2"


def test_reading_and_checking_load_no_solver():
    code = "import sys, solver.model.day, solver.check, solver.explain; print({'numba', 'highspy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=TESTS.parent, text=True).strip() == "set()"


def test_the_manual_has_a_valid_day_and_names_every_field():
    manual = (TESTS.parent / "docs/day-format.md").read_text(encoding="utf-8")
    assert day_warnings(read_day(manual.split("```json")[1].split("```")[0].encode())) == []
    names = ("Depot", "Customer", "Station", "VanType", "Break", "DroneType", "Travel", "Options")
    parts = [ACCEPTS["$defs"][name] for name in names]
    assert [name for part in (ACCEPTS, *parts) for name in part["properties"] if f"`{name}`" not in manual] == []
