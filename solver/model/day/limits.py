"""How large a day may be."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from solver.model.clock import DAY_S
from solver.model.day.raw import entries, part
from solver.model.faults import Notice, quoted
from solver.model.reading import MAX_BODY_BYTES
from solver.model.reading.numbers import as_number

MAX_DRONE_TYPES = 100
MAX_PEAKS = 100
MAX_DEPOTS = 100
MAX_BREAKS = 8
MAX_WINDOWS = 32
MAX_CURVE_STEPS = 32
MAX_SKILLS = 10_000  # of a van type: enough for one for each customer
MAX_REQUIRED_SKILLS = 64
MAX_CUSTOMER_VANS = 2000
MAX_ZONES = 1000
MAX_ZONE_CORNERS = 200_000  # of all polygons together
MAX_FLIGHT_TIMES = 60_000_000  # in wind, each drone speed has one for every pair of places


@dataclass(frozen=True)
class Limits:
    customers: int = 10_000
    stations: int = 500
    vans: int = 2000
    drones_per_van: int = 8
    horizon_s: float = 14 * DAY_S
    time_limit_s: float = 3600
    body_bytes: int = MAX_BODY_BYTES


# For reading back a day that was once accepted, whatever the limits have become since.
NO_LIMITS = Limits(10**9, 10**9, 10**9, 10**9, 1e8, 1e9, 2**62)


def overlong_lists(day: dict[str, Any], limits: Limits) -> Iterator[Notice]:
    """Looked at before anything else, so that no work is spent on the entries."""
    sizes = {"customers": limits.customers, "stations": limits.stations, "fleet": limits.vans, "vehicles": limits.vans}
    sizes |= {"drones": MAX_DRONE_TYPES, "depots": MAX_DEPOTS, "no_fly_zones": MAX_ZONES}
    yield from _overlong(day, sizes)
    polygons = (zone.get("polygon") for _, zone in islice(entries(day, "no_fly_zones"), MAX_ZONES))
    if (corners := sum(len(polygon) for polygon in polygons if isinstance(polygon, list))) > MAX_ZONE_CORNERS:
        message = f"has {corners:,} corners in all; the limit is {MAX_ZONE_CORNERS:,}"
        yield Notice("no_fly_zones", message, "leave out the zones that are far from the day's places")
    within = {
        "fleet": {"peak_hours": MAX_PEAKS, "drones": MAX_DRONE_TYPES, "breaks": MAX_BREAKS, "skills": MAX_SKILLS},
        "customers": {"time_windows": MAX_WINDOWS, "requires": MAX_REQUIRED_SKILLS, "vans": MAX_CUSTOMER_VANS},
    }
    within["fleet"] |= (curve := {"charge_curve": MAX_CURVE_STEPS})
    within |= {"stations": curve, "depots": curve, "vehicles": within["fleet"]}
    yield from (notice.under("depot") for notice in _overlong(part(day, "depot"), curve))
    reports = {"vans": limits.vans, "stations_out": limits.stations + MAX_DEPOTS + 1}
    yield from (notice.under("progress") for notice in _overlong(part(day, "progress"), reports))
    for group, most in within.items():
        for path, entry in islice(entries(day, group), sizes[group]):
            yield from (notice.under(path) for notice in _overlong(entry, most))


def _overlong(holder: dict[str, Any], most: dict[str, int]) -> Iterator[Notice]:
    for name, limit in most.items():
        if isinstance(items := holder.get(name), list | dict) and len(items) > limit:
            yield Notice(name, f"has {len(items):,} entries; the limit is {limit:,}")


def excessive_amounts(day: dict[str, Any], limits: Limits) -> Iterator[Notice]:
    fleet = list(entries(day, "fleet"))
    if (vans := _total(van.get("count") for _, van in fleet)) > limits.vans:
        yield Notice("fleet", f"has a count of {vans:,.0f} vans in all; the limit is {limits.vans:,}")
    for path, van in (*fleet, *entries(day, "vehicles")):
        if (drones := _total(part(van, "drones").values())) > limits.drones_per_van:
            yield Notice(f"{path}.drones", f"puts {drones:,.0f} drones on a van; the limit is {limits.drones_per_van}")
    if (seconds := as_number(part(day, "options").get("time_limit_s"))) > limits.time_limit_s:
        yield Notice("options.time_limit_s", f"is {quoted(seconds)} s; the limit is {quoted(limits.time_limit_s)} s")


def _total(counts: Iterable[object]) -> float:
    return sum(count for count in map(as_number, counts) if 0 < count < 1e15)
