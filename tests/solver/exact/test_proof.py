import math

import pytest

from solver.exact.partition import best_partition, possible_assignments
from solver.exact.program import Program
from solver.exact.route import RouteModel
from solver.exact.shift import Shift
from solver.model.day import day_from
from tests.random_days import random_day
from tests.solver.days import accepted, customer, van
from tests.solver.exact.solving import proven


@pytest.mark.parametrize("seed", [27, 30, 34])
def test_bounds_and_cutoffs_lose_nothing_against_solving_every_load(seed):
    day = day_from(random_day(seed, customers=3))
    costs = {
        load: RouteModel(Program(), Shift(day, load.van_type), load.customers, 2).price().cost
        for load in possible_assignments(day)
    }
    best = best_partition(day, {load: cost for load, cost in costs.items() if cost < math.inf})
    plan = proven(day)
    assert (plan.summary.required_unassigned, plan.cost.total) == pytest.approx((best.unassigned, best.cost), abs=1e-3)


def test_fixed_costs_rule_out_a_second_van_without_solving():
    customers = [customer(f"c{x}", x) for x in range(1, 7)]
    plan = proven(accepted(customers=customers, fleet=[van(count=6, fixed_cost=100, cost_per_km=1)]))
    assert (plan.cost.total, plan.search.iterations) == (pytest.approx(112), 1)


def test_each_van_type_takes_what_it_is_best_at():
    customers = [customer("heavy", 5, weight_kg=50), customer("far", -25)]
    fleet = [van(id="large", cost_per_km=3), van(id="small", capacity_kg=10, cost_per_km=1, fixed_cost=20)]
    plan = proven(accepted(customers=customers, fleet=fleet))
    assert {route.van_type: route.stops[1].id for route in plan.routes} == {"large": "heavy", "small": "far"}
    assert plan.cost.total == pytest.approx(30 + 70)
