"""How much work the proofs may do. It is counted, not timed, so that a day always gets the same reasons."""

from solver.model.day import Day

# The unit is one look-up of a road, which takes about 4 ns.
_DISTANCE = 8  # working out a direct distance
_PASS, _PASS_A_PLACE = 15_000, 10  # a few dozen array operations on all places
_A_SECOND = 6e7  # of the time limit; so the proofs take a quarter of it at most
_MOST = 1.2e9


class TooMuchWorkError(Exception):
    """The proofs would hold up the search. Giving them up is always truthful."""


class Effort:
    def __init__(self, day: Day) -> None:
        limit_s = day.options.time_limit_s
        self._left = _MOST if limit_s is None else min(max(limit_s, 1) * _A_SECOND, _MOST)
        self._pass = _PASS + _PASS_A_PLACE * len(day.nodes)

    def has_room_for(self, distances: int) -> bool:
        return distances * _DISTANCE <= self._left

    def spend(self, lookups: int = 0, distances: int = 0, passes: int = 0) -> None:
        self._left -= lookups + distances * _DISTANCE + passes * self._pass
        if self._left < 0:
            raise TooMuchWorkError
