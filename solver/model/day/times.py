"""The ways to write a time, a window and a date."""

import datetime as dt
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any

from solver.model.clock import zone_name
from solver.model.faults import quoted, refusal
from solver.model.fields import Reader, Schema
from solver.model.reading.numbers import as_number

YEARS = range(1971, 2200)
_EPOCH_S = (1e9, 7e9)  # the years 2001 to 2191
_FORMS = 'write seconds since midnight, "HH:MM", "HH:MM:SS" or an ISO 8601 date-time such as "2026-03-02T08:00+01:00"'
_CLOCK = re.compile(r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]{1,9})?))?(?:\s*([AP])\.?M\.?)?")
_DATE_TIME = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{8})[T ]([0-9]{1,2}(?=:)|[0-9]{2})(.*)")


@dataclass(frozen=True)
class WallTime:
    """What a clock shows, counted on past 24:00."""

    seconds: float


# Elapsed seconds, clock text, or a date-time with or without an offset. Epoch time is a date-time in EPOCH.
Time = float | WallTime | dt.datetime
EPOCH = dt.timezone(dt.timedelta(0), "epoch")
Span = tuple[float, float]


def parse_time(value: object) -> Time:
    if math.isfinite(number := as_number(value)):
        if isinstance(value, str) and re.fullmatch(r"0[0-9]{3}|[0-9]{1,2}\.[0-5][0-9]", value.strip()):
            raise refusal(f"{quoted(value)} could be a clock time or a number of seconds", _FORMS)
        for per_second in (1, 1000):
            if _EPOCH_S[0] <= number / per_second < _EPOCH_S[1]:
                return dt.datetime.fromtimestamp(number / per_second, EPOCH)
        return number
    if isinstance(value, str) and len(value) < 100:
        text = value.strip().upper()
        if time := _clock_time(text) or _date_time(text):
            return time
    raise refusal(f"{quoted(value)} is not a time", _FORMS)


def _clock_time(text: str) -> WallTime | None:
    if not (match := _CLOCK.fullmatch(text)):
        return None
    hours = int(match[1])
    half = match[4]
    if half:
        if not 1 <= hours <= 12:
            return None
        hours = hours % 12 + (12 if half == "P" else 0)
    return WallTime(hours * 3600 + int(match[2]) * 60 + float(match[3] or 0))


def _date_time(text: str) -> dt.datetime | None:
    if not (match := _DATE_TIME.fullmatch(text)):
        return None
    next_days, hour = divmod(int(match[2]), 24)  # ISO 8601 allows 24:00 for the end of a day
    rest = re.sub(r"\s*(UTC|GMT)$", "Z", match[3])
    with suppress(ValueError):
        moment = dt.datetime.fromisoformat(f"{match[1]}T{hour:02}" + re.sub(r"\s+(?=[-+Z])", "", rest))
        if moment.year in YEARS and (not next_days or (match[2] == "24" and moment.time() == dt.time())):
            return moment + dt.timedelta(days=next_days)
    return None


def parse_date(value: object) -> dt.date:
    """Takes only forms that begin with the year, because 01/02/2026 is two different days."""
    text = value.isoformat() if isinstance(value, dt.date) else value
    pattern = r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})(?:[T ]00:00(?::00(?:\.0+)?)?Z?)?"
    if isinstance(text, str) and (match := re.fullmatch(pattern, text.strip())) and int(match[1]) in YEARS:
        with suppress(ValueError):
            return dt.date(int(match[1]), int(match[2]), int(match[3]))
    raise refusal(f"{quoted(value)} is not a date from {YEARS[0]} to {YEARS[-1]}", 'write YYYY-MM-DD: "2026-03-02"')


class _Moment(Reader):
    """The day turns every time into seconds before its parts are validated; see windows.py."""

    def read(self, value: Any) -> float:
        if math.isfinite(seconds := as_number(value)):
            return seconds
        raise refusal(f"{quoted(value)} is not a time", _FORMS)

    def accepted(self) -> Schema:
        return {
            "type": ["number", "string"],
            "description": "Seconds since the day's midnight, `HH:MM`, `HH:MM:SS`, an ISO 8601 date-time, or epoch "
            "seconds or milliseconds.",
        }

    def returned(self) -> Schema:
        return {"type": "number", "description": "Elapsed seconds since the day's midnight."}


@dataclass(frozen=True)
class _Window(Reader):
    open_ends: bool = False

    def read(self, value: Any) -> tuple[float | None, float | None]:
        if isinstance(value, list) and value and all(map(is_pair, value)):
            raise refusal("must be one window, not a list of windows", "only a customer has several, as time_windows")
        if is_pair(value):
            start, end = (None if time is None and self.open_ends else as_number(time) for time in value)
            opens, closes = span((start, end))
            if opens <= closes:
                return start, end
        raise refusal(f"must be a list of two times, start and end, not {quoted(value)}", 'such as ["08:00", "18:00"]')

    def accepted(self) -> Schema:
        return self._pair_of(_Moment().accepted(), ["number", "string", "null"])

    def returned(self) -> Schema:
        return self._pair_of(_Moment().returned(), ["number", "null"])

    def _pair_of(self, time: Schema, types_if_open: list[str]) -> Schema:
        if self.open_ends:
            time = {"type": types_if_open, "description": f"{time['description']} `null` is an open end."}
        return {"type": "array", "items": time, "minItems": 2, "maxItems": 2}


def span(window: tuple[float | None, float | None]) -> Span:
    """A window to calculate with: an open end is infinite."""
    start, end = window
    return -math.inf if start is None else start, math.inf if end is None else end


def merged(spans: Iterable[Span]) -> list[Span]:
    """Returns the same times, in order and with no overlaps."""
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], end)
        elif start <= end:
            joined.append((start, end))
    return joined


def is_pair(value: Any) -> bool:
    return isinstance(value, list | tuple) and len(value) == 2


class _Date(Reader):
    def read(self, value: Any) -> dt.date:
        return parse_date(value)

    def accepted(self) -> Schema:
        return {"type": "string", "pattern": r"^\s*[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}"}

    def returned(self) -> Schema:
        return {"type": "string", "format": "date"}


class _Timezone(Reader):
    def read(self, value: Any) -> str:
        return zone_name(value)

    def accepted(self) -> Schema:
        return {"type": "string"}


Moment = Annotated[float, _Moment()]
Window = Annotated[tuple[float, float], _Window()]
OpenWindow = Annotated[tuple[float | None, float | None], _Window(open_ends=True)]
Date = Annotated[dt.date, _Date()]
Timezone = Annotated[str, _Timezone()]
