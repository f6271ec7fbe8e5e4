"""Amounts, with either decimal mark and in any unit."""

import math
import re

from solver.model.faults import quoted
from solver.model.importing import units
from solver.model.importing.cells.column import Column, DecimalMark
from solver.model.importing.cells.times import clock_length_s
from solver.model.importing.findings import Flag, UnreadableError
from solver.model.importing.sheet import Cell, plain_text, text_of
from solver.model.importing.units import Unit, Units

_AMOUNT = re.compile(r"'?[$€£¥]? ?([-+]?[\d.,][\d.,' \u2019]*?)(e[-+]?\d{1,3})? ?([^\W\d_]+3?|[$€£¥])?\.?")
_TWO_AMOUNTS = re.compile(r"(\d+) ?([^\W\d_]+)\.?,? ?(\d+(?:\.\d)?) ?([^\W\d_]+)\.?")  # 2 lb 4 oz, 1 h 30 min
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}([,' \u2019]\d{3})+|(?=\.\d))(\.\d*)?"),
    "comma": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}([.' \u2019]\d{3})+|(?=,\d))(,\d*)?"),
}
_MARKS: dict[DecimalMark, str] = {"point": ".", "comma": ","}
_LONGEST_STOP_MIN = 60


def evident_marks(column: Column) -> set[DecimalMark]:
    """The decimal marks of the cells that can be read in one way only: 2,5 but not 2,500."""
    if column.field in ("lat", "lon"):  # which have no thousands
        return {mark for mark, sign in _MARKS.items() if column.any_is(rf"-?\d+[{sign}]\d+")}
    amounts = (_AMOUNT.fullmatch(plain_text(cell)) for cell in column.cells if isinstance(cell, str))
    readings = (_readings(amount[1]) for amount in amounts if amount)
    return {mark for reading in readings if len(reading) == 1 for mark in reading}


def read_number(cell: Cell, column: Column) -> float:
    return _amount(cell, column, units.NONE)[0]


def read_mass(cell: Cell, column: Column) -> float:
    return _measure(cell, column, units.MASS, "kg", "g", "lb")


def read_volume(cell: Cell, column: Column) -> float:
    return _measure(cell, column, units.VOLUME, "m3", "l", "ft3")


def read_power(cell: Cell, column: Column) -> float:
    return _measure(cell, column, units.POWER, "kw", "w")


def read_duration(cell: Cell, column: Column) -> float:
    if (seconds := clock_length_s(cell, column)) is not None:
        return seconds
    number, unit = _amount(cell, column, units.DURATION)
    if unit is None and number > _LONGEST_STOP_MIN:
        message = f"{quoted(text_of(cell))} could be seconds or minutes, and the header names no unit"
        raise UnreadableError(message, None, *column.unit_flags("s", "min"), field=column.field)
    return _measure(cell, column, units.DURATION, "min", "s")


def _measure(cell: Cell, column: Column, known: Units, usual: str, *others: str) -> float:
    number, unit = _amount(cell, column, known)
    if unit is None and number:
        message = f"the header names no unit, so {quoted(text_of(cell))} and the rest were read as {usual}"
        column.warn_once("unit", message, None, *column.unit_flags(usual, *others))
    return float(f"{number * (unit or known[usual]).factor:.12g}")


def _amount(cell: Cell, column: Column, known: Units) -> tuple[float, Unit | None]:
    if type(cell) in (int, float) and abs(cell) < math.inf:
        return float(cell), column.row_unit or column.unit
    if isinstance(cell, str) and (parts := _TWO_AMOUNTS.fullmatch(plain_text(cell))):
        large, small = known.get(parts[2]), known.get(parts[4])
        if large and small and (rest := float(parts[3]) * small.factor / large.factor) < 1:
            return float(parts[1]) + rest, large
    amount = _AMOUNT.fullmatch(plain_text(cell)) if isinstance(cell, str) else None
    if not amount or not (readings := _readings(amount[1])):
        raise UnreadableError(f"{quoted(text_of(cell))} is not a number")
    if known and amount[3] and amount[3] not in known:
        symbols = ", ".join(dict.fromkeys(unit.symbol for unit in known.values()))
        raise UnreadableError(f"{quoted(cell)} is not in a unit that is known here", f"use one of {symbols}")
    return float(_settled(readings, cell, column) + (amount[2] or "")), known.get(
        amount[3], column.row_unit or column.unit
    )


def _readings(digits: str) -> dict[DecimalMark, str]:
    return {
        mark: re.sub(rf"[^-\d{sign}]", "", digits).replace(",", ".")
        for mark, sign in _MARKS.items()
        if _FORMS[mark].fullmatch(digits)
    }


def _settled(readings: dict[DecimalMark, str], cell: str, column: Column) -> str:
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    # Nobody weighs a parcel to the milligram, whatever the other columns suggest.
    is_too_fine = column.unit == units.MASS["g"] and not column.is_decimal_sure
    if column.decimal is None or (is_too_fine and "." in readings[column.decimal]):
        message = f"{quoted(cell)} could be {' or '.join(f'{float(text):g}' for text in readings.values())}"
        hint = "the file does not show which is its decimal mark"
        raise UnreadableError(message, hint, *(Flag("decimal", (mark,)) for mark in _MARKS), field=column.field)
    if "." not in (number := readings[column.decimal]):
        other = "comma" if column.decimal == "point" else "point"
        message = f"{quoted(cell)} was read as {number}, since the decimal mark here is a {column.decimal}"
        column.warn_once("thousands", message, None, Flag("decimal", (other,)))
    return number
