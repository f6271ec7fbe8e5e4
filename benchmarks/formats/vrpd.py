"""Vans with one drone each: Sacramento, Pisinger and Ropke (2019). Miles are read as km; costs are in cents."""

from pathlib import Path

from benchmarks.formats.parts import ONE_PARCEL_DRONE, UNIT_VAN, Json, location, require_count

VAN: Json = {
    **UNIT_VAN,
    "count": 10,
    "speed_kmh": 35,
    "capacity_kg": 1300,
    "cost_per_km": 12.7351,
    "drones": {"drone": 1},
}
# The endurance of 30 minutes includes launch and recovery, which leaves 28 in the air at a constant 1 kW.
DRONE: Json = {
    **ONE_PARCEL_DRONE,
    "speed_kmh": 50,
    "payload_kg": 5,
    "battery_kwh": 28 / 60,
    "self_w_per_kg": 1000,
    "idle_power_w": 1000,
    "launch_s": 60,
    "recovery_s": 60,
    "same_stop_recovery": False,
    "cost_per_km": 1.27351,
}


def read_vrpd(path: Path) -> Json:
    heading, _, *rows = (line.split() for line in path.read_text().splitlines() if line.strip())
    require_count("customers", int(heading[1]), len(rows))
    customers = [
        {"id": number, "location": location(x, y), "weight_kg": float(weight), "service_s": 120, "drone_service_s": 60}
        for number, (x, y, weight) in enumerate(rows, 1)
    ]
    depot = {"location": location(0, 0), "time_window": [0, 8 * 3600]}
    return {"depot": depot, "customers": customers, "fleet": [dict(VAN)], "drones": [dict(DRONE)]}
