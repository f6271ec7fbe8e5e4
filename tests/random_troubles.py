"""Seeded troubles for a plan that is under way: vans late, early, low or broken, stations out, orders come and gone."""

import math
import random

from solver.model.day import NO_LIMITS
from solver.model.day.progress_consistency import commitments
from solver.model.day.standing import standings
from solver.model.replan_request import replanned_day


def random_troubles(seed, day, plan):
    """The body of a re-plan, at some time between the plan's start (or its last re-plan) and its end."""
    rng, first = random.Random(seed), plan.under_way.now_s if plan.under_way else plan.summary.start_s
    now = round(first + rng.uniform(0, 1) ** 2 * max(0.0, plan.summary.end_s + 300 - first) + 0.5)
    flights = [one for route in plan.routes for one in route.sorties if one.takeoff_s > first]
    if flights and seed % 10 == 1:  # short as they are, chance alone seldom meets one
        now = math.ceil(flights[0].takeoff_s + 30)
    progress = {
        "now": max(now, first),
        "late_s": rng.choice([0, 900, 3600]),
        "stations_out": [station.id for station in day.stations if rng.random() < 0.2],
        "vans": [_report(rng, day, route, now) for route in plan.routes if rng.random() < 0.6],
    }
    request = {"progress": progress, "options": {"change_cost": rng.choice([0, 0, 5])}}
    bound = commitments(standings(replanned_day(day, plan, request, NO_LIMITS)))
    request["cancel"] = [one.id for one in day.customers if str(one.id) not in bound and rng.random() < 0.08]
    if day.travel.distance_km is None and day.customers:
        request["add"] = [_order(rng, day, f"new-{seed}-{number}") for number in range(rng.choice([0, 1, 3]))]
    return request


def _report(rng, day, route, now):
    delay_s = rng.choice([0, -200, 300, 1500, 5000])
    last = sum(stop.departure_s + delay_s < now for stop in route.stops) - rng.choice([0, 1])
    last = min(max(last, 0), len(route.stops) - 1)
    stop = route.stops[last]
    report = {"van": route.van, "last_stop": last}
    if rng.random() < 0.9:
        report["departure"] = max(stop.departure_s + delay_s, route.stops[0].arrival_s)
    if rng.random() < 0.5:
        report["soc"] = min(1, max(0, stop.departure_soc * rng.choice([0.1, 0.4, 0.7, 0.95, 1.1])))
    if route.sorties and rng.random() < 0.3:
        report["drones"] = {rng.choice(route.sorties).drone: rng.choice([0.1, 0.5, 0.95])}
    return report | {"out_of_service": stop.kind != "waypoint" and rng.random() < 0.12}


def _order(rng, day, name):
    like = rng.choice(day.customers).model_dump(mode="json")
    order = like | {"id": name, "location": rng.choice(day.nodes).location.model_dump(), "skip_cost": None}
    if rng.random() < 0.4:
        order |= {"weight_kg": 0, "volume_m3": 0, "ready_time": None, "pickup_kg": 2, "serve_by": "any"}
    return order | ({"time_window": None, "time_windows": None} if rng.random() < 0.6 else {})
