"""Every window of a day, turned into elapsed seconds since its midnight."""

import datetime as dt
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from typing import Any

from solver.model.clock import DAY_S, Clock, zone_name, zone_of
from solver.model.day.raw import part
from solver.model.day.times import EPOCH, Time, WallTime, is_pair, parse_date, parse_time
from solver.model.faults import InputError, Notice, quoted, refusal

_WHOLE_DAY = (0.0, float(DAY_S))


@dataclass
class Guesses:
    """How unclear times were read, for warnings: seconds no longer show it. No part of what makes two days equal."""

    over_midnight: dict[str, tuple[float, float]] = field(default_factory=dict, compare=False)  # by path
    read_as_utc: str | None = field(default=None, compare=False)  # the first path with a clock time taken to be UTC


def in_seconds(day: dict[str, Any], horizon_s: float) -> tuple[dict[str, Any], list[Notice], Guesses]:
    """A copy of the unvalidated day with its times in seconds and its date and zone filled in."""
    reader = _WindowReader(day, horizon_s)
    day = day | reader.calendar
    if "depot" in day:
        day["depot"] = reader.main_depot(day["depot"])
    for name, resolve in (("depots", reader.depot), ("customers", reader.customer), ("fleet", reader.van)):
        day = _with_each(day, "", name, resolve)
    return day, reader.faults, reader.guesses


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


class _AlreadyReportedError(Exception):
    """A time cannot be read for want of a date or a time zone, which is said once for the whole day."""


