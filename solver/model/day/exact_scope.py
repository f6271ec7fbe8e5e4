"""Which days the exact solver takes. The API calls this, so it imports neither HiGHS nor numba."""

from __future__ import annotations

from collections.abc import Iterator
from importlib.util import find_spec
from itertools import combinations
from typing import TYPE_CHECKING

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
    refusals += [
        Notice(path, f"the exact algorithm does not plan {rule}", f"leave it out, or {_USE_THE_SEARCH}")
        for rule, path in _rules_beyond_it(day).items()
    ]
    if day.initial_plan is not None:
        message = "the exact algorithm does not start from an earlier plan"
        refusals.append(Notice("initial_plan", message, f"leave it out, or {_USE_THE_SEARCH}"))
    if find_spec("highspy") is None:
        message = "the exact algorithm needs the highspy package, which is not installed"
        refusals.append(Notice("options.algorithm", message, f"install voltwing[exact], or {_USE_THE_SEARCH}"))
    return refusals


def _rules_beyond_it(day: Day) -> dict[str, str]:
    """Each rule that the day uses and the exact model lacks, with the first field that asks for it."""
    first_use: dict[str, str] = {}
    for path, is_used, rule in _uses(day):
        if is_used:
            first_use.setdefault(rule, path)
    return first_use


def _uses(day: Day) -> Iterator[tuple[str, object, str]]:
    yield "depots", day.depots, "several depots"
    yield "depot.power_kw", day.depot.power_kw, "charging at the depot"
    yield "options.balance", day.options.balance, "balanced days"
    yield "options.on_time", day.options.on_time, "slack for delays"
    yield "no_fly_zones", day.no_fly_zones, "no-fly zones"
    yield "wind", day.wind_kmh, "wind"
    for i, drone in enumerate(day.drones):
        yield f"drones[{i}].max_radius_km", drone.max_radius_km is not None, "a drone's radius"
        yield f"drones[{i}].max_wait_s", drone.max_wait_s is not None, "a drone's longest wait"
        yield f"drones[{i}].climb_s", drone.climb_s, "the time to climb"
        yield f"drones[{i}].en_route", drone.en_route, "launches between stops"
    for i, van in enumerate(day.fleet):
        yield f"fleet[{i}].flexible_start", van.flexible_start, "a flexible start"
        yield f"fleet[{i}].max_duration_s", van.max_duration_s is not None, "a longest day"
        yield f"fleet[{i}].breaks", van.breaks, "breaks"
        yield f"fleet[{i}].max_trips", van.max_trips > 1, "several trips"
        yield f"fleet[{i}].max_customers", van.max_customers, "a most number of customers for a van"
        yield f"fleet[{i}].charge_curve", van.charge_curve, "charging on a curve"
    for i, station in enumerate(day.stations):
        yield f"stations[{i}].charge_curve", station.charge_curve, "charging on a curve"
        yield f"stations[{i}].plugs", station.plugs, "a limited number of plugs"
        yield f"stations[{i}].time_window", station.time_window, "opening hours of stations"
        yield f"stations[{i}].price_per_kwh", station.price_per_kwh, "prices at stations"
        yield f"stations[{i}].fee", station.fee, "fees at stations"
    for i, customer in enumerate(day.customers):
        yield f"customers[{i}].time_windows", len(customer.windows) > 1, "several windows"
        yield f"customers[{i}].parking_s", customer.parking_s, "parking"
        yield f"customers[{i}].volume_m3", customer.volume_m3, "volume"
        yield f"customers[{i}].pickup_kg", customer.pickup_kg, "pickups"
        yield f"customers[{i}].pickup_m3", customer.pickup_m3, "pickups"
        yield f"customers[{i}].requires", customer.requires, "skills"
        yield f"customers[{i}].ready_time", customer.ready_time is not None, "ready times"


def _parcel_sets(day: Day, drone: DroneType) -> int:
    weights = [customer.weight_kg for customer in day.customers if customer.serve_by != "van"]
    sizes = range(1, min(len(weights), drone.max_customers or len(weights)) + 1)
    return sum(sum(parcels) <= drone.payload_kg for size in sizes for parcels in combinations(weights, size))
