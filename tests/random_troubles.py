"""Seeded news for a plan that is under way. Each kind of news is a function that gives the body of a re-plan."""

import json
import math
import random

from solver.model.day import NO_LIMITS, day_json
from solver.model.day.progress_consistency import commitments
from solver.model.day.route_progress import routes_under_way
from solver.model.replan_request import replanned_day


def random_now(rng, plan):
    """Between the plan's start, or its last re-plan, and its end."""
    first = plan.under_way.now_s if plan.under_way else plan.summary.start_s
    now = round(first + rng.uniform(0, 1) ** 2 * max(0.0, plan.summary.end_s + 300 - first) + 0.5)
    # Flights, charges, breaks and stays at waypoints are short, so chance alone seldom meets one.
    spans = [(one.takeoff_s, one.aboard_s) for route in plan.routes for one in route.sorties]
    spans += [(one.start_s, one.end_s) for route in plan.routes for one in (*route.breaks, *route.charge_plan)]
    spans += [
        (one.arrival_s, one.departure_s) for route in plan.routes for one in route.stops if one.kind != "customer"
    ]
    if (ahead := [span for span in spans if span[0] > first]) and rng.random() < 0.5:
        now = math.ceil(rng.uniform(*rng.choice(ahead)))
    return max(now, first)


def no_news(seed, day, plan):
    return {"progress": {"now": random_now(random.Random(seed), plan)}}


def new_orders(seed, day, plan):
    rng = random.Random(seed)
    return no_news(seed, day, plan) | {"add": _orders(rng, day, seed, rng.choice([1, 3, 6]))}


def cancellations(seed, day, plan):
    request = new_orders(seed, day, plan)
    return request | {"cancel": _cancelled(random.Random(seed), day, plan, request, share=0.25)}


def new_weather(seed, day, plan):
    """Another wind, up to a gale, and a zone across the way of a drone."""
    rng, value = random.Random(seed), json.loads(day_json(day))
    value["wind"] = {"speed_kmh": rng.choice([0, 15, 40, 150]), "from_deg": rng.randrange(360)}
    hops = [(one.visits[0], route.stops[one.recovery_stop]) for route in plan.routes for one in route.sorties]
    if hops and rng.random() < 0.5:
        ends = [call.location.model_dump() for call in rng.choice(hops)]
        centre = {name: (ends[0][name] + ends[1][name]) / 2 for name in ends[0]}
        value["no_fly_zones"] = [*value["no_fly_zones"], {"id": f"fire-{seed}", "center": centre, "radius_km": 0.2}]
    return no_news(seed, day, plan) | {"day": value}


def changed_day(seed, day, plan):
    """The day itself turns out otherwise, which the past need not agree with."""
    rng, value = random.Random(seed), json.loads(day_json(day))
    for van in value["fleet"]:
        name = rng.choice(["speed_kmh", "capacity_kg", "battery_kwh", "kwh_per_km", "cost_per_hour"])
        van[name] *= rng.choice([0.6, 0.9, 1.3])
        if rng.random() < 0.2:
            van |= rng.choice(
                [{"max_duration_s": 3 * 3600}, {"max_charge_soc": 0.7}, {"max_trips": 1}, {"max_customers": 3}]
            )
    for drone in value["drones"]:
        drone[rng.choice(["speed_kmh", "payload_kg", "battery_kwh", "idle_power_w"])] *= rng.choice([0.7, 1.2])
    for customer in rng.sample(value["customers"], len(value["customers"]) // 3):
        opens_s = plan.summary.start_s + rng.uniform(0, plan.summary.end_s - plan.summary.start_s)
        news = [{"time_window": [opens_s, opens_s + 1800], "time_windows": None}, {"service_s": 900}, {"weight_kg": 9}]
        news += [{"parking_s": 600}, {"requires": ["new skill"]}, {"ready_time": opens_s}]
        customer |= rng.choice(news)
    for station in value["stations"]:
        station |= rng.choice([{}, {"power_kw": station["power_kw"] / 2}, {"plugs": 1}, {"setup_s": 900}])
    return (random_troubles if rng.random() < 0.5 else no_news)(seed, day, plan) | {"day": value}


def random_troubles(seed, day, plan):
    rng = random.Random(seed)
    now = random_now(rng, plan)
    progress = {
        "now": now,
        "late_s": rng.choice([0, 900, 3600]),
        "stations_out": [station.id for station in day.stations if rng.random() < 0.2],
        "vans": [_report(rng, day, route, now) for route in plan.routes if rng.random() < 0.6],
    }
    progress["vans"] += _idle_van(rng, day, plan, now)
    request = {"progress": progress, "options": {"change_cost": rng.choice([0, 0, 5])}}
    request["cancel"] = _cancelled(rng, day, plan, request, share=0.08)
    return request | {"add": _orders(rng, day, seed, rng.choice([0, 1, 3]))}


def _idle_van(rng, day, plan, now):
    """A report of a van that has no route, if there is one."""
    states = plan.under_way.vans if plan.under_way else []
    named = {one.van: one.van_type for one in (*states, *plan.routes)}
    for van in day.fleet:
        names = [one.id for one in day.vehicles if one.type == van.id]
        free = [name for name in names or [f"{van.id}-{n + 1}" for n in range(van.count)] if name not in named]
        if list(named.values()).count(van.id) < van.count and rng.random() < 0.3:
            return [{"van": free[0]} | rng.choice([{"soc": 0.05}, {"out_of_service": True}, {"departure": now + 3000}])]
    return []


def _cancelled(rng, day, plan, request, share):
    bound = commitments(routes_under_way(replanned_day(day, plan, request, NO_LIMITS)))
    return [one.id for one in day.customers if str(one.id) not in bound and rng.random() < share]


def _orders(rng, day, seed, count):
    takes_orders = day.customers and (day.travel.distance_km is None or day.travel.on_map)
    return [_order(rng, day, f"new-{seed}-{number}") for number in range(count if takes_orders else 0)]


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
