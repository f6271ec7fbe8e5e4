"""A plan as a spreadsheet, one row a visit."""

import csv
import io
import json
import re

from app.exports.calls import FIELDS, LATER_FIELDS, Call, Calls
from solver.model.day import Day
from solver.model.plan import Plan

# Programs count columns: add at the end.
COLUMNS = (*FIELDS, "lat", "lon", "x", "y", "metadata", *LATER_FIELDS)
# A spreadsheet set to another separator starts a cell after any of these, quotes or not.
CELL_START = r"(?:^|(?<=[,;\t\r\n]))"
SIGN = r"[=+\-@\uff1d\uff0b\uff0d\uff20]"
FORMULA = re.compile(CELL_START + rf'(?=[\s"\x00-\x1f]*{SIGN})|^(?=[\t\r])')
JSON_STRING = re.compile(r'(?:, )?"(?:[^"\\]|\\.)*"')  # with the comma before it, where a cell could start
SIGN_IN_JSON = re.compile(rf'([,;][\s"]*)({SIGN})')


class _Json(str):
    """Text that a program will parse, so a `'` must not be put into it."""


def stops_csv(day: Day, plan: Plan) -> bytes:
    return _table(day, plan, separator=",", decimal_mark=".")


def stops_csv_with_semicolons(day: Day, plan: Plan) -> bytes:
    """What Excel expects in the regions that write a decimal comma."""
    return _table(day, plan, separator=";", decimal_mark=",")


def _table(day: Day, plan: Plan, separator: str, decimal_mark: str) -> bytes:
    calls = Calls(day)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerow(COLUMNS)
    for route in plan.routes:
        for row in map(_row, calls.of(route)):
            writer.writerow(_cell(row.get(column), decimal_mark) for column in COLUMNS)
    return text.getvalue().encode("utf-8-sig")  # without the byte-order mark, Excel assumes a legacy code page


def _row(call: Call) -> dict[str, object]:
    location, metadata = call.visit.location, call.visit.metadata
    notes = _json_without_formulas(metadata) if metadata else None
    return call.fields() | (location.model_dump() if location else {}) | {"metadata": notes}


def _json_without_formulas(metadata: dict[str, object]) -> _Json:
    """Signs that could start a cell become JSON escapes. That leaves the minus of a number, which no text follows."""

    def escaped(string: re.Match[str]) -> str:
        return SIGN_IN_JSON.sub(lambda found: f"{found[1]}\\u{ord(found[2]):04x}", string[0])

    return _Json(JSON_STRING.sub(escaped, json.dumps(metadata, ensure_ascii=False)))


def _cell(value: object, decimal_mark: str) -> object:
    if isinstance(value, str) and not isinstance(value, _Json):
        return FORMULA.sub("'", value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:z.6f}".rstrip("0").rstrip(".").replace(".", decimal_mark)
    return value
