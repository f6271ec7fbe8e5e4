"""The small days in tests/cases, whose answers are worked out on paper."""

import json
from itertools import pairwise
from pathlib import Path

import pytest

from solver.model.day import day_from
from solver.model.plan import plan_from
from solver.solve import solve

CASES = Path(__file__).parents[1] / "cases"
SOLVABLE = [path for path in sorted(CASES.rglob("*.json")) if '"error"' not in path.read_text()]
UNDER_WAY = [path for path in SOLVABLE if '"progress"' in path.read_text()]


def van_of(plan):
    return {
        call.id: route.van
        for route in plan.routes
        for call in (*route.stops[1:-1], *(visit for sortie in route.sorties for visit in sortie.visits))
    }


def figures(day, plan):
    visits = [visit for route in plan.routes for sortie in route.sorties for visit in sortie.visits]
    starts_s = [stop.start_s for route in plan.routes for stop in route.stops if stop.kind == "customer"]
    before = van_of(plan_from(day["initial_plan"])) if "initial_plan" in day else {}
    return {
        "cost": plan.cost.total,
        "km": plan.summary.van_distance_km,
        "end_s": plan.summary.end_s,
        "sorties": plan.summary.sorties,
        "first_door_wait_s": max((r.stops[1].start_s - r.stops[1].arrival_s for r in plan.routes), default=0),
        "drone_wait_s": max((visit.start_s - visit.arrival_s for visit in visits), default=0),
        "second_longest_s": sorted([0, 0, *(route.working_s for route in plan.routes)])[-2],
        "mean_start_s": sum(starts_s) / max(1, len(starts_s)),
        "required_unassigned": plan.summary.required_unassigned,
        "vans_changed": len(plan.changes),
        "stops_twice": sum(a.id == b.id for r in plan.routes if len(r.stops) > 2 for a, b in pairwise(r.stops)),
        "moved": sum(before.get(customer, van) != van for customer, van in van_of(plan).items()),
    }


@pytest.mark.parametrize("path", SOLVABLE, ids=lambda path: path.relative_to(CASES).with_suffix("").as_posix())
def test_the_plan_is_the_one_worked_out(path):
    assert_as_expected(json.loads(path.read_text()), iterations=10_000)


@pytest.mark.parametrize("path", UNDER_WAY, ids=lambda path: path.stem)
def test_a_re_plan_needs_no_search_to_be_right(path):
    assert_as_expected(json.loads(path.read_text()), iterations=0)


def assert_as_expected(case, iterations):
    day, expected = case["day"], case["expect"]
    limits = {"time_limit_s": None, "max_iterations": iterations}
    plan = solve(day_from(day | {"options": day.get("options", {}) | limits}))
    if "unassigned" in expected:
        assert {entry.id: entry.reason for entry in plan.unassigned} == expected["unassigned"]
    if "cost" in expected:
        assert plan.cost.total == pytest.approx(expected["cost"], abs=0.01)
    if "warning" in expected:
        assert any(expected["warning"] in str(warning) for warning in plan.warnings)
    found = figures(day, plan)
    assert {name: found[name] for name, most in expected.get("at_most", {}).items() if found[name] > most} == {}
