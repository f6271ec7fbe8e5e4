"""A plan as a spreadsheet, one row a visit."""

import csv
import io
import json
import re

from app.exports.calls import FIELDS, Call, calls_of
from solver.model.day import Day
from solver.model.plan import Plan

COLUMNS = (*FIELDS, "window_start", "window_end", "lat", "lon", "x", "y", "metadata")
# A spreadsheet set to another separator starts a cell after any of these, quotes or not.
CELL_START = r"(?:^|(?<=[,;\t\r\n]))"
FORMULA = re.compile(CELL_START + r'(?=[\s"\x00-\x1f]*[=+\-@\uff1d\uff0b\uff0d\uff20])|^(?=[\t\r])')


def stops_csv(day: Day, plan: Plan) -> bytes:
    return _table(day, plan, separator=",", decimal_mark=".")


def stops_csv_with_semicolons(day: Day, plan: Plan) -> bytes:
    """What Excel expects in the regions that write a decimal comma."""
    return _table(day, plan, separator=";", decimal_mark=",")


def _table(day: Day, plan: Plan, separator: str, decimal_mark: str) -> bytes:
    windows = _windows(day)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerow(COLUMNS)
    for route in plan.routes:
        for call in calls_of(route):
            row = _row(call) | windows.get(call.visit.id, {})
            writer.writerow(_cell(row.get(column), decimal_mark) for column in COLUMNS)
    return text.getvalue().encode("utf-8-sig")  # without the byte-order mark, Excel assumes a legacy code page


def _windows(day: Day) -> dict[str | int, dict[str, str]]:
    text = day.clock.text
    return {
        customer.id: {"window_start": text(window[0]), "window_end": text(window[1])}
        for customer in day.customers
        if (window := customer.time_window)
    }


def _row(call: Call) -> dict[str, object]:
    location, metadata = call.visit.location, call.visit.metadata
    notes = json.dumps(metadata, ensure_ascii=False) if metadata else None
    return call.fields() | (location.model_dump() if location else {}) | {"metadata": notes}


def _cell(value: object, decimal_mark: str) -> object:
    if isinstance(value, str):
        return FORMULA.sub("'", value)
    if isinstance(value, float):
        return f"{value:z.6f}".rstrip("0").rstrip(".").replace(".", decimal_mark)
    return value
