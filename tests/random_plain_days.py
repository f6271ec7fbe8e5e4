"""Seeded random days for the plain loop: no battery, drone, break or reload, and any mix of the rules that it knows."""

import random

from tests.random_fleet_days import random_fleet_day

PLAIN_RULES = ["depots", "ends elsewhere", "flexible start", "longest day", "skills", "most customers", "parking"]


def random_plain_day(seed, customers=12, also=()):
    rng = random.Random(f"plain-{seed}")
    rules = [*(rule for rule in PLAIN_RULES if rng.random() < 0.35), *also]
    day = random_fleet_day(seed, customers, rules, with_stations=False)
    day["customers"] = [customer | {"serve_by": "any"} for customer in day["customers"]]
    plain = {"kwh_per_km": 0, "drones": {}, "peak_hours": []}
    for van in day["fleet"]:
        van |= plain | {"count": van["count"] + 2, "cost_per_km": rng.choice([1, 2])}
    return day | {"drones": [], "name": f"random-plain-{seed}"}
