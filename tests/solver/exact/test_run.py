import threading
from itertools import count

import pytest

from solver.check import check
from solver.model.day import day_from, day_warnings
from solver.model.faults import InputError
from solver.model.progress import Watcher
from tests.random_days import random_day
from tests.solver.days import accepted, customer, depot, plain_day, van
from tests.solver.exact.solving import proven, solved

CUSTOMERS = [customer("a", 20), customer("b", -20), customer("c", 0, 20), customer("d", 0, 25)]
ORDERS = {"depot": depot(0, 86400), "customers": CUSTOMERS}
THREE_ROUTES = ORDERS | {"fleet": [van(count=4, cost_per_km=1)]}  # 40 + 40 + 50 km


def hard_day():
    return day_from(random_day(15, customers=8) | {"travel": {"road_factor": 1}})


def assert_unproven(plan, stopped_by):
    assert (plan.search.stopped_by, plan.search.proven_optimal, plan.final) == (stopped_by, False, True)
    assert [warning.path for warning in plan.warnings if " waits " not in warning.message] == ["options.algorithm"]


@pytest.mark.parametrize("threads", [1, 2])
def test_the_plan_reports_its_proof(threads):
    plan = proven(accepted(**THREE_ROUTES), threads=threads)
    assert (plan.cost.total, plan.warnings) == (pytest.approx(130), [])
    assert (plan.search.algorithm, plan.search.threads, plan.search.limits) == ("exact", threads, {})


def test_progress_brings_valid_plans_and_true_bounds():
    day, seen = accepted(**THREE_ROUTES), []
    proven(day, watcher=Watcher(report=lambda progress: seen.append((progress, progress.best_plan()))))
    for progress, plan in seen:
        assert check(day, plan).valid
        assert (plan.final, plan.summary.vans, plan.summary.unassigned) == (False, progress.vans, progress.unassigned)
        assert plan.cost.total == pytest.approx(progress.best_cost)
        assert plan.search.bound is None if progress.unassigned else plan.search.bound <= 130 + 1e-6
    assert seen[0][1].search.bound < seen[-1][1].search.bound
    assert seen[-1][0].best_cost == pytest.approx(130)


def test_cancelling_keeps_the_best_plan_so_far():
    seen = []
    watcher = Watcher(report=seen.append, should_stop=lambda: seen[-1].unassigned == 0)
    plan = solved(accepted(**ORDERS, fleet=[van(count=4, battery_kwh=99, cost_per_km=1)]), watcher=watcher)
    assert_unproven(plan, "cancelled")
    assert plan.unassigned == []
    assert plan.search.bound < plan.cost.total


def test_cancelling_interrupts_a_route_model_and_leaves_no_thread():
    polls, threads = count(), threading.active_count()
    assert_unproven(solved(hard_day(), watcher=Watcher(should_stop=lambda: next(polls) == 10)), "cancelled")
    assert threading.active_count() == threads


def test_the_time_limit_stops_it():
    assert_unproven(solved(hard_day(), time_limit_s=0.1), "time_limit")


@pytest.mark.parametrize("limit", [{"time_limit_s": 0.001}, {"watcher": Watcher(should_stop=lambda: True)}])
def test_stopped_at_once_it_still_serves_everyone(limit):
    plan = solved(accepted(**THREE_ROUTES), **limit)
    assert (plan.unassigned, plan.search.algorithm, plan.search.proven_optimal) == ([], "exact", False)
    assert plan.search.bound < 130 <= plan.cost.total + 1e-6


def test_the_plan_carries_the_warnings_of_its_day():
    day = accepted(customers=CUSTOMERS[:1], fleet=[van(cost_per_hour=1, start_soc=0.1, min_departure_soc=0.2)])
    assert proven(day).warnings == day_warnings(day) != []


def test_an_iteration_is_one_route_model():
    plan = solved(accepted(options={"max_iterations": 3}, **THREE_ROUTES))
    assert_unproven(plan, "max_iterations")
    assert plan.search.iterations == 3


def test_a_day_out_of_scope_is_refused():
    with pytest.raises(InputError, match="at most 8 customers"):
        solved(day_from(random_day(0, customers=9)))


def test_through_the_service(service):
    exact = {"algorithm": "exact", "time_limit_s": 50}
    search = service.plan(service.solve(plain_day(options=exact, **THREE_ROUTES)))["search"]
    assert (search["proven_optimal"], search["bound"]) == (True, pytest.approx(130))
    refusal = service.client.post("/v1/jobs", json=random_day(0, customers=9) | {"options": exact})
    assert (refusal.status_code, [error["path"] for error in refusal.json()["errors"]]) == (422, ["customers"])
