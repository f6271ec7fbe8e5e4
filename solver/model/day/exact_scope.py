"""Which days the exact solver takes. The API calls this, so it imports neither HiGHS nor numba."""

from __future__ import annotations

from importlib.util import find_spec
from itertools import combinations
from typing import TYPE_CHECKING

from solver.model.day.scope import EXACT
from solver.model.faults import Notice

if TYPE_CHECKING:
    from solver.model.day import Day, DroneType

MAX_CUSTOMERS = 8
MAX_STATIONS = 5
MAX_VAN_TYPES = 4
MAX_DRONE_TYPES = 3
MAX_PEAK_HOURS = 4
MAX_PARCEL_SETS = 128  # that the drone types on one van could carry; the model grows with each
STATION_VISITS = 2  # by one route to one station

_USE_THE_SEARCH = 'set options.algorithm to "woa-alns"'


def exact_refusals(day: Day) -> list[Notice]:
    """Every reason why `exact` cannot solve this day."""
    sizes = [
        ("customers", "customers", len(day.customers), MAX_CUSTOMERS),
        ("stations", "stations", len(day.stations), MAX_STATIONS),
        ("fleet", "van types", len(day.fleet), MAX_VAN_TYPES),
    ]
    for i, van in enumerate(day.fleet):
        sizes.append((f"fleet[{i}].drones", "drone types on a van", len(day.drones_on(van)), MAX_DRONE_TYPES))
        sizes.append((f"fleet[{i}].peak_hours", "peak periods for a van", len(van.peak_hours), MAX_PEAK_HOURS))
        if len(day.customers) <= MAX_CUSTOMERS and len(day.fleet) <= MAX_VAN_TYPES:
            sets = sum(_parcel_sets(day, drone) for drone in day.drones_on(van))
            sizes.append((f"fleet[{i}].drones", "sets of parcels that a van's drones can lift", sets, MAX_PARCEL_SETS))
    refusals = [
        Notice(path, f"the exact algorithm takes at most {limit} {things}, not {amount:,}", _USE_THE_SEARCH)
        for path, things, amount, limit in sizes
        if amount > limit
    ]
    first_use: dict[str, str] = {}
    for path, rule in EXACT.fields_beyond(day):
        first_use.setdefault(rule, path)
    refusals += [
        Notice(path, f"the exact algorithm does not plan {rule}", f"leave it out, or {_USE_THE_SEARCH}")
        for rule, path in first_use.items()
    ]
    if find_spec("highspy") is None:
        message = "the exact algorithm needs the highspy package, which is not installed"
        refusals.append(Notice("options.algorithm", message, f"install voltwing[exact], or {_USE_THE_SEARCH}"))
    return refusals


def _parcel_sets(day: Day, drone: DroneType) -> int:
    weights = [customer.weight_kg for customer in day.customers if customer.serve_by != "van"]
    sizes = range(1, min(len(weights), drone.max_customers or len(weights)) + 1)
    return sum(sum(parcels) <= drone.payload_kg for size in sizes for parcels in combinations(weights, size))
