"""Lateness and overtime at a price, on days that can be worked out on paper."""

import itertools
import math
import random

import pytest

from solver.check import check
from solver.model.day import day_warnings
from solver.solve import solve
from tests.solver.check.tampering import verdict_with
from tests.solver.days import accepted, customer, depot, drone, plain_day, refused, van
from tests.solver.replan.replanning import at, course, eastwards, left_out, planned, replanned, warned

MINUTE = 60
OPTIONS = {"max_iterations": 1000}


def minutes(*times):
    return [time * MINUTE for time in times]


def soft(name, x, y=0, *, windows, late=30, price=1, **fields):
    """Times are in minutes, and the price is that of a minute."""
    terms = {"max_late_s": late * MINUTE, "late_cost_per_hour": price * 60}
    return customer(name, x, y, time_windows=[minutes(*window) for window in windows], **terms, **fields)


def long_range(**fields):
    return van(kwh_per_km=0, **fields)


def overtime(until, most, price):
    return {"shift": minutes(0, until), "max_overtime_s": most * MINUTE, "overtime_cost_per_hour": price * 60}


def plan_of(**fields):
    day = accepted(**{"options": OPTIONS} | fields)
    plan = solve(day)
    assert check(day, plan).violations == []
    return plan


def late_minutes(plan):
    return {call.id: round(call.late_s / MINUTE, 2) for route in plan.routes for call in route.calls if call.late_s}


@pytest.mark.parametrize(("price", "vans", "paid"), [(1, 1, 20), (3, 2, 0)])
def test_overtime_is_worked_only_if_it_is_cheaper_than_another_van(price, vans, paid):
    fleet = [long_range(count=2, fixed_cost=50, **overtime(20, 30, price))]
    plan = plan_of(customers=[customer("a", 10), customer("b", -10)], fleet=fleet)
    assert (len(plan.routes), plan.cost.overtime) == (vans, paid)
    assert plan.routes[0].overtime_s == paid * MINUTE


@pytest.mark.parametrize(("price", "vans", "paid"), [(1, 1, 20), (3, 2, 0)])
def test_a_customer_is_served_late_only_if_that_is_cheaper_than_another_van(price, vans, paid):
    customers = [soft(name, x, windows=[(0, 10)], price=price) for name, x in (("a", 10), ("b", -10))]
    plan = plan_of(customers=customers, fleet=[long_range(count=2, fixed_cost=50)])
    assert (len(plan.routes), plan.cost.lateness) == (vans, paid)


@pytest.mark.parametrize("limit", [{"depot": depot(0, 70 * MINUTE)}, {"max_duration_s": 70 * MINUTE}])
def test_overtime_does_not_soften_the_depot_or_the_longest_day(limit):
    fleet = [long_range(max_duration_s=limit.get("max_duration_s"), **overtime(60, 30, 1))]
    plan = plan_of(depot=limit.get("depot", depot()), customers=[customer("a", 40)], fleet=fleet)
    assert left_out(plan) == {"a": "window_unreachable"}


def test_a_break_is_due_in_overtime():
    breaks = [{"time_window": minutes(40, 70), "duration_s": 10 * MINUTE}]
    plan = plan_of(customers=[customer("a", 40)], fleet=[long_range(breaks=breaks, **overtime(60, 30, 1))])
    assert len(plan.routes[0].breaks) == 1 and plan.cost.overtime == 30


def test_a_drone_may_be_late():
    island = soft("island", 20, windows=[(0, 15)], price=2, serve_by="drone")
    plan = plan_of(customers=[island], fleet=[van(drones={"A": 1})], drones=[drone()])
    assert late_minutes(plan) == {"island": 5} and plan.cost.lateness == 10


@pytest.mark.parametrize("serve_by", ["van", "drone"])
@pytest.mark.parametrize(("wage", "late", "total"), [(0.1, {}, 6), (1, {"a": 5}, 45)])
def test_between_two_windows_it_waits_or_is_late_whichever_is_cheaper(serve_by, wage, late, total):
    customers = [soft("a", 20, windows=[(0, 15), (40, 50)], serve_by=serve_by)]
    plan = plan_of(customers=customers, fleet=[van(cost_per_hour=60 * wage, drones={"A": 1})], drones=[drone()])
    assert (late_minutes(plan), plan.cost.total) == (late, pytest.approx(total))


