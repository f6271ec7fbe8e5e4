"""Random days under all rules, cut at random times, three times over. No van is ever sent further than it can go."""

import pytest

from solver.check import check
from solver.model.day import NO_LIMITS, day_from
from solver.model.plan import read_plan
from solver.model.replan_request import replanned_day
from solver.solve import solve
from tests.random_air_days import random_air_day
from tests.random_charger_days import random_charger_day
from tests.random_days import random_day
from tests.random_fleet_days import random_fleet_day
from tests.random_troubles import random_troubles


def replans(draw, seed):
    value = draw(seed, customers=(5, 12, 25)[seed % 3])
    options = {"max_iterations": 200, "seed": seed} | ({"on_time": 0.9} if seed % 10 == 0 else {})
    day = day_from(value | {"options": value.get("options", {}) | options})
    plan = solve(day)
    for turn in range(3):
        if plan.routes:
            day = replanned_day(day, plan, random_troubles(10 * seed + turn, day, plan), NO_LIMITS)
            plan = read_plan(solve(day).model_dump_json().encode())
            yield day, plan


@pytest.mark.parametrize("draw", [random_day, random_fleet_day, random_air_day, random_charger_day])
def test_re_plans_pass_the_checker_and_strand_nobody(draw):
    routes = []
    for seed in range(15):
        for day, plan in replans(draw, seed):
            assert check(day, plan).violations == [], seed
            routes += plan.routes
    assert all(stop.arrival_kwh > -1e-3 for route in routes for stop in route.stops if not stop.fixed)
    assert all(route.stops[-1].kind == "depot" for route in routes if not route.out_of_service)
    assert any(route.out_of_service for route in routes)
    assert any(one.fixed and not route.stops[one.recovery_stop].fixed for route in routes for one in route.sorties)
