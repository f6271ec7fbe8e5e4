"""Seeded random days that between them use every option of the model.

Batteries are scaled to the size of the area, so that vans do charge and drones do fly. Times are in seconds. Every day
is valid, but not every customer can be served.
"""

import math
import random

HOUR = 3600
_KM_PER_DEGREE = 111.195


def random_day(seed, customers=12, with_stations=True):
    rng = random.Random(seed)
    radius_km = rng.choice([6, 12, 20])
    opens = rng.choice([0, 6 * HOUR, 8 * HOUR, 21 * HOUR])
    hours = (opens, opens + rng.choice([6, 9, 12]) * HOUR)
    stations = (rng.choice([0, 1, 2, 2, 3, 4]) + customers // 25) * with_stations
    points = _points(rng, 1 + customers + stations, radius_km)
    locate = _locator(rng)
    drones = [_drone(rng, name, radius_km) for name in "ABC"[: rng.choice([0, 1, 1, 2, 2, 3])]]
    van_types = rng.choice([1, 1, 2, 3])
    style = {
        "windows": rng.choice([0, 0.4, 0.9]),
        "optional": rng.choice([0, 0, 0.3]),
        "drone_only": rng.choice([0, 0.15]) if drones else 0,
        "numbered": rng.random() < 0.3,
    }
    return {
        "name": f"random-{seed}",
        "depot": {"location": locate(points[0]), "time_window": list(hours)},
        "customers": [_customer(rng, i, locate(points[i]), hours, style) for i in range(1, customers + 1)],
        "stations": [_station(rng, i, locate(point)) for i, point in enumerate(points[1 + customers :], start=1)],
        "fleet": [
            _van(rng, f"van{i}", math.ceil(customers / 4 / van_types), radius_km, hours, drones, bool(stations))
            for i in range(van_types)
        ],
        "drones": drones,
        "travel": _travel(rng, points),
    }


def _sometimes(rng, chance, **fields):
    """Each of the fields, with that chance."""
    return {name: value for name, value in fields.items() if rng.random() < chance}


def _between(rng, low, high):
    return round(rng.uniform(low, high), 3)


def _points(rng, count, radius_km):
    points = [(_between(rng, -1, 1), _between(rng, -1, 1))]
    for _ in range(count - 1):
        if rng.random() < 0.04:  # two at one address
            points.append(rng.choice(points))
        else:
            points.append((_between(rng, -radius_km, radius_km), _between(rng, -radius_km, radius_km)))
    return points


def _locator(rng):
    if rng.random() < 0.5:
        return lambda point: {"x": point[0], "y": point[1]}
    lat, lon = rng.choice([(31.2, 121.5), (-33.9, 18.4), (60.2, 24.9), (-16.8, 179.97)])
    east_km = _KM_PER_DEGREE * math.cos(math.radians(lat))
    return lambda point: {
        "lat": round(lat + point[1] / _KM_PER_DEGREE, 6),
        "lon": round((lon + point[0] / east_km + 180) % 360 - 180, 6),
    }


def _window(rng, hours, lengths):
    start = rng.randrange(hours[0], hours[1] - HOUR, 60)
    return [start, start + rng.choice(lengths)]


def _customer(rng, number, location, hours, style):
    light = rng.random() < 0.7
    customer = {
        "id": number if style["numbered"] else f"c{number}",
        "location": location,
        "weight_kg": _between(rng, 0, 2) if light else _between(rng, 3, 30),
        **_sometimes(rng, 0.5, service_s=rng.choice([0, 60, 300, 600])),
        **_sometimes(rng, 0.3, drone_service_s=rng.choice([0, 30, 90])),
        **_sometimes(rng, style["windows"], time_window=_window(rng, hours, [0, 900, HOUR, 2 * HOUR, 4 * HOUR])),
        **_sometimes(rng, style["optional"], skip_cost=rng.choice([0, 2, 10, 60, 500])),
        **_sometimes(rng, 0.1, serve_by="van", metadata={"order": number, "note": None}),
    }
    return customer | _sometimes(rng, style["drone_only"] * light, serve_by="drone")


def _station(rng, number, location):
    return {
        "id": f"s{number}",
        "location": location,
        "power_kw": rng.choice([7, 22, 50, 150]),
        **_sometimes(rng, 0.4, setup_s=rng.choice([60, 300])),
    }


def _van(rng, name, count, radius_km, hours, drones, can_charge):
    kwh_per_km = _between(rng, 0.15, 0.4)
    range_km = radius_km * (rng.uniform(3, 6) if can_charge else rng.uniform(5, 9))
    shift = [max(0, hours[0] + rng.choice([-1, 0, 1, 2]) * HOUR), hours[1] + rng.choice([-1, 0, 1]) * HOUR]
    peaks = [
        {"time_window": _window(rng, hours, [1800, HOUR, 3 * HOUR]), "min_departure_soc": _between(rng, 0.25, 0.6)}
        for _ in range(rng.choice([1, 2]))
    ]
    return {
        "id": name,
        "count": min(max(1, count + rng.choice([-1, 0, 0, 1])), 300),
        "speed_kmh": rng.choice([25, 40, 60]),
        "capacity_kg": rng.choice([25, 60, 200, 600]),
        "battery_kwh": round(range_km * kwh_per_km, 2),
        "kwh_per_km": 0 if rng.random() < 0.05 else kwh_per_km,
        "drones": {drone["id"]: rng.choice([1, 1, 2]) for drone in drones if rng.random() < 0.8},
        **_sometimes(rng, 0.25, shift=shift, peak_hours=peaks, max_charge_kw=rng.choice([11, 40])),
        **_sometimes(
            rng,
            0.4,
            start_soc=_between(rng, 0.6, 1),
            min_departure_soc=rng.choice([0, 0.1, 0.3]),
            min_arrival_soc=rng.choice([0, 0.1, 0.15]),
            max_charge_soc=rng.choice([0.7, 0.9, 1]),
            cost_per_hour=rng.choice([10, 30]),
        ),
        **_sometimes(
            rng, 0.7, fixed_cost=rng.choice([20, 100, 300]), cost_per_kwh=0.5, cost_per_km=_between(rng, 0.1, 1)
        ),
    }


def _drone(rng, name, radius_km):
    speed_kmh, weight_kg, w_per_kg = rng.choice([40, 60, 80]), rng.choice([3, 6]), rng.choice([60, 100])
    range_km = radius_km * rng.uniform(1, 3)
    recharge = {"recharge": "swap"} if rng.random() < 0.3 else {"charge_power_kw": rng.choice([0.3, 1.2, 3])}
    return {
        "id": name,
        "speed_kmh": speed_kmh,
        "payload_kg": rng.choice([1.5, 3, 5]),
        "battery_kwh": round(range_km / speed_kmh * w_per_kg * (weight_kg + 1) / 1000, 4),
        "self_weight_kg": weight_kg,
        "self_w_per_kg": w_per_kg,
        "payload_w_per_kg": rng.choice([0, w_per_kg, w_per_kg]),
        **recharge,
        **_sometimes(
            rng,
            0.35,
            idle_power_w=rng.choice([20, 200]),
            start_soc=_between(rng, 0.6, 1),
            min_launch_soc=rng.choice([0, 0.2, 0.5]),
            min_landing_soc=rng.choice([0, 0.2]),
            max_charge_soc=rng.choice([0.75, 1]),
            max_customers=rng.choice([1, 2, 3]),
            launch_s=rng.choice([30, 120]),
            recovery_s=rng.choice([30, 90]),
            same_stop_recovery=False,
        ),
        **_sometimes(rng, 0.5, fixed_cost=rng.choice([1, 20]), cost_per_kwh=0.5, cost_per_km=_between(rng, 0, 0.1)),
    }


def _travel(rng, points):
    if rng.random() < 0.6:
        return _sometimes(rng, 0.5, road_factor=_between(rng, 1, 1.4))
    gaps, wild = rng.choice([0, 0.05, 0.3]), rng.choice([0, 0.15])

    def road_km(i, j):
        if i != j and rng.random() < gaps:
            return None
        detour = rng.choice([0.3, 4]) if rng.random() < wild else rng.uniform(1, 1.5)  # breaks the triangle inequality
        return round(math.dist(points[i], points[j]) * detour, 3)

    distances = [[road_km(i, j) for j in range(len(points))] for i in range(len(points))]
    if rng.random() < 0.5:
        return {"distance_km": distances}
    durations = [[km and round(km / rng.uniform(20, 70) * HOUR, 1) for km in row] for row in distances]
    return {"distance_km": distances, "duration_s": durations}