def test_it_is_late_between_two_windows_if_a_wait_would_lose_the_next_customer():
    customers = [soft("a", 20, windows=[(0, 15), (45, 50)], late=5), customer("b", 30, time_window=minutes(30, 35))]
    plan = plan_of(customers=customers, fleet=[long_range(shift=minutes(0, 60))])
    assert late_minutes(plan) == {"a": 5} and plan.unassigned == []


@pytest.mark.parametrize(
    ("price", "longest", "late", "total"), [(2, 200, {}, 110), (0.5, 200, {"a": 30}, 95), (2, 100, {"a": 10}, 120)]
)
def test_a_flexible_start_weighs_the_wage_against_lateness(price, longest, late, total):
    customers = [soft("a", 10, windows=[(0, 20)], price=price), customer("b", 20, time_window=minutes(100, 100))]
    fleet = [long_range(flexible_start=True, cost_per_hour=60, max_duration_s=longest * MINUTE)]
    plan = plan_of(customers=customers, fleet=fleet)
    assert (late_minutes(plan), plan.cost.total) == (late, pytest.approx(total, abs=1e-3))


def test_a_break_goes_where_it_makes_nobody_late():
    customers = [soft("a", 10, windows=[(0, 10)]), soft("b", 20, windows=[(0, 20)]), customer("c", 60)]
    breaks = [{"time_window": minutes(0, 30), "duration_s": 20 * MINUTE}]
    assert late_minutes(plan_of(customers=customers, fleet=[long_range(breaks=breaks, cost_per_km=1)])) == {}


def test_lateness_that_is_free_is_still_avoided():
    customers = [soft(name, x, windows=[(0, x)], late=200, price=0) for name, x in (("a", 10), ("b", 20), ("c", 30))]
    assert late_minutes(plan_of(customers=customers, fleet=[long_range(cost_per_km=1)])) == {}


def cheapest_by_trial(customers, shift_end, most_overtime):
    """Of one van, in minutes, over all orders and all choices of windows. A minute and a km cost 1 each."""
    least = math.inf
    for order in itertools.permutations(customers):
        places = [(0, 0), *((one["location"]["x"], one["location"]["y"]) for one in order), (0, 0)]
        legs = list(map(math.dist, places, places[1:]))
        for windows in itertools.product(*(one["time_windows"] for one in order)):
            clock, cost = 0, sum(legs)
            for one, (opens_s, closes_s), leg in zip(order, windows, legs, strict=False):
                clock = max(clock + leg, opens_s / MINUTE)
                late_s = max(0, clock * MINUTE - closes_s)
                cost += late_s / 3600 * one["late_cost_per_hour"] if late_s <= one["max_late_s"] else math.inf
            clock += legs[-1]
            if clock <= shift_end + most_overtime:
                least = min(least, cost + clock + 2 * max(0, clock - shift_end))
    return least


@pytest.mark.parametrize("seed", range(12))
def test_the_search_finds_what_trying_everything_finds(seed):
    rng, customers = random.Random(seed), []
    for name in "abcde":
        opens = rng.randrange(40)
        windows = [(opens, opens + 5), (opens + 45, opens + 55)][: rng.choice([1, 2])]
        place = rng.uniform(-12, 12), rng.uniform(-12, 12)
        customers.append(soft(name, *place, windows=windows, late=70, price=rng.choice([0.2, 1, 5])))
    plan = plan_of(customers=customers, fleet=[long_range(cost_per_km=1, cost_per_hour=60, **overtime(70, 90, 2))])
    assert plan.cost.total == pytest.approx(cheapest_by_trial(customers, 70, 90), abs=1e-3)


LATE_AND_LONG = plain_day(
    customers=[soft("a", 40, windows=[(0, 30)])], fleet=[long_range(**overtime(60, 30, 2))], options=OPTIONS
)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"day.customers.0.max_late_s": 9 * MINUTE}, "service starts more than max_late_s after the window closes"),
        ({"day.fleet.0.max_overtime_s": 19 * MINUTE}, "ends after its shift and max_overtime_s, or the depot's window"),
        ({"plan.cost.lateness": 0}, "cost.lateness is 0, but should be 10"),
        ({"plan.cost.overtime": 0}, "cost.overtime is 0, but should be 40"),
    ],
)
def test_the_checker_holds_a_plan_to_the_limits_and_their_prices(changes, message):
    plan = planned(LATE_AND_LONG)[1].model_dump(mode="json")
    assert [one.message for one in verdict_with(LATE_AND_LONG, plan, changes).violations] == [message]


