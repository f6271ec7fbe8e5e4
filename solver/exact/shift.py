"""The day as one type of van sees it, in the model's units."""

import numpy as np

from solver.model.day import Customer, Day, Station
from solver.model.geometry import direct_km, points_of
from solver.travel.legs import HOUR_S, Legs

SLACK = 1e-9  # so that rounding never prunes what fits exactly


class Shift:
    def __init__(self, day: Day, van_type: int) -> None:
        self.day, self.van_type, self.van = day, van_type, day.van_types[van_type]
        self._begin_s, end_s = day.working_hours(self.van)
        self.length = self.hours(end_s)
        self.drones = {kind: drone for kind, drone in enumerate(day.drones) if self.van.drones.get(drone.id)}
        self.fixed_cost = self.van.fixed_cost + sum(d.fixed_cost * self.van.drones[d.id] for d in self.drones.values())
        self.customers: dict[int, Customer] = dict(enumerate(day.customers, 1))
        self.stations: dict[int, Station] = dict(enumerate(day.stations, 1 + len(day.customers)))

        points = points_of(node.location for node in day.nodes)
        legs = Legs(day)
        nodes = range(len(day.nodes))
        self.air_km: list[list[float]] = direct_km(points[:, np.newaxis], points, day.geographic).tolist()
        from_vans = direct_km(points_of(day.van_locations)[:, np.newaxis], points, day.geographic)
        self.van_to_door_km: list[list[float]] = from_vans.tolist()
        self.may_launch = [not day.travel.surveyed.forbids_launch(node.location) for node in day.nodes]
        self.legs = [[legs.one(self.van, origin, target) for target in nodes] for origin in nodes]

    def hours(self, time_s: float) -> float:
        return (time_s - self._begin_s) / HOUR_S

    def seconds(self, hours: float) -> float:
        return self._begin_s + hours * HOUR_S

    def window(self, node: int) -> tuple[float, float]:
        """When work may start at a node. The end comes first if its window lies outside the shift."""
        windows = self.customers[node].windows if node in self.customers else []
        if not windows:
            return 0.0, self.length
        [(opens_s, closes_s)] = windows
        return max(self.hours(opens_s), 0.0), min(self.hours(closes_s), self.length)

    def van_service(self, node: int) -> float:
        return self.customers[node].service_s / HOUR_S if node in self.customers else 0.0

    def drone_service(self, node: int) -> float:
        return self.customers[node].drone_service_s / HOUR_S
