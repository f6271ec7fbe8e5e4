"""Named vehicles, `must_use`, and a customer's `priority` and `vans`."""

import random
import re
from pathlib import Path

import pytest

from app.exports.one_van import of_van
from solver.check import Rule, check
from solver.model.day import NO_LIMITS, day_from, day_json, day_warnings, read_day
from solver.model.faults import InputError
from solver.model.replan_request import replanned_day
from solver.solve import solve
from solver.study.kinds import variations_of

VAN = {"id": "ev", "speed_kmh": 60, "capacity_kg": 100, "battery_kwh": 60, "kwh_per_km": 0, "cost_per_km": 1}


def order(name, x, kg=1, **more):
    return {"id": name, "location": {"x": x, "y": 0}, "weight_kg": kg, "service_s": 0, **more}


def vehicle(name, **more):
    return {"id": name, "type": "ev", **more}


def day_with(customers, vehicles, van=None, options=None, **more):
    depot = {"location": {"x": 0, "y": 0}, "time_window": [0, 36000]}
    parts = {"depot": depot, "customers": customers, "fleet": [VAN | (van or {})], "vehicles": vehicles}
    return day_from(parts | {"options": {"max_iterations": 1500} | (options or {})} | more)


def vans_of(plan):
    return {stop.id: route.van for route in plan.routes for stop in route.stops if stop.kind == "customer"}


def replanned(day, plan, **request):
    return solve(replanned_day(day, plan, request, NO_LIMITS))


def test_one_urgent_load_outranks_three_others():
    customers = [order("m", 30, 100, priority=1), *(order(name, 1, 30) for name in "abc")]
    plan = solve(day_with(customers, [vehicle("A")]))
    assert vans_of(plan) == {"m": "A"}
    assert all("Its priority is 0" in entry.detail for entry in plan.unassigned)


@pytest.mark.parametrize("seed", range(4))
def test_many_priorities_are_kept_in_order(seed):
    rng = random.Random(seed)
    customers = [order(rank, rng.uniform(-30, 30), rng.randint(3, 25), priority=rank) for rank in range(60)]
    best, room = set(), 100
    for one in reversed(customers):
        if one["weight_kg"] <= room:
            best.add(one["id"])
            room -= one["weight_kg"]
    assert vans_of(solve(day_with(customers, [vehicle("A")]))).keys() == best


@pytest.mark.parametrize(("priority", "served"), [(0, {"a"}), (1, {"new"})])
def test_under_way_only_a_higher_priority_displaces_a_planned_order(priority, served):
    day = day_with([order("a", 10, 80)], [vehicle("A", shift=[3600, 36000])])
    plan = replanned(day, solve(day), progress={"now": 0}, add=[order("new", 1, 80, priority=priority)])
    assert vans_of(plan).keys() == served


def test_overrides_vans_and_metadata():
    vehicles = [vehicle("A"), vehicle("B", cost_per_km=2, metadata={"driver": "Kim"})]
    day = day_with([order("a", 10, vans=["B"]), order("b", -10)], vehicles)
    plan = solve(day)
    assert (vans_of(plan), plan.cost.total) == ({"a": "B", "b": "A"}, 60)
    assert {route.van: route.metadata for route in plan.routes} == {"A": None, "B": {"driver": "Kim"}}
    assert read_day(day_json(day)).van_types == day.van_types
    assert day.model_dump()["vehicles"][0].keys() == {"id", "type", "on_duty", "must_use", "metadata"}
    own_day, own_plan = of_van(day, plan, "B")
    assert check(read_day(day_json(own_day)), own_plan).violations == []


def test_vehicles_that_differ_only_in_name_are_searched_as_one_type():
    customers = [order(number, number - 20, 30) for number in range(40)]
    named = day_with(customers, [vehicle(f"V{number}", metadata={"n": number}) for number in range(200)])
    assert [van.count for van in named.van_types] == [200]
    plans = solve(named), solve(day_with(customers, [], {"count": 200}))
    assert [route.stops for route in plans[0].routes] == [route.stops for route in plans[1].routes]


def test_a_vehicle_at_another_depot_works_that_depots_hours():
    yard = {"id": "yard", "location": {"x": 5, "y": 0}, "time_window": [40000, 50000]}
    day = day_with([order("a", 10)], [vehicle("A", start_depot="yard")], depots=[yard])
    assert vans_of(solve(read_day(day_json(day)))) == {"a": "A"}


@pytest.mark.parametrize(
    ("name", "rule"), [("B", Rule.WISHES), ("nobody", Rule.ONCE), ("off", Rule.ONCE), ("small", Rule.LOAD)]
)
def test_the_checker_knows_each_vehicle(name, rule):
    vehicles = [vehicle("A"), vehicle("B"), vehicle("off", on_duty=False), vehicle("small", capacity_kg=1)]
    day = day_with([order("a", 10, 5, vans=["A", "off", "small"])], vehicles)
    plan = solve(day)
    plan.routes[0].van = name
    assert rule in {one.rule for one in check(day, plan).violations}


