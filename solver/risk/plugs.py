"""The chargers at which a plan's vans may have to queue."""

import ctypes
from collections import defaultdict

from solver.explain.day_index import DayIndex
from solver.model.day import Customer
from solver.model.timetable import TimedRoute, TimedStop
from solver.native import Arena, Array


class ScarcePlugs:
    def __init__(self, day_index: DayIndex, routes: list[TimedRoute], arena: Arena) -> None:
        self._charges: defaultdict[int, list[TimedStop]] = defaultdict(list)
        for stop in (stop for route in routes for stop in route.stops if stop.charge_kwh > 0):
            self._charges[stop.node].append(stop)
        self._chargers = {
            node: place
            for node, stops in self._charges.items()
            if not isinstance(place := day_index.nodes[node], Customer) and place.plugs and place.plugs < len(stops)
        }
        self.all = arena.array(float, sum(charger.plugs or 0 for charger in self._chargers.values()))
        self._plugs: dict[int, Array[float]] = {}
        address = self.all.data
        for node, charger in self._chargers.items():
            self._plugs[node] = type(self.all)(address, charger.plugs)
            address += len(self._plugs[node]) * ctypes.sizeof(ctypes.c_double)

    def along(self, route: TimedRoute) -> dict[int, Array[float]]:
        """By the positions of the route's stops."""
        return {at: self._plugs[stop.node] for at, stop in enumerate(route.stops) if stop.node in self._plugs}

    def gives_way_until(self, route: TimedRoute) -> dict[int, float]:
        """First come, first served. But a van that the plan has waiting for another keeps to its planned time."""
        holds_s = {}
        for position in self.along(route):
            stop = route.stops[position]
            rivals = self._charges[stop.node]
            if any(other.arrival_s >= stop.arrival_s and other.start_s < stop.start_s for other in rivals):
                holds_s[position] = stop.start_s - self._chargers[stop.node].setup_s
        return holds_s
