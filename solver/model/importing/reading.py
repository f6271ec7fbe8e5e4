"""The whole way from a file's bytes to a list."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from solver.model.day import Limits
from solver.model.faults import Notice, quoted, refusal
from solver.model.importing.asides import without_asides
from solver.model.importing.cells.column import Column, DecimalMark
from solver.model.importing.cells.conventions import share_conventions, share_units
from solver.model.importing.choices import Assignment, Choices, assignments, kind_named
from solver.model.importing.entries import Entry, EntryReader, with_times_as_text
from solver.model.importing.findings import Finding, UnreadableError, column_flag, flag_to_fill
from solver.model.importing.formats import sheets_in
from solver.model.importing.formats.geojson import GEOMETRY
from solver.model.importing.kinds import PLACES, ZONES
from solver.model.importing.matching import Matching
from solver.model.importing.sheet import MAX_COLUMNS, Row
from solver.model.importing.sheet_choice import best_table
from solver.model.importing.table import Table, table_in
from solver.model.importing.zones import read_zones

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
    if choices.kind == ZONES:
        return _read_zones(data, choices, limits)
    kind = kind_named(choices.kind)
    chosen = assignments(choices.columns, kind, "column")
    defaults = {name: _default(one) for name, one in assignments(choices.defaults, kind, "default").items()}
    warnings: list[Finding] = []
    sheets = sheets_in(data, limits.body_bytes, choices.encoding, warnings)
    table = best_table(sheets, choices.sheet, kind, [one.text for one in chosen.values() if one.text], warnings)
    reading = Reading([sheet.name for sheet in sheets if sheet.name], table, warnings=warnings)

    most = kind.most(limits)
    rows = list(islice(table.rows, most + _ROOM_FOR_ASIDES + 1))
    if len(rows) > most + _ROOM_FOR_ASIDES:
        raise refusal(f"the list has over {most + _ROOM_FOR_ASIDES:,} rows; the limit is {most:,} {choices.kind}")
    reading.headers = table.headers(max((len(row.cells) for row in rows), default=0))
    reading.rows = rows
    matching = Matching(kind, reading.headers, _by_column(reading), chosen)
    if place := [matching.taken[name].position for names in PLACES for name in names if name in matching.taken]:
        reading.rows, asides = without_asides(rows, table.header, place, matching.spare)
        reading.warnings += asides
    if len(reading.rows) > most:
        raise refusal(f"the list has {len(reading.rows):,} rows; the limit is {most:,} {choices.kind}")

    _take_columns(reading, matching, choices.decimal)
    _judge_columns(reading, matching, given={*defaults, *({"id"} & set(chosen))})
    if not reading.errors:
        _read_rows(reading, EntryReader(kind, reading.columns, defaults), matching.spare)
    return reading


def _read_zones(data: bytes, choices: Choices, limits: Limits) -> Reading:
    warnings: list[Finding] = []
    sheet, *_ = sheets_in(data, limits.body_bytes, choices.encoding, warnings)
    read = read_zones(sheet, choices)
    headers = [header for header in sheet.headers or [] if header != GEOMETRY]
    rows = [
        Row(row.number, [row.cell(at) for at, name in enumerate(sheet.headers or []) if name != GEOMETRY], row.width)
        for row in read.rows
    ]
    columns = {name: Column(name, header, []) for name, header in read.columns.items()}
    return Reading(
        [],
        table_in(sheet, ()),
        headers,
        rows,
        columns,
        read.zones,
        read.zone_rows,
        read.errors,
        warnings + read.warnings,
    )


def _default(given: Assignment) -> Any:
    name = given.field.name
    if name == "id" or any(name in place for place in PLACES):
        raise refusal(f"{name} cannot have one, as it differs from row to row", path="default")
    try:
        return given.field.read(given.text, Column(name, name, [], given.unit, "point"))
    except UnreadableError as error:
        raise refusal(f"{name}: {error.finding.message}", error.finding.hint, "default") from None


def _by_column(reading: Reading) -> list[list[Any]]:
    return [[row.cell(position) for row in reading.rows] for position in range(len(reading.headers))]


def _take_columns(reading: Reading, matching: Matching, decimal: DecimalMark | None) -> None:
    cells, sheet = _by_column(reading), reading.table.sheet
    for name in matching.kind.fields:
        if taken := matching.taken.get(name):
            header, from_json = reading.headers[taken.position], sheet.headers is not None
            reading.columns[name] = Column(name, header, cells[taken.position], taken.unit, from_json=from_json)
    spare = [Column("", reading.headers[position], cells[position]) for position in matching.spare]
    for name, column in reading.columns.items():
        if column.unit is None and not column.holds_times:
            share_units(column, matching.kind.fields[name].units, spare)
    share_conventions(reading.columns.values(), sheet.separator, decimal)


def _judge_columns(reading: Reading, matching: Matching, given: Collection[str]) -> None:
    errors, warnings = matching.errors, matching.warnings
    if not matching.has_only_addresses:
        for name, wanted in matching.kind.fields.items():
            if wanted.required and name not in {*matching.taken, *given, *(error.field for error in errors)}:
                errors.append(matching.missing(name, flag_to_fill("default", f"{name}=VALUE")))
    if "id" not in {*matching.taken, *given}:
        message = "no column was found for id, so each row's number is its id"
        warnings.append(Finding(message, None, (column_flag("id"),), field="id"))
    if hidden := [row.number for row in reading.rows if row.number in reading.table.sheet.hidden_rows]:
        message = f"is hidden or filtered out; all such rows ({len(hidden):,}) were read with the rest"
        reading.warnings.append(Finding(message, "to leave them out, copy what is shown to a new sheet", row=hidden[0]))
    if not reading.rows:
        errors = errors or [Finding("the list has a header and no rows", "export it again")]
    header_row = reading.table.header.number if reading.table.header else None
    reading.errors += (error.at(header_row, error.header) for error in errors)
    reading.warnings += (warning.at(header_row, warning.header) for warning in warnings)


def _read_rows(reading: Reading, reader: EntryReader, spare: list[int]) -> None:
    table, entries = reading.table, []
    header_width = table.header.width if table.header else MAX_COLUMNS
    # Some programs end every row but the header with a separator.
    usual_width = max(header_width, Counter(row.width for row in reading.rows).most_common(1)[0][0])
    for index, row in enumerate(reading.rows):
        if table.sheet.separator and (len(row.cells) > header_width or row.width > usual_width):
            message = f"has {row.width} cells, and the header {header_width}"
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
