"""Faults that lie between the air's fields and the rest of a day."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from solver.model.day.limits import MAX_FLIGHT_TIMES
from solver.model.faults import Notice
from solver.model.location import GeoPoint

if TYPE_CHECKING:
    from solver.model.day import Day


def air_faults(day: Day) -> Iterator[Notice]:
    for i, zone in enumerate(day.no_fly_zones):
        if isinstance(zone.locations[0], GeoPoint) != day.geographic:
            here, there = ("x and y", "lat and lon") if day.geographic else ("lat and lon", "x and y")
            path = f"no_fly_zones[{i}].{'center' if zone.center else 'polygon'}"
            yield Notice(path, f"has {here}, but depot has {there}", "one day uses one kind")
    for i, drone in enumerate(day.drones):
        if drone.en_route and day.travel.distance_km is not None:
            message = "needs the course of each road, which travel.distance_km does not give"
            yield Notice(f"drones[{i}].en_route", message, 'set travel.source to "map", or leave out one of them')
    if day.wind_kmh:
        speeds = len({drone.speed_kmh for drone in day.flying_drones})
        if speeds > (most := max(2, MAX_FLIGHT_TIMES // len(day.nodes) ** 2)):
            message = f"has {speeds} different speeds; in wind, the limit for {len(day.nodes):,} places is {most}"
            yield Notice("drones", message, "give similar types the speed of the slowest")
