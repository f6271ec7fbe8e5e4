"""The steps from a table to a list of customers or of stations."""

import heapq
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from solver.model.day import Limits
from solver.model.faults import InputError, quoted, refusal
from solver.model.importing import merging
from solver.model.importing.area import CUT_IT, NearbyArea
from solver.model.importing.asides import without_asides
from solver.model.importing.cells.column import Column
from solver.model.importing.choices import Choices, FieldChoice, assignments, kind_named
from solver.model.importing.entries import Entry, EntryReader, with_times_as_text
from solver.model.importing.findings import BadRowError, Finding, LeftOut, UnreadableError, column_flag, flag_to_fill
from solver.model.importing.grid import Grid
from solver.model.importing.kinds import PLACES
from solver.model.importing.layouts import layout_of
from solver.model.importing.overlooked import overlooked_in_orders, overlooked_marks, overlooked_times
from solver.model.importing.results import Reading
from solver.model.importing.selection import chosen_rows, rules_of
from solver.model.importing.sheet import MAX_COLUMNS, Sheet, SheetRow, text_of
from solver.model.importing.sheet_choice import best_table
from solver.model.importing.table import FIRST_ROWS, SheetTable
from solver.model.importing.values import ValueReader

_ROWS_AN_ENTRY = 10  # An entry may have several rows: line items, plugs or subtotals.