@pytest.mark.parametrize(
    ("own", "reason", "words"),
    [
        ({"on_duty": False}, "no_room", "on duty"),
        ({"capacity_kg": 2}, "too_heavy", "more than 2 kg"),
        ({"skills": []}, "no_skill", '"cold"'),
        ({"shift": [0, 60]}, "window_unreachable", ""),
    ],
)
def test_the_reason_names_the_customers_vans(own, reason, words):
    customers = [order("a", 10, 5, vans=["B"], requires=["cold"])]
    (entry,) = solve(day_with(customers, [vehicle("A"), vehicle("B", **own)], {"skills": ["cold"]})).unassigned
    assert entry.reason == reason
    assert words in entry.detail
    assert 'allows only "B"' in entry.detail


@pytest.mark.parametrize(
    ("vehicles", "more", "path", "words"),
    [
        ([vehicle("A"), vehicle("A")], {}, "vehicles[1].id", "vehicles[0]"),
        ([vehicle("A")], {"van": {"count": 2}}, "fleet[0].count", "vehicles[0]"),
        ([vehicle("A"), vehicle("B", type="ew")], {}, "vehicles[1].type", "no van type"),
        ([vehicle("A", count=1)], {}, "vehicles[0].count", ""),
        ([vehicle("A", min_departure_soc=0.9)], {}, "vehicles[0].max_charge_soc", "fleet[0]"),
        ([vehicle("A", drones={"x": 1})], {}, "vehicles[0].drones.x", "no drone type"),
        ([vehicle("A", start_soc=80)], {}, "vehicles[0].start_soc", "at most 1"),
        ([vehicle("A", on_duty=False)], {}, "vehicles", "on duty"),
        ([vehicle("A"), vehicle("B", on_duty=False, must_use=True)], {}, "vehicles[1].must_use", "vehicles[1].on_duty"),
        ([vehicle("B")], {}, "customers[0].vans[0]", '"A"'),
        ([vehicle("A")], {"options": {"algorithm": "exact"}}, "vehicles", "named vehicles"),
    ],
)
def test_contradictions_are_refused(vehicles, more, path, words):
    with pytest.raises(InputError) as refused:
        day_with([order("a", 1, vans=["A"])], vehicles, **more)
    assert any(fault.path == path and words in fault.message for fault in refused.value.errors)


@pytest.mark.parametrize(
    "options", [{}, {"balance": 0.2}, {"on_time": 0.9}, {"algorithm": "woa", "max_iterations": 50}]
)
def test_everyone_who_must_work_does_at_any_price(options):
    customers = [order("a", 10), order("b", 11), order("c", 12, skip_cost=0.5)]
    vehicles = [vehicle("free"), *(vehicle(name, must_use=True, fixed_cost=1000) for name in "ABC")]
    plan = solve(day_with(customers, vehicles, options=options))
    assert (set(vans_of(plan).values()), plan.cost.total) == ({"A", "B", "C"}, 3066)


def test_a_vehicle_that_cannot_work_is_explained_and_does_not_spoil_the_rest():
    customers = [order(number, 10 + number, 30) for number in range(12)]
    vehicles = [*(vehicle(number) for number in range(6)), vehicle("short", must_use=True, shift=[0, 300])]
    plan = solve(day_with(customers, vehicles))
    assert plan.cost.total == 2 * (12 + 15 + 18 + 21)
    assert [one.path for one in plan.warnings if "serves nobody" in one.message] == ["vehicles[6].must_use"]


@pytest.mark.parametrize("progress", [None, {"now": 0}])
def test_a_re_plan_finds_work_for_a_vehicle_that_now_must_be_used(progress):
    customers, van = [order("a", 10), order("b", 11)], {"shift": [3600, 36000]}
    plan = solve(day_with(customers, [vehicle("A"), vehicle("B")], van))
    assert set(vans_of(plan).values()) == {"A"}
    vehicles = [vehicle("A", must_use=True), vehicle("B", must_use=True)]
    day = day_with(customers, vehicles, van, initial_plan=plan.model_dump(mode="json"), progress=progress)
    assert set(vans_of(solve(day)).values()) == {"A", "B"}


def test_a_report_takes_the_named_vehicle_out_of_service():
    day = day_with([order("a", 10)], [vehicle("A"), vehicle("B"), vehicle("C")], {"shift": [3600, 36000]})
    reports = [{"van": name, "out_of_service": True} for name in "AB"]
    assert vans_of(replanned(day, solve(day), progress={"now": 0, "vans": reports})) == {"a": "C"}


def test_warnings_and_studies_reach_the_overrides():
    day = day_with([order("a", 1)], [vehicle("A"), vehicle("B", start_soc=0.1, max_charge_soc=0.6)])
    assert "vehicles[1].start_soc" in [one.path for one in day_warnings(day)]
    assert "vehicles[*].max_charge_soc" in variations_of("van-thresholds", day)[1].set


def test_the_solver_reads_van_types_and_not_the_fleet_as_given():
    """`day.fleet` lacks the vehicles' overrides, and its positions are not those of a timetable."""
    solver = Path(__file__).parents[2] / "solver"
    readers = {
        path.relative_to(solver) for path in solver.rglob("*.py") if re.search(r"day\.fleet\b", path.read_text())
    }
    assert {str(one) for one in readers if one.parts[:2] != ("model", "day")} == {"check/context.py", "study/kinds.py"}
