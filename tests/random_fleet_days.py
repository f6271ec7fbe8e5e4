"""Seeded random days that mix the rules of real fleets into those of `random_day`.

Each rule is in about a third of the days, so that it is met both nearly alone and with each of the others. Times are in
seconds. Every day is valid, but not every customer can be served.
"""

import math
import random

from solver.model.geometry import EARTH_RADIUS_KM
from tests.random_days import HOUR, random_day

SKILLS = ["cold", "lift", "id check"]


def with_dispatch(day, seed):
    """The day with named vehicles, priorities and customers' vans, each in most such days. Nothing else changes."""
    rng = random.Random(f"dispatch-{seed}")
    day = day | {"customers": [dict(one) for one in day["customers"]], "vehicles": []}
    for van in _some(rng, [van for van in day["fleet"] if van["count"]], 0.8):
        day["vehicles"] += [_vehicle(rng, day, van, number) for number in range(van["count"])]
    if len(day["vehicles"]) > 2 and rng.random() < 0.3:
        day["vehicles"][-1] |= {"on_duty": False, "must_use": False}
    names = [one["id"] for one in (*day["fleet"], *day["vehicles"])]
    for customer in _some(rng, day["customers"], rng.choice([0, 0.2, 0.5])):
        customer["vans"] = _some(rng, rng.sample(names, len(names)), 0.4)
    for customer in _some(rng, day["customers"], rng.choice([0, 0.3, 0.9])):
        customer["priority"] = rng.choice([1, 1, 2, 50, 100])
    return day


def _vehicle(rng, day, van, number):
    overrides = {
        "start_soc": rng.choice([0.3, 0.6, 0.9]),
        "capacity_kg": rng.choice([20, 60, 200]),
        "shift": [_time(rng, day, 0, 0.2), _time(rng, day, 0.4, 1)],
        "skills": _some(rng, SKILLS),
        "drones": {drone["id"]: rng.choice([0, 1]) for drone in day["drones"]},
        "start_depot": rng.choice(_all_depots(day)).get("id", "depot"),
        "fixed_cost": rng.choice([0, 500]),
        "metadata": {"driver": f"driver {number}"},
    }
    own = {name: value for name, value in overrides.items() if rng.random() < 0.15}
    return {"id": f"{van['id']} no. {number}", "type": van["id"], "must_use": rng.random() < 0.3, **own}


def random_dispatch_day(seed, customers=12):
    return with_dispatch(random_fleet_day(seed, customers), seed)


def random_fleet_day(seed, customers=12, rules=None, with_stations=True):
    """`rules` names those of RULES to use, in place of a random choice."""
    day, rng = random_day(seed, customers, with_stations), random.Random(f"fleet-{seed}")
    share = rng.choice([0.1, 0.3, 0.3, 0.5, 0.9])
    chosen = [name for name in RULES if rng.random() < share] or [rng.choice(list(RULES))]
    for name, add in RULES.items():
        if name in (chosen if rules is None else rules):
            add(random.Random(f"{name}-{seed}"), day)
    return day | {"name": f"random-fleet-{seed}"}


def with_soft_limits(day, seed):
    """Any random day with overtime, lateness or both."""
    for name in random.Random(f"soft-{seed}").choice([["overtime"], ["lateness"], SOFT_LIMITS, SOFT_LIMITS]):
        SOFT_LIMITS[name](random.Random(f"{name}-{seed}"), day)
    return day


def _some(rng, items, share=0.7):
    """At least one, if there is any."""
    return [item for item in items if rng.random() < share] or items[:1]


def _all_depots(day):
    return [day["depot"], *day.get("depots", [])]


def _time(rng, day, earliest=0.0, latest=1.0):
    """A whole minute, between these shares of the depot's hours."""
    opens, closes = day["depot"]["time_window"]
    return opens + round((closes - opens) * rng.uniform(earliest, latest) / 60) * 60


def _depots(rng, day):
    opens, closes = day["depot"]["time_window"]
    day["depots"] = []
    for name in ["north", 9001, "yard"][: rng.choice([1, 1, 2, 3])]:
        depot = {"id": name, "location": _near(rng, rng.choice([day["depot"], *day["customers"]])["location"])}
        if rng.random() < 0.5:
            depot["time_window"] = [max(0, opens + rng.choice([-1, 0, 1]) * HOUR), closes + rng.choice([-2, 1]) * HOUR]
        day["depots"].append(depot)
        _add_roads(rng, day)
    if len(day["fleet"]) == 1:
        day["fleet"].append(day["fleet"][0] | {"id": "second"})
    names = ["depot", *(depot["id"] for depot in day["depots"])]
    for van in day["fleet"]:
        van["start_depot"] = rng.choice(names)


