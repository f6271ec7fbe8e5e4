"""Plain vans with time windows, priced by distance: Solomon (1987), Gehring and Homberger (1999), ORTEC (2022)."""

from pathlib import Path

import numpy as np
import vrplib

from benchmarks.formats.parts import MINUTE_S, UNIT_VAN, Json, location


def read_solomon(path: Path) -> Json:
    return _on_a_plane(vrplib.read_instance(path, instance_format="solomon"))


def read_vrplib(path: Path) -> Json:
    instance = vrplib.read_instance(path)
    return _on_roads(instance) if instance["edge_weight_type"] == "EXPLICIT" else _on_a_plane(instance)


def _on_a_plane(instance: Json) -> Json:
    """The best known values are for arcs cut, not rounded, to one decimal."""
    km = np.floor(instance["edge_weight"] * 10 + 1e-9) / 10
    return {**_day(instance, unit_s=MINUTE_S), "travel": {"distance_km": km.tolist()}}


def _on_roads(instance: Json) -> Json:
    """The matrix is in seconds, and a minute of driving costs 1."""
    seconds = instance["edge_weight"]
    travel = {"distance_km": (seconds / MINUTE_S).tolist(), "duration_s": seconds.tolist()}
    return {**_day(instance, unit_s=1), "travel": travel}


def _day(instance: Json, unit_s: int) -> Json:
    places = [location(x, y) for x, y in instance["node_coord"] / (MINUTE_S / unit_s)]
    windows = (instance["time_window"] * unit_s).tolist()
    services = (np.broadcast_to(instance["service_time"], len(places)) * unit_s).tolist()
    weights = instance["demand"].tolist()
    customers = [
        {"id": n, "location": places[n], "weight_kg": weights[n], "time_window": windows[n], "service_s": services[n]}
        for n in range(1, len(places))
    ]
    van = {**UNIT_VAN, "count": instance["vehicles"], "capacity_kg": instance["capacity"], "cost_per_km": 1}
    return {"depot": {"location": places[0], "time_window": windows[0]}, "customers": customers, "fleet": [van]}
