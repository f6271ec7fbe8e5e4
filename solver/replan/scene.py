"""The day at `now`: its roads, the chargers that still work, and who holds their plugs."""

import math
from collections import defaultdict
from collections.abc import Iterable
from copy import copy
from typing import Self

from solver.explain.day_index import DayIndex
from solver.model.charging import Charger
from solver.model.day import Customer, Day, DayProgress, VanType, span
from solver.model.geometry import points_of

_ROUNDING_S = 0.004  # by which the turns of a plan may overlap


class Scene(DayIndex):
    def __init__(self, day: Day) -> None:
        super().__init__(day)
        self.progress = day.progress or DayProgress(now=0.0)
        self.now = self.progress.now if day.progress else -math.inf
        self.node_of = {str(place.id): node for node, place in enumerate(self.nodes)}
        self.points = points_of(place.location for place in self.nodes)
        out = {self.node_of[str(name)] for name in self.progress.stations_out}
        self.chargers: dict[int, Charger] = {
            node: place
            for node, place in enumerate(self.nodes)
            if not isinstance(place, Customer) and place.power_kw and node not in out
        }
        self._turns: defaultdict[int, list[tuple[float, float]]] = defaultdict(list)

    def leg(self, van: VanType, origin: int, destination: int) -> tuple[float, float]:
        leg = self.legs.one(van, origin, destination)
        return leg.km, leg.drive_s

    def plug_free_at(self, node: int, ready_s: float, seconds: float) -> float:
        """When a van can plug in for so long, or infinity if the charger closes first."""
        charger, turns = self.chargers[node], self._turns[node]
        opens_s, closes_s = span(charger.time_window or (None, None))
        start_s = max(ready_s, opens_s)
        for moment in sorted({start_s, *(end for _, end in turns if end > start_s)}):
            overlaps = sum(a < moment + seconds - _ROUNDING_S and b > moment + _ROUNDING_S for a, b in turns)
            if overlaps < (charger.plugs or math.inf):
                return moment if moment + seconds <= closes_s + _ROUNDING_S else math.inf
        return math.inf

    def book(self, turns: Iterable[tuple[int, float, float]]) -> None:
        for node, start_s, end_s in turns:
            if end_s > self.now:
                self._turns[node].append((start_s, end_s))

    def plugs_held_until(self, node: int) -> list[float]:
        """The latest first."""
        return sorted((end_s for _, end_s in self._turns[node]), reverse=True)

    def with_own_bookings(self) -> Self:
        """A copy, whose further bookings do not show in this one."""
        other = copy(self)
        other._turns = defaultdict(list, {node: list(turns) for node, turns in self._turns.items()})
        return other
