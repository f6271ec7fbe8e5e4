"""How long a day's roads take to measure, on a local OSRM."""

import statistics
import time
from pathlib import Path

import numpy as np
import psutil

from app.cli.files import announce
from app.maps.server import with_own_router
from app.settings import load_settings
from benchmarks.markdown import table
from solver.model.day import Day, day_from
from solver.model.path import decode_path
from solver.travel import Router, survey
from solver.travel.osrm import DEFAULT_TABLE_SIZE
from worker.store.records import pack

_VAN = {"id": "van", "count": 1, "capacity_kg": 1, "battery_kwh": 1, "kwh_per_km": 0.2, "speed_kmh": 30}
_DRIVES = 200
_SETBACK_DEG = 1e-4  # houses stand some metres from the road


def streets_table(map_file: Path, sizes: list[int], runs: int, table_size: int = DEFAULT_TABLE_SIZE) -> str:
    rows = []
    with with_own_router(load_settings(map=map_file), announce, table_size=table_size) as settings:
        router = settings.router()
        assert router
        for size in sizes:
            day = _day_along_roads(router, size)
            wall_s, ours_s, routers_s, stored = zip(*(_measure(day, router) for _ in range(runs)), strict=True)
            seconds = (f"{statistics.median(figures):.2f}" for figures in (wall_s, ours_s, routers_s))
            rows.append([f"{size:,}", *seconds, f"{stored[0] / 1e6:.1f}"])
    return table(["Places", "Wall time, s", "Our CPU, s", "OSRM's CPU, s", "Stored, MB"], rows)


def _measure(day: Day, router: Router) -> tuple[float, float, float, int]:
    """All that a worker does before the search, but for the write to Redis."""
    began = time.perf_counter(), time.process_time(), _childrens_cpu_s()
    roads = survey(day, router)
    roads.onto(day)
    stored = len(pack(roads.to_bytes()))
    return time.perf_counter() - began[0], time.process_time() - began[1], _childrens_cpu_s() - began[2], stored


def _childrens_cpu_s() -> float:
    return sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children())


def _day_along_roads(router: Router, size: int) -> Day:
    """Places beside the roads of random drives across the map."""
    assert router.bounds
    random = np.random.default_rng(0)
    ends = random.uniform(router.bounds[:2], router.bounds[2:], (_DRIVES, 2, 2))
    roadside = np.unique([point for pair in ends for point in decode_path(router.path(pair, reach_km=1000))], axis=0)
    points = random.choice(roadside, size) + random.normal(0, _SETBACK_DEG, (size, 2))
    depot, *others = ({"location": {"lon": lon, "lat": lat}} for lon, lat in points.tolist())
    customers = [{"id": number, "weight_kg": 1, **place} for number, place in enumerate(others)]
    return day_from({"depot": depot, "customers": customers, "fleet": [_VAN], "travel": {"source": "map"}})
