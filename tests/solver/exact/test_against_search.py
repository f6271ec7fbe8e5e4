"""The search and the exact solver share no logic, so a difference between them is a bug in one."""

from collections import Counter

import pytest

from solver.model.day import day_from
from solver.solve import solve
from tests.random_days import random_day
from tests.solver.exact.solving import proven

ITERATIONS = 20_000
# Those of the first 50 whose proof takes under a second; the search had no say in the choice. But for 17, whose optimum
# flies a parcel to the door that the van stops at, which the search is made to avoid.
SEEDS = [0, 1, 3, 8, 9, 12, 16, 19, 20, 23, 24, 25, 26, 28, 30, 33, 34, 35, 39, 41, 42, 43, 44, 45, 46, 48, 49]


def tiny_day(seed):
    """Three or four customers and at most two stations. Odd seeds pay by the hour and have small batteries."""
    day = random_day(seed, customers=3 + seed // 2 % 2)
    day["stations"] = day["stations"][:2]
    places = 1 + len(day["customers"]) + len(day["stations"])
    for name in {"distance_km", "duration_s"} & set(day["travel"]):
        day["travel"][name] = [row[:places] for row in day["travel"][name][:places]]
    if seed % 2:
        for van in day["fleet"]:
            van.update(cost_per_hour=30, battery_kwh=round(0.7 * van["battery_kwh"], 2))
    return day


def most_visits_to_a_station(plan):
    visits = Counter((route.van, stop.id) for route in plan.routes for stop in route.stops if stop.kind == "station")
    return max(visits.values(), default=0)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_search_reaches_the_optimum_and_keeps_to_the_bound(seed):
    best = proven(day_from(tiny_day(seed)))
    found = solve(day_from(tiny_day(seed) | {"options": {"max_iterations": ITERATIONS}}))
    left_out = found.summary.required_unassigned

    assert (left_out, found.cost.total) <= (best.summary.required_unassigned, best.cost.total + 0.002)
    if most_visits_to_a_station(found) <= best.search.limits.get("visits_per_station_per_route", 0):
        assert (left_out, found.cost.total) >= (best.summary.required_unassigned, best.search.bound - 0.002)