def _near(rng, location):
    step = rng.choice([0, 1, 1, 1]) * (0.02 if "lat" in location else 2)
    axis = "lat" if "lat" in location else "y"
    return location | {axis: round(location[axis] + rng.uniform(-step, step), 6)}


def _add_roads(rng, day):
    """A last row and column of the matrices, for the newest depot."""
    distances, durations = day["travel"].get("distance_km"), day["travel"].get("duration_s")
    if distances is None:
        return
    *others, new = (place["location"] for place in [day["depot"], *day["customers"], *day["stations"], *day["depots"]])

    def roads():
        return [None if rng.random() < 0.05 else round(_km(new, other) * rng.uniform(1, 1.5), 3) for other in others]

    there, back = roads(), roads()
    for matrix, per_km in [(distances, 1), *([(durations, 90)] if durations else [])]:
        for row, km in zip(matrix, there, strict=True):
            row.append(km and round(km * per_km, 3))
        matrix.append([*(km and round(km * per_km, 3) for km in back), 0])


def _km(a, b):
    if "x" in a:
        return math.hypot(a["x"] - b["x"], a["y"] - b["y"])
    east = ((a["lon"] - b["lon"] + 180) % 360 - 180) * math.cos(math.radians(a["lat"]))
    return math.radians(math.hypot(east, a["lat"] - b["lat"])) * EARTH_RADIUS_KM


def _ends_elsewhere(rng, day):
    if "depots" not in day:
        _depots(rng, day)
    names = ["depot", *(depot["id"] for depot in day["depots"])]
    for van in _some(rng, day["fleet"]):
        van["end_depot"] = rng.choice([name for name in names if name != van["start_depot"]])


def _trips(rng, day):
    for van in _some(rng, day["fleet"]):
        van |= {
            "max_trips": rng.choice([2, 3, 10]),
            "capacity_kg": rng.choice([30, 45]),
            "count": van["count"] // 2 + 1,
        }
    for depot in _some(rng, _all_depots(day)):
        depot["reload_s"] = rng.choice([0, 300, 1200])


def _ready_times(rng, day):
    for customer in _some(rng, day["customers"], 0.3):
        ready = _time(rng, day, 0, 0.5)
        is_in_vain = "time_window" in customer and ready + 1800 > customer["time_window"][1]
        if not is_in_vain or rng.random() < 0.1:
            customer["ready_time"] = ready


def _depot_charging(rng, day):
    for depot in _some(rng, _all_depots(day)):
        depot |= {"power_kw": rng.choice([7, 22, 100]), "setup_s": rng.choice([0, 0, 120])}
    for van in _some(rng, day["fleet"], 0.6):
        van["start_soc"] = rng.choice([0.15, 0.4, 0.6])


def _breaks(rng, day):
    for van in _some(rng, day["fleet"]):
        count, van["breaks"] = rng.choice([1, 1, 2, 3]), []
        for part in range(count):  # in parts of the day that leave room for each to end before the next
            opens = _time(rng, day, (part + 0.1) / count, (part + 0.5) / count)
            window = [None if rng.random() < 0.1 else opens, opens + rng.choice([0, 900, HOUR, 2 * HOUR])]
            van["breaks"].append({"time_window": window, "duration_s": rng.choice([600, 1800, 2700])})
        rng.shuffle(van["breaks"])


def _flexible_start(rng, day):
    for van in _some(rng, day["fleet"]):
        van |= {"flexible_start": True, "cost_per_hour": rng.choice([0, 15, 30, 30])}


def _longest_day(rng, day):
    for van in _some(rng, day["fleet"]):
        van["max_duration_s"] = rng.choice([2, 3, 5, 8]) * HOUR


def _open_windows(rng, day):
    for customer in _some(rng, day["customers"], 0.3):
        customer["time_window"] = [_time(rng, day, 0, 0.7), None]
        if rng.random() < 0.5:
            customer["time_window"] = [None, _time(rng, day, 0.2, 1)]
    for van in day["fleet"]:
        if "shift" in van:
            van["shift"] = rng.choice([[None, van["shift"][1]], [van["shift"][0], None]])