class ListReader:
    """Reads a list of customers or of stations."""

    def __init__(self, sheets: list[Sheet], choices: Choices, limits: Limits, area: NearbyArea | None) -> None:
        self.choices = choices
        self.area = area
        self.kind = kind_named(choices.kind)
        self.most = self.kind.most(limits)
        self.chosen = assignments(choices.columns, self.kind, "column")
        given = assignments(choices.defaults, self.kind, "default")
        self.defaults = {name: _default(one) for name, one in given.items()}
        warnings: list[Finding] = []
        chosen_headers = [one.text for one in self.chosen.values() if one.text]
        self.table = best_table(sheets, choices.sheet, self.kind, chosen_headers, warnings)
        names = [sheet.name for sheet in sheets if sheet.name]
        self.reading = Reading(names, self.table, warnings=warnings + self.table.sheet.warnings)
        self.layout = layout_of(self.table, choices.kind)
        self.merge = choices.merge or self.layout.merge
        self.merges_all = bool(self.merge) or merging.lists_parts(self.table.titles)
        self.left_out = LeftOut()
        self.km_by_row: dict[int, float] = {}

    def read(self) -> Reading:
        reading = self.reading
        if self.layout.name:
            reading.warnings.append(Finding(f"the file was read as {self.layout.name}"))
        rows = self._chosen_rows()
        # A header with nothing left under it still shows its first rows, so that the choice can be corrected.
        grid = self._grid(rows or self.table.first_rows)
        if (place := grid.place_positions) and not self.layout.is_public:
            grid.rows, asides = without_asides(grid.rows, self.table.header, place, grid.spare)
            reading.warnings += asides
        reading.first_cells = {header: grid.cells(at, FIRST_ROWS) for at, header in enumerate(grid.headers)}
        reading.columns = grid.columns(self.choices.decimal, self.choices.day)
        groups = merging.groups_of(grid.rows, reading.columns, self.merges_all) if rows else []
        if len(groups) > self.most and not self.area:
            raise self._too_long(f"{len(groups):,}")
        reading.row_count = len(groups)
        if ids := reading.columns.get("id"):
            reading.ids = {row.number: text_of(cell) for row, cell in zip(grid.rows, ids.cells, strict=True) if cell}
        self._judge_columns(grid)
        if not reading.errors:
            self._read_entries(grid, groups)
        reading.warnings += self.left_out.warnings()
        if not reading.entries and not reading.errors:
            reading.errors.append(self._nothing_left())
        return reading

    def _grid(self, rows: list[SheetRow]) -> Grid:
        return Grid(self.table, rows, self.kind, self.layout, self.chosen, self.defaults)

    def _chosen_rows(self) -> list[SheetRow]:
        """Goes through the file once, and holds only the rows that stay."""
        rows: Iterable[SheetRow] = self.table.rows
        first = self._grid(self.table.first_rows)
        if self.area:
            rows = self._near(rows, first, self.area)
        ids = first.matching.taken.get("id") if self.merges_all and not self.layout.is_public else None
        rules = rules_of(self.choices.only, self.layout.only, first.paths)
        rows = chosen_rows(rows, rules, first.paths, self.left_out, ids.position if ids else None)
        most_rows = _ROWS_AN_ENTRY * self.most + FIRST_ROWS
        if self.area:
            return self._nearest(list(rows), most_rows)
        kept = list(islice(rows, most_rows + 1))
        if len(kept) > most_rows:
            raise self._too_long(f"over {most_rows:,}")
        return kept

    def _near(self, rows: Iterable[SheetRow], first: Grid, area: NearbyArea) -> Iterator[SheetRow]:
        """A row whose place cannot be read stays, so that its fault is told."""
        if "x" in first.matching.taken:
            raise refusal("needs a list with latitudes and longitudes, and this list has x and y", path="near")
        for row in rows:
            point = first.point_of(row)
            if point is not None and not area.reaches(point):
                self.left_out.add(row.number, area.outside)
                continue
            self.km_by_row[row.number] = math.inf if point is None else area.km_to_nearest(point)
            yield row

    def _nearest(self, rows: list[SheetRow], most: int) -> list[SheetRow]:
        kept = set(heapq.nsmallest(most, (row.number for row in rows), key=self.km_by_row.__getitem__))
        for row in rows:
            if row.number not in kept:
                self.left_out.add(row.number, f"a day holds {self.most:,} stations, and others are nearer")
        return [row for row in rows if row.number in kept]

    def _too_long(self, rows: str) -> InputError:
        hint = "choose rows with --only" if self.choices.kind == "customers" else CUT_IT
        return refusal(f"the list has {rows} rows; the limit is {self.most:,} {self.choices.kind}", hint)

    def _nothing_left(self) -> Finding:
        if reasons := [str(warning.notice(self.reading.row_word)) for warning in self.left_out.warnings()]:
            return Finding("every row was left out", ". ".join(reasons[:3]))
        return Finding("the list has a header and no rows", "export it again")

    def _judge_columns(self, grid: Grid) -> None:
        matching = grid.matching
        errors = matching.errors
        warnings = matching.warnings
        known = {*matching.taken, *self.defaults, *(error.field for error in errors)}
        if "total_power_kw" in known:
            known.add("power_kw")
        for name, wanted in self.kind.fields.items():
            if wanted.required and name not in known and not matching.has_only_addresses:
                errors.append(matching.missing(name, flag_to_fill("default", f"{name}=VALUE")))
        if "id" not in {*matching.taken, *self.chosen}:
            message = "no column was found for id, so each row's number is its id"
            warnings.append(Finding(message, None, (column_flag("id"),), field="id"))
        spare = [Column("", grid.headers[position], grid.cells(position)) for position in grid.spare]
        if not self.layout.is_public:
            warnings += (warning for column in spare for warning in overlooked_times(column, matching.taken))
        if self.choices.kind == "customers":
            warnings += (warning for column in spare for warning in overlooked_in_orders(column, matching.taken))
            if "id" in matching.taken and not {"stop_type", "is_depot"} & known:
                warnings += overlooked_marks(self.reading.columns["id"], matching.taken)
        header_row = self.table.header.number if self.table.header else None
        self.reading.errors += (error.at(header_row, error.header) for error in errors)
        self.reading.warnings += (warning.at(header_row, warning.header) for warning in warnings)
        self.reading.warnings += self._unread(grid)

    def _unread(self, grid: Grid) -> Iterator[Finding]:
        if hidden := [row.number for row in grid.rows if row.number in self.table.sheet.hidden_rows]:
            message = f"is hidden or filtered out; all such rows ({len(hidden):,}) were read with the rest"
            yield Finding(message, "to leave them out, copy what is shown to a new sheet", row=hidden[0])
        for path in self.layout.unread:
            if rows := [row.number for row in grid.rows if any(grid.paths.values(row, path))]:
                yield Finding(f"has a value at {quoted(path)}, which does not change the plan", row=rows[0])

    def _read_entries(self, grid: Grid, groups: list[merging.Group]) -> None:
        reading = self.reading
        values = ValueReader(self.kind, reading.columns, self.defaults, grid.rows, groups, self.merge)
        reader = EntryReader(values, self.left_out)
        notes = grid.notes()
        too_wide = _too_wide(grid.rows, self.table)
        entries: dict[int, Entry] = {}
        told: set[str] = set()
        bad = 0
        for group in groups:
            number = grid.rows[group[0]].number
            metadata = {header: merging.joined([cells[at] for at in group]) for header, cells in notes.items()}
            try:
                if faults := [too_wide[index] for index in group if index in too_wide]:
                    raise BadRowError(faults)
                if entry := reader.entry(group, {key: cell for key, cell in metadata.items() if cell is not None}):
                    entries[number] = entry
            except BadRowError as error:
                if self.layout.is_public:
                    self._leave_out(number, error.faults[0])
                    continue
                # A doubt about a whole column is told once.
                reading.errors += (fault for fault in error.faults if fault.field not in told)
                told |= {fault.field for fault in error.faults if fault.field}
                bad += 1
        if self.area:
            kept = self._nearest([row for row in grid.rows if row.number in entries], self.most)
            entries = {row.number: entries[row.number] for row in kept}
        reading.entry_rows = list(entries)
        reading.entries, about_dates = with_times_as_text(list(entries.values()))
        reading.row_count = len(entries) + bad
        reading.warnings += (warning for column in reading.columns.values() for warning in column.warnings.values())
        reading.warnings += about_dates
        if merged := [group for group in groups if len(group) > 1]:
            message = f"has the same id as row {grid.rows[merged[0][0]].number}; such rows were merged into one entry"
            reading.warnings.append(Finding(message, row=grid.rows[merged[0][1]].number))

    def _leave_out(self, number: int, fault: Finding) -> None:
        """Faults that differ only in their values are counted together."""
        message = re.sub(r'^"(?:[^"\\]|\\.)*" ', "", fault.message)
        message = re.sub(r",? (not|of row) -?\d.*", "", message)
        subject = f"its {quoted(fault.header)}" if fault.header else "it"
        flags = [flag for flag in fault.flags if flag.option in ("default", "decimal")]
        self.left_out.add(number, f"{subject} {message}", *flags)


def _default(given: FieldChoice) -> Any:
    name = given.field.name
    if name == "id" or any(name in place for place in PLACES):
        raise refusal(f"{name} cannot have one, as it differs from row to row", path="default")
    try:
        return given.field.read(given.text, Column(name, name, [], given.unit, "point"))
    except UnreadableError as error:
        raise refusal(f"{name}: {error.finding.message}", error.finding.hint, "default") from None


def _too_wide(rows: list[SheetRow], table: SheetTable) -> dict[int, Finding]:
    """The fault of each row of a text file that has more cells than the header, by the row's position."""
    if not (table.sheet.separator and rows):
        return {}
    header_width = table.header.width if table.header else MAX_COLUMNS
    # Some programs end every row but the header with a separator.
    usual_width = max(header_width, Counter(row.width for row in rows).most_common(1)[0][0])
    hint = f"put quotation marks round a value that has {quoted(table.sheet.separator)} in it"
    return {
        index: Finding(f"has {row.width} cells, and the header {header_width}", hint, row=row.number)
        for index, row in enumerate(rows)
        if len(row.cells) > header_width or row.width > usual_width
    }
