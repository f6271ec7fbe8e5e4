"""The chargers at which a plan's vans may have to queue."""

import ctypes
import math
from collections import defaultdict

from solver.model.day import Customer, Day
from solver.model.plan import Plan, Stop
from solver.native import Arena, Array


class Plugs:
    def __init__(self, day: Day, plan: Plan, arena: Arena) -> None:
        self._charges: defaultdict[str, list[Stop]] = defaultdict(list)
        for stop in (stop for route in plan.routes for stop in route.stops if stop.charge_kwh > 0):
            self._charges[str(stop.id)].append(stop)
        chargers = {str(place.id): place for place in day.nodes if not isinstance(place, Customer)}
        counts = {
            name: plugs
            for name, stops in self._charges.items()
            if name in chargers and (plugs := chargers[name].plugs) and plugs < len(stops)
        }
        self.all, self._none = arena.array(float, sum(counts.values())), arena.array(float, 0)
        self._setup_s = {name: chargers[name].setup_s for name in counts}
        self._scarce: dict[str, Array[float]] = {}
        address = self.all.data
        for name, count in counts.items():
            self._scarce[name] = type(self.all)(address, count)
            address += count * ctypes.sizeof(ctypes.c_double)

    def of(self, stop: Stop) -> Array[float]:
        return self._scarce.get(str(stop.id), self._none)

    def gives_way_until(self, stop: Stop) -> float:
        """First come, first served. But a van that the plan has waiting for another keeps to its planned time."""
        name = str(stop.id)
        rivals = self._charges[name] if name in self._scarce else []
        if any(other.arrival_s >= stop.arrival_s and other.start_s < stop.start_s for other in rivals):
            return stop.start_s - self._setup_s[name]
        return -math.inf
