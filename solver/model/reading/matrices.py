"""Large travel matrices, lifted out of the JSON text a row at a time.

As Python lists their cells would take four times the memory, and parsing them would hold the interpreter lock for
seconds on end.
"""

import re
import secrets
from itertools import islice

from pydantic_core import from_json

from solver.model.reading.numbers import Floats, as_row

# Inside a JSON string the second quote would be escaped, so this only ever matches the end of a key.
_OPENING = re.compile(rb'"(?:distance_km|duration_s)"\s*:\s*\[\s*(?=\[)')
_BETWEEN_ROWS = re.compile(rb"\s*,\s*(?=\[)")
_WORTH_LIFTING_BYTES = 1 << 17  # more than any metadata may have, which must stay as it is
_MAX_MATRICES = 64
_MAX_ROWS = 40_000
_MAX_ROW_BYTES = 1 << 20


def lift_matrices(data: bytes) -> tuple[bytes, dict[str, list[Floats]]]:
    """The text with each long run of rows replaced by a random string, and the rows that each string stands for."""
    lifted: dict[str, list[Floats]] = {}
    pieces, done, rows_left = [], 0, _MAX_ROWS
    for opening in islice(_OPENING.finditer(data), _MAX_MATRICES):
        start = opening.end()
        rows, end = _rows_from(data, start, rows_left)
        if end - start >= _WORTH_LIFTING_BYTES:
            token = secrets.token_hex(16)
            lifted[token] = rows
            # The line ends stay, so that a later syntax error is reported on its own line.
            pieces += [data[done:start], f'"{token}"'.encode(), b"\n" * data.count(b"\n", start, end)]
            done, rows_left = end, rows_left - len(rows)
    return b"".join([*pieces, data[done:]]), lifted


def _rows_from(data: bytes, start: int, most: int) -> tuple[list[Floats], int]:
    """The flat lists that follow one another from `start`, and where the last ends. The rest is left to the parser."""
    rows: list[Floats] = []
    end = start
    while len(rows) < most:
        text = data[start : data.find(b"]", start, start + _MAX_ROW_BYTES) + 1]
        if b"{" in text or b":" in text:
            break
        try:
            rows.append(as_row(from_json(text, cache_strings=False)))
        except ValueError:
            break
        end = start + len(text)
        if not (comma := _BETWEEN_ROWS.match(data, end)):
            break
        start = comma.end()
    return rows, end
