"""Two ways of saying one day must lead to about the same search, and so to about the same cost."""

import math
import random
from statistics import fmean

import pytest

from solver.model.day import day_from
from solver.solve import solve
from tests.solver.days import customer, depot, station, van
from tests.solver.kernels.bench import threads_for

PRICES = {"fixed_cost": 60, "cost_per_km": 0.2, "cost_per_hour": 35}
LOOPS = {"plain loop": {"kwh_per_km": 0}, "full loop": {"kwh_per_km": 0.2, "battery_kwh": 200}}


def town(seed, **van_fields):
    rng = random.Random(seed)
    customers = [
        customer(f"c{n}", rng.uniform(-12, 12), rng.uniform(-12, 12), weight_kg=rng.randint(1, 12), service_s=180)
        for n in range(60)
    ]
    for one in customers[::2]:
        opens = rng.randint(8, 12) * 3600
        one["time_window"] = [opens, opens + 7200]
    fleet = [van(count=8, speed_kmh=30, **PRICES, **van_fields)]
    return {"depot": depot("08:00", "17:00"), "customers": customers, "fleet": fleet}


def with_matrices(day):
    points = [(place["location"]["x"], place["location"]["y"]) for place in (day["depot"], *day["customers"])]
    km = [[math.dist(a, b) for b in points] for a in points]
    return day | {"travel": {"distance_km": km, "duration_s": [[120 * cell for cell in row] for row in km]}}


def with_type(**fields):
    return lambda day: day | {"fleet": [*day["fleet"], day["fleet"][0] | {"id": "spare"} | fields]}


OTHER_WAYS = {
    "matrices": with_matrices,
    "a cheap type with a shift too short for any route": with_type(shift=["06:00", "08:02"], fixed_cost=10),
    "a cheap type that works at night": with_type(shift=["16:58", "23:00"], fixed_cost=10, cost_per_hour=0),
    "a dear type": with_type(fixed_cost=5000, cost_per_km=20),
    "a type with no vans": with_type(count=0, kwh_per_km=1, cost_per_hour=900),
    "a far station": lambda day: day | {"stations": [station("far", 400)]},
}
EACH_WAY = pytest.mark.parametrize("way", OTHER_WAYS)


def mean_cost(loop, restate=lambda day: day):
    days = (restate(town(seed, **LOOPS[loop])) | {"options": {"max_iterations": 12_000}} for seed in range(4))
    return fmean(solve(day_from(day)).cost.total for day in days)


@pytest.fixture(scope="module")
def usual_costs():
    return {loop: mean_cost(loop) for loop in LOOPS}


@EACH_WAY
@pytest.mark.parametrize("loop", LOOPS)
def test_the_cost_is_about_the_same(usual_costs, loop, way):
    assert mean_cost(loop, OTHER_WAYS[way]) == pytest.approx(usual_costs[loop], rel=0.015)


@EACH_WAY
def test_the_temperatures_are_the_same(way):
    day = town(0, **LOOPS["full loop"])
    usual, other = (threads_for(one).searches[0].scale.unit for one in (day, OTHER_WAYS[way](day)))
    assert other == pytest.approx(usual)
