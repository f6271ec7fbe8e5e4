import copy
import json
from pathlib import Path

import pytest

from solver.model.day import day_from
from solver.solve import solve
from tests.solver.days import customer, drone, plain_day, van

CITY = json.loads((Path(__file__).parents[3] / "examples" / "city.json").read_text())


def solved(day, earlier=None, **options):
    plan = solve(day_from(day | {"initial_plan": earlier, "options": {"max_iterations": 0} | options}))
    return plan.model_dump(mode="json")


def dropped(plan):
    return {notice["path"]: notice["message"] for notice in plan["warnings"] if "initial_plan" in notice["path"]}


def order(plan):
    return [[stop["id"] for stop in route["stops"]] for route in plan["routes"]]


@pytest.fixture(scope="module")
def city_plan():
    return solved(CITY, max_iterations=8000)


@pytest.mark.parametrize("algorithm", ["woa-alns", "woa-alns-article", "woa", "abc"])
def test_an_unchanged_day_is_never_planned_worse(city_plan, algorithm):
    again = solved(CITY, city_plan, max_iterations=30, seed=5, algorithm=algorithm)
    assert again["cost"]["total"] <= city_plan["cost"]["total"] + 1e-6 < solved(CITY)["cost"]["total"]
    assert dropped(again) == {}


def test_a_cancelled_order_is_dropped_and_a_new_one_inserted():
    day = plain_day(customers=[customer("a", 5), customer("b", 10), customer("c", 10, 5)], fleet=[van(cost_per_km=1)])
    earlier = solved(day)
    place = order(earlier)[0].index("b")
    day["customers"][1] = customer("new", 8, 1)
    plan = solved(day, earlier)
    assert dropped(plan) == {f"initial_plan.routes[0].stops[{place}]": '"b" is not in the day, and is dropped'}
    assert order(plan) == [["new" if stop == "b" else stop for stop in order(earlier)[0]]]


def test_a_customer_who_no_longer_fits_is_reported_and_planned_anew():
    day = plain_day(customers=[customer("a", 5, time_window=[0, 300]), customer("b", 10)], fleet=[van(cost_per_km=1)])
    earlier = solved(day)
    day["customers"] = [customer("a", 5, time_window=[3600, 4000]), customer("b", 10, time_window=[0, 600])]
    plan = solved(day, earlier)
    assert list(dropped(plan).values()) == ['"b" no longer fits there, and is planned anew']
    assert order(plan) == [["depot", "b", "a", "depot"]]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda day, route: day["fleet"][0].update(id="other"), 'no "ev" van'),
        (lambda day, route: day["fleet"][0].update(drones={}), "no drone"),
        (lambda day, route: day["customers"][0].update(serve_by="van"), "no longer be served by a drone"),
        (lambda day, route: day["customers"][0].update(weight_kg=500), "can no longer be served"),
        (lambda day, route: day["drones"][0].update(payload_kg=0.5), "no longer fits"),
        (lambda day, route: route["sorties"][0].update(recovery_stop=99), "out of order"),
        (
            lambda day, route: route["sorties"].append(
                copy.deepcopy(route["sorties"][0]) | {"launch_stop": 1, "recovery_stop": 1, "takeoff_s": 1e4}
            ),
            "listed twice",
        ),
    ],
)
def test_what_is_gone_or_wrong_is_named(change, words):
    day = plain_day(fleet=[van(cost_per_km=1, drones={"A": 1})], drones=[drone()])
    earlier = solved(day, max_iterations=200)
    change(day, earlier["routes"][0])
    plan = solved(day, earlier)
    assert words in " ".join(dropped(plan).values())
    assert plan["summary"]["served"] == (day["customers"][0]["weight_kg"] == 1)


def parcels(*weights):
    return [customer(f"{kg} kg", 1 + place, place % 3, weight_kg=kg) for place, kg in enumerate(weights)]


def test_a_new_order_that_fits_only_after_repacking_takes_no_new_van():
    fleet = [van(count=5, fixed_cost=100, cost_per_km=1)]
    orders = parcels(49, 48, 47, 26, 27, 28, 24, 23, 21)  # three vans have 7 kg to spare between them
    earlier = solved(plain_day(customers=orders, fleet=fleet), max_iterations=2000)
    day = plain_day(customers=[*orders, customer("new", 5, 5, weight_kg=7)], fleet=fleet)
    assert [len(plan["routes"]) for plan in (earlier, solved(day, earlier))] == [3, 4]
    assert len(solved(day, earlier, max_iterations=10_000)["routes"]) == 3


