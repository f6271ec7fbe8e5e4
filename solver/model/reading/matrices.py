"""Large travel matrices, lifted out of the JSON text a row at a time.

As Python lists their cells would take four times the memory. A row stays text until its numbers are asked for, so a day
that is too large, or whose matrix has the wrong shape, is refused without the seconds that parsing would take.
"""

import contextlib
import re
import secrets
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np
from pydantic_core import from_json

from solver.model.faults import refusal
from solver.model.reading.numbers import Floats, as_row

# Inside a JSON string the second quote would be escaped, so this only ever matches the end of a key.
_OPENING = re.compile(rb'"(?:distance_km|duration_s)"\s*+:\s*+\[\s*+(?=\[)')
_BETWEEN_ROWS = re.compile(rb"\s*+,\s*+(?=\[)")
_NUMERALS = b"0123456789.+-eE \t\r\n"
_NOT_PUNCTUATION = bytes(set(range(256)) - set(b'[{:,"\\'))
_WORTH_LIFTING_BYTES = 1 << 17  # more than any metadata may have, which must stay as it is
_MAX_MATRICES = 64
_MAX_ROWS = 40_000
_MAX_ROW_BYTES = 1 << 20


@dataclass(frozen=True, slots=True)
class LiftedRow:
    """A flat list, by its place in the document. It may still prove not to be JSON."""

    document: bytes = field(repr=False)
    start: int
    end: int
    length: int

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, position: int) -> Any:
        return self.cells()[position]

    def cells(self) -> list[Any]:
        try:
            return list(from_json(self.document[self.start : self.end], cache_strings=False))
        except ValueError as error:
            cause, _, place = str(error).partition(" at line ")
            line = self.document.count(b"\n", 0, self.start) + int(place.partition(" ")[0] or 1)
            raise refusal(f"not valid JSON: {cause} at line {line}") from None

    def numbers(self) -> Floats:
        """Returns what `as_row` does, in half the time if the row has nothing but numbers."""
        cells = self.cells()
        if not self.document[self.start + 1 : self.end - 1].translate(None, _NUMERALS + b","):
            with contextlib.suppress(OverflowError):
                if np.isfinite(row := np.fromiter(cells, np.float64, len(cells))).all():
                    return row
        return as_row(cells)


def lift_matrices(data: bytes) -> tuple[bytes, dict[str, list[LiftedRow]]]:
    """The text with each long run of rows replaced by a random string, and the rows that each string stands for."""
    lifted: dict[str, list[LiftedRow]] = {}
    pieces, done, rows_left = [], 0, _MAX_ROWS
    for opening in islice(_OPENING.finditer(data), _MAX_MATRICES):
        start = opening.end()
        rows = _rows_from(data, start, rows_left)
        if rows and (end := rows[-1].end) - start >= _WORTH_LIFTING_BYTES:
            token = secrets.token_hex(16)
            lifted[token] = rows
            # The line ends stay, so that a later syntax error is reported on its own line.
            pieces += [data[done:start], f'"{token}"'.encode(), b"\n" * data.count(b"\n", start, end)]
            done = end
            rows_left = rows_left - len(rows)
    return b"".join([*pieces, data[done:]]), lifted


def _rows_from(data: bytes, start: int, most: int) -> list[LiftedRow]:
    """The flat lists that follow one another from `start`. The rest is left to the parser."""
    rows: list[LiftedRow] = []
    while len(rows) < most:
        end = data.find(b"]", start, start + _MAX_ROW_BYTES) + 1
        if (length := _length(data[start:end], usual=len(rows[-1]) if rows else None)) is None:
            break
        rows.append(LiftedRow(data, start, end, length))
        if not (comma := _BETWEEN_ROWS.match(data, end)):
            break
        start = comma.end()
    return rows


def _length(row: bytes, usual: int | None) -> int | None:
    """The number of cells in a flat list, or None if it is not one. Counting commas will do for a row like the last."""
    punctuation = row.translate(None, _NOT_PUNCTUATION).replace(b'""', b"")
    if usual and punctuation == b"[" + b"," * (usual - 1):
        return usual
    if b"{" in punctuation or b":" in punctuation:
        return None
    try:
        return len(from_json(row, cache_strings=False))
    except ValueError:
        return None
