"""A search in mid-flight on a random day, for tests that look inside it."""

from solver.model.day import day_from
from solver.model.progress import Watcher
from solver.strategy import strictness
from solver.strategy.run import Run
from solver.strategy.swarms import first_plans
from solver.strategy.wheels import fit_wheel, full_wheel
from tests.random_days import random_day


def team_for(day, relaxed=False):
    run = Run(day_from(day | {"options": {"max_iterations": 10**6}}), 3600, 1, Watcher())
    team = run.team
    team.criterion = lambda: None
    if len(team.problem.customers):
        fit_wheel(team.searches, full_wheel(team.problem))
        first_plans(team, team.fleet, 3e-4)
        if relaxed:
            strictness.relax(team.searches[0], team.fleet, 2, 0.05)
    return team


def vans_only(seed, **van_fields):
    """A random day with no battery and no drone, on which the estimates claim to be exact."""
    day = random_day(seed, customers=25) | {"drones": [], "stations": [], "travel": {}}
    day["customers"] = [customer | {"serve_by": "any"} for customer in day["customers"]]
    plain = {"kwh_per_km": 0, "drones": {}, "peak_hours": [], "cost_per_km": 1, "count": 6, "capacity_kg": 40}
    day["fleet"] = [van | plain | van_fields for van in day["fleet"]]
    return day
