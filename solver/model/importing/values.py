"""The value of each field, from one row or from all the rows that have one id."""

from contextlib import suppress
from typing import Any

from solver.model.day import Station
from solver.model.faults import quoted
from solver.model.importing import merging
from solver.model.importing.cells.column import Column, is_blank
from solver.model.importing.cells.numbers import read_number
from solver.model.importing.choices import Merge
from solver.model.importing.findings import (
    RECALCULATE,
    BadRowError,
    ClosedError,
    Finding,
    UnreadableError,
    column_flag,
    flag_to_fill,
)
from solver.model.importing.kinds import PLACES, Kind
from solver.model.importing.merging import Group
from solver.model.importing.sheet import Cell, SheetRow, is_formula, text_of
from solver.model.importing.vocabulary import has_word_among

_PLACE_FIELDS = [name for place in PLACES for name in place]


class ValueReader:
    def __init__(
        self,
        kind: Kind,
        columns: dict[str, Column],
        defaults: dict[str, Any],
        rows: list[SheetRow],
        groups: list[Group],
        merge: Merge | None,
    ) -> None:
        self.kind = kind
        self.columns = columns
        self.defaults = defaults
        self.rows = rows
        self.merge = merge
        amounts = {name: column for name, column in columns.items() if kind.fields[name].adds_up}
        # A number of plugs in a merged cell is that of each station.
        self._shares = {name: merging.shares_of(rows, groups, amounts[name]) for name in amounts if name != "plugs"}
        self._ways = {name: merging.way_to_merge(column, groups) for name, column in amounts.items()}
        self._per_item = [name for name, column in amounts.items() if has_word_among("per_item", column.header)]
        if "quantity" in columns and not self._per_item:
            self._per_item = list(amounts)

    def is_depot(self, group: Group) -> bool:
        with suppress(UnreadableError):  # `values` tells of the fault.
            marks = [
                mark for name in ("is_depot", "stop_type") if name in self.columns for mark in self._cells(name, group)
            ]
            return True in marks or "depot" in marks
        return False

    def values(self, group: Group) -> dict[str, Any]:
        """Raises BadRowError, or ClosedError for a station that is closed on the day, or may be."""
        values = dict(self.defaults)
        if self._has_any(group, "pickup_kg", "pickup_m3"):
            values.setdefault("weight_kg", 0.0)
        if self._has_any(group, "total_power_kw"):
            values["power_kw"] = None
        faults: list[Finding] = []
        for name, column in self.columns.items():
            try:
                if read := self._cells(name, group):
                    values[name] = self._merged(name, read, group)
                elif name not in values:
                    self._refuse_if_needed(name, column.turn_to(group[0], self.rows[group[0]].number))
            except UnreadableError as error:
                if isinstance(error, ClosedError) and self.kind.model is Station:
                    raise
                if column.is_public and column.holds_times and name not in self.defaults:
                    # A van that is sent to a closed charger is stranded.
                    hours = flag_to_fill("default", f"{name}=HOURS")
                    raise ClosedError("has opening hours that cannot be read, and may be closed", None, hours) from None
                if column.is_public and not self._is_needed(name):
                    column.warn_once("unread", f"{error}, so this cell and the like were not read")
                else:
                    faults.append(error.finding.at(column.row, column.header))
        if faults:
            raise BadRowError(faults)
        if len(group) > 1 and self.kind.model is Station:
            values.setdefault("plugs", len(group))
        return values

    def notes(self, group: Group) -> dict[str, str]:
        """What a driver should know of the way in which these rows were read."""
        numbers = [self.rows[index].number for index in group]
        columns = self.columns.values()
        return dict(column.notes[number] for column in columns for number in numbers if number in column.notes)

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
        if name in self._per_item or any(index in self._shares.get(name, ()) for index in group):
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
