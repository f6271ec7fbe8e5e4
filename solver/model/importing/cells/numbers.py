"""Amounts, with either decimal mark and in any unit."""

import math
import re

from solver.model.faults import quoted
from solver.model.importing import units
from solver.model.importing.cells.column import Column, DecimalMark
from solver.model.importing.cells.times import clock_length_s
from solver.model.importing.findings import Flag, UnreadableError, flag_to_fill
from solver.model.importing.sheet import Cell, plain_text, text_of
from solver.model.importing.units import Unit, Units

_AMOUNT = re.compile(r"'?[$€£¥]? ?([-+]?[\d.,][\d.,' \u2019]*?)(e[-+]?\d{1,3})? ?([^\W\d_]+3?|[$€£¥])?\.?")
_TWO_AMOUNTS = re.compile(r"(\d+) ?([^\W\d_]+)\.?,? ?(\d+(?:\.\d)?) ?([^\W\d_]+)\.?")  # 2 lb 4 oz, 1 h 30 min
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}([,' \u2019]\d{3})+|(?=\.\d))(\.\d*)?"),
    "comma": re.compile(r"[-+]?(\d+|[1-9]\d{0,2}([.' \u2019]\d{3})+|(?=,\d))(,\d*)?"),
}
_MARKS: dict[DecimalMark, str] = {"point": ".", "comma": ","}
_PRICE = re.compile(
    r"[$€£]? ?([\d.,]+) ?(?:[$€£]|eur|euros?|usd|gbp|chf|cad|[dns]ok|sek|pln|czk)? ?(?:ttc )?(?:/|per|par|pro) ?kwh"
)
_LONGEST_STOP_MIN = 60
_STRONGEST_PLUG_KW = 2000


class Estimate(float):
    """A power that a list does not state, and that was worked out from what the list does state."""


def evident_marks(column: Column) -> set[DecimalMark]:
    """The decimal marks of the cells that can be read in one way only: 2,5 but not 2,500."""
    if column.field in ("lat", "lon"):  # Degrees have no thousands.
        return {mark for mark, sign in _MARKS.items() if column.any_is(rf"-?\d+[{sign}]\d+")}
    parts = (part for cell in column.cells for part in _parts(cell, column) if isinstance(part, str))
    amounts = (_AMOUNT.fullmatch(_PRICE.sub(r"\1", plain_text(part))) for part in parts)
    readings = (_readings(amount[1]) for amount in amounts if amount)
    return {mark for reading in readings if len(reading) == 1 for mark in reading}


def read_number(cell: Cell, column: Column) -> float:
    return _amount(cell, column, units.NONE)[0]


def read_priority(cell: Cell, column: Column) -> int:
    priority = read_number(cell, column)
    if not (priority.is_integer() and 0 <= priority <= 100):
        raise UnreadableError(f"{quoted(text_of(cell))} is no whole number from 0 to 100")
    if priority:
        hint = "if 1 is the most urgent in this list, turn the numbers round or leave the column out"
        column.warn_once("priority", "is read so that a higher number comes first", hint)
    return int(priority)


def read_mass(cell: Cell, column: Column) -> float:
    return _measure(cell, column, units.MASS, "kg", "g", "lb")


def read_volume(cell: Cell, column: Column) -> float:
    return _measure(cell, column, units.VOLUME, "m3", "l", "ft3")


def read_power(cell: Cell, column: Column) -> float:
    """A public list may give each plug's power in one cell, such as "22; 11"."""
    powers = []
    for part in _parts(cell, column):
        if isinstance(part, Estimate):
            message = "the list states no power for some stations, so it was estimated from their kind or their current"
            column.warn_once("estimate", message, None, flag_to_fill("default", "power_kw=VALUE"))
        power_kw = _measure(part, column, units.POWER, "kw", "w")
        if column.is_public and power_kw > _STRONGEST_PLUG_KW:
            column.warn_once("watts", f"{quoted(text_of(part))} and the like were read as W")
            power_kw /= 1000
        powers.append(power_kw)
    return strongest(powers, column)


def strongest(powers_kw: list[float], column: Column) -> float:
    if min(powers_kw) < max(powers_kw):
        message = (
            "some stations have plugs of different power, and the strongest was taken for all of a station's plugs"
        )
        column.warn_once("mixed", message, "lower the power or the plugs of a station where your vans cannot use those")
        column.notes[column.row] = ("Plugs", f"use a plug of {max(powers_kw):g} kW; others here are slower")
    return max(powers_kw)


def read_plugs(cell: Cell, column: Column) -> float:
    return sum(read_number(part, column) for part in _parts(cell, column))


def read_price(cell: Cell, column: Column) -> float:
    if re.fullmatch("free|gratuite?|kostenlos|gratis", text := plain_text(cell)):
        return 0
    price = _PRICE.fullmatch(text)
    return read_number(price[1] if price else cell, column)


def read_radius(cell: Cell, column: Column) -> float:
    return _measure(cell, column, units.RADIUS, "m", "km", "nm")


def _parts(cell: Cell, column: Column) -> list[Cell]:
    if not column.is_public:
        return [cell]
    parts: list[Cell] = []
    for value in cell if isinstance(cell, list) else [cell]:
        parts += re.split(r" ?; ?", value.strip("; ")) if isinstance(value, str) else [value]
    return parts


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
    if type(cell) in (int, float, Estimate) and abs(cell) < math.inf:
        return float(cell), column.row_unit or column.unit
    if isinstance(cell, str) and (parts := _TWO_AMOUNTS.fullmatch(plain_text(cell))):
        large = known.get(parts[2])
        small = known.get(parts[4])
        if large and small and (rest := float(parts[3]) * small.factor / large.factor) < 1:
            return float(parts[1]) + rest, large
    amount = _AMOUNT.fullmatch(plain_text(cell)) if isinstance(cell, str) else None
    if not amount or not (readings := _readings(amount[1])):
        raise UnreadableError(f"{quoted(text_of(cell))} is not a number")
    if known and amount[3] and amount[3] not in known:
        symbols = ", ".join(dict.fromkeys(unit.symbol for unit in known.values()))
        raise UnreadableError(f"{quoted(cell)} is not in a unit that is known here", f"use one of {symbols}")
    number = float(_settled(readings, cell, column) + (amount[2] or ""))
    return number, known.get(amount[3], column.row_unit or column.unit)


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
