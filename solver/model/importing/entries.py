"""The values of a row, or of the rows that have one id, as an entry of the day's list."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from solver.model.clock import DAY_S
from solver.model.faults import InputError, quoted
from solver.model.importing import merging
from solver.model.importing.cells.column import Column, is_blank
from solver.model.importing.cells.numbers import read_number
from solver.model.importing.cells.times import Moment
from solver.model.importing.cells.windows import Window
from solver.model.importing.choices import Merge
from solver.model.importing.findings import (
    RECALCULATE,
    ClosedError,
    Finding,
    Flag,
    LeftOut,
    UnreadableError,
    column_flag,
    flag_to_fill,
)
from solver.model.importing.kinds import PLACES, WINDOW_SUFFIXES, Kind
from solver.model.importing.merging import Group
from solver.model.importing.sheet import Cell, Row, is_formula, text_of
from solver.model.importing.vocabulary import has_word_among
from solver.model.reading import validate

Entry = dict[str, Any]

_TIME_FIELDS = ("time_window", "time_windows", "ready_time")
_PLACE_FIELDS = [name for place in PLACES for name in place]


class EntryReader:
    def __init__(
        self,
        kind: Kind,
        columns: dict[str, Column],
        defaults: dict[str, Any],
        rows: list[Row],
        groups: list[Group],
        merge: Merge | None,
        left_out: LeftOut,
    ) -> None:
        self.kind = kind
        self.columns = columns
        self.defaults = defaults
        self.rows = rows
        self.merge = merge
        self.left_out = left_out
        self._unclear: set[str] = set()
        self._rows_by_id: dict[str, int] = {}
        amounts = {name: column for name, column in columns.items() if kind.fields[name].adds_up}
        self._shares = {name: merging.shares_of(rows, groups, column) for name, column in amounts.items()}
        self._ways = {name: merging.way_to_merge(column, groups) for name, column in amounts.items()}
        self._per_item = [name for name, column in amounts.items() if has_word_among("per_item", column.header)]
        if "quantity" in columns and not self._per_item:
            self._per_item = list(amounts)

    def entry(self, group: Group, metadata: dict[str, Cell]) -> tuple[Entry | None, list[Finding] | None]:
        """The entry, or the faults of a bad one. A row that is left out has neither.

        Times stay Moments until all rows are read.
        """
        number = self.rows[group[0]].number
        values, faults = self._values(group)
        if values.get("is_depot") or values.get("stop_type") == "depot":
            self.left_out.add(number, "it is marked as the depot")
            return None, None
        if faults is not None or values.get("is_closed"):
            return None, faults
        self._turn_into_pickup(values)
        self._share_power(values)
        entry = {"id": values.pop("id", f"{self.kind.id_prefix}{number}"), "location": _location(values)}
        windows = self._windows(values)
        if len(windows) > 1:
            values["time_windows"] = windows
        elif windows:
            values["time_window"] = windows[0]
        entry |= {name: values[name] for name in self.kind.model.model_fields if name in values}
        if metadata:
            entry["metadata"] = {header: _as_json(cell) for header, cell in metadata.items()}
        faults = [fault.at(number, fault.header) for fault in self._faults(entry, windows, number)]
        return (None, faults) if faults else (entry, None)

    def _values(self, group: Group) -> tuple[dict[str, Any], list[Finding] | None]:
        """A doubt about a whole column is told once, so a bad row may have an empty list of faults."""
        values = dict(self.defaults)
        faults: list[Finding] = []
        is_whole = True
        if self._has_any(group, "pickup_kg", "pickup_m3"):
            values.setdefault("weight_kg", 0.0)
        if self._has_any(group, "total_power_kw"):
            values["power_kw"] = None
        for name, column in self.columns.items():
            try:
                if read := self._cells(name, group):
                    values[name] = self._merged(name, read, group)
                elif name not in values:
                    self._refuse_if_needed(name, column.turn_to(group[0], self.rows[group[0]].number))
            except UnreadableError as error:
                if isinstance(error, ClosedError) and "power_kw" in self.kind.fields:
                    self.left_out.add(self.rows[group[0]].number, f"it {error}", "was left out", *error.finding.flags)
                    return {"is_closed": True}, None
                if column.is_public and not self._is_needed(name):
                    hint = "such a station counts as always open" if column.holds_times else None
                    column.warn_once("unread", f"{error}, so this cell and the like were not read", hint)
                    continue
                is_whole = False
                if error.finding.field not in self._unclear or column.is_public:
                    faults.append(error.finding.at(column.row, column.header))
                if error.finding.field:
                    self._unclear.add(name)
        if len(group) > 1 and "plugs" in self.kind.fields:
            values.setdefault("plugs", len(group))
        return values, None if is_whole else faults

    def _has_any(self, group: Group, *names: str) -> bool:
        columns = [self.columns[name] for name in names if name in self.columns]
        return any(not is_blank(column.cells[index]) for column in columns for index in group)

    def _cells(self, name: str, group: Group) -> list[Any]:
        """The value of each filled cell that the rows have in the field's column."""
        column = self.columns[name]
        values = []
        for index in group:
            cell = column.turn_to(index, self.rows[index].number)
            if is_formula(cell) and name != "id":
                raise UnreadableError(f"{quoted(cell)} is a formula that was never calculated", RECALCULATE)
            if not is_blank(cell) or (name == "id" and cell is not None):
                value = self.kind.fields[name].read(cell, column)
            elif name == "weight_kg" and name in self._per_item and name in self.defaults:
                value = self.defaults[name]
            else:
                if name in self._per_item and not self._has_any([index], "pickup_kg"):
                    self._refuse_if_needed(name, cell)
                continue
            if name in self._shares and (factor := self._factor(name, index)) != 1:
                value = float(f"{value * factor:.12g}")
            values.append(value)
        return values

    def _factor(self, name: str, index: int) -> float:
        factor = self._shares[name].get(index, 1.0)
        if name not in self._per_item:
            return factor
        if quantities := self.columns.get("quantity"):
            with suppress(UnreadableError):  # The quantity's own column tells of its faults.
                factor *= read_number(quantities.turn_to(index, self.rows[index].number), quantities)
            message = f"was taken as the amount of one item, and multiplied by {quoted(quantities.header)}"
            self.columns[name].warn_once("items", message, None, column_flag("quantity", ""))
        else:
            message = "seems to be the amount of one item, and each row was taken to have one item"
            self.columns[name].warn_once("items", message, None, column_flag("quantity"))
        return factor

    def _merged(self, name: str, values: list[Any], group: Group) -> Any:
        column = self.columns[name]
        if len(values) == 1 or name == "quantity":
            return values[0]
        if name not in self._ways:
            return merging.common_value(values, column)
        if name in self._per_item or any(index in self._shares[name] for index in group):
            return merging.total(values, "sum")
        if not self.merge:
            merging.tell_guess(self._ways[name], column)
        return merging.total(values, self.merge or self._ways[name])

    def _is_needed(self, name: str) -> bool:
        return self.kind.fields[name].required or name in ("id", "total_power_kw", *_PLACE_FIELDS)

    def _refuse_if_needed(self, name: str, cell: Cell) -> None:
        message = "is empty" if cell is None else f"{quoted(text_of(cell))} is no value"
        if self.kind.fields[name].required:
            raise UnreadableError(message, None, flag_to_fill("default", f"{name}=VALUE"))
        if name == "id":
            raise UnreadableError(message, "give it an id, or have all rows numbered", column_flag("id", ""))
        if name in _PLACE_FIELDS:
            raise UnreadableError(message, "each row needs its coordinates")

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
