"""Times of day, as people type them and as spreadsheets store them."""

import datetime as dt
import re
from contextlib import suppress
from dataclasses import dataclass

from solver.model.clock import DAY_S
from solver.model.day.times import YEARS
from solver.model.faults import quoted
from solver.model.importing.cells.column import Column
from solver.model.importing.findings import UnreadableError
from solver.model.importing.sheet import Cell, plain_text, text_of

_CLOCK = re.compile(
    r"(?P<hours>\d{1,2})(?:(?:[:.,hu时時点시] ?)(?P<minutes>[0-5]\d)[分분]?(?::(?P<seconds>[0-5]\d)(?:\.\d+)?)?)?"
    r" ?(?:(?P<half>[ap])\.? ?(?:m\.?)?|uhr|uur|hrs?|hs|[hu时時点시])?"
)
_DATED = re.compile(
    r"(\d{1,4})([-./])(\d{1,2})\2(\d{1,4})(?:t|,? )(.+?) ?(z|utc|[-+]\d\d:?\d\d|(?<=:\d\d:\d\d)[-+]\d\d)?"
)
_WORDS = {"noon": 43_200, "midday": 43_200, "midnight": DAY_S}
_EXCEL_EPOCH = dt.datetime(1899, 12, 30)
_EXCEL_DAYS = (36_526, 73_050)  # These are the years 2000 to 2099.
_LATEST_HOUR = 48


@dataclass(frozen=True)
class Moment:
    seconds: int  # They count from midnight.
    date: dt.date | None = None
    offset: str = ""

    @property
    def clock(self) -> str:
        minutes, seconds = divmod(self.seconds, 60)
        text = f"{minutes // 60:02}:{minutes % 60:02}"
        return f"{text}:{seconds:02}" if seconds else text

    @property
    def iso(self) -> str:
        if self.date is None:
            return self.clock
        days, seconds = divmod(self.seconds, DAY_S)
        return f"{self.date + dt.timedelta(days)}T{Moment(seconds).clock}{self.offset}"


def read_time(cell: Cell, column: Column) -> Moment:
    if isinstance(cell, dt.datetime) and cell.year in YEARS and not column.any_is(".*:.*"):
        raise UnreadableError(f"{quoted(text_of(cell))} is a date with no time of day")
    moment = _stored_time(cell) or _bare_number(cell, column) or _typed_time(plain_text(cell), column)
    if moment is None:
        raise UnreadableError(f"{quoted(text_of(cell))} is not a time of day", "write it as 08:00 or 8:00 AM")
    return moment


def clock_length_s(cell: Cell, column: Column) -> float | None:
    """A duration that is written like a time, such as 0:05 or 00:05:00."""
    if stored := _stored_time(cell):
        return float(stored.seconds) if stored.date is None else None
    if not (parts := re.fullmatch(r"(\d{1,2}):([0-5]\d)(?::([0-5]\d))?", plain_text(cell))):
        return None
    first, second = map(int, parts.group(1, 2))
    if parts[3] or "hh:mm" in column.header.lower() or (column.unit and column.unit.symbol == "h"):
        return first * 3600.0 + second * 60 + int(parts[3] or 0)
    if "mm:ss" in column.header.lower() or (column.unit and column.any_is(r"0?[1-9]\d?:\d\d")):
        return first * 60.0 + second
    if first:
        message = f"{quoted(cell)} could be hours and minutes, or minutes and seconds"
        raise UnreadableError(message, None, *column.unit_flags("h", "min"), field=column.field)
    column.warn_once("clock", f"{quoted(cell)} was read as {second} minutes", "write 00:00:30 for seconds")
    return second * 60.0


def _stored_time(cell: Cell) -> Moment | None:
    if isinstance(cell, dt.timedelta):
        return Moment(round(cell.total_seconds())) if cell >= dt.timedelta(0) else None
    if isinstance(cell, dt.time):
        return Moment(round(cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6))
    if not isinstance(cell, dt.datetime) or not (clock := _stored_time(cell.time())):
        return None
    if cell.year in YEARS:
        return Moment(clock.seconds, cell.date())
    # Excel keeps 24:00 and later as a time in the first days of its calendar, which begins in 1900 or in 1904.
    days = {(1900, 1): cell.day, (1904, 1): cell.day - 1}.get((cell.year, cell.month), 0)
    return Moment(clock.seconds + DAY_S * days)


