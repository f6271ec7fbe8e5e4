"""Rows of a table that are no entry of it: totals, the header again, a note at the foot."""

import math
import re
from collections import defaultdict

from solver.model.faults import quoted
from solver.model.importing.findings import Finding
from solver.model.importing.sheet import SheetRow, text_of
from solver.model.importing.vocabulary import is_among, words_of


def without_asides(
    rows: list[SheetRow], header: SheetRow | None, place: list[int], spare: list[int]
) -> tuple[list[SheetRow], list[Finding]]:
    """`place` has the positions of the coordinates, and `spare` those of the columns that are no field."""
    last_placed = max((row.number for row in rows if any(_has_digit(row, at) for at in place)), default=math.inf)
    above = _Above()
    warnings = []
    for row in rows:
        # A row such as "----" is only a ruled line.
        is_rule = not any(re.search(r"\w", text_of(cell).replace("_", "")) for cell in row.filled)
        if is_rule or (header and row.cells == header.cells):
            continue
        if what := _aside(row, above, place, spare, at_foot=row.number > last_placed):
            warnings.append(Finding(f"was left out as {what}: {quoted(text_of(row.filled[0]))}", row=row.number))
        else:
            above.rows.append(row)
    return above.rows, warnings


class _Above:
    """The entries so far."""

    def __init__(self) -> None:
        self.rows: list[SheetRow] = []
        # Each column has the number of rows that were added so far, and their sum.
        self._sums: dict[int, tuple[int, float]] = defaultdict(lambda: (0, 0.0))

    def add_up_to(self, row: SheetRow, position: int) -> bool:
        counted, total = self._sums[position]
        total += sum(_roughly(one, position) or 0 for one in self.rows[counted:])
        self._sums[position] = len(self.rows), total
        return (value := _roughly(row, position)) is not None and math.isclose(total, value, rel_tol=1e-3)


def _aside(row: SheetRow, above: _Above, place: list[int], spare: list[int], at_foot: bool) -> str | None:
    is_placed = all(_has_digit(row, position) for position in place)
    labels = [cell for cell in row.filled[:3] if isinstance(cell, str) and not re.match(r"[-+]?\d", cell)]
    # A customer may be called Total; its coordinates are then no sums.
    if any(map(_says_total, labels)) and (not is_placed or all(above.add_up_to(row, at) for at in place)):
        return "a totals row"
    if is_placed or not above.rows:
        return None
    previous = above.rows[-1]
    filled = [position for position, cell in enumerate(row.cells) if cell is not None]
    if len(filled) == 1 and filled[0] in spare and row.filled[0] == previous.cell(filled[0]):
        return "an empty row with a cell filled down"
    if at_foot and len(above.rows) > 1 and all(above.add_up_to(row, position) for position in filled):
        return "a totals row"
    text = text_of(row.filled[0])
    is_apart = row.number > previous.number + 1
    reads_as_note = len(text.split()) > 2 or text[0] in "#*(-=" or ":" in text or (is_apart and " " in text)
    return "a note" if at_foot and len(filled) == 1 and reads_as_note else None


def _says_total(label: str) -> bool:
    words = words_of(label)
    return bool(words) and (is_among("totals", label) or is_among("totals", words[0]))


def _has_digit(row: SheetRow, position: int) -> bool:
    return bool(re.search(r"\d", text_of(row.cell(position))))


def _roughly(row: SheetRow, position: int) -> float | None:
    text = text_of(row.cell(position)).replace(",", ".")
    return float(text) if re.fullmatch(r"-?\d{1,15}(\.\d+)?", text) else None
