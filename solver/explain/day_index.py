"""The day as assembly needs it: by node number, with the legs of a whole route worked out at once."""

from itertools import pairwise
from typing import Any

import numpy as np

from solver.model.activities import Activities
from solver.model.day import Customer, Day, DroneType, Location
from solver.model.geometry import direct_km, location_at, points_of
from solver.model.path import Point
from solver.model.timetable import TimedStop, TimedVisit
from solver.travel.air.wind import air_km, drift_of

NEGLIGIBLE_KWH = 1e-6  # rounding left over from the search, and no charge to tell a driver about


class DayIndex:
    def __init__(self, day: Day) -> None:
        self.day = day
        self.nodes = day.nodes
        self.text = day.clock.text
        self.activities = Activities(day)
        self._points = points_of(node.location for node in self.nodes)

    def point_of(self, call: TimedStop | TimedVisit) -> Point:
        if isinstance(call, TimedStop) and call.waypoint:
            return call.waypoint.point
        return self.nodes[call.node].location.east_north

    def locations(self, points: list[Point]) -> list[Location]:
        return [location_at(point, self.day.geographic) for point in points]

    def flown(self, drone: DroneType, hops: list[list[Point]]) -> tuple[list[float], list[float]]:
        """The km and the seconds of each flight between two landings, given with its turning points."""
        pieces = np.array([piece for hop in hops for piece in pairwise(hop)])
        firsts = np.cumsum([0, *(len(hop) - 1 for hop in hops[:-1])])
        ends = pieces[:, 0], pieces[:, 1], self.day.geographic
        km = direct_km(*ends)
        seconds = air_km(*ends, drift_of(self.day.wind, drone.speed_kmh), km) * (3600 / drone.speed_kmh)
        return np.add.reduceat(km, firsts).tolist(), (np.add.reduceat(seconds, firsts) + drone.climb_s).tolist()

    def driven_km(self, path: list[int]) -> list[float]:
        travel = self.day.travel
        if travel.distance_km is None:
            legs = direct_km(self._points[path[:-1]], self._points[path[1:]], self.day.geographic)
            return [km * travel.road_factor for km in legs.tolist()]
        # A road that does not exist is for the checker to report.
        return [km if km < float("inf") else 0.0 for km in travel.distance_km[path[:-1], path[1:]].tolist()]

    def customer(self, node: int) -> Customer | None:
        return self.day.customers[node - 1] if 0 < node <= len(self.day.customers) else None

    def parking_s(self, before: int, node: int) -> float:
        customer = self.customer(node)
        if not (customer and customer.parking_s):
            return 0.0
        return 0.0 if (self._points[before] == self._points[node]).all() else customer.parking_s

    def call_at(self, call: TimedStop | TimedVisit, distance_km: float) -> dict[str, Any]:
        """The fields that a van's stop and a drone's visit share."""
        place, customer = self.nodes[call.node], self.customer(call.node)
        fields = {
            "id": place.id,
            "arrival_s": call.arrival_s,
            "start_s": call.start_s,
            "departure_s": call.departure_s,
            "arrival": self.text(call.arrival_s),
            "start": self.text(call.start_s),
            "departure": self.text(call.departure_s),
            "distance_km": distance_km,
            "weight_kg": customer.weight_kg if customer else 0.0,
            "volume_m3": customer.volume_m3 if customer else 0.0,
            "location": place.location,
            "metadata": place.metadata,
        }
        if customer and self.day.progress:
            fields["late_s"] = customer.lateness_s(call.start_s)
        if isinstance(call, TimedStop) and call.waypoint:
            location = location_at(call.waypoint.point, self.day.geographic)
            fields |= {"fraction": call.waypoint.fraction, "location": location, "metadata": None}
        return fields
