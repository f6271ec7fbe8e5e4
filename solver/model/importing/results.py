"""What callers get: a list that is whole, or a preview with its faults, for a person to correct."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from pydantic import BaseModel, Field

from solver.model.faults import MAX_NOTICES, InputError, Notice
from solver.model.importing.cells.column import Column
from solver.model.importing.findings import Finding
from solver.model.importing.sheet import Cell, text_of
from solver.model.importing.table import SheetTable

_SAMPLES = 3
_SAMPLE_LETTERS = 60
_ITEMS = "The entries, as a day's list holds them."
_COLUMNS = "For each field that has a column, that column's header. All others are in each entry's `metadata`."


@dataclass
class Reading:
    """All that was made of a file. Its entries are those of the good rows."""

    sheets: list[str]
    table: SheetTable
    first_cells: dict[str, list[Cell]] = field(default_factory=dict)  # The key is the header.
    row_count: int = 0
    columns: dict[str, Column] = field(default_factory=dict)
    entries: list[dict[str, Any]] = field(default_factory=list)
    entry_rows: list[int] = field(default_factory=list)
    ids: dict[int, str] = field(default_factory=dict)  # The key is the number of any row, good or bad.
    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)

    @property
    def row_word(self) -> str:
        return "row" if self.table.sheet.headers is None else "feature"

    def with_row(self, notice: Notice) -> Notice:
        """A day's notice about one of these customers, with the row that it came from."""
        if not (index := re.match(r"customers\[(\d+)\]", notice.path)):
            return notice
        return replace(notice, path=f"{notice.path} ({self.row_word} {self.entry_rows[int(index[1])]})")

    @property
    def other_headers(self) -> list[str]:
        """The headers of the columns whose values went to `metadata`."""
        return list(dict.fromkeys(header for entry in self.entries for header in entry.get("metadata", ())))


class Imported(BaseModel):
    """A list that was read from a file."""

    items: list[dict[str, Any]] = Field(description=_ITEMS)
    columns: dict[str, str] = Field(description=_COLUMNS)
    warnings: list[Notice] = Field(description="What was assumed or left out, each with its row and column.")


class Fix(BaseModel):
    """A choice that would settle a remark."""

    option: str = Field(description="The query parameter to add.")
    values: list[str] = Field(description="Its values: it is given once for each.")


class Remark(BaseModel):
    """A fault or a doubt, with its place in the file."""

    message: str = Field(description="What is wrong or doubtful.")
    hint: str | None = Field(description="How to mend the file, where that is known.")
    fixes: list[Fix] = Field(description="Choices, any one of which would settle it.")
    row: int | None = Field(description="The row as a spreadsheet numbers it, or the feature counted from 1.")
    id: str | None = Field(description="What that row has in the column of ids.")
    header: str | None = Field(description="The column's header.")
    field: str | None = Field(description="The field, if the remark is about its column as a whole.")


class Preview(BaseModel):
    """All that was made of a file, faults included."""

    items: list[dict[str, Any]] = Field(description="The entries of the rows that have no fault.")
    rows: list[int] = Field(description="The row of each item.")
    row_count: int = Field(
        description="How many entries the list has, good and bad. Rows that were left out do not count."
    )
    columns: dict[str, str] = Field(description=_COLUMNS)
    units: dict[str, str] = Field(description="For each field whose column has a known unit, that unit.")
    samples: list[list[str]] = Field(description="For each column of the file, its header and its first values.")
    sheet: str | None = Field(description="The sheet that was read, if the file is a workbook.")
    sheets: list[str] = Field(description="A workbook's visible sheets.")
    errors: list[Remark] = Field(description="What `/v1/import` would refuse the file for.")
    warnings: list[Remark] = Field(description="What was assumed or left out.")


def imported(reading: Reading) -> Imported:
    if reading.errors:
        raise InputError(_notices(reading.errors, reading))
    return Imported(items=reading.entries, columns=_headers(reading), warnings=_notices(reading.warnings, reading))


def preview(reading: Reading) -> Preview:
    return Preview(
        items=reading.entries,
        rows=reading.entry_rows,
        row_count=reading.row_count,
        columns=_headers(reading),
        units={name: column.unit.symbol for name, column in reading.columns.items() if column.unit},
        samples=[[header, *_samples(cells)] for header, cells in reading.first_cells.items()],
        sheet=reading.table.sheet.name,
        sheets=reading.sheets,
        errors=[_remark(error, reading) for error in reading.errors[:MAX_NOTICES]],
        warnings=[_remark(warning, reading) for warning in reading.warnings[:MAX_NOTICES]],
    )


def _remark(found: Finding, reading: Reading) -> Remark:
    fixes = [Fix(option=flag.option, values=list(flag.values)) for flag in found.flags if flag.is_complete]
    return Remark(
        message=found.message,
        hint=found.hint,
        fixes=fixes,
        row=found.row,
        id=reading.ids.get(found.row or 0),
        header=found.header,
        field=found.field,
    )


def _headers(reading: Reading) -> dict[str, str]:
    return {name: column.header for name, column in reading.columns.items()}


def _samples(cells: list[Cell]) -> list[str]:
    return [text_of(cell)[:_SAMPLE_LETTERS] for cell in cells if cell is not None][:_SAMPLES]


def _notices(findings: list[Finding], reading: Reading) -> list[Notice]:
    notices = [finding.notice(reading.row_word) for finding in findings[:MAX_NOTICES]]
    if len(findings) > MAX_NOTICES:
        notices.append(Notice("", f"only the first {MAX_NOTICES:,} of {len(findings):,} are listed"))
    return notices
