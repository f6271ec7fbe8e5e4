"""The day as assembly needs it: by node number, with the legs of a whole route worked out at once."""

from typing import Any

from solver.model.day import Customer, Day
from solver.model.geometry import direct_km, points_of
from solver.model.timetable import TimedStop, TimedVisit

NEGLIGIBLE_KWH = 1e-6  # rounding left over from the search, and no charge to tell a driver about


class Ground:
    def __init__(self, day: Day) -> None:
        self.day = day
        self.nodes = day.nodes
        self.text = day.clock.text
        self._points = points_of(node.location for node in self.nodes)

    def flown_km(self, path: list[int]) -> list[float]:
        legs: list[float] = direct_km(self._points[path[:-1]], self._points[path[1:]], self.day.geographic).tolist()
        return legs

    def driven_km(self, path: list[int]) -> list[float]:
        travel = self.day.travel
        if travel.distance_km is None:
            return [km * travel.road_factor for km in self.flown_km(path)]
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
        return {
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
