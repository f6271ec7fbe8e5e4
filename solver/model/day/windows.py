"""Every window and time of a day, turned into elapsed seconds since its midnight."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from typing import Any

from solver.model.clock import DAY_S
from solver.model.day.calendar import Calendar
from solver.model.day.times import Time, WallTime, is_pair, parse_time
from solver.model.faults import Notice, quoted, refusal

_WHOLE_DAY = (0.0, float(DAY_S))


@dataclass
class Guesses:
    """How unclear times were read, for warnings: seconds no longer show it. No part of what makes two days equal."""

    over_midnight: dict[str, tuple[float, float]] = field(default_factory=dict, compare=False)  # by path
    read_as_utc: str | None = field(default=None, compare=False)  # the first path with a clock time taken to be UTC


def in_seconds(day: dict[str, Any], horizon_s: float) -> tuple[dict[str, Any], list[Notice], Guesses]:
    """A copy of the unvalidated day with its times in seconds and its date and zone filled in."""
    calendar = Calendar(day, horizon_s)
    day = day | calendar.fields
    reader = _WindowReader(calendar)
    if "depot" in day:
        day["depot"] = reader.main_depot(day["depot"])
    lists = {"depots": reader.depot, "customers": reader.customer, "stations": reader.station, "fleet": reader.van}
    for name, resolve in (lists | {"vehicles": reader.van}).items():
        day = _with_each(day, "", name, resolve)
    if isinstance(day.get("progress"), dict):
        day["progress"] = reader.progress(day["progress"])
    return day, calendar.faults, Guesses(reader.over_midnight, calendar.read_as_utc)


def _with_each(holder: Any, path: str, name: str, resolve: Callable[[Any, str], Any]) -> Any:
    """A copy of `holder` in which each entry of the list at `name` is resolved."""
    if not isinstance(holder, dict) or not isinstance(items := holder.get(name), list):
        return holder
    path = f"{path}.{name}" if path else name
    return holder | {name: [resolve(item, f"{path}[{i}]") for i, item in enumerate(items)]}


class _Kind(Enum):
    OPEN = auto()  # either end may be null
    PEAK = auto()
    DEPOT = auto()


class _WindowReader:
    def __init__(self, calendar: Calendar) -> None:
        self.calendar = calendar
        self.over_midnight: dict[str, tuple[float, float]] = {}
        self.night: tuple[float, float] | None = None  # the depot's hours, if it closes after 24:00

    def main_depot(self, depot: Any) -> Any:
        """Comes first: its hours say whether other clock times mean the next morning."""
        depot = self.depot(depot, "depot")
        match depot:
            case {"time_window": (float(opens), float(closes))} if closes > self.calendar.roughly(WallTime(DAY_S)):
                self.night = opens, closes
        return depot

    def depot(self, depot: Any, path: str) -> Any:
        return self._with_window(depot, path, kind=_Kind.DEPOT)

    def customer(self, customer: Any, path: str) -> Any:
        customer = _with_each(self._with_window(customer, path), path, "time_windows", self._window)
        return self._with_moment(customer, path, "ready_time")

    def station(self, station: Any, path: str) -> Any:
        return self._with_window(station, path)

    def van(self, van: Any, path: str) -> Any:
        van = _with_each(self._with_window(van, path, "shift"), path, "breaks", self._with_window)
        return _with_each(van, path, "peak_hours", partial(self._with_window, kind=_Kind.PEAK))

    def progress(self, progress: Any) -> Any:
        progress = self._with_moment(progress, "progress", "now")
        return _with_each(progress, "progress", "vans", partial(self._with_moment, name="departure"))

    def _with_moment(self, holder: Any, path: str, name: str) -> Any:
        """A stand-in keeps a fault from being reported twice."""
        if not isinstance(holder, dict) or holder.get(name) is None:
            return holder
        return holder | {name: self._moment(holder[name], f"{path}.{name}") or 0.0}

    def _with_window(self, holder: Any, path: str, name: str = "time_window", kind: _Kind = _Kind.OPEN) -> Any:
        if not isinstance(holder, dict) or name not in holder:
            return holder
        return holder | {name: self._window(holder[name], f"{path}.{name}", kind)}

    def _window(self, given: Any, path: str, kind: _Kind = _Kind.OPEN) -> Any:
        """What is no pair is left for its field to refuse. A stand-in keeps a fault from being reported twice."""
        if not is_pair(given) or all(map(is_pair, given)):
            return given
        if not (times := self._both(path, partial(_parse_end, kind=kind), given)):
            return _WHOLE_DAY
        convert = partial(self.calendar.seconds, path=path, is_depot=kind is _Kind.DEPOT)
        seconds = self._both(path, lambda time: None if time is None else convert(time), self._rolled(*times))
        if not seconds:
            return _WHOLE_DAY
        start, end = seconds
        if start is not None and end is not None and end < start:
            hint = 'over midnight, write clock times such as ["22:00", "02:00"], or seconds past 86400'
            message = f"ends at {quoted(given[1])}, before it starts at {quoted(given[0])}"
            self.calendar.faults.append(Notice(path, message, hint))
            return _WHOLE_DAY
        if times[0] is not None and isinstance(times[1], WallTime) and self._is_before(times[1], times[0]):
            self.over_midnight[path] = start, end
        return start, end

    def _moment(self, given: Any, path: str) -> float | None:
        with self.calendar.reporting(path):
            return self.calendar.seconds(self._within_the_night(parse_time(given)), path)
        return None

    def _both(self, path: str, convert: Callable[[Any], Any], pair: Any) -> list[Any] | None:
        results = []
        for position, item in enumerate(pair):
            with self.calendar.reporting(f"{path}[{position}]"):
                results.append(convert(item))
        return results if len(results) == 2 else None

    def _rolled(self, start: Time | None, end: Time | None) -> tuple[Time | None, Time | None]:
        """Moves clock times that mean the next morning on by a day."""
        if end is None and start is not None:
            return self._within_the_night(start), None
        if not isinstance(end, WallTime):
            return start, end
        if start is not None and self._is_before(end, start):
            end = WallTime(end.seconds + DAY_S)
        if self.night and self.calendar.roughly(end) < self.night[0]:
            end = WallTime(end.seconds + DAY_S)
            if isinstance(start, WallTime | float):
                start = WallTime(start.seconds + DAY_S) if isinstance(start, WallTime) else start + DAY_S
        return start, end

    def _is_before(self, end: WallTime, start: Time) -> bool:
        if isinstance(start, WallTime):
            return end.seconds < start.seconds
        return self.calendar.roughly(end) < self.calendar.roughly(start)

    def _within_the_night(self, time: Time) -> Time:
        """A clock time with no end to go by is the next morning's if the depot, open for under a day, is open then."""
        if isinstance(time, WallTime) and self.night and self.night[1] - self.night[0] < DAY_S:
            next_morning = WallTime(time.seconds + DAY_S)
            if self.night[0] <= self.calendar.roughly(next_morning) <= self.night[1]:
                return next_morning
        return time


def _parse_end(given: object, kind: _Kind) -> Time | None:
    if given is not None:
        return parse_time(given)
    if kind is not _Kind.OPEN:
        raise refusal(f"must be a time: a {kind.name.lower()}'s window has no open end", 'such as "00:00" or "24:00"')
    return None
