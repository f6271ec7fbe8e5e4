"""One van, one drone, the shortest day: Agatz, Bouman and Schmidt (2018). A minute costs 1."""

import re
from pathlib import Path

from benchmarks.formats.parts import ONE_PARCEL_DRONE, UNIT_VAN, Json, location, require_count

HORIZON_S = 3 * 86_400


def read_tspd(path: Path) -> Json:
    text = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.DOTALL)
    if "#" in text:
        raise ValueError("the #MAXFLY and #NOVISIT restrictions are not read")
    # What the file calls a speed is the time for a unit of distance.
    (van_pace,), (drone_pace,), (nodes,), *rows = (line.split() for line in text.splitlines() if line.strip())
    require_count("nodes", int(nodes), len(rows))
    depot, *places = (location(x, y) for x, y, *_ in rows)
    van = {"count": 1, "speed_kmh": 60 / float(van_pace), "capacity_kg": 1000, "cost_per_hour": 60}
    drone = {"speed_kmh": 60 / float(drone_pace), "payload_kg": 1, "battery_kwh": 1, "self_w_per_kg": 0}
    return {
        "depot": {"location": depot, "time_window": [0, HORIZON_S]},
        "customers": [
            {"id": number, "location": place, "weight_kg": 1, "service_s": 0} for number, place in enumerate(places, 1)
        ],
        "fleet": [{**UNIT_VAN, **van, "drones": {"drone": 1}}],
        "drones": [{**ONE_PARCEL_DRONE, **drone}],
    }
