"""Several rows as one entry: the line items of an order, or the plugs of a station."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

from solver.model.importing.cells.column import Column, is_blank
from solver.model.importing.cells.numbers import strongest
from solver.model.importing.choices import Merge
from solver.model.importing.findings import Flag, UnreadableError
from solver.model.importing.sheet import Cell, SheetRow, text_of
from solver.model.importing.vocabulary import has_word_among

Group = list[int]  # These are the positions of an entry's rows in the list of rows.

MERGE_FLAGS = (Flag("merge", ("sum",)), Flag("merge", ("once",)))

_ONE_PLACE_DEGREES = 0.002  # This is about 200 m.
_LONGEST_NOTE = 400


def lists_parts(headers: Collection[str]) -> bool:
    """Whether a header such as "SKU" or "Connector id" shows that a row is only a part of an entry."""
    return any(has_word_among("parts", header) for header in headers)


def groups_of(rows: Sequence[SheetRow], columns: dict[str, Column], merges_all: bool) -> list[Group]:
    """Rows under one merged id are always one entry. A row with no id is always an entry of its own."""
    ids = columns.get("id")
    merged_from = _tops(rows, ids) if ids else {}
    groups: dict[object, Group] = {}
    for index in range(len(rows)):
        key: object = ("row", merged_from.get(index, rows[index].number))
        if ids and merges_all and ids.cells[index] is not None:
            key = text_of(ids.cells[index])
        groups.setdefault(key, []).append(index)
    return list(groups.values())


def shares_of(rows: Sequence[SheetRow], groups: list[Group], column: Column) -> dict[int, float]:
    """An amount in a merged cell counts once, so each of its rows gets an equal share of it."""
    tops = _tops(rows, column)
    sizes = Counter(tops.values())
    first_tops = Counter(top for group in groups for top in {tops[index] for index in group if index in tops})
    if shared := [top for top, entries in first_tops.items() if entries > 1]:
        column.row = shared[0]
        message = f"is merged over {sizes[shared[0]]} rows, so it was counted once and shared equally between them"
        column.warn_once("merged", message, "if each row has that amount, write it in each row")
    return {index: 1 / sizes[top] for index, top in tops.items()}


def way_to_merge(column: Column, groups: list[Group]) -> Merge:
    """A shop repeats an order's weight on each of its rows. Weights that differ must be those of the items."""
    for group in groups:
        if len({text_of(column.cells[index]) for index in group if not is_blank(column.cells[index])}) > 1:
            return "sum"
    return "once"


def total(amounts: list[float], way: Merge) -> float:
    return float(f"{math.fsum(amounts):.12g}") if way == "sum" else max(amounts)


def tell_guess(way: Merge, column: Column) -> None:
    message = "is the same on all rows of one id, so it was counted once"
    if way == "sum":
        message = "differs between the rows of one id, so it was added up"
    hint = "if it is that of a single item, take the column that counts the items for quantity"
    column.warn_once("merge", message, None if column.field == "plugs" else hint, *MERGE_FLAGS)


def common_value(values: list[Any], column: Column) -> Any:
    """The value of a field that the rows of one entry must agree on."""
    if column.field == "power_kw":
        return strongest(values, column)
    if column.field == "priority":
        return max(values)
    if column.field == "requires":
        return list(dict.fromkeys(skill for skills in values for skill in skills))
    if column.is_public and column.field not in ("lat", "lon", "location"):
        return values[0]
    if not all(_agree(values[0], value, column.field) for value in values):
        hint = "give rows that differ in this their own ids"
        raise UnreadableError("differs between the rows that have this row's id", hint)
    return values[0]


def joined(cells: list[Cell]) -> Cell:
    """A note of several rows, such as the names of an order's items."""
    filled = [cell for cell in cells if cell is not None]
    if all(cell == filled[0] for cell in filled):
        return filled[0] if filled else None
    text = "; ".join(map(text_of, filled))
    return text if len(text) <= _LONGEST_NOTE else text[:_LONGEST_NOTE] + "..."


def _agree(first: Any, other: Any, field: str) -> bool:
    if field == "location":
        return all(_agree(first[name], other[name], name) for name in first)
    return bool(abs(first - other) < _ONE_PLACE_DEGREES if field in ("lat", "lon") else first == other)


def _tops(rows: Sequence[SheetRow], column: Column) -> dict[int, int]:
    """For each row under a merged cell of the column, the number of the row in which that cell begins."""
    tops = {}
    spans = iter(sorted(merge for merge in column.merges if merge.bottom > merge.top))
    span = next(spans, None)
    for index, row in enumerate(rows):
        while span and span.bottom + 1 < row.number:
            span = next(spans, None)
        if span and span.top < row.number:
            tops[index] = span.top + 1
    return tops