class _WindowReader:
    def __init__(self, day: dict[str, Any], horizon_s: float) -> None:
        self.horizon_s = horizon_s
        self.faults: list[Notice] = []
        self.guesses = Guesses()
        self.reported = {name for name in ("date", "timezone") if day.get(name) is not None}
        self.night: tuple[float, float] | None = None  # the depot's hours, if it closes after 24:00
        opening, closing = _depot_date_times(day)
        date = timezone = None
        with suppress(InputError):  # the day's own fields report these
            timezone = zone_name(day["timezone"]) if "timezone" in self.reported else _offset_name(opening)
        with suppress(InputError):
            date = parse_date(day["date"]) if "date" in self.reported else _local_date(opening, timezone)
        self.clock = Clock(date, timezone)
        self.calendar = {name: value for name, value in (("date", date), ("timezone", timezone)) if value}
        self.utc_assumed = "timezone" not in self.reported and timezone == "UTC"
        self.clocks_change_unseen = "timezone" not in self.reported and _offset_name(closing) not in (None, timezone)
        if opening and not timezone:
            self.reported.add("date")  # it follows from the opening as soon as the zone is known

    def main_depot(self, depot: Any) -> Any:
        """Comes first: its hours say whether other clock times mean the next morning."""
        depot = self.depot(depot, "depot")
        match depot:
            case {"time_window": (float(opens), float(closes))} if closes > self._roughly(WallTime(DAY_S)):
                self.night = opens, closes
        return depot

    def depot(self, depot: Any, path: str) -> Any:
        return self._with_window(depot, path, kind=_Kind.DEPOT)

    def customer(self, customer: Any, path: str) -> Any:
        customer = _with_each(self._with_window(customer, path), path, "time_windows", self._window)
        if isinstance(customer, dict) and (ready := customer.get("ready_time")) is not None:
            return customer | {"ready_time": self._moment(ready, f"{path}.ready_time")}
        return customer

    def van(self, van: Any, path: str) -> Any:
        van = _with_each(self._with_window(van, path, "shift"), path, "breaks", self._with_window)
        return _with_each(van, path, "peak_hours", partial(self._with_window, kind=_Kind.PEAK))

    def _with_window(self, holder: Any, path: str, name: str = "time_window", kind: _Kind = _Kind.OPEN) -> Any:
        if not isinstance(holder, dict) or name not in holder:
            return holder
        return holder | {name: self._window(holder[name], f"{path}.{name}", kind)}

    def _window(self, given: Any, path: str, kind: _Kind = _Kind.OPEN) -> Any:
        """What is no pair is left for its field to refuse. A stand-in keeps a fault from being reported twice."""
        if not is_pair(given) or all(map(is_pair, given)):
            return given
        times = self._both(path, partial(_parse_end, kind=kind), given)
        seconds = times and self._both(
            path, lambda time: None if time is None else self._seconds(time, path, kind), self._rolled(*times)
        )
        if not seconds:
            return _WHOLE_DAY
        start, end = seconds
        if start is not None and end is not None and end < start:
            hint = 'over midnight, write clock times such as ["22:00", "02:00"], or seconds past 86400'
            message = f"ends at {quoted(given[1])}, before it starts at {quoted(given[0])}"
            self.faults.append(Notice(path, message, hint))
            return _WHOLE_DAY
        if times and times[0] is not None and isinstance(times[1], WallTime) and self._is_before(times[1], times[0]):
            self.guesses.over_midnight[path] = start, end
        return start, end

    def _moment(self, given: Any, path: str) -> float | None:
        with self._reporting(path):
            return self._seconds(self._within_the_night(parse_time(given)), path, _Kind.OPEN)
        return None

    def _both(self, path: str, convert: Callable[[Any], Any], pair: Any) -> list[Any] | None:
        results = []
        for position, item in enumerate(pair):
            with self._reporting(f"{path}[{position}]"):
                results.append(convert(item))
        return results if len(results) == 2 else None

    @contextmanager
    def _reporting(self, path: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.faults += [notice.under(path) for notice in error.errors]
        except _AlreadyReportedError:
            pass

    def _rolled(self, start: Time | None, end: Time | None) -> tuple[Time | None, Time | None]:
        """Moves clock times that mean the next morning on by a day."""
        if end is None and start is not None:
            return self._within_the_night(start), None
        if not isinstance(end, WallTime):
            return start, end
        if start is not None and self._is_before(end, start):
            end = WallTime(end.seconds + DAY_S)
        if self.night and self._roughly(end) < self.night[0]:
            end = WallTime(end.seconds + DAY_S)
            if isinstance(start, WallTime | float):
                start = WallTime(start.seconds + DAY_S) if isinstance(start, WallTime) else start + DAY_S
        return start, end

    def _is_before(self, end: WallTime, start: Time) -> bool:
        return end.seconds < start.seconds if isinstance(start, WallTime) else self._roughly(end) < self._roughly(start)

    def _within_the_night(self, time: Time) -> Time:
        """A clock time with no end to go by is the next morning's if the depot, open for under a day, is open then."""
        if isinstance(time, WallTime) and self.night and self.night[1] - self.night[0] < DAY_S:
            next_morning = WallTime(time.seconds + DAY_S)
            if self.night[0] <= self._roughly(next_morning) <= self.night[1]:
                return next_morning
        return time

    def _roughly(self, time: Time) -> float:
        """Elapsed seconds, with no questions asked about a clock change."""
        if isinstance(time, float):
            return time
        if isinstance(time, WallTime):
            return self.clock.elapsed_s(self.clock.wall_time(time.seconds))
        return self.clock.elapsed_s(time.replace(tzinfo=time.tzinfo or self.clock.zone or dt.UTC))

    def _seconds(self, time: Time, path: str, kind: _Kind) -> float:
        if isinstance(time, dt.datetime):
            self._need_calendar(path, "epoch time" if time.tzinfo is EPOCH else "a date-time")
        if isinstance(time, WallTime) or (isinstance(time, dt.datetime) and time.tzinfo is None):
            if self.clocks_change_unseen:
                self._ask("timezone", f"the depot's two times differ in offset, and {path} has a time with none")
            if self.utc_assumed:
                self.guesses.read_as_utc = self.guesses.read_as_utc or path
            zone = self.clock.zone
            _refuse_if_unclear(
                self.clock.wall_time(time.seconds) if isinstance(time, WallTime) else time.replace(tzinfo=zone)
            )
        seconds = self._roughly(time)
        if seconds < 0 and (kind is _Kind.DEPOT or self.clock.date is None):
            raise refusal(f"is {quoted(-seconds)} s before the day's midnight", "times count from the day's midnight")
        if abs(seconds) > self.horizon_s:
            raise refusal(
                f"is {seconds:,.0f} s ({seconds / DAY_S:.4g} days) from the day's midnight; the horizon's limit is "
                f"{self.horizon_s:,.0f} s ({self.horizon_s / DAY_S:g} days)"
                if abs(seconds) < 1e18
                else f"is far past the horizon's limit of {self.horizon_s:,.0f} s",
                "a number is seconds since midnight, not milliseconds" if isinstance(time, float) else "check the date",
            )
        return seconds

    def _need_calendar(self, path: str, what: str) -> None:
        missing = [name for name in ("timezone", "date") if name not in self.calendar]
        for name in missing:
            with suppress(_AlreadyReportedError):
                self._ask(name, f"{path} holds {what}, and the {name} cannot be taken from the depot's opening")
        if missing:
            raise _AlreadyReportedError

    def _ask(self, name: str, because: str) -> None:
        if name not in self.reported:
            self.reported.add(name)
            example = '"2026-03-02"' if name == "date" else '"Europe/Berlin"'
            hint = f'add "{name}": {example}, or write the times as "HH:MM" or as seconds since midnight'
            self.faults.append(Notice(name, f"is required: {because}", hint))
        raise _AlreadyReportedError


def _parse_end(given: object, kind: _Kind) -> Time | None:
    if given is not None:
        return parse_time(given)
    if kind is not _Kind.OPEN:
        raise refusal(f"must be a time: a {kind.name.lower()}'s window has no open end", 'such as "00:00" or "24:00"')
    return None


def _depot_date_times(day: dict[str, Any]) -> list[dt.datetime | None]:
    window = part(day, "depot").get("time_window")
    found: list[dt.datetime | None] = [None, None]
    for position, given in enumerate(window if window and is_pair(window) else ()):
        with suppress(InputError):
            if isinstance(time := parse_time(given), dt.datetime):
                found[position] = time
    return found


def _offset_name(moment: dt.datetime | None) -> str | None:
    if moment is None or moment.tzinfo is None or moment.tzinfo is EPOCH:
        return None
    offset = moment.strftime("%z")
    return "UTC" if offset == "+0000" else f"{offset[:3]}:{offset[3:5]}"


def _local_date(opening: dt.datetime | None, timezone: str | None) -> dt.date | None:
    if opening is None or timezone is None:
        return None
    return (opening.astimezone(zone_of(timezone)) if opening.tzinfo else opening).date()


def _refuse_if_unclear(wall: dt.datetime) -> None:
    """When the clocks change, some wall times come twice and others never."""
    first, second = wall, wall.replace(fold=1)
    if first.utcoffset() == second.utcoffset():
        return
    shown = f"{wall:%H:%M} on {wall:%Y-%m-%d}"
    if first.timestamp() < second.timestamp():
        hint = f'give its offset: "{first.isoformat()}" or "{second.isoformat()}"'
        raise refusal(f"{shown} comes twice in {wall.tzinfo}, as the clocks go back", hint)
    just_before = wall - dt.timedelta(seconds=1)
    if just_before.utcoffset() != just_before.replace(fold=1).utcoffset():  # the moment of the change itself is clear
        hint = "give a time before or after the clock change"
        raise refusal(f"{shown} does not exist in {wall.tzinfo}, as the clocks go forward", hint)
