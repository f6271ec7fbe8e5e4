"""Whatever the day, the plan passes the checker, and no kernel reads or writes outside an array."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from solver.check import check
from solver.model.day import day_from
from solver.solve import solve
from tests.random_air_days import random_air_day
from tests.random_charger_days import random_charger_day
from tests.random_days import random_day
from tests.random_fleet_days import random_dispatch_day, random_fleet_day
from tests.random_plain_days import random_plain_day
from tests.solver.replan.chains import random_soft_day

OTHER_ALGORITHMS = ("woa", "abc", "woa-alns-article")


def solve_at_random(seed, draw=random_day):
    day = draw(seed, customers=(3, 7, 15, 30, 90)[seed % 5])
    options = day.get("options", {}) | {
        "max_iterations": 1500 if draw is random_day else 600,
        "seed": seed,
        "threads": 2 if seed % 3 == 0 else 1,
    }
    if seed % 7 == 0:
        options |= {"algorithm": OTHER_ALGORITHMS[seed // 7 % 3], "max_iterations": 50}
    if seed % 4 == 0:  # start from a plan for a quite different day
        other = day_from(draw(seed + 1, customers=20) | {"options": {"max_iterations": 20}})
        day["initial_plan"] = solve(other).model_dump(mode="json")
    day = day_from(day | {"options": options})
    plan = solve(day)
    assert check(day, plan).violations == []
    return plan


@pytest.mark.parametrize("first_seed", range(0, 200, 50))
def test_plans_pass_the_checker(first_seed):
    summaries = [solve_at_random(seed).summary for seed in range(first_seed, first_seed + 50)]
    for figure in ("van_charges", "drone_charges", "drone_deliveries", "unassigned"):
        assert sum(getattr(summary, figure) > 0 for summary in summaries) >= 5, f"too few days with {figure}"


def test_plans_with_vehicles_priorities_and_vans_pass_the_checker():
    plans = [solve_at_random(seed, random_dispatch_day) for seed in range(60)]
    assert any(route.metadata and route.sorties for plan in plans for route in plan.routes)


@pytest.mark.parametrize("first_seed", range(0, 150, 50))
def test_plans_under_any_mix_of_fleet_rules_pass_the_checker(first_seed):
    plans = [solve_at_random(seed, random_fleet_day) for seed in range(first_seed, first_seed + 50)]
    routes = [route for plan in plans for route in plan.routes]
    uses = {
        "breaks": lambda route: route.breaks,
        "reloads": lambda route: any(stop.kind == "depot" for stop in route.stops[1:-1]),
        "depot charges": lambda route: route.stops[0].charge_kwh,
        "another end": lambda route: route.stops[0].id != route.stops[-1].id,
    }
    for name, use in uses.items():
        assert any(use(route) and route.sorties for route in routes), f"no route has both {name} and sorties"


def test_plans_with_zones_wind_and_waypoints_pass_the_checker():
    routes = [route for seed in range(40) for route in solve_at_random(seed, random_air_day).routes]
    ends = [(route.stops[sortie.recovery_stop].kind, bool(sortie.via)) for route in routes for sortie in route.sorties]
    assert {("waypoint", True), ("waypoint", False), ("customer", True)} <= set(ends)


@pytest.mark.parametrize("first_seed", range(0, 150, 75))
def test_plans_with_real_chargers_pass_the_checker(first_seed):
    plans = [solve_at_random(seed, random_charger_day) for seed in range(first_seed, first_seed + 75)]
    flying = [route for plan in plans for route in plan.routes if route.sorties]
    for name in ("stages", "queue_s", "plug", "cost"):
        assert any(getattr(charge, name) for route in flying for charge in route.charge_plan), f"no charge has {name}"


def test_plans_with_lateness_and_overtime_pass_the_checker():
    routes = [route for seed in range(70) for route in solve_at_random(seed, random_soft_day).routes]
    assert any(visit.late_s for route in routes for sortie in route.sorties for visit in sortie.visits)
    assert any(route.cost.lateness and route.cost.overtime and route.breaks for route in routes)


def test_plans_of_plain_days_pass_the_checker():
    plans = [solve_at_random(seed, random_plain_day) for seed in range(100)]
    plans += [solve_at_random(seed, partial(random_plain_day, also=["balance"])) for seed in range(100, 120)]
    assert any(plan.unassigned for plan in plans)
    assert any(len({route.van_type for route in plan.routes}) > 1 for plan in plans)


def random_uncertain_day(seed, customers):
    day = (random_day, random_fleet_day, random_air_day, random_charger_day)[seed // 5 % 4](seed, customers=customers)
    return day | {"options": day.get("options", {}) | {"on_time": (0.5, 0.9, 0.95, 0.999)[seed // 3 % 4]}}


def test_plans_with_slack_pass_the_checker_and_keep_their_batteries_safe():
    risks = [solve_at_random(seed, random_uncertain_day).risk for seed in range(40)]
    assert max(risk.stranded for risk in risks) <= 0.002 and max(risk.flat for risk in risks) <= 0.0003


def test_with_bounds_checks_on():
    script = """
import pytest
from tests.solver.native.kernels import Shelf, weigh
from tests.solver.replan.chains import DAYS, NEWS, first_day, replans
from tests.solver.test_random_days import random_air_day, random_charger_day, random_fleet_day, solve_at_random
from tests.solver.test_random_days import random_plain_day, random_soft_day, random_uncertain_day
with pytest.raises(IndexError):
    weigh(Shelf(), 0)
for seed in range(200, 350):
    solve_at_random(seed)
    solve_at_random(seed, random_fleet_day)
    solve_at_random(seed, random_plain_day)
    seed % 2 and solve_at_random(seed, random_air_day)
    seed % 2 or solve_at_random(seed, random_charger_day)
    seed % 4 == 3 and solve_at_random(seed, random_soft_day)
    seed % 4 == 1 and solve_at_random(seed, random_uncertain_day)
for seed in range(200, 248):
    list(replans(first_day(DAYS[seed % 4], seed), seed, list(NEWS.values())[seed // 4 % len(NEWS)]))
"""
    environment = os.environ | {"NUMBA_BOUNDSCHECK": "1"}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=Path(__file__).parents[2], env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
