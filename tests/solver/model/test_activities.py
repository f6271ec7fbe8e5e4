from itertools import pairwise

import pytest

from solver.model.activities import label_of, with_activities
from solver.model.day import day_from
from solver.model.plan import plan_from
from solver.solve import solve
from tests.random_air_days import random_air_day
from tests.random_days import random_day
from tests.random_fleet_days import random_fleet_day
from tests.solver.days import customer, depot, drone, van


def planned(value):
    day = day_from(value | {"options": {"max_iterations": 200}})
    return day, solve(day)


def without_activities(plan):
    value = plan.model_dump(mode="json")
    for stop in (stop for route in value["routes"] for stop in route["stops"]):
        del stop["activities"]
    return plan_from(value)


def lasting(stop):
    return [label_of(one) for one in stop.activities if one.end_s - one.start_s > 0.02]


@pytest.fixture(scope="module")
def plans():
    draws = random_day, random_fleet_day, random_air_day
    return [planned(draw(seed, customers=12)) for draw in draws for seed in range(8)]


@pytest.fixture(scope="module")
def one_door():
    """The driver launches, serves while the drone is away, takes a break, and recovers the drone."""
    customers = [
        customer("door", 10, serve_by="van", service_s=60, parking_s=30),
        customer("isle", 10, 5, serve_by="drone", drone_service_s=300),
    ]
    fleet = [van(drones={"A": 1}, cost_per_hour=36, breaks=[{"time_window": [700, 800], "duration_s": 120}])]
    drones = [drone(launch_s=20, recovery_s=10, max_radius_km=5.1)]
    return planned({"depot": depot(0, 36000), "customers": customers, "fleet": fleet, "drones": drones})


def test_a_stop_lists_what_the_driver_does_in_order(one_door):
    door = one_door[1].routes[0].stops[1]
    assert [(one.kind, one.start_s, one.end_s) for one in door.activities[:4]] == [
        ("park", 600, 630),
        ("launch", 630, 650),
        ("serve", 650, 710),
        ("break", 710, 830),
    ]
    assert [label_of(one) for one in door.activities[3:]] == [("break", 0), ("recover", 0)]


def test_the_driver_does_one_thing_at_a_time_within_the_stay(plans):
    kinds = set()
    for stop in (stop for _, plan in plans for route in plan.routes for stop in route.stops):
        kinds |= {one.kind for one in stop.activities}
        assert all(
            stop.arrival_s - 0.01 <= one.start_s <= one.end_s <= stop.departure_s + 0.01 for one in stop.activities
        )
        takes_time = [one for one in stop.activities if one.end_s > one.start_s]
        assert all(first.end_s <= second.start_s + 0.01 for first, second in pairwise(takes_time))
    assert kinds == {"park", "serve", "load", "launch", "recover", "break"}


def test_the_order_of_an_older_plan_is_inferred_from_its_times(plans):
    for day, plan in plans:
        inferred = with_activities(day, without_activities(plan))
        for route, other in zip(plan.routes, inferred.routes, strict=True):
            assert [lasting(stop) for stop in other.stops] == [lasting(stop) for stop in route.stops]
            for index in range(len(route.sorties)):
                labels = [label_of(one) for stop in other.stops for one in stop.activities]
                assert labels.index(("launch", index)) < labels.index(("recover", index))


def test_a_stated_order_is_kept_unless_it_is_incomplete(one_door):
    day, plan = one_door[0], one_door[1].model_copy(deep=True)
    door = plan.routes[0].stops[1]
    door.activities[1:3] = door.activities[2:0:-1]
    assert [one.kind for one in with_activities(day, plan).routes[0].stops[1].activities[1:3]] == ["serve", "launch"]
    del door.activities[-1]
    assert with_activities(day, plan).routes[0].stops[1].activities == one_door[1].routes[0].stops[1].activities
