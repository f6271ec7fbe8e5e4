"""A search in mid-flight on a random day, for tests that look inside it."""

from solver.model.day import day_from
from solver.model.progress import Watcher
from solver.strategy import penalty_mode
from solver.strategy.run import SearchRun
from solver.strategy.swarms import first_plans
from tests.random_days import random_day


def threads_for(day, relaxed=False):
    run = SearchRun(day_from(day | {"options": {"max_iterations": 10**6}}), 3600, 1, Watcher())
    threads = run.threads
    threads.criterion = lambda: None
    if len(threads.problem.customers):
        threads.use_full_wheel()
        first_plans(threads, threads.fleet, 3e-4)
        if relaxed:
            penalty_mode.relax(threads.searches[0], threads.fleet, 2, 0.05)
    return threads


def vans_only(seed, **van_fields):
    """A random day with no battery and no drone, on which the estimates claim to be exact."""
    day = random_day(seed, customers=25) | {"drones": [], "stations": [], "travel": {}}
    day["customers"] = [customer | {"serve_by": "any"} for customer in day["customers"]]
    plain = {"kwh_per_km": 0, "drones": {}, "peak_hours": [], "cost_per_km": 1, "count": 6, "capacity_kg": 40}
    day["fleet"] = [van | plain | van_fields for van in day["fleet"]]
    return day
