import json
from pathlib import Path

import jsonschema_rs

from solver.check import check
from solver.model.day import day_from
from solver.model.plan import Plan, plan_from, read_plan
from tests.solver.days import faults_of
from tests.solver.worked_example import worked_day, worked_plan

READ_BY_THE_RULES = {
    *("routes", "unassigned", "van", "van_type", "stops", "sorties", "kind", "id", "arrival_s", "start_s"),
    *("departure_s", "arrival_kwh", "charge_kwh", "departure_kwh", "drone", "drone_type", "launch_stop"),
    *("recovery_stop", "takeoff_s", "aboard_s", "takeoff_kwh", "landing_kwh", "recharge_kwh", "visits"),
}


def bare(value):
    if isinstance(value, dict):
        return {key: bare(item) for key, item in value.items() if key in READ_BY_THE_RULES}
    return [bare(item) for item in value] if isinstance(value, list) else value


def test_a_plan_reads_back_and_fits_both_schemas():
    plan = worked_plan(date="2026-03-02", timezone="Asia/Tokyo", metadata={"batch": 1})
    assert read_plan(plan.model_dump_json().encode("utf-16")) == plan
    for mode in ("validation", "serialization"):
        jsonschema_rs.validate(Plan.model_json_schema(mode=mode), json.loads(plan.model_dump_json()))


def test_a_plan_stored_in_format_1_fits_the_schema_that_clients_are_given():
    stored = json.loads((Path(__file__).parents[3] / "worker/store/format_1.json").read_text())["gzipped"]
    (plan,) = [json.loads(text) for key, text in stored.items() if ":plan" in key]
    jsonschema_rs.validate(Plan.model_json_schema(mode="serialization"), plan)
    assert plan_from(plan).routes[0].working_s is None


def test_another_programs_plan_needs_only_what_the_rules_read():
    ours = worked_plan().model_dump(mode="json")
    theirs = bare(ours) | {"cost": ours["cost"], "summary": "fine", "search": 3, "warnings": [1], "vendor": "other"}
    theirs["routes"][0]["charge_plan"] = [{"where": "s"}]
    theirs["routes"][0]["stops"][0]["location"] = [0, 0]
    theirs["unassigned"][0]["reason"] = "too dear"
    assert check(day_from(worked_day()), plan_from(theirs)).valid


def test_faults_in_what_the_rules_read_are_all_listed():
    plan = worked_plan().model_dump(mode="json")
    route = plan["routes"][0]
    del route["stops"][1]["departure_s"]
    route["stops"][3]["arrival_kwh"] = float("nan")
    route["sorties"][1]["visits"][0]["id"] = None
    assert list(faults_of(plan_from, plan)) == [
        "routes[0].stops[1].departure_s",
        "routes[0].stops[3].arrival_kwh",
        "routes[0].sorties[1].visits[0].id",
    ]


def test_a_day_is_not_taken_for_a_plan():
    assert list(faults_of(plan_from, worked_day())) == ["routes"]


def test_an_endless_list_of_faults_is_cut_short():
    assert len(faults_of(plan_from, {"routes": [{"stops": [{}] * 100_000}] * 1000})) == 1001
