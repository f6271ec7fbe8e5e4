import json
import random
from pathlib import Path

import pytest

from solver.check import check
from solver.explain import build_plan
from solver.explain.reasons import unservable_customers
from solver.model.day import day_from
from solver.model.plan import Search
from tests.random_days import random_day
from tests.random_fleet_days import random_fleet_day
from tests.solver.days import accepted, customer, depot, drone, station, van
from tests.solver.random_routes import random_route

CASES = {path.stem: json.loads(path.read_bytes()) for path in sorted(Path(__file__).parents[3].glob("cases/*.json"))}
RING = {"distance_km": [[0, 1, 100], [100, 0, 1], [1, 100, 0]]}
ONE_WAY_RING = {"distance_km": [[0, 1, None], [None, 0, 1], [1, None, 0]]}
CHAIN = [station("s", 50), station("t", 100)]


def flying(*customers, **drone_fields):
    return {"customers": list(customers), "fleet": [van(drones={"A": 1})], "drones": [drone(**drone_fields)]}


def roof(x, **fields):
    return customer("z", x, serve_by="drone", **fields)


def why(**fields):
    """About the day's last customer."""
    day = accepted(**fields)
    return unservable_customers(day).get(len(day.customers))


UNSERVABLE = {
    "too_heavy": [
        ({"customers": [customer("z", 5, weight_kg=101)]}, "101 kg, and no van carries more than 100 kg"),
        (
            {"customers": [customer("z", 5, weight_kg=101)], "fleet": [van(), van(id="b", count=0, capacity_kg=999)]},
            "100",
        ),
    ],
    "no_drone": [
        ({"customers": [roof(5)]}, "no van that can take 1 kg has one"),
        (flying(roof(5, weight_kg=3)), "3 kg, and the drone lifts 2 kg"),
        (flying(roof(30)), "needs at least 1 kWh, and can use 0.9 kWh"),
        (flying(roof(27), payload_w_per_kg=100), "0.945 kWh"),
        (flying(customer("too-far-to-stop-at", 40), roof(45)), "45.0 km from the nearest stop"),
        (flying(roof(5), start_soc=0.2), "starts at 20%"),
        (flying(roof(5), same_stop_recovery=False), "no stop away from the depot"),
    ],
    "no_road": [
        ({"travel": {"distance_km": [[0, 1], [None, 0]]}}, "back to the depot"),
        ({"customers": [roof(1) | {"id": "a"}, customer("z", 2)], "travel": ONE_WAY_RING}, "from the depot"),
    ],
    "out_of_range": [
        ({"customers": [customer("z", 31)]}, "at most 5.8 kWh, and needs 6.2 kWh"),
        ({"customers": [customer("z", 70)]}, "2 kWh short"),
        ({"customers": [customer("z", 131)], "stations": CHAIN}, "by any chain of stations"),
        ({"customers": [customer("z", 125)], "stations": CHAIN, "fleet": [van(max_charge_soc=0.8)]}, "125.0 km"),
        ({"customers": [customer("z", 25)], "fleet": [van(min_departure_soc=0.6)]}, "needs 7.2 kWh"),
        ({"fleet": [van(start_soc=0.1, min_departure_soc=0.2)]}, "starts with 1.2 kWh"),
        (flying(customer("z", 31)), "No other van or drone"),
        (
            {"customers": [customer("a", 1), customer("z", 2)], "fleet": [van(kwh_per_km=20)], "travel": ONE_WAY_RING},
            "too little energy for the stops",
        ),
    ],
    "window_unreachable": [
        (
            {"customers": [customer("z", 30, time_window=[0, 1799])]},
            "before 00:30:00, and the window closes at 00:29:59",
        ),
        ({"customers": [customer("z", 5, service_s=26970)], "depot": depot(0, 3600)}, "its day at 01:00 by 6 h 40."),
        ({"depot": depot(0, 500)}, "00:08:20 by 100 s"),
        ({"customers": [customer("z", 5, time_window=[900, 999])], "fleet": [van(shift=[0, 1000])]}, "by 3 min"),
        (
            {"customers": [customer("z", 60)], "stations": CHAIN, "depot": depot(0, 10700)},
            "100 s",
        ),  # an hour's charging
        (flying(roof(10, time_window=[0, 600]), launch_s=30), "The drone cannot be there before 00:10:30"),
        (flying(roof(10)) | {"depot": depot(0, 1100)}, "too late to rejoin"),
        (
            {
                "customers": [customer("a", 1, service_s=600), customer("z", 2, time_window=[0, 700])],
                "travel": RING,
                "fleet": [van(kwh_per_km=0)],
            },
            "00:12:00",
        ),
    ],
}


