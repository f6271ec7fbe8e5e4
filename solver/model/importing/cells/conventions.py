"""What a file's columns tell of each other: its decimal mark, the order of day and month, and units."""

import re
from collections.abc import Collection, Iterable

from solver.model.importing.cells.column import Column, DecimalMark
from solver.model.importing.cells.numbers import evident_marks
from solver.model.importing.sheet import plain_text
from solver.model.importing.units import Units
from solver.model.importing.vocabulary import is_among

_DAY_AND_MONTH = re.compile(r"(?<![\d:/-])(\d\d?)[-/](\d\d?)[-/]\d\d")


def share_conventions(columns: Collection[Column], separator: str | None, decimal: DecimalMark | None) -> None:
    times = [column for column in columns if column.holds_times]
    texts = [text for column in times for text in column.texts]
    pairs = {(int(first), int(second)) for text in texts for first, second in _DAY_AND_MONTH.findall(text)}
    for column in times:
        column.days_and_months = pairs
    amounts = [(column, evident_marks(column)) for column in columns if column.field != "id" and not column.holds_times]
    in_file = {mark for _, marks in amounts for mark in marks}
    for column, marks in amounts:
        column.decimal = decimal or _decimal_mark(column, marks, in_file, separator)
        column.is_decimal_sure = bool(decimal or marks)


def share_units(column: Column, units: Units, spare: Iterable[Column]) -> None:
    """From a column such as "Weight unit"."""
    for other in spare:
        if is_among("unit_columns", other.header) and other.texts and all(text in units for text in other.texts):
            column.units_by_row = [units.get(plain_text(cell)) for cell in other.cells]


def _decimal_mark(
    column: Column, in_column: set[DecimalMark], in_file: set[DecimalMark], separator: str | None
) -> DecimalMark | None:
    """For a number such as 1,250. Coordinates are often pasted with points into a sheet that has decimal commas."""
    if in_column:
        return next(iter(in_column)) if len(in_column) == 1 else None
    if in_file == {"comma"}:
        return "comma"
    if not column.any_is(r".*,.*"):
        return None if "comma" in in_file else "point"
    if "comma" in in_file:
        return "comma"
    return "point" if separator == "," else None
