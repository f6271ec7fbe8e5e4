"""A row's values as an entry of the day's list."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from solver.model.clock import DAY_S
from solver.model.faults import InputError, quoted
from solver.model.importing.cells.column import Column, is_blank
from solver.model.importing.cells.times import Moment
from solver.model.importing.cells.windows import Window
from solver.model.importing.findings import Finding, Flag, UnreadableError, column_flag, flag_to_fill
from solver.model.importing.kinds import PLACES, WINDOW_SUFFIXES, Kind
from solver.model.importing.sheet import Cell, Row, text_of
from solver.model.reading import validate

Entry = dict[str, Any]

_TIME_FIELDS = ("time_window", "time_windows", "ready_time")


class EntryReader:
    def __init__(self, kind: Kind, columns: dict[str, Column], defaults: dict[str, Any]) -> None:
        self.kind, self.columns, self.defaults = kind, columns, defaults
        self.errors: list[Finding] = []
        self._unclear: set[str] = set()
        self._rows_by_id: dict[str, int] = {}

    def entry(self, index: int, row: Row, metadata: dict[str, Cell]) -> Entry | None:
        """None for a bad row, whose faults are added to `errors`. Times stay Moments until all rows are read."""
        values, is_whole = self._values(index, row.number)
        if not is_whole:
            return None
        entry = {"id": values.pop("id", f"{self.kind.id_prefix}{row.number}"), "location": _location(values)}
        windows = self._windows(values)
        if len(windows) > 1:
            values["time_windows"] = windows
        elif windows:
            values["time_window"] = windows[0]
        entry |= {name: values[name] for name in self.kind.model.model_fields if name in values}
        if metadata:
            entry["metadata"] = {header: _as_json(cell) for header, cell in metadata.items()}
        faults = [fault.at(row.number, fault.header) for fault in self._faults(entry, windows, row.number)]
        self.errors += faults
        return None if faults else entry

    def _values(self, index: int, number: int) -> tuple[dict[str, Any], bool]:
        values, is_whole = dict(self.defaults), True
        only_collects = any(not is_blank(one.cells[index]) for n, one in self.columns.items() if "pickup" in n)
        if only_collects:
            values.setdefault("weight_kg", 0.0)
        for name, column in self.columns.items():
            cell = column.turn_to(index, number)
            try:
                if not is_blank(cell) or (name == "id" and cell is not None):
                    values[name] = self.kind.fields[name].read(cell, column)
                elif name not in values:
                    self._refuse_if_needed(name, cell)
            except UnreadableError as error:
                is_whole = False
                if error.finding.field not in self._unclear:
                    self.errors.append(error.finding.at(number, column.header))
                if error.finding.field:
                    self._unclear.add(name)
        return values, is_whole

    def _refuse_if_needed(self, name: str, cell: Cell) -> None:
        message = "is empty" if cell is None else f"{quoted(text_of(cell))} is no value"
        if self.kind.fields[name].required:
            raise UnreadableError(message, None, flag_to_fill("default", f"{name}=VALUE"))
        if name == "id":
            raise UnreadableError(message, "give it an id, or have all rows numbered", column_flag("id", ""))
        if any(name in place for place in PLACES):
            raise UnreadableError(message, "each row needs its coordinates")

    def _windows(self, values: dict[str, Any]) -> list[Window]:
        windows: list[Window] = []
        for suffix in WINDOW_SUFFIXES:
            apart = values.pop(f"window_start{suffix}", None), values.pop(f"window_end{suffix}", None)
            windows += [*values.pop(f"time_window{suffix}", []), apart]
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
            hint = "give each row its own id, or have all rows numbered"
            yield Finding(message, hint, (column_flag("id", ""),), header=self._header_of("id"))
        if entry["location"] == {"lat": 0, "lon": 0}:
            hint = "a geocoder gives that for an address that it did not find"
            yield Finding("is at latitude 0 and longitude 0, in the ocean", hint, header=self._header_of("lat"))
        if len(windows) > 1 and "time_windows" not in entry:
            hint = "give the one in which vans are to charge, or a row for each"
            yield Finding("has several windows, and a station takes one", hint, header=self._header_of("time_window"))
        for start, end in windows:
            if start and end and start.date and end.date and start.date > end.date:
                yield Finding(f"the window ends at {end.iso}, before it starts", header=self._header_of("window_end"))
        try:  # times are left to the day, which knows its date and its depot's hours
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
    return written, [Finding("all times have the same date, and were read as clock times")] * len(dates)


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
