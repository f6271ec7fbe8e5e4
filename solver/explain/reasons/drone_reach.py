"""What a drone could do at best: fullest battery, one parcel, from and to whichever of its van's stops suit it."""

from typing import NamedTuple

import numpy as np

from solver.explain.reasons.network import SLACK_KWH, SLACK_S, Mask, Nodes
from solver.explain.reasons.van_reach import VanReach
from solver.model.day import DroneType
from solver.model.geometry import direct_km
from solver.model.reading.numbers import Floats

_CELLS_AT_ONCE = 500_000


class Flights(NamedTuple):
    """By customer asked about."""

    nearest_km: Floats
    least_kwh: Floats
    start_s: Floats
    in_range: Mask
    in_time: Mask


def usable_kwh(drone: DroneType) -> float:
    fullest_soc = max(drone.start_soc, drone.max_charge_soc) if drone.recharge == "charge" else drone.start_soc
    return drone.battery_kwh * (fullest_soc - drone.min_landing_soc)


def launch_stops(reach: VanReach, drone: DroneType) -> Nodes:
    """Empty if this drone can never fly from this van."""
    stops = np.flatnonzero(reach.can_stop)
    can_take_off = drone.battery_kwh * (drone.start_soc - drone.min_launch_soc) >= -SLACK_KWH
    return stops if can_take_off and (drone.same_stop_recovery or stops.any()) else stops[:0]


def best_flights(reach: VanReach, drone: DroneType, stops: Nodes, customers: Nodes) -> Flights:
    batches = np.array_split(customers, 1 + len(customers) * len(stops) // _CELLS_AT_ONCE)
    parts = [_best_flights(reach, drone, stops, batch) for batch in batches]
    return Flights(*map(np.concatenate, zip(*parts, strict=True)))


def _best_flights(reach: VanReach, drone: DroneType, stops: Nodes, customers: Nodes) -> Flights:
    network = reach.network
    km = direct_km(network.points[customers, None], network.points[stops], network.day.geographic)
    flight_s, service_s = km * (3600 / drone.speed_kmh), network.drone_service_s[customers]
    empty_w = drone.self_w_per_kg * drone.self_weight_kg
    out_kwh = flight_s * (empty_w + drone.payload_w_per_kg * network.weight_kg[customers, None]) / 3.6e6
    back_kwh = flight_s * empty_w / 3.6e6
    least_out_kwh, least_back_kwh = out_kwh.min(axis=1), back_kwh.min(axis=1)
    least_kwh = least_out_kwh + least_back_kwh + drone.idle_power_w * service_s / 3.6e6
    spare_kwh = usable_kwh(drone) + SLACK_KWH - least_kwh

    can_launch = out_kwh <= (least_out_kwh + spare_kwh)[:, None]
    can_land = back_kwh <= (least_back_kwh + spare_kwh)[:, None]
    arrival_s = np.where(can_launch, reach.arrival_s[stops] + drone.launch_s + flight_s, np.inf).min(axis=1)
    leave_by_s = np.where(can_land, reach.leave_by_s[stops] - drone.recovery_s - flight_s, -np.inf).max(axis=1)
    start_s = np.maximum(arrival_s, network.opens_s[customers])
    in_time = (start_s <= network.closes_s[customers] + SLACK_S) & (start_s + service_s <= leave_by_s + SLACK_S)
    return Flights(km.min(axis=1), least_kwh, start_s, spare_kwh >= 0, in_time)
