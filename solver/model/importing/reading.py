"""The whole way from a file's bytes to a list."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from solver.model.day import Limits
from solver.model.faults import Notice, quoted, refusal
from solver.model.importing.asides import without_asides
from solver.model.importing.cells.column import Column, DecimalMark
from solver.model.importing.cells.numbers import evident_marks
from solver.model.importing.choices import Assignment, Choices, assignments, kind_named
from solver.model.importing.entries import Entry, EntryReader, with_times_as_text
from solver.model.importing.findings import Finding, UnreadableError, column_flag, flag_to_fill
from solver.model.importing.formats import sheets_in
from solver.model.importing.kinds import PLACES, Kind
from solver.model.importing.matching import Matching
from solver.model.importing.sheet import Row, Sheet
from solver.model.importing.table import Table, table_in
from solver.model.importing.vocabulary import meanings

_ROOM_FOR_ASIDES = 1000  # rows that are read past the limit, as they may be subtotals


@dataclass
class Reading:
    """All that was made of a file. Its entries are those of the good rows."""

    sheets: list[str]
    table: Table
    headers: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    columns: dict[str, Column] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    entry_rows: list[int] = field(default_factory=list)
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
        """Of the columns whose values go to `metadata`."""
        taken = {column.header for column in self.columns.values()}
        spare = [(position, header) for position, header in enumerate(self.headers) if header not in taken]
        return [header for position, header in spare if any(row.cell(position) is not None for row in self.rows)]


def read_list(data: bytes, choices: Choices, limits: Limits) -> Reading:
    """Raises InputError only when there is no table to speak of."""
    kind = kind_named(choices.kind)
    chosen = assignments(choices.columns, kind, "column")
    defaults = {name: _default(one) for name, one in assignments(choices.defaults, kind, "default").items()}
    warnings: list[Finding] = []
    sheets = sheets_in(data, limits.body_bytes, choices.encoding, warnings)
    table = _best_table(sheets, choices.sheet, kind, [one.text for one in chosen.values() if one.text], warnings)
    reading = Reading([sheet.name for sheet in sheets if sheet.name], table, warnings=warnings)

    most = kind.most(limits)
    rows = list(islice(table.rows, most + _ROOM_FOR_ASIDES + 1))
    if len(rows) > most + _ROOM_FOR_ASIDES:
        raise refusal(f"the list has over {most + _ROOM_FOR_ASIDES:,} rows; the limit is {most:,} {choices.kind}")
    reading.headers = table.headers(max((len(row.cells) for row in rows), default=0))
    reading.rows = rows
    matching = Matching(kind, reading.headers, _by_column(reading), chosen)
    if place := [matching.taken[name].position for names in PLACES for name in names if name in matching.taken]:
        reading.rows, asides = without_asides(rows, table.header, place)
        reading.warnings += asides
    if len(reading.rows) > most:
        raise refusal(f"the list has {len(reading.rows):,} rows; the limit is {most:,} {choices.kind}")

    _take_columns(reading, matching, choices.decimal)
    _judge_columns(reading, matching, given={*defaults, *({"id"} & set(chosen))})
    if not reading.errors:
        _read_rows(reading, EntryReader(kind, reading.columns, defaults), matching.spare)
    return reading


def _default(given: Assignment) -> Any:
    name = given.field.name
    if name == "id" or any(name in place for place in PLACES):
        raise refusal(f"{name} cannot have one, as it differs from row to row", path="default")
    try:
        return given.field.read(given.text, Column(name, name, [], given.unit, "point"))
    except UnreadableError as error:
        raise refusal(f"{name}: {error.finding.message}", error.finding.hint, "default") from None


def _best_table(
    sheets: list[Sheet], wanted: str | None, kind: Kind, chosen_headers: list[str], warnings: list[Finding]
) -> Table:
    if wanted:
        names = ", ".join(quoted(sheet.name) for sheet in sheets if sheet.name)
        sheets = [sheet for sheet in sheets if (sheet.name or "").strip().casefold() == wanted.strip().casefold()]
        if not sheets:
            hint = f"the sheets are {names}" if names else "only a workbook has sheets"
            raise refusal(f"there is no sheet {quoted(wanted)}", hint, "sheet")
    if not sheets:
        raise refusal("the workbook has no visible sheet")
    tables = [table_in(sheet, chosen_headers) for sheet in sheets]
    fits = [_fit(table, kind, chosen_headers) for table in tables]
    best = tables[fits.index(max(fits))]
    rivals = [
        table for table, fit in zip(tables, fits, strict=True) if table is not best and fit[0] == max(fits)[0] > 0
    ]
    if rivals:
        others = ", ".join(quoted(table.sheet.name) for table in rivals)
        message = f"the sheet {quoted(best.sheet.name)} was read, and not {others}"
        warnings.append(Finding(message, None, (flag_to_fill("sheet", "NAME"),)))
    return best


def _fit(table: Table, kind: Kind, chosen_headers: list[str]) -> tuple[int, int]:
    """How much of what a row needs the table has; and, if that is nothing, how much it has of anything."""
    named = {meaning.field for title in table.titles for meaning in meanings(title)}
    needed = any(named >= set(place) for place in PLACES) + sum(title in chosen_headers for title in table.titles)
    needed += sum(field.required and name in named for name, field in kind.fields.items())
    return needed, 0 if needed else len(table.titles)


def _by_column(reading: Reading) -> list[list[Any]]:
    return [[row.cell(position) for row in reading.rows] for position in range(len(reading.headers))]


def _take_columns(reading: Reading, matching: Matching, decimal: DecimalMark | None) -> None:
    cells, sheet = _by_column(reading), reading.table.sheet
    for name in matching.kind.fields:
        if taken := matching.taken.get(name):
            header, from_json = reading.headers[taken.position], sheet.headers is not None
            reading.columns[name] = Column(name, header, cells[taken.position], taken.unit, from_json=from_json)
    amounts = {name: column for name, column in reading.columns.items() if name != "id" and "window" not in name}
    marks = {name: evident_marks(column) for name, column in amounts.items()}
    in_file = set().union(*marks.values())
    for name, column in amounts.items():
        column.decimal = decimal or _decimal_mark(column, marks[name], in_file, sheet)


def _decimal_mark(
    column: Column, in_column: set[DecimalMark], in_file: set[DecimalMark], sheet: Sheet
) -> DecimalMark | None:
    """For a number such as 1,250. Coordinates are often pasted with points into a sheet that has decimal commas."""
    if in_column:
        return next(iter(in_column)) if len(in_column) == 1 else None
    if in_file == {"comma"}:
        return "comma"
    if column.any_is(r".*,.*"):
        return "comma" if "comma" in in_file else "point" if sheet.separator == "," else None
    return None if "comma" in in_file else "point"


def _judge_columns(reading: Reading, matching: Matching, given: Collection[str]) -> None:
    errors, warnings = matching.errors, matching.warnings
    if not any("addresses" in error.message for error in errors):
        for name, wanted in matching.kind.fields.items():
            if wanted.required and name not in {*matching.taken, *given, *(error.field for error in errors)}:
                errors.append(matching.missing(name, flag_to_fill("default", f"{name}=VALUE")))
    if "id" not in {*matching.taken, *given}:
        message = "no column was found for id, so each row's number is its id"
        warnings.append(Finding(message, None, (column_flag("id"),), field="id"))
    if not reading.rows:
        errors = errors or [Finding("the list has a header and no rows", "export it again")]
    header_row = reading.table.header.number if reading.table.header else None
    reading.errors += (error.at(header_row, error.header) for error in errors)
    reading.warnings += (warning.at(header_row, warning.header) for warning in warnings)


def _read_rows(reading: Reading, reader: EntryReader, spare: list[int]) -> None:
    table, entries = reading.table, []
    for index, row in enumerate(reading.rows):
        if table.sheet.separator and table.header and len(row.cells) > table.header.width:
            message = f"has {len(row.cells)} cells, and the header {table.header.width}"
            hint = f"put quotation marks round a value that has {quoted(table.sheet.separator)} in it"
            reader.errors.append(Finding(message, hint, row=row.number))
            continue
        metadata = {reading.headers[at]: row.cells[at] for at in spare if row.cell(at) is not None}
        if entry := reader.entry(index, row, metadata):
            entries.append(entry)
            reading.entry_rows.append(row.number)
    reading.entries, about_dates = with_times_as_text(entries)
    reading.errors += reader.errors
    reading.warnings += (warning for column in reading.columns.values() for warning in column.warnings.values())
    reading.warnings += about_dates
