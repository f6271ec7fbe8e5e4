"""Doubts about zones and wind."""

from collections.abc import Iterator

import numpy as np

from solver.model.day.model import Day
from solver.model.day.zones import Zones
from solver.model.faults import Notice, quoted
from solver.model.geometry import direct_km, points_of

_NEAR_KM = 100
_HUGE_RADIUS_KM = 100


def grounded_drones(day: Day) -> Iterator[Notice]:
    for i, drone in enumerate(day.drones):
        if not drone.flies_in(day.wind_kmh):
            limit, relation = ("speed_kmh", "not above")
            if drone.speed_kmh > day.wind_kmh:
                limit, relation = ("max_wind_kmh", "below")
            message = f"is {relation} the wind of {day.wind_kmh:g} km/h, so drone {quoted(drone.id)} stays aboard"
            yield Notice(f"drones[{i}].{limit}", message)


def closed_depots(day: Day) -> Iterator[Notice]:
    if not (day.no_fly_zones and day.flying_drones):
        return
    depots = {"depot": day.depot} | {f"depots[{i}]": depot for i, depot in enumerate(day.depots)}
    found = Zones(day).around(points_of(day.travel.van_location(depot.location) for depot in depots.values()))
    for path, zone in zip(depots, found, strict=True):
        if zone:
            message = f"is inside the no-fly zone {quoted(zone.id)}, so no drone takes off or lands there"
            yield Notice(f"{path}.location", message)


def misplaced_zones(day: Day) -> Iterator[Notice]:
    """A zone that is far away is no fault, as files cover whole countries. One that is meant to be here is."""
    depot = np.array(day.depot.location.east_north)
    for i, zone in enumerate(day.no_fly_zones):
        point = np.array(zone.locations[0].east_north)
        if day.geographic and direct_km(point[::-1], depot, True) < _NEAR_KM < direct_km(point, depot, True) / 3:
            message = f"{quoted(zone.id)} is {direct_km(point, depot, True):,.0f} km from the depot"
            yield Notice(f"no_fly_zones[{i}]", message, "lat and lon look swapped")
        elif zone.radius_km and zone.radius_km >= _HUGE_RADIUS_KM:
            yield Notice(f"no_fly_zones[{i}].radius_km", f"is {zone.radius_km:g} km", "it is in km: 500 m is 0.5")