def _several_windows(rng, day):
    """In no order, and some overlap."""
    for customer in _some(rng, day["customers"], 0.5):
        starts = [_time(rng, day, 0, 0.9) for _ in range(rng.choice([1, 1, 2, 3]))]
        windows = [[start, start + rng.choice([0, 900, 1800, HOUR])] for start in starts]
        first = customer.pop("time_window", None) or [None, _time(rng, day, 0.05, 0.2)]
        customer["time_windows"] = [*windows, first]


def _volume(rng, day):
    for customer in _some(rng, day["customers"], 0.8):
        customer["volume_m3"] = round(rng.uniform(0, 0.03 if customer["weight_kg"] <= 2 else 0.8), 3)
    for van in _some(rng, day["fleet"]):
        van["capacity_m3"] = rng.choice([0.7, 1.5, 4])
    for drone in _some(rng, day["drones"]):
        drone["payload_m3"] = rng.choice([0.015, 0.04])


def _pickups(rng, day):
    for customer in _some(rng, [one for one in day["customers"] if one.get("serve_by") != "drone"], 0.4):
        customer["pickup_kg"] = round(rng.uniform(1, 25), 3)
        if "volume_m3" in customer:
            customer["pickup_m3"] = round(rng.uniform(0, 0.6), 3)
        if rng.random() < 0.3:
            customer["weight_kg"] = 0


def _skills(rng, day):
    for van in day["fleet"]:
        van["skills"] = _some(rng, SKILLS, 0.6)
    for customer in _some(rng, day["customers"], 0.35):
        offered = rng.choice(day["fleet"])["skills"] if rng.random() < 0.9 else SKILLS
        customer["requires"] = _some(rng, offered, 0.5)


def _most_customers(rng, day):
    even_share = math.ceil(len(day["customers"]) / sum(van["count"] for van in day["fleet"]))
    for van in _some(rng, day["fleet"]):
        van["max_customers"] = max(1, even_share + rng.choice([-1, 0, 1, 3]))


def _parking(rng, day):
    """A shared address also shares its roads."""
    customers, matrices = day["customers"], [rows for rows in day["travel"].values() if isinstance(rows, list)]
    for customer in _some(rng, customers):
        customer["parking_s"] = rng.choice([60, 300, 900])
    for _ in range(math.ceil(len(customers) / 4) if len(customers) > 1 else 0):
        host, guest = rng.sample(range(1, len(customers) + 1), 2)
        customers[guest - 1]["location"] = dict(customers[host - 1]["location"])
        for matrix in matrices:
            matrix[guest] = list(matrix[host])
            for row in matrix:
                row[guest] = row[host]


def _balance(rng, day):
    day["options"] = {"balance": rng.choice([0.05, 0.2, 1])}


def _overtime(rng, day):
    for van in _some(rng, day["fleet"]):
        van["shift"] = [van.get("shift", [None])[0], _time(rng, day, 0.3, 0.8)]
        van["shift"][1] = max(van["shift"][1], (van["shift"][0] or 0) + HOUR)
        van["max_overtime_s"] = rng.choice([900, 2 * HOUR, 12 * HOUR])
        van["overtime_cost_per_hour"] = rng.choice([0, 5, 20, 200])


def _lateness(rng, day):
    """With windows that are hard to keep."""
    for customer in _some(rng, day["customers"]):
        if "time_windows" not in customer and rng.random() < 0.6:
            opens = _time(rng, day, 0, 0.4)
            customer["time_window"] = [opens, opens + rng.choice([0, 900, 1800])]
        customer["max_late_s"] = rng.choice([0, 600, HOUR, HOUR, 5 * HOUR])
        customer["late_cost_per_hour"] = rng.choice([0, 3, 20, 200])


SOFT_LIMITS = {"overtime": _overtime, "lateness": _lateness}
RULES = {
    "depots": _depots,
    "ends elsewhere": _ends_elsewhere,
    "trips": _trips,
    "depot charging": _depot_charging,
    "breaks": _breaks,
    "flexible start": _flexible_start,
    "longest day": _longest_day,
    "ready times": _ready_times,
    "open windows": _open_windows,
    "several windows": _several_windows,
    "volume": _volume,
    "pickups": _pickups,
    "skills": _skills,
    "most customers": _most_customers,
    "parking": _parking,
    "balance": _balance,
}
