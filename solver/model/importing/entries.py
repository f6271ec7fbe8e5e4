"""A row's values as an entry of the day's list."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from solver.model.clock import DAY_S
from solver.model.faults import InputError, quoted
from solver.model.importing import merging
from solver.model.importing.cells.times import Moment
from solver.model.importing.cells.windows import Window
from solver.model.importing.findings import (
    BadRowError,
    ClosedError,
    Finding,
    Flag,
    LeftOut,
    column_flag,
)
from solver.model.importing.kinds import PLACES, WINDOW_SUFFIXES
from solver.model.importing.merging import Group
from solver.model.importing.sheet import Cell, text_of
from solver.model.importing.values import ValueReader
from solver.model.reading import validate

Entry = dict[str, Any]

_TIME_FIELDS = ("time_window", "time_windows", "ready_time")


class EntryReader:
    def __init__(self, source: ValueReader, left_out: LeftOut) -> None:
        self.source = source
        self.kind = source.kind
        self.columns = source.columns
        self.left_out = left_out
        self._rows_by_id: dict[str, int] = {}

    def entry(self, group: Group, metadata: dict[str, Cell]) -> Entry | None:
        """Gives None for a row that is left out, and raises BadRowError. Times stay Moments until all rows are read."""
        number = self.source.rows[group[0]].number
        if self.source.is_depot(group):
            self.left_out.add(number, "it is marked as the depot")
            return None
        try:
            values = self.source.values(group)
        except ClosedError as error:
            self.left_out.add(number, f"it {error}", *error.finding.flags)
            return None
        self._turn_into_pickup(values)
        self._share_power(values)
        entry = {"id": values.pop("id", f"{self.kind.id_prefix}{number}"), "location": _location(values)}
        windows = self._windows(values)
        if len(windows) > 1:
            values["time_windows"] = windows
        elif windows:
            values["time_window"] = windows[0]
        entry |= {name: values[name] for name in self.kind.model.model_fields if name in values}
        if metadata := metadata | self.source.notes(group):
            entry["metadata"] = {header: _as_json(cell) for header, cell in metadata.items()}
        if faults := [fault.at(number, fault.header) for fault in self._faults(entry, windows, number)]:
            raise BadRowError(faults)
        return entry

    def _turn_into_pickup(self, values: dict[str, Any]) -> None:
        mark = "stop_type" if values.get("stop_type") == "pickup" else "is_pickup"
        if not values.get(mark) or values.get("pickup_kg"):
            return
        values["pickup_kg"] = values.get("weight_kg", 0.0)
        values["weight_kg"] = 0.0
        if "volume_m3" in values and "pickup_m3" not in values:
            values["pickup_m3"] = values.pop("volume_m3")
        if column := self.columns.get(mark):
            message = "marks some rows as pickups, so their weight is collected and nothing is delivered there"
            column.warn_once("pickup", message, None, column_flag(mark, ""))

    def _share_power(self, values: dict[str, Any]) -> None:
        """A station's `power_kw` is that of each plug."""
        if "total_power_kw" not in values:
            return
        if values.get("power_kw") is not None:
            values["power_kw"] = min(values["power_kw"], values["total_power_kw"])
            return
        values["power_kw"] = round(values["total_power_kw"] / max(1, values.setdefault("plugs", 1)), 3)
        if column := self.columns.get("total_power_kw"):
            message = "is the power of a whole station, so it was divided by the number of plugs, or given to one plug"
            column.warn_once("shared", message, None, column_flag("power_kw", column.header))

    def _windows(self, values: dict[str, Any]) -> list[Window]:
        windows: list[Window] = []
        for suffix in WINDOW_SUFFIXES:
            windows += values.pop(f"time_window{suffix}", [])
            windows.append((values.pop(f"window_start{suffix}", None), values.pop(f"window_end{suffix}", None)))
        return [_until_midnight(one) for one in dict.fromkeys(windows) if one != (None, None) and self._is_meant(one)]

    def _is_meant(self, window: Window) -> bool:
        start, end = window
        column = next((column for name, column in self.columns.items() if "window" in name), None)
        if column and start and end and start.date == end.date:
            shown = f"{start.clock} to {end.clock}"
            if start.seconds == end.seconds == 0:
                column.warn_once("zeros", f"{shown} was read as any time")
                return False
            if 0 < end.seconds < start.seconds:
                hint = "if not, put the earlier time first, and write the afternoon as 17:00 or 5 PM"
                column.warn_once(shown, f"{shown} was read as running over midnight", hint)
        return True

    def _faults(self, entry: Entry, windows: list[Window], number: int) -> Iterator[Finding]:
        if (first := self._rows_by_id.setdefault(entry["id"], number)) != number:
            message = f"{quoted(entry['id'])} is also the id of row {first}"
            hint = "give each row its own id, have all rows numbered, or merge the rows of one id"
            yield Finding(message, hint, (column_flag("id", ""), *merging.MERGE_FLAGS), header=self._header_of("id"))
        if entry["location"] == {"lat": 0, "lon": 0}:
            hint = "a geocoder gives that for an address that it did not find"
            yield Finding("is at latitude 0 and longitude 0, in the ocean", hint, header=self._header_of("lat"))
        if len(windows) > 1 and "time_windows" not in entry:
            hint = "give the one in which vans are to charge, or a row for each"
            yield Finding("has several windows, and a station takes one", hint, header=self._header_of("time_window"))
        for start, end in windows:
            if start and end and start.date and end.date and start.date > end.date:
                yield Finding(f"the window ends at {end.iso}, before it starts", header=self._header_of("window_end"))
        try:  # Times are left to the day, which knows its date and its depot's hours.
            validate(self.kind.model, {name: value for name, value in entry.items() if name not in _TIME_FIELDS})
        except InputError as error:
            for notice in error.errors:
                name = notice.path.removeprefix("location.").partition("[")[0]
                header = self._header_of(name)
                message = notice.message if header else f"{name} {notice.message}"
                yield Finding(message, notice.hint, self._swap() if "swapped" in message else (), header=header)

    def _header_of(self, name: str) -> str | None:
        column = self.columns.get(name) or (self.columns.get("location") if name in PLACES[0] else None)
        return column.header if column else None

    def _swap(self) -> tuple[Flag, ...]:
        if "lat" not in self.columns:
            return ()
        return (Flag("column", (f"lat={self.columns['lon'].header}", f"lon={self.columns['lat'].header}")),)


