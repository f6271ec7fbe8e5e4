"""Electric vans with time windows: Schneider, Stenger and Goeke (2014), with partial recharging."""

import re
from pathlib import Path

from benchmarks.formats.parts import MINUTE_S, UNIT_VAN, Json, location

VANS = 30  # the format sets no limit, and no published plan needs 20
VANS_FIRST_COST = 10_000  # above any day's distance, so that fewer vans always win


def read_evrptw(path: Path) -> Json:
    text = path.read_text()
    setting = {letter: float(value) for letter, value in re.findall(r"^(\w) .*/(.+)/", text, re.MULTILINE)}
    sites: dict[str, list[Json]] = {"d": [], "c": [], "f": []}
    for line in text.splitlines()[1:]:
        if "/" in line or not line.strip():
            continue
        name, kind, x, y, demand, ready, due, service = line.split()
        window = [float(ready) * MINUTE_S, float(due) * MINUTE_S]
        details: dict[str, Json] = {
            "d": {"time_window": window},
            "c": {
                "id": name,
                "weight_kg": float(demand),
                "time_window": window,
                "service_s": float(service) * MINUTE_S,
            },
            "f": {"id": name, "power_kw": 60 / setting["g"]},  # g is minutes a unit of energy
        }
        sites[kind].append({"location": location(x, y), **details[kind]})
    van = {
        **UNIT_VAN,
        "count": VANS,
        "speed_kmh": 60 * setting["v"],
        "capacity_kg": setting["C"],
        "battery_kwh": setting["Q"],
        "kwh_per_km": setting["r"],
        "fixed_cost": VANS_FIRST_COST,
        "cost_per_km": 1,
    }
    return {"depot": sites["d"][0], "customers": sites["c"], "stations": sites["f"], "fleet": [van]}
