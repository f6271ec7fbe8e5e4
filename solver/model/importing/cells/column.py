"""A column that was taken for a field, with what its cells' readers need to know of it as a whole."""

import dataclasses
import datetime as dt
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from solver.model.importing.findings import Finding, Flag, column_flag
from solver.model.importing.sheet import Cell, MergedCell, plain_text
from solver.model.importing.units import Unit

DecimalMark = Literal["point", "comma"]

_NOTHING = {"-", "--", "n/a", "na", "n.a.", "none", "null", "nil", "k.a."}


@dataclass
class Column:
    field: str
    header: str
    cells: list[Cell]
    unit: Unit | None = None
    decimal: DecimalMark | None = None
    is_decimal_sure: bool = False  # Otherwise it was only inferred from other columns.
    units_by_row: list[Unit | None] | None = None  # These come from a column of their own.
    # These are the first two numbers of the file's dates, in the order in which they are written.
    days_and_months: set[tuple[int, int]] = dataclasses.field(default_factory=set)
    from_json: bool = False
    is_public: bool = False  # The column is of a public list, which the user cannot mend.
    date: dt.date | None = None  # The day's date chooses among opening hours.
    merges: list[MergedCell] = dataclasses.field(default_factory=list)
    row: int | None = None  # This is the row that is being read.
    row_unit: Unit | None = None
    warnings: dict[str, Finding] = dataclasses.field(default_factory=dict)
    notes: dict[int | None, tuple[str, str]] = dataclasses.field(default_factory=dict)  # A row's title and text.
    _searched: dict[str, bool] = dataclasses.field(default_factory=dict)

    @cached_property
    def texts(self) -> list[str]:
        return [plain_text(cell) for cell in self.cells if not is_blank(cell)]

    @property
    def holds_times(self) -> bool:
        return "window" in self.field or self.field == "ready_time"

    def turn_to(self, index: int, row: int) -> Cell:
        self.row = row
        self.row_unit = self.units_by_row[index] if self.units_by_row else None
        return self.cells[index]

    def any_is(self, pattern: str) -> bool:
        if pattern not in self._searched:
            self._searched[pattern] = any(re.fullmatch(pattern, text) for text in self.texts)
        return self._searched[pattern]

    def warn_once(self, topic: str, message: str, hint: str | None = None, *flags: Flag) -> None:
        self.warnings.setdefault(topic, Finding(message, hint, flags, self.row, self.header, self.field))

    def unit_flags(self, *symbols: str) -> list[Flag]:
        return [column_flag(with_unit(self.field, symbol), self.header) for symbol in symbols]


def with_unit(field: str, symbol: str) -> str:
    """weight_kg in g is weight_g."""
    stem, _, last = field.rpartition("_")
    own_unit = last in ("kg", "m3", "s", "kw")
    return f"{stem if own_unit else field}_{symbol}"


def is_blank(cell: Cell) -> bool:
    return cell is None or cell == [] or (isinstance(cell, str) and len(cell) < 5 and plain_text(cell) in _NOTHING)
