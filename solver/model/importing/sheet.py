"""A grid of cells, as every file format gives it."""

import datetime as dt
import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from solver.model.faults import refusal
from solver.model.importing.findings import Finding
from solver.model.reading.document import MAX_VALUES

MAX_COLUMNS = 500

# A cell is None, text, a number, a flag, a spreadsheet's date or time, or any JSON value.
Cell = Any

_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\ufeff]")


@dataclass(frozen=True)
class Room:
    """How large a file may be."""

    bytes: int = 64 * 2**20  # 10,000 rows of 100 columns are less, even as a workbook's XML.
    cells: int = 3_000_000  # The empty cells count too, as they cost as much time to pass over.
    json_values: int = MAX_VALUES
    hint: str = "export fewer rows or columns"


class MergedCell(NamedTuple):
    """A cell that is merged downwards. All is counted from 0, and both ends are included."""

    column: int
    top: int
    bottom: int


class SheetRow(NamedTuple):
    number: int  # Rows are numbered as a spreadsheet program shows them.
    cells: list[Cell]  # The list ends with the last cell that is filled.
    width: int  # This counts the empty cells at the end too.

    def cell(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else None

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell is not None]


@dataclass(frozen=True)
class Sheet:
    rows: Iterator[SheetRow]
    name: str | None = None
    separator: str | None = None  # Only a text file has one.
    headers: list[str] | None = None  # JSON has keys, and no header row.
    under: str | None = None  # The list is under this key, if the JSON holds more than the list.
    hidden_rows: frozenset[int] = frozenset()
    merges: list[MergedCell] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)


def filled_rows(lines: Iterable[Iterable[Cell]], room: Room) -> Iterator[SheetRow]:
    """The rows that hold anything, with their text tidied and None for each empty cell."""
    seen = 0
    for number, line in enumerate(lines, 1):
        cells = [tidy(cell) if isinstance(cell, str) else cell for cell in line]
        seen += len(cells) + 1
        if seen > room.cells:
            raise refusal(f"the table has more than {room.cells:,} cells", room.hint)
        width = len(cells)
        while cells and cells[-1] is None:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise refusal(f"has {len(cells):,} columns; the limit is {MAX_COLUMNS}", path=f"row {number}")
        if cells:
            yield SheetRow(number, cells, width)


def is_formula(cell: Cell) -> bool:
    """A formula that has no result stands in its cell as its own text."""
    return isinstance(cell, str) and bool(re.match(r"=[\w($.]", cell))


def tidy(text: str) -> str | None:
    if not text.isprintable():
        text = _CONTROLS.sub("", text).replace("\xa0", " ").replace("\r\n", "\n")
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):  # This is how exports make Excel keep leading zeros.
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
    before = column_letters(position // 26 - 1) if position >= 26 else ""
    return before + chr(ord("A") + position % 26)
