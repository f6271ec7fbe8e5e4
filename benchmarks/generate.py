"""Days of the full problem, with the vans, drones and prices of the WOA-ALNS article.

The article gives no van consumption or capacity, station power, drone payload or flight power: those are ours.
"""

import math
from enum import StrEnum
from random import Random
from typing import Any

MAX_CUSTOMERS = 10_000
OPENS_H, CLOSES_H = 7, 19
HALF_SIDE_KM = 50
LIGHT_PARCEL_SHARE = 0.68
WINDOW_SHARE = 0.7
TOWN_RADIUS_KM = 4

VAN = {"id": "ev", "speed_kmh": 40, "capacity_kg": 600, "battery_kwh": 60, "kwh_per_km": 0.3}
VAN_PRICES = {"fixed_cost": 100, "cost_per_kwh": 0.5}
DRONES = [
    {"id": "A", "speed_kmh": 50, "payload_kg": 3, "battery_kwh": 0.4, "self_weight_kg": 6, "charge_power_kw": 1.2},
    {"id": "B", "speed_kmh": 60, "payload_kg": 5, "battery_kwh": 0.6, "self_weight_kg": 9, "charge_power_kw": 1.5},
]
DRONE_FIXED_COSTS = (20, 40)
DRONE_COMMON = {"self_w_per_kg": 100, "payload_w_per_kg": 100, "cost_per_kwh": 0.5}

Point = tuple[float, float]


class Layout(StrEnum):
    SPREAD = "spread"
    TOWNS = "towns"
    MIXED = "mixed"


SHARE_IN_TOWNS = {Layout.SPREAD: 0.0, Layout.TOWNS: 1.0, Layout.MIXED: 0.5}


def generate(customers: int, layout: Layout, seed: int = 0, *, route_length: int | None = None) -> dict[str, Any]:
    """A day in a 100 km square around the depot, in which a van can serve every customer.

    More customers in the same square make longer routes. `route_length` prevents that: the vans then
    hold about that many parcels.
    """
    if not 1 <= customers <= MAX_CUSTOMERS:
        raise ValueError(f"customers must be between 1 and {MAX_CUSTOMERS}, not {customers}")
    if route_length is not None and route_length < 10:
        raise ValueError(f"route_length must be at least 10, not {route_length}")
    random = Random(f"{layout}-{customers}-{seed}")
    points = _customer_points(random, customers, SHARE_IN_TOWNS[layout])
    orders = [_customer(random, number, point) for number, point in enumerate(points, 1)]
    van = {**VAN, "count": max(4, customers // 12), **VAN_PRICES, "drones": {"A": 1, "B": 1}}
    if route_length is not None:
        weights = [order["weight_kg"] for order in orders]
        van["capacity_kg"] = math.ceil(max(*weights, route_length * sum(weights) / customers))
        van["count"] = max(4, customers // 12, 2 * customers // route_length)
    return {
        "name": f"{layout}-{customers}",
        "currency": "CNY",
        "depot": {"location": {"x": 0, "y": 0}, "time_window": [_clock(OPENS_H), _clock(CLOSES_H)]},
        "customers": orders,
        "stations": _stations(random, per_side=3 if customers <= 500 else 5),
        "fleet": [van],
        "drones": [
            {**drone, **DRONE_COMMON, "fixed_cost": price}
            for drone, price in zip(DRONES, DRONE_FIXED_COSTS, strict=True)
        ],
    }


def _customer_points(random: Random, count: int, share_in_towns: float) -> list[Point]:
    def anywhere(reach: float) -> Point:
        return random.uniform(-reach, reach), random.uniform(-reach, reach)

    def near(centre: float) -> float:
        return max(-HALF_SIDE_KM, min(HALF_SIDE_KM, random.gauss(centre, TOWN_RADIUS_KM)))

    towns = [anywhere(HALF_SIDE_KM - 2 * TOWN_RADIUS_KM) for _ in range(max(3, round(math.sqrt(count) * 0.7)))]
    points = []
    for _ in range(count):
        x, y = random.choice(towns)
        points.append((near(x), near(y)) if random.random() < share_in_towns else anywhere(HALF_SIDE_KM))
    return points


def _customer(random: Random, number: int, point: Point) -> dict[str, Any]:
    weight = random.uniform(0.2, 4.5) if random.random() < LIGHT_PARCEL_SHARE else random.uniform(5, 40)
    customer = {"id": f"c{number}", "location": _location(point), "weight_kg": round(weight, 1)}
    if random.random() < WINDOW_SHARE:
        customer["time_window"] = _window(random, math.hypot(*point))
    return customer


def _window(random: Random, km_from_depot: float) -> list[str]:
    """Two to four hours, placed so that a van gets there and back with half an hour to spare each way."""
    trip_h = km_from_depot / 40 + 0.5
    hours = random.choice((2, 3, 4))
    starts = [half / 2 for half in range(2 * OPENS_H, 2 * (CLOSES_H - hours) + 1)]
    start = random.choice([h for h in starts if h + hours >= OPENS_H + trip_h and h <= CLOSES_H - trip_h])
    return [_clock(start), _clock(start + hours)]


def _stations(random: Random, per_side: int) -> list[dict[str, Any]]:
    """One near the middle of each cell of a grid, so that no corner is out of range."""
    cell = 2 * HALF_SIDE_KM / per_side
    middles = [cell * (index + 0.5) - HALF_SIDE_KM for index in range(per_side)]
    points = [(x + random.uniform(-5, 5), y + random.uniform(-5, 5)) for x in middles for y in middles]
    return [{"id": f"s{number}", "location": _location(p), "power_kw": 60} for number, p in enumerate(points, 1)]


def _location(point: Point) -> dict[str, float]:
    return {"x": round(point[0], 2), "y": round(point[1], 2)}


def _clock(hours: float) -> str:
    return f"{int(hours):02}:{round(hours % 1 * 60):02}"