def test_a_reason_names_the_limit_that_is_not_enough():
    (too_late,) = plan_of(customers=[soft("a", 70, windows=[(0, 30)])], fleet=[long_range()]).unassigned
    assert too_late.detail.endswith("the window closes at 00:30 (01:00 with max_late_s).")
    (too_far,) = plan_of(customers=[customer("a", 50)], fleet=[long_range(**overtime(60, 30, 1))]).unassigned
    assert "its day, overtime included, at 01:30 by 10 min" in too_far.detail


def test_the_risk_is_that_of_passing_the_limits():
    risk = planned(LATE_AND_LONG | {"uncertainty": {"day_sd": 0.01, "drive_sd": 0.01}})[1].risk
    assert (risk.late, risk.overtime) == (0, 0)
    tight = {"customers": [soft("a", 40, windows=[(0, 30)], late=10)], "fleet": [long_range(**overtime(60, 20, 2))]}
    risk = plan_of(**tight, uncertainty={}).risk
    assert 0.3 < risk.late < 0.7 and 0.3 < risk.overtime < 0.7


def test_exact_refuses_both_by_name():
    faults = refused(**LATE_AND_LONG | {"options": {"algorithm": "exact"}})
    assert "lateness" in faults["customers[0].max_late_s"].message
    assert "overtime" in faults["fleet[0].max_overtime_s"].message


def test_a_limit_or_a_price_that_has_no_effect_gets_a_warning():
    customers = [customer("a", 5, late_cost_per_hour=10), customer("b", 5, max_late_s=30)]
    fleet = [van(overtime_cost_per_hour=10), van(id="all day", max_overtime_s=3600)]
    assert {one.path for one in day_warnings(accepted(depot=depot(0, 9000), customers=customers, fleet=fleet))} == {
        *("customers[0].late_cost_per_hour", "customers[1].max_late_s"),
        *("fleet[0].overtime_cost_per_hour", "fleet[1].max_overtime_s"),
    }


@pytest.mark.parametrize(("own", "granted", "served"), [(30, 0, True), (5, 30, True), (0, 30, True), (10, 15, False)])
def test_under_way_the_larger_limit_holds_at_the_customer_s_price(own, granted, served):
    customers = [customer("a", 10, time_window=minutes(0, 10)), soft("b", 20, windows=[(0, 30)], late=own, price=2)]
    _, plan = replanned(planned(eastwards(customers=customers)), 40, at(1, 40), late_s=granted * MINUTE)
    assert late_minutes(plan) == ({"b": 20} if served else {})
    assert plan.cost.lateness == 40 * served
    assert "more than" not in warned(plan)


@pytest.mark.parametrize(("leaves", "stops", "paid"), [(40, "abc", 30), (60, "ab", 30)])
def test_a_van_under_way_works_the_overtime_that_it_may(leaves, stops, paid):
    customers = [customer("a", 10, time_window=minutes(0, 10)), customer("b", 20), customer("c", 30)]
    before = planned(eastwards(customers=customers, fleet=[long_range(cost_per_km=1, **overtime(60, 35, 1))]))
    _, plan = replanned(before, leaves, at(1, leaves))
    assert sorted(course(plan)[1:-1]) == list(stops)
    assert plan.cost.overtime == pytest.approx(paid, abs=1e-3)


def test_a_van_that_is_past_the_end_of_its_shift_still_delivers():
    customers = [customer("a", 10, time_window=minutes(0, 10)), customer("b", 20)]
    before = planned(eastwards(customers=customers, fleet=[long_range(cost_per_km=1, **overtime(40, 60, 1))]))
    _, plan = replanned(before, 50, at(1, 50), add=[customer("box", 15, weight_kg=0, pickup_kg=1)])
    assert plan.unassigned == [] and plan.cost.overtime == pytest.approx(40, abs=1e-3)
