"""Which required customers are left out when not all fit."""

import pytest

from solver.model.progress import Watcher
from solver.solve import solve
from solver.strategy.run import SearchRun
from tests.solver.days import accepted, customer, van

SEEDS = pytest.mark.parametrize("seed", range(3))


def day_of(customers, seed, earlier=None, **van_fields):
    fleet = [van(cost_per_km=1, kwh_per_km=0, **van_fields)]
    plan = earlier and solve(day_of(earlier, seed, **van_fields)).model_dump(mode="json")
    return accepted(customers=customers, fleet=fleet, initial_plan=plan, options={"max_iterations": 2000, "seed": seed})


def left_out(plan):
    return sorted(entry.id for entry in plan.unassigned)


@SEEDS
@pytest.mark.parametrize("limit", [{"weight_kg": 100}, {"time_window": [1200, 1200]}])
def test_in_a_tie_the_customer_of_the_earlier_plan_stays_though_a_newcomer_is_cheaper(seed, limit):
    old, new = customer("old", 20, **limit), customer("new", -1, **limit)
    assert left_out(solve(day_of([old, new], seed))) == ["old"]
    assert left_out(solve(day_of([old, new], seed, earlier=[old]))) == ["new"]


@SEEDS
def test_two_newcomers_come_before_one_customer_of_the_earlier_plan(seed):
    old, new = customer("old", 1, weight_kg=100), [customer(f"new{n}", 20 + n, weight_kg=50) for n in range(2)]
    assert left_out(solve(day_of([old, *new], seed, earlier=[old]))) == ["old"]


@SEEDS
def test_of_plans_that_leave_out_as_many_the_one_with_most_earlier_customers_wins(seed):
    old = [customer(f"old{n}", 10 + n, weight_kg=20) for n in range(5)]
    new = [customer(f"new{n}", -1 - n, weight_kg=20) for n in range(5)]
    assert left_out(solve(day_of([*new, *old], seed, earlier=old))) == [one["id"] for one in new]


@SEEDS
@pytest.mark.parametrize("is_planned", [False, True])
@pytest.mark.parametrize("limit", [{"weight_kg": 100}, {"time_window": [1200, 1200], "service_s": 9000}])
def test_a_customer_who_outranks_comes_before_any_number_of_others(seed, is_planned, limit):
    first = customer("first", 20, **limit)
    others = [customer(f"c{n}", -1, n / 10, weight_kg=5, time_window=[1000, 3000]) for n in range(12)]
    day = day_of([*others, first], seed, earlier=others if is_planned else None)
    assert left_out(solve(day)) == ["first"]
    plan = SearchRun(day, 60, 1, Watcher(), outranking={13}).finish()
    assert left_out(plan) == sorted(one["id"] for one in others)
