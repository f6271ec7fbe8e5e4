"""The day as assembly needs it, by node number."""

from typing import Any

from solver.model.activities import Activities
from solver.model.day import Customer, Day, Location
from solver.model.geometry import location_at
from solver.model.path import Point
from solver.model.timetable import Slot, TimedStop, TimedVisit
from solver.travel.legs import Legs

NEGLIGIBLE_KWH = 1e-6  # rounding left over from the search, and no charge to tell a driver about


class DayIndex:
    def __init__(self, day: Day) -> None:
        self.day = day
        self.nodes = day.nodes
        self.text = day.clock.text
        self.activities = Activities(day)
        self.legs = Legs(day)

    def point_of(self, call: TimedStop | TimedVisit) -> Point:
        """Where the van stands, or where the drone delivers."""
        if isinstance(call, TimedVisit):
            return self.nodes[call.node].location.east_north
        if call.waypoint:
            return call.waypoint.point
        return self.day.travel.van_location(self.nodes[call.node].location).east_north

    def locations(self, points: list[Point]) -> list[Location]:
        return [location_at(point, self.day.geographic) for point in points]

    def drone_name(self, slot: Slot) -> str:
        return f"{self.day.drones[slot[0]].id}-{slot[1]}"

    def customer(self, node: int) -> Customer | None:
        return self.day.customers[node - 1] if 0 < node <= len(self.day.customers) else None

    def call_at(self, call: TimedStop | TimedVisit, distance_km: float) -> dict[str, Any]:
        """The fields that a van's stop and a drone's visit share."""
        place = self.nodes[call.node]
        customer = self.customer(call.node)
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
        if customer and (customer.max_late_s or self.day.progress):
            fields["late_s"] = customer.lateness_s(call.start_s)
        if isinstance(call, TimedStop) and call.waypoint:
            location = location_at(call.waypoint.point, self.day.geographic)
            fields |= {"fraction": call.waypoint.fraction, "location": location, "metadata": None}
        return fields
