"""A day's date and zone, given or taken from the depot's opening, and what they make of one time."""

import datetime as dt
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from solver.model.clock import DAY_S, Clock, zone_name, zone_of
from solver.model.day.raw import part
from solver.model.day.times import EPOCH, Time, WallTime, is_pair, parse_date, parse_time
from solver.model.faults import InputError, Notice, quoted, refusal


class _AlreadyReportedError(Exception):
    """A time cannot be read for want of a date or a time zone, which is said once for the whole day."""


class Calendar:
    def __init__(self, day: dict[str, Any], horizon_s: float) -> None:
        self.horizon_s = horizon_s
        self.faults: list[Notice] = []
        self.read_as_utc: str | None = None  # the first path with a clock time taken to be UTC
        self.reported = {name for name in ("date", "timezone") if day.get(name) is not None}
        opening, closing = _depot_date_times(day)
        date = timezone = None
        with suppress(InputError):  # the day's own fields report these
            timezone = zone_name(day["timezone"]) if "timezone" in self.reported else _offset_name(opening)
        with suppress(InputError):
            date = parse_date(day["date"]) if "date" in self.reported else _local_date(opening, timezone)
        self.clock = Clock(date, timezone)
        self.fields = {name: value for name, value in (("date", date), ("timezone", timezone)) if value}
        self.utc_assumed = "timezone" not in self.reported and timezone == "UTC"
        self.clocks_change_unseen = "timezone" not in self.reported and _offset_name(closing) not in (None, timezone)
        if opening and not timezone:
            self.reported.add("date")  # it follows from the opening as soon as the zone is known

    @contextmanager
    def reporting(self, path: str) -> Iterator[None]:
        """Adds what is refused within to `faults`."""
        try:
            yield
        except InputError as error:
            self.faults += [notice.under(path) for notice in error.errors]
        except _AlreadyReportedError:
            pass

    def roughly(self, time: Time) -> float:
        """Elapsed seconds, with no questions asked about a clock change."""
        if isinstance(time, float):
            return time
        if isinstance(time, WallTime):
            return self.clock.elapsed_s(self.clock.wall_time(time.seconds))
        return self.clock.elapsed_s(time.replace(tzinfo=time.tzinfo or self.clock.zone or dt.UTC))

    def seconds(self, time: Time, path: str, is_depot: bool = False) -> float:
        if isinstance(time, dt.datetime):
            self._need_date_and_zone(path, "epoch time" if time.tzinfo is EPOCH else "a date-time")
        if isinstance(time, WallTime) or (isinstance(time, dt.datetime) and time.tzinfo is None):
            if self.clocks_change_unseen:
                self._ask("timezone", f"the depot's two times differ in offset, and {path} has a time with none")
            if self.utc_assumed:
                self.read_as_utc = self.read_as_utc or path
            zone = self.clock.zone
            _refuse_if_unclear(
                self.clock.wall_time(time.seconds) if isinstance(time, WallTime) else time.replace(tzinfo=zone)
            )
        seconds = self.roughly(time)
        if seconds < 0 and (is_depot or self.clock.date is None):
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

    def _need_date_and_zone(self, path: str, what: str) -> None:
        missing = [name for name in ("timezone", "date") if name not in self.fields]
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
    first = wall
    second = wall.replace(fold=1)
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
