"""Seeded random days with zones, wind, drones' limits and launches on the move, on top of any other random day."""

import math
import random

from tests.random_fleet_days import random_fleet_day

_KM_PER_DEGREE = 111.195


def random_air_day(seed, customers=12, draw=random_fleet_day):
    day = next(day for n in range(100) if _has_drones(day := draw(seed + 10_000 * n, customers)))
    rng, places = random.Random(f"air-{seed}"), [day["depot"], *day["customers"]]
    if rng.random() < 0.7:
        day["no_fly_zones"] = [_zone(rng, n, rng.choice(places)["location"]) for n in range(rng.choice([1, 3, 8]))]
    if rng.random() < 0.6:
        day["wind"] = {"speed_kmh": rng.choice([5, 15, 30]), "from_deg": rng.uniform(0, 360)}
    limits = {
        "max_wind_kmh": [20, 40],
        "max_radius_km": [2, 5, 10],
        "max_wait_s": [0, 60, 600],
        "climb_s": [10, 45],
    }
    on_the_move = rng.random() < 0.6
    for drone in day["drones"]:
        drone |= {name: rng.choice(values) for name, values in limits.items() if rng.random() < 0.4}
        drone["en_route"] = on_the_move and rng.random() < 0.8
    if on_the_move:
        day["travel"] = {"road_factor": day["travel"].get("road_factor", 1)}
    return day


def _has_drones(day):
    return any(count for van in day["fleet"] for count in van.get("drones", {}).values())


def _zone(rng, number, near):
    """A circle, or a star whose corners are at random distances, and so mostly concave."""
    size_km = rng.choice([0.3, 1, 2.5])
    center = _moved(near, rng.uniform(0, math.tau), size_km * rng.choice([0, 1, 1.5, 2, 3]))
    if rng.random() < 0.4:
        return {"id": number, "center": center, "radius_km": size_km}
    sides = rng.choice([3, 4, 7, 40])
    corners = [_moved(center, math.tau * n / sides, size_km * rng.uniform(0.4, 1.3)) for n in range(sides)]
    return {"id": number, "polygon": corners}


def _moved(location, angle, km):
    east, north = km * math.cos(angle), km * math.sin(angle)
    if "x" in location:
        return {"x": location["x"] + east, "y": location["y"] + north}
    lon = location["lon"] + east / _KM_PER_DEGREE / math.cos(math.radians(location["lat"]))
    return {"lat": location["lat"] + north / _KM_PER_DEGREE, "lon": (lon + 180) % 360 - 180}
