"""The rules of the air: zones, wind, and a drone's limits."""

import math
from itertools import pairwise

from solver.check.context import CheckContext, Spot
from solver.check.distances import offset_km, straight_km
from solver.check.verdict import Rule
from solver.model.day import DroneType, Location, Wind
from solver.model.faults import quoted


def check_wind(spot: Spot, drone: DroneType, wind: Wind | None) -> None:
    if wind and wind.speed_kmh >= drone.speed_kmh:
        spot.broken(Rule.FLIGHT, f"flies in a wind of {wind.speed_kmh:g} km/h, which is not below its own speed")
    elif wind and drone.max_wind_kmh is not None and wind.speed_kmh > drone.max_wind_kmh:
        spot.broken(Rule.FLIGHT, f"flies in a wind of {wind.speed_kmh:g} km/h, which is above max_wind_kmh")


def check_hop(
    context: CheckContext, spot: Spot, drone: DroneType, path: list[Location], launch: Location
) -> tuple[float, float]:
    """One flight from a take-off to a landing, by way of its turning points. Returns its km and seconds."""
    if drone.max_radius_km is not None:
        away_km = straight_km(launch, path[-1])
        spot.at_most(Rule.FLIGHT, away_km, drone.max_radius_km, "km", "lands beyond max_radius_km from its launch")
    km, seconds = 0.0, drone.climb_s
    depths_km: dict[str | int, float] = {}
    for start, end in pairwise(path):
        piece_km = straight_km(start, end)
        km = km + piece_km
        seconds = seconds + piece_km / _ground_kmh(start, end, drone, context.day.wind) * 3600
        for zone, depth_km in context.airspace.entered(start, end) if context.day.no_fly_zones else ():
            depths_km[zone.id] = max(depth_km, depths_km.get(zone.id, 0))
    for zone_id, depth_km in depths_km.items():
        spot.at_most(Rule.ZONES, depth_km, 0, "km", f"enters the no-fly zone {quoted(zone_id)}")
    return km, seconds


def check_wait(spot: Spot, drone: DroneType, seconds: float, where: str) -> None:
    if drone.max_wait_s is not None:
        spot.at_most(Rule.FLIGHT, seconds, drone.max_wait_s, "s", f"waits {where} for longer than max_wait_s")


def _ground_kmh(start: Location, end: Location, drone: DroneType, wind: Wind | None) -> float:
    if wind is None or wind.speed_kmh >= drone.speed_kmh:  # which check_wind reports
        return drone.speed_kmh
    off_the_nose = math.atan2(*offset_km(start, end)) - math.radians(wind.from_deg)
    crab = math.asin(wind.speed_kmh * math.sin(off_the_nose) / drone.speed_kmh)
    return max(1e-12, drone.speed_kmh * math.cos(crab) - wind.speed_kmh * math.cos(off_the_nose))