def test_cancellations_free_a_van():
    fleet = [van(count=5, fixed_cost=100, cost_per_km=1, kwh_per_km=0)]
    orders = [customer(i, (-1) ** i * (5 + i % 7), i % 5, weight_kg=2.5) for i in range(1, 81)]
    earlier = solved(plain_day(customers=orders, fleet=fleet), max_iterations=3000)
    day = plain_day(customers=orders[:40], fleet=fleet)
    assert [len(solved(day, earlier, max_iterations=count)["routes"]) for count in (0, 3000)] == [2, 1]


def test_threads_share_a_large_earlier_plan_and_give_the_same_result_each_time():
    fleet = [van(count=20, fixed_cost=10, cost_per_km=1, kwh_per_km=0)]
    orders = [customer(i, i % 11 - 5, i // 11 - 4, weight_kg=12) for i in range(1, 101)]
    earlier = solved(plain_day(customers=orders[:95], fleet=fleet))
    day = plain_day(customers=orders[5:], fleet=fleet)
    one, two = (solved(day, earlier, max_iterations=6000, threads=2) for _ in range(2))
    assert order(one) == order(two)
    assert (one["summary"]["served"], len(one["routes"])) == (95, 12)
    assert one["cost"]["total"] < solved(day, earlier)["cost"]["total"]


def test_an_earlier_plan_of_which_nothing_is_left_does_no_harm(city_plan):
    day = CITY | {"fleet": [van | {"id": f"new {van['id']}"} for van in CITY["fleet"]]}
    # Over several seeds, as single runs of this day differ by more than the margin.
    warm, cold = ([solved(day, old, max_iterations=8000, seed=seed) for seed in range(4)] for old in (city_plan, None))
    assert {plan["summary"]["served"] for plan in warm} == {city_plan["summary"]["served"]}
    assert sum(plan["cost"]["total"] for plan in warm) < 1.05 * sum(plan["cost"]["total"] for plan in cold)


def days_s(plan):
    return sorted((route["working_s"] for route in plan["routes"]), reverse=True)


def test_a_balanced_plan_never_comes_back_less_even():
    balanced = solved(CITY, max_iterations=8000, balance=0.1)
    again = solved(CITY, balanced, max_iterations=300, balance=0.1, seed=3)
    assert days_s(again)[0] <= days_s(balanced)[0] + 1
    assert again["summary"]["balance"]["extra_share"] <= 0.1


def test_a_punctual_plan_never_comes_back_dearer():
    punctual = solved(CITY, max_iterations=4000, on_time=0.95)
    assert solved(CITY, punctual, max_iterations=30, on_time=0.95)["cost"]["total"] <= punctual["cost"]["total"]


@pytest.mark.parametrize("balance", [0, 0.1])
def test_a_customer_of_the_earlier_plan_is_not_dropped_for_a_reserve(balance):
    day = plain_day(customers=[customer("near", 1), customer("edge", 29.5)], fleet=[van(cost_per_km=1)])
    assert [entry["id"] for entry in solved(day, max_iterations=200, on_time=0.95)["unassigned"]] == ["edge"]
    again = solved(day, solved(day, max_iterations=200), max_iterations=200, on_time=0.95, balance=balance)
    assert (again["unassigned"], dropped(again)) == ([], {})
    assert any("run flat" in notice["message"] for notice in again["warnings"])


def test_an_earlier_plan_at_risk_is_made_safer_though_that_costs_more():
    customers = [customer("a", 10, time_window=[0, 1900]), customer("b", -10, time_window=[0, 1900])]
    day = plain_day(customers=customers, fleet=[van(count=2, fixed_cost=10)])
    earlier = solved(day, max_iterations=200)
    assert (len(earlier["routes"]), len(solved(day, earlier, max_iterations=200, on_time=0.95)["routes"])) == (1, 2)


@pytest.mark.parametrize("iterations", [0, 50])
def test_a_tight_earlier_route_is_not_broken_up_for_punctuality_when_an_order_is_added(iterations):
    stops = [(7, 0), (7, 5), (1, 5), (1, 9), (9, 9), (9, 2)]
    customers, at, clock = [], (0, 0), 0
    for number, point in enumerate(stops):
        clock += 60 * (abs(point[0] - at[0]) + abs(point[1] - at[1]))
        customers.append(customer(f"c{number}", *point, time_window=[0, clock + 1]))
        at = point
    earlier = solved(plain_day(customers=customers), max_iterations=500)
    day = plain_day(customers=[*customers, customer("new", 1)])
    assert earlier["unassigned"] == solved(day, earlier, max_iterations=iterations, on_time=0.95)["unassigned"] == []
