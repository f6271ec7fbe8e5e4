"""At equal cost, a van serves a door when it first passes it."""

import random

import pytest

from solver.solve import solve
from tests.solver.days import accepted, customer, van


def order(customers, seed=0, options=(), **fields):
    fleet = [van(battery_kwh=200, cost_per_km=1, cost_per_hour=30)]
    day = accepted(
        customers=customers, fleet=fleet, options={"max_iterations": 1000, "seed": seed, **dict(options)}, **fields
    )
    return [stop.id for stop in solve(day).routes[0].stops[1:-1]]


def road(count, seed):
    rng = random.Random(seed)
    return [customer(km, km, service_s=rng.choice([0, 60, 900])) for km in rng.sample(range(1, count + 1), count)]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("options", [{}, {"balance": 0.1}, {"on_time": 0.9}])
def test_the_houses_of_a_dead_end_are_served_on_the_way_out(seed, options):
    assert order(road(30, seed), seed, options) == list(range(1, 31))


@pytest.mark.parametrize("seed", range(3))
def test_a_routers_rounding_does_not_decide_it_nor_do_driveways(seed):
    customers, rng = road(12, seed), random.Random(seed)
    places = [0, *(one["id"] for one in customers)]
    km = [
        [(abs(a - b) + 0.05 * (bool(a) + bool(b)) + rng.uniform(-5e-5, 5e-5)) * (a != b) for b in places]
        for a in places
    ]
    seconds = [[round(60 * cell + rng.uniform(0, 0.05), 1) for cell in row] for row in km]
    assert order(customers, seed, travel={"distance_km": km, "duration_s": seconds}) == list(range(1, 13))


@pytest.mark.parametrize("windows", [{"near": [3000, 9000]}, {"far": [0, 1200]}])
def test_a_window_comes_first(windows):
    customers = [
        customer(name, km, service_s=60, time_window=windows.get(name)) for name, km in [("near", 5), ("far", 20)]
    ]
    assert order(customers) == ["far", "near"]
