"""The day at `now`: the chargers that still work, and who holds their plugs."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from solver.explain.day_index import DayIndex
from solver.model.charging import Charger
from solver.model.day import Customer, Day, DayProgress

_ROUNDING_S = 0.004  # The turns of a plan may overlap by this much.


class DayState(DayIndex):
    def __init__(self, day: Day) -> None:
        super().__init__(day)
        self.progress = day.progress or DayProgress(now=0.0)
        self.now = self.progress.now if day.progress else -math.inf
        self.node_of = {str(place.id): node for node, place in enumerate(self.nodes)}
        out = {self.node_of[str(name)] for name in self.progress.stations_out}
        self.chargers: dict[int, Charger] = {
            node: place
            for node, place in enumerate(self.nodes)
            if not isinstance(place, Customer) and place.power_kw and node not in out
        }


class Turn(NamedTuple):
    """A van's time on a plug, with the setup."""

    node: int
    start_s: float
    end_s: float


class PlugBookings:
    def __init__(self, state: DayState, turns: Iterable[Turn] = ()) -> None:
        self._state = state
        self._turns: defaultdict[int, list[Turn]] = defaultdict(list)
        self.book(turns)

    def book(self, turns: Iterable[Turn]) -> None:
        for turn in turns:
            if turn.end_s > self._state.now:
                self._turns[turn.node].append(turn)

    def __contains__(self, turn: Turn) -> bool:
        return turn in self._turns[turn.node]

    def without(self, own: Collection[Turn] = ()) -> "PlugBookings":
        """A copy, whose further bookings do not show in this one."""
        return PlugBookings(self._state, (turn for turns in self._turns.values() for turn in turns if turn not in own))

    def free_from(self, node: int, ready_s: float, seconds: float) -> float:
        """The first time from `ready_s` on at which a van can hold a plug for so long."""
        charger = self._state.chargers.get(node)
        turns = self._turns[node]
        if charger is None or charger.plugs is None:
            return ready_s
        moments_s = sorted({ready_s, *(turn.end_s for turn in turns if turn.end_s > ready_s)})
        return next(
            start_s for start_s in moments_s if _most_at_once(turns, start_s, start_s + seconds) < charger.plugs
        )

    def held_until(self, node: int) -> list[float]:
        """For each plug that is booked, when its last turn ends. The turns take as few plugs as they can."""
        ends_s: list[float] = []
        for turn in sorted(self._turns[node]):
            free = [end_s for end_s in ends_s if end_s <= turn.start_s + _ROUNDING_S]
            if free:
                ends_s.remove(max(free))
            ends_s.append(turn.end_s)
        return sorted(ends_s, reverse=True)


def _most_at_once(turns: list[Turn], start_s: float, end_s: float) -> int:
    """The number of plugs in use rises only when a turn begins."""
    moments_s = [start_s, *(turn.start_s for turn in turns if start_s < turn.start_s < end_s - 2 * _ROUNDING_S)]
    return max(sum(one.start_s <= at_s + _ROUNDING_S < one.end_s for one in turns) for at_s in moments_s)