@pytest.mark.parametrize(
    ("reason", "fields", "words"), [(name, *case) for name in UNSERVABLE for case in UNSERVABLE[name]]
)
def test_a_reason_is_proven_with_its_numbers(reason, fields, words):
    explanation = why(**fields)
    assert explanation.reason == reason
    assert words in explanation.detail


POSSIBLE = {
    "on the last drop": {"customers": [customer("z", 30, time_window=[1800, 1800])], "depot": depot(0, 3600)},
    "by a chain of stations": {"customers": [customer("z", 130)], "stations": CHAIN},
    "with just the time to charge": {"customers": [customer("z", 60)], "stations": CHAIN, "depot": depot(0, 10800)},
    "by a short cut": {"customers": [customer("a", 1), customer("z", 2, time_window=[0, 120])], "travel": RING},
    "through another customer": {"customers": [customer("a", 1), customer("z", 2)], "travel": ONE_WAY_RING},
    "by the second van type": {"customers": [customer("z", 50)], "fleet": [van(), van(id="b", battery_kwh=20)]},
    "by air from a customer": flying(customer("a", 30), roof(57)),
    "by air from a station": flying(roof(127)) | {"stations": CHAIN},
    "by air with no road": flying(customer("z", 5)) | {"travel": {"distance_km": [[0, None], [None, 0]]}},
    "by a faster drone": flying(customer("z", 10, time_window=[0, 300]), speed_kmh=120),
    "after a recharge": flying(customer("a", 1), roof(24), start_soc=0.4),
}


@pytest.mark.parametrize("name", POSSIBLE)
def test_a_customer_that_can_be_served_is_not_unservable(name):
    assert why(**POSSIBLE[name]) is None


def test_the_launch_stop_is_found_among_many():
    stops = [customer(i, 30 if i == 77 else -1) for i in range(200)]
    assert why(**flying(*stops, roof(57))) is None
    assert why(**flying(*stops, roof(58))).reason == "no_drone"


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "unassigned" in case["expect"]])
def test_the_cases_worked_on_paper(name):
    day, expected = day_from(CASES[name]["day"]), CASES[name]["expect"]["unassigned"]
    proven = {day.nodes[node].id: why.reason for node, why in unservable_customers(day).items()}
    assert proven == {who: reason for who, reason in expected.items() if reason not in ("skipped", "no_room")}


def tight_day(make_day, seed):
    """A random day on which many customers are at the edge of the possible."""
    day, rng = make_day(seed, customers=5), random.Random(seed)
    opens = day["depot"]["time_window"][0]
    for vehicle in day["fleet"] + day["drones"]:
        vehicle["battery_kwh"] *= rng.uniform(0.3, 0.9)
    for one in day["customers"]:
        if "time_windows" not in one:
            one["time_window"] = [opens, opens + rng.choice([900, 1800, 3600, 20000])]
    return day_from(day)


@pytest.mark.parametrize("make_day", [random_day, random_fleet_day])
def test_no_valid_route_serves_an_unservable_customer(make_day):
    valid_routes = unservable_found = 0
    for seed in range(60):
        day, rng = tight_day(make_day, seed), random.Random(seed)
        unservable = unservable_customers(day)
        unservable_found += len(unservable)
        for route in filter(None, (random_route(day, rng) for _ in range(30 if unservable else 0))):
            plan = build_plan(day, [route], Search(algorithm="random"), unservable=unservable)
            if check(day, plan).valid:
                valid_routes += 1
                assert {day.nodes[node].id for node in unservable} <= {entry.id for entry in plan.unassigned}
    assert valid_routes > 30
    assert unservable_found > 50
