"""What the public problems have in common, in the terms of a day."""

from typing import Any

Json = dict[str, Any]

MINUTE_S = 60

# At 60 km/h a unit of distance is a km and a minute. The battery may run from 0 to 100%.
UNIT_VAN: Json = {
    "id": "van",
    "speed_kmh": 60,
    "battery_kwh": 1,
    "kwh_per_km": 0,
    "min_departure_soc": 0,
    "min_arrival_soc": 0,
    "max_charge_soc": 1,
}

# One parcel a sortie, and a full battery for each.
ONE_PARCEL_DRONE: Json = {
    "id": "drone",
    "recharge": "swap",
    "self_weight_kg": 1,
    "payload_w_per_kg": 0,
    "min_launch_soc": 0,
    "min_landing_soc": 0,
    "max_customers": 1,
}


def location(x: float | str, y: float | str) -> Json:
    return {"x": float(x), "y": float(y)}


def require_count(what: str, announced: int, found: int) -> None:
    if announced != found:
        raise ValueError(f"it announces {announced} {what} and lists {found}")
