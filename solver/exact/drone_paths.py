"""The orders in which one sortie could visit customers.

Listing them keeps payload, load-dependent power and the customers' windows out of the program: it picks a
path, and the stops that it starts from and ends at.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from solver.exact.shift import SLACK, Shift
from solver.model.day import DroneType
from solver.travel.legs import DronePower, flight_s


@dataclass(frozen=True)
class DronePath:
    """From the start of service at its first customer to the end of service at its last."""

    customers: tuple[int, ...]
    weight_kg: float
    km: float
    kwh: float  # for flying only
    hours: float  # without waiting
    latest_start: float
    earliest_end: float


def flight_kwh(drone: DroneType, km: float, aboard_kg: float) -> float:
    return flight_s(drone, km) * DronePower.of(drone).flying(aboard_kg)


def possible_paths(shift: Shift, drone: DroneType, customers: frozenset[int]) -> Iterator[DronePath]:
    """Paths grow at the front, since a leg's power depends on the parcels that come after it."""
    nodes = [node for node in sorted(customers) if _open_to_drones(shift, node)]
    paths = [path for node in nodes if _fits(drone, path := _alone(shift, node))]
    while paths:
        yield from paths
        longer = [
            _preceded_by(shift, drone, node, path)
            for path in paths
            for node in nodes
            if node not in path.customers and len(path.customers) < (drone.max_customers or math.inf)
        ]
        paths = _unbeaten(drone, [path for path in longer if path and _fits(drone, path)])


def _open_to_drones(shift: Shift, node: int) -> bool:
    opens, closes = shift.window(node)
    return opens <= closes and shift.customers[node].serve_by != "van"


def _alone(shift: Shift, node: int) -> DronePath:
    opens, closes = shift.window(node)
    service = shift.drone_service(node)
    return DronePath((node,), shift.customers[node].weight_kg, 0.0, 0.0, service, closes, opens + service)


def _preceded_by(shift: Shift, drone: DroneType, node: int, rest: DronePath) -> DronePath | None:
    opens, closes = shift.window(node)
    km = shift.air_km[node][rest.customers[0]]
    lead = shift.drone_service(node) + km / drone.speed_kmh
    latest_start = min(closes, rest.latest_start - lead)
    if opens > latest_start + SLACK:
        return None
    return DronePath(
        customers=(node, *rest.customers),
        weight_kg=rest.weight_kg + shift.customers[node].weight_kg,
        km=rest.km + km,
        kwh=rest.kwh + flight_kwh(drone, km, rest.weight_kg),
        hours=rest.hours + lead,
        latest_start=latest_start,
        earliest_end=max(rest.earliest_end, opens + lead + rest.hours),
    )


def _fits(drone: DroneType, path: DronePath) -> bool:
    return path.weight_kg <= drone.payload_kg + SLACK and path.kwh <= drone.usable_kwh + SLACK


def _unbeaten(drone: DroneType, paths: list[DronePath]) -> list[DronePath]:
    """Drops a path when another, with the same customers and the same first and last, is in no way worse."""

    def drawbacks(path: DronePath) -> tuple[float, ...]:
        # Time saved in the air may be spent idling instead, which need not be cheaper.
        above_idling = path.kwh - DronePower.of(drone).idle * flight_s(drone, path.km)
        return path.km, path.kwh, above_idling, -path.latest_start, path.earliest_end

    kept: dict[tuple[frozenset[int], int, int], list[DronePath]] = {}
    for path in sorted(paths, key=drawbacks):
        rivals = kept.setdefault((frozenset(path.customers), path.customers[0], path.customers[-1]), [])
        if not any(all(a <= b + SLACK for a, b in zip(drawbacks(r), drawbacks(path), strict=True)) for r in rivals):
            rivals.append(path)
    return [path for rivals in kept.values() for path in rivals]
