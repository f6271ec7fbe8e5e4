"""Rows of a table that are no entry of it: totals, the header again, a note at the foot."""

import math
import re

from solver.model.faults import quoted
from solver.model.importing.findings import Finding
from solver.model.importing.sheet import Row, text_of
from solver.model.importing.vocabulary import is_among, words_of


def without_asides(
    rows: list[Row], header: Row | None, place: list[int], spare: list[int]
) -> tuple[list[Row], list[Finding]]:
    """`place` has the positions of the coordinates, and `spare` those of the columns that are no field."""
    last_placed = max((row.number for row in rows if any(_is_figure(row, at) for at in place)), default=math.inf)
    kept: list[Row] = []
    warnings = []
    for row in rows:
        if header and row.cells == header.cells:
            continue
        if what := _aside(row, kept, place, spare, at_foot=row.number > last_placed):
            warnings.append(Finding(f"was left out as {what}: {quoted(text_of(row.filled[0]))}", row=row.number))
        else:
            kept.append(row)
    return kept, warnings


def _aside(row: Row, above: list[Row], place: list[int], spare: list[int], at_foot: bool) -> str | None:
    is_placed = all(_is_figure(row, position) for position in place)
    labels = [cell for cell in row.filled[:3] if isinstance(cell, str) and not re.match(r"[-+]?\d", cell)]
    # A customer may be called Total; its coordinates are then no sums.
    if any(map(_says_total, labels)) and (not is_placed or all(_is_sum(row, above, at) for at in place)):
        return "a totals row"
    only_spare = len(row.filled) == 1 and len(row.cells) - 1 in spare
    if only_spare and above and row.filled[0] == above[-1].cell(len(row.cells) - 1):
        return "an empty row with a cell filled down"
    if is_placed or not at_foot:
        return None
    figures = [position for position, cell in enumerate(row.cells) if cell is not None]
    if len(above) > 1 and all(_is_sum(row, above, position) for position in figures):
        return "a totals row"
    text = text_of(row.filled[0])
    is_apart = bool(above) and row.number > above[-1].number + 1
    if len(row.filled) == 1 and (len(text.split()) > 2 or text[0] in "#*(-=" or (is_apart and " " in text)):
        return "a note"
    return None


def _says_total(label: str) -> bool:
    words = words_of(label)
    return bool(words) and (is_among("totals", label) or is_among("totals", words[0]))


def _is_figure(row: Row, position: int) -> bool:
    return bool(re.search(r"\d", text_of(row.cell(position))))


def _is_sum(row: Row, above: list[Row], position: int) -> bool:
    values = [_roughly(one, position) for one in above]
    return math.isclose(sum(value for value in values if not math.isnan(value)), _roughly(row, position), rel_tol=1e-3)


def _roughly(row: Row, position: int) -> float:
    text = text_of(row.cell(position)).replace(",", ".")
    return float(text) if re.fullmatch(r"-?\d{1,15}(\.\d+)?", text) else math.nan
