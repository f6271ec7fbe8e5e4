"""CSV and its kin, with any usual separator."""

import contextlib
import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from solver.model.faults import refusal
from solver.model.importing.sheet import Room, Sheet, filled_rows
from solver.model.importing.vocabulary import known_headers

_SEPARATORS = "\t;|,\uff0c"
_SAMPLE_LETTERS = 100_000
_SAMPLE_ROWS = 60
_DECLARATION = re.compile(r'"?sep=(.)"?[ \t,;]*(?=[\r\n])', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_DECIMAL = re.compile(r"\d[.,]\d")


def delimited_sheet(text: str, room: Room) -> Sheet:
    if declared := _DECLARATION.match(text):
        separator = declared[1]
        text = text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE_LETTERS])
    return Sheet(filled_rows(_records(text, separator), room), separator=separator)


def _separator(sample: str) -> str:
    fits = {candidate: _fit(sample, candidate) for candidate in _SEPARATORS}
    best = max(fits, key=fits.__getitem__)
    # Spaces are in every file, so they separate only a plain header that nothing else does.
    return " " if fits[best][0] < 2 and _fit(sample, " ")[0] > 3 else best


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """The header decides. Counting separators would not: a title has none, and decimal commas are as regular."""
    rows: list[list[str]] = []
    with contextlib.suppress(csv.Error):
        rows += islice(_reader(sample, separator), _SAMPLE_ROWS)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(map(known_headers, rows), default=0), max(widths.values(), default=0)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    number = 0
    try:
        for number, record in enumerate(_reader(text, separator), 1):
            if any(_swallows_rows(cell, separator, len(record)) for cell in record if "\n" in cell or "\r" in cell):
                hint = 'close it, or write a quotation mark inside a cell as ""'
                raise refusal("has a quotation mark that is never closed", hint, f"row {number}")
            yield record
    except csv.Error:
        hint = "look there for a quotation mark that is never closed"
        raise refusal(f"has a cell of over {csv.field_size_limit():,} characters", hint, f"row {number + 1}") from None


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    lines = (line[0] for line in _LINE.finditer(text))  # A StringIO would take four bytes for each letter.
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _swallows_rows(cell: str, separator: str, width: int) -> bool:
    """Whether a later line of the cell is a row of the table, and not the rest of an address or a note."""
    later_lines = cell.splitlines()[1:]
    return any(line.count(separator) >= max(2, width - 1) and len(_DECIMAL.findall(line)) > 1 for line in later_lines)
