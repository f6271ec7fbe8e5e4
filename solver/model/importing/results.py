"""What callers get: a list that is whole, or a preview with its faults, for a person to correct."""

from typing import Any

from pydantic import BaseModel, Field

from solver.model.faults import MAX_NOTICES, InputError, Notice
from solver.model.importing.findings import Finding
from solver.model.importing.reading import Reading
from solver.model.importing.sheet import text_of

_SAMPLES = 3
_SAMPLE_LETTERS = 60
_ITEMS = "The entries, as a day's list holds them."
_COLUMNS = "For each field that has a column, that column's header. All others are in each entry's `metadata`."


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
    header: str | None = Field(description="The column's header.")
    field: str | None = Field(description="The field, if the remark is about its column as a whole.")


class Preview(BaseModel):
    """All that was made of a file, faults included."""

    items: list[dict[str, Any]] = Field(description="The entries of the rows that have no fault.")
    rows: list[int] = Field(description="The row of each item.")
    row_count: int = Field(description="How many rows the list has, good and bad.")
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
        row_count=len(reading.rows),
        columns=_headers(reading),
        units={name: column.unit.symbol for name, column in reading.columns.items() if column.unit},
        samples=[[header, *_samples(reading, position)] for position, header in enumerate(reading.headers)],
        sheet=reading.table.sheet.name,
        sheets=reading.sheets,
        errors=[_remark(error) for error in reading.errors[:MAX_NOTICES]],
        warnings=[_remark(warning) for warning in reading.warnings[:MAX_NOTICES]],
    )


def _remark(found: Finding) -> Remark:
    fixes = [Fix(option=flag.option, values=list(flag.values)) for flag in found.flags if flag.is_complete]
    return Remark(
        message=found.message, hint=found.hint, fixes=fixes, row=found.row, header=found.header, field=found.field
    )


def _headers(reading: Reading) -> dict[str, str]:
    return {name: column.header for name, column in reading.columns.items()}


def _samples(reading: Reading, position: int) -> list[str]:
    cells = [cell for row in reading.rows[:100] if (cell := row.cell(position)) is not None]
    return [text_of(cell)[:_SAMPLE_LETTERS] for cell in cells[:_SAMPLES]]


def _notices(findings: list[Finding], reading: Reading) -> list[Notice]:
    notices = [finding.notice(reading.row_word) for finding in findings[:MAX_NOTICES]]
    if len(findings) > MAX_NOTICES:
        notices.append(Notice("", f"only the first {MAX_NOTICES:,} of {len(findings):,} are listed"))
    return notices