def with_times_as_text(entries: list[Entry]) -> tuple[list[Entry], list[Finding]]:
    """A list for one date gets clock times, which fit any day. Other dates, and offsets, are kept."""
    moments = [moment for entry in entries for name in _TIME_FIELDS for moment in _moments(entry.get(name))]
    dates = sorted({moment.date for moment in moments if moment.date})
    keeps_dates = len(dates) > 1 or any(moment.offset for moment in moments)

    def as_text(value: Any) -> Any:
        if isinstance(value, Moment):
            return value.iso if keeps_dates else value.clock
        return value and [as_text(part) for part in value]

    written = [entry | {name: as_text(entry[name]) for name in _TIME_FIELDS if name in entry} for entry in entries]
    if keeps_dates:
        span = " to ".join(map(str, dict.fromkeys((dates[0], dates[-1]))))
        return written, [Finding(f"the times keep their dates ({span})", "the day then needs a date and a time zone")]
    if dates:
        return written, [Finding("all times have the same date, and were read as clock times")]
    return written, []


def _moments(value: Any) -> Iterator[Moment]:
    if isinstance(value, Moment):
        yield value
    elif value:
        for part in value:
            yield from _moments(part)


def _location(values: dict[str, Any]) -> Any:
    return values.pop("location", None) or {
        name: values.pop(name) for name in ("lat", "lon", "x", "y") if name in values
    }


def _until_midnight(window: Window) -> Window:
    start, end = window
    ends_its_day = end is not None and end.seconds == 0 and end.date == (start.date if start else None)
    return (start, replace(end, seconds=DAY_S)) if end and ends_its_day else window


def _as_json(cell: Cell) -> Any:
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() and abs(cell) < 2**53 else float(text_of(cell))
    return cell if isinstance(cell, str | int | list | dict) else text_of(cell)
