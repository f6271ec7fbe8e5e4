"""A grid of cells, as every file format gives it."""

import datetime as dt
import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from solver.model.faults import refusal

MAX_COLUMNS = 500
MAX_CELLS = 3_000_000  # the empty ones too, which cost as much time to pass over

# None, text, a number, a flag, a spreadsheet's date or time, or any JSON value.
Cell = Any

_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\ufeff]")


class Row(NamedTuple):
    number: int  # as a spreadsheet program shows it
    cells: list[Cell]  # up to the last that is filled
    width: int  # with the empty ones after that

    def cell(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else None

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell is not None]


@dataclass(frozen=True)
class Sheet:
    rows: Iterator[Row]
    name: str | None = None
    separator: str | None = None  # of a text file
    headers: list[str] | None = None  # of JSON, which has keys and no header row
    hidden_rows: frozenset[int] = frozenset()


def filled_rows(lines: Iterable[Iterable[Cell]]) -> Iterator[Row]:
    """The rows that hold anything, with their text tidied and None for each empty cell."""
    seen = 0
    for number, line in enumerate(lines, 1):
        cells = [tidy(cell) if isinstance(cell, str) else cell for cell in line]
        if (seen := seen + len(cells) + 1) > MAX_CELLS:
            raise refusal(f"the table has more than {MAX_CELLS:,} cells", "copy the list alone to a new file")
        width = len(cells)
        while cells and cells[-1] is None:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise refusal(f"has {len(cells):,} columns; the limit is {MAX_COLUMNS}", path=f"row {number}")
        if cells:
            yield Row(number, cells, width)


def tidy(text: str) -> str | None:
    text = _CONTROLS.sub("", text).replace("\xa0", " ").replace("\r\n", "\n").strip()
    if text.startswith('="') and text.endswith('"'):  # how exports make Excel keep leading zeros
        text = text[2:-1]
    return unicodedata.normalize("NFC", text) or None


def text_of(cell: Cell) -> str:
    match cell:
        case None:
            return ""
        case str():
            return cell
        case float():
            return f"{cell:.0f}" if cell.is_integer() and abs(cell) < 1e21 else f"{cell:.15g}"
        case dt.datetime():
            return cell.isoformat(" ").removesuffix(" 00:00:00")
        case dt.date() | dt.time() | dt.timedelta():
            return str(cell)
    return json.dumps(cell, ensure_ascii=False, default=str)


def plain_text(cell: Cell) -> str:
    """For reading a value: in lower case, with full-width digits and the many dashes made ASCII."""
    return re.sub("[\u2010-\u2015\u2212]", "-", unicodedata.normalize("NFKC", text_of(cell)[:400])).lower()


def column_letters(position: int) -> str:
    return (column_letters(position // 26 - 1) if position >= 26 else "") + chr(ord("A") + position % 26)