def _bare_number(cell: Cell, column: Column) -> Moment | None:
    """Such as 8, 830, 8.30, Excel's 0.354 and a day's own 30600."""
    if not re.fullmatch(r"\d{1,10}([.,]\d+)?", text := plain_text(cell)):
        return None
    number = float(text.replace(",", "."))
    if column.unit and (column.unit.symbol != "h" or not re.fullmatch(r"\d+[.,][0-5]\d", text)):
        return Moment(round(number * column.unit.factor))
    if column.from_json and not isinstance(cell, str) and number > 24:
        return Moment(round(number))
    if number.is_integer() and number <= 24 and len(text) < 3:
        if "time_window" not in column.field:
            column.warn_once("hours", f"{quoted(text)} was read as {int(number):02}:00")
        return Moment(int(number) * 3600)
    if number < 1 and not re.fullmatch(r"00[.,]\d\d|0+", text):
        return Moment(round(number * DAY_S))
    if _EXCEL_DAYS[0] < number < _EXCEL_DAYS[1] and not number.is_integer():
        return _stored_time(_EXCEL_EPOCH + dt.timedelta(seconds=round(number * DAY_S)))
    if (clock := re.fullmatch(r"([01]?\d|2[0-4])[.,]?([0-5]\d)", text)) and not _counts_minutes(column):
        moment = Moment(int(clock[1]) * 3600 + int(clock[2]) * 60)
        if not text.startswith("0") and not text.endswith("00"):
            message = f"{quoted(text)} was read as {moment.clock}"
            column.warn_once("clock", message, None, *(column.unit_flags("min") if text.isdigit() else ()))
        return moment
    message = f"{quoted(text)} could be a clock time, or count hours, minutes or seconds from midnight"
    raise UnreadableError(message, "write it as 08:30", *column.unit_flags("h", "min", "s"), field=column.field)


def _counts_minutes(column: Column) -> bool:
    """540 passes for 5:40, but not beside 480."""
    return column.any_is(r"\d{1,2}[6-9]\d")


def _typed_time(text: str, column: Column) -> Moment | None:
    if not (dated := _DATED.fullmatch(text)):
        return _clock_time(text)
    if not (clock := _clock_time(dated[5])) or not (date := _date(dated, column)):
        return None
    offset = {None: "", "z": "Z", "utc": "Z"}.get(dated[6], dated[6])
    return Moment(clock.seconds, date, offset)


def _clock_time(text: str) -> Moment | None:
    if text in _WORDS:
        return Moment(_WORDS[text])
    if not (clock := _CLOCK.fullmatch(text)) or (hours := int(clock["hours"])) > _LATEST_HOUR:
        return None
    if clock["half"] and hours <= 12:
        hours %= 12
        if clock["half"] == "p":
            hours += 12
    return Moment(hours * 3600 + int(clock["minutes"] or 0) * 60 + int(clock["seconds"] or 0))


def _date(dated: re.Match[str], column: Column) -> dt.date | None:
    if len(dated[1]) == 4:
        year, month, day = map(int, dated.group(1, 3, 4))
    elif dated[2] != "." and _month_is_first(dated, column):
        month, day, year = map(int, dated.group(1, 3, 4))
    else:
        day, month, year = map(int, dated.group(1, 3, 4))
    if year < 100:
        year += 2000
    with suppress(ValueError):
        return dt.date(year, month, day) if year in YEARS else None
    return None


def _month_is_first(dated: re.Match[str], column: Column) -> bool:
    dates = column.days_and_months | {(int(dated[1]), int(dated[3]))}
    if any(first > 12 or second > 12 for first, second in dates):
        return all(first <= 12 for first, _ in dates)
    if len(dates) > 1 or dated[6]:
        message = f"in {quoted(dated[0])} the day or the month could come first"
        raise UnreadableError(message, "write dates as 2026-03-02, or give the times alone", field=column.field)
    return False  # This is the only date in the file, and it is dropped.
