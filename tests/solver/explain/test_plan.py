import random

from pytest import approx

from solver.check import Rule, check
from solver.explain import build_plan
from solver.explain.reasons import unservable_customers
from solver.model.day import day_from
from solver.model.faults import Notice
from solver.model.plan import Search
from solver.model.timetable import TimedRoute, TimedStop
from tests.random_days import random_day
from tests.solver.days import accepted, customer, van
from tests.solver.random_routes import random_route
from tests.solver.worked_example import worked_plan

SEARCH = Search(algorithm="woa-alns")


def out_and_back(van_type, node):
    return TimedRoute(van_type, [TimedStop(0, 0, 0, 0), TimedStop(node, 300, 300, 300), TimedStop(0, 600, 600, 600)])


def test_the_parts_of_the_cost():
    parts = {
        "van_fixed": 100,
        "van_energy": 12 * 0.5,
        "drone_fixed": 2 * 20,  # one of them never flies
        "drone_energy": (0.26 + 0.1225) * 2,
        "distance": 60 * 0.1 + 18 * 0.5,
        "time": (8530 - 3600) / 100,
        "skipped": 7,
        "charging": 0,
    }
    plan = worked_plan()
    assert plan.cost.model_dump() == approx(parts | {"lateness": 0, "overtime": 0, "total": sum(parts.values())})
    assert plan.routes[0].cost.total == approx(plan.cost.total - 7)


def test_the_summary():
    assert worked_plan().summary.model_dump() == approx(
        {"customers": 4, "served": 3, "unassigned": 1, "required_unassigned": 0, "vans": 1, "drones": 1}
        | {"van_deliveries": 1, "drone_deliveries": 2, "sorties": 2, "van_charges": 1, "drone_charges": 1}
        | {"van_distance_km": 60, "drone_distance_km": 18, "van_energy_kwh": 12, "drone_energy_kwh": 0.3825}
        | {"van_charge_kwh": 4, "drone_charge_kwh": 0.1}
        | {"start_s": 3600, "end_s": 8530, "start": "01:00:00", "end": "02:22:10"}
        | {"longest_day_s": 4930, "queue_s": 0, "balance": None}
    )


def test_labels_metadata_and_warnings_come_back():
    day = accepted(name="Süd", currency="CHF", metadata={"batch": [1, None]})
    plan = build_plan(day, [], SEARCH, final=False, warnings=[Notice("a", "b")])
    assert (plan.name, plan.currency, plan.metadata) == ("Süd", "CHF", {"batch": [1, None]})
    assert (plan.final, plan.warnings, plan.summary.start) == (False, [Notice("a", "b")], None)


def test_vans_are_numbered_within_their_type():
    day = accepted(customers=[customer(i, 5) for i in range(3)], fleet=[van(count=2), van(id="big")])
    plan = build_plan(day, [out_and_back(0, 1), out_and_back(1, 2), out_and_back(0, 3)], SEARCH)
    assert [route.van for route in plan.routes] == ["ev-1", "big-1", "ev-2"]


def test_a_proven_reason_comes_before_skipped_and_no_room():
    customers = [
        customer("piano", 5, weight_kg=200, skip_cost=1, metadata={"order": 7}),
        customer("optional", 5, skip_cost=2),
        customer("required", 5),
    ]
    day = accepted(customers=customers)
    plan = build_plan(day, [], SEARCH)
    assert [entry.reason for entry in plan.unassigned] == ["too_heavy", "skipped", "no_room"]
    assert (plan.unassigned[0].metadata, plan.cost.skipped, plan.summary.required_unassigned) == ({"order": 7}, 3, 1)
    assert build_plan(day, [], SEARCH, unservable=unservable_customers(day)) == plan


def test_the_checker_derives_the_same_levels_and_costs_on_random_routes():
    compared = 0
    for seed in range(60):
        day, rng = day_from(random_day(seed)), random.Random(seed)
        for route in filter(None, (random_route(day, rng) for _ in range(8))):
            plan = build_plan(day, [route], SEARCH, unservable={})
            verdict = check(day, plan)
            assert not [one for one in verdict.violations if one.rule == Rule.COST or "should be" in one.message]
            assert verdict.cost.model_dump() == approx(plan.cost.model_dump(), abs=4e-4)
            compared += 1
    assert compared > 300


def test_the_summary_says_what_balancing_cost():
    day = accepted(fleet=[van(fixed_cost=110)])
    balance = build_plan(day, [out_and_back(0, 1)], SEARCH, cheapest=(100, 900)).summary.balance
    assert balance.model_dump() == approx(
        {"cheapest_cost": 100, "cheapest_longest_day_s": 900, "extra_cost": 10, "extra_share": 0.1}
    )
