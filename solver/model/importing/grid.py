"""Rows as columns, each matched to its field. Columns that are worked out follow the file's own."""

import datetime as dt
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial

import numpy as np

from solver.model.importing.cells.column import Column, DecimalMark
from solver.model.importing.cells.conventions import share_conventions, share_units
from solver.model.importing.choices import FieldChoice, assignments
from solver.model.importing.findings import UnreadableError
from solver.model.importing.kinds import PLACES, Kind
from solver.model.importing.layouts import Layout, Source, is_estimate, path_in
from solver.model.importing.matching import Matching
from solver.model.importing.paths import Paths, leaf_paths
from solver.model.importing.sheet import MAX_COLUMNS, Cell, SheetRow
from solver.model.importing.table import SheetTable
from solver.model.importing.vocabulary import meanings
from solver.model.reading.numbers import Floats


class Grid:
    def __init__(
        self,
        table: SheetTable,
        rows: list[SheetRow],
        kind: Kind,
        layout: Layout,
        chosen: dict[str, FieldChoice],
        defaults: Collection[str],
    ) -> None:
        self.table = table
        self.rows = rows
        self.layout = layout
        self.paths = Paths(table.headers(max((len(row.cells) for row in rows), default=0)))
        self.headers = list(self.paths.headers)
        self._readers: list[Callable[[SheetRow], Cell]] = [
            partial(SheetRow.cell, position=position) for position in range(len(self.headers))
        ]
        chosen = self._of_layout(kind, defaults) | chosen
        self._add_nested(kind, chosen)
        cells = [[read(row) for row in rows] for read in self._readers]
        self.matching = Matching(kind, self.headers, cells, chosen)
        self._place = {
            name: (self._readers[taken.position], Column(name, self.headers[taken.position], []))
            for name, taken in self.matching.taken.items()
            if name in ("lat", "lon", "location")
        }

    @property
    def spare(self) -> list[int]:
        """The positions of the file's own columns that are no field."""
        return [position for position in self.matching.spare if position < len(self.paths.headers)]

    @property
    def place_positions(self) -> list[int]:
        """Where the coordinates are, if they stand in the file's own columns."""
        taken = self.matching.taken
        positions = [taken[name].position for names in PLACES for name in names if name in taken]
        return [position for position in positions if position < len(self.paths.headers)]

    def cells(self, position: int, most: int | None = None) -> list[Cell]:
        return [self._readers[position](row) for row in self.rows[:most]]

    def point_of(self, row: SheetRow) -> Floats | None:
        """The lon and lat of any row of the table, if they can be read."""
        fields = self.matching.kind.fields
        with suppress(UnreadableError, KeyError):
            place = {name: fields[name].read(read(row), column) for name, (read, column) in self._place.items()}
            place = place.get("location", place)
            return np.array([[place["lon"], place["lat"]]])
        return None

    def columns(self, decimal: DecimalMark | None, date: dt.date | None) -> dict[str, Column]:
        """The column of each field that has one."""
        sheet = self.table.sheet
        spare = [Column("", self.headers[position], self.cells(position)) for position in self.spare]
        columns = {}
        for name, field in self.matching.kind.fields.items():
            if taken := self.matching.taken.get(name):
                column = Column(name, self.headers[taken.position], self.cells(taken.position), taken.unit)
                column.from_json = sheet.headers is not None
                column.is_public = self.layout.is_public
                column.date = date
                column.merges = [merge for merge in sheet.merges if merge.column == taken.position]
                if column.unit is None and not column.holds_times:
                    share_units(column, field.units, spare)
                columns[name] = column
        share_conventions(columns.values(), sheet.separator, decimal)
        return columns

    def notes(self) -> dict[str, list[Cell]]:
        """The columns that go to `metadata`, by header."""
        if self.layout.notes is None:
            return {self.headers[position]: self.cells(position) for position in self.spare}
        return {
            self._name_of(path): [Layout().cell([path], self.paths, row) for row in self.rows]
            for path in self.layout.notes
            if self.paths.starts(path)
        }

    def _of_layout(self, kind: Kind, defaults: Collection[str]) -> dict[str, FieldChoice]:
        """The layout's columns, as if the caller had chosen them. The caller's default beats an estimate."""
        found = assignments([f"{spelling}=" for spelling in self.layout.columns], kind, "column")
        of_layout = {}
        for (name, assignment), sources in zip(found.items(), self.layout.columns.values(), strict=True):
            usable = [one for one in sources if self.paths.starts(path_in(one))]
            usable = [one for one in usable if not (is_estimate(one) and name in defaults)]
            if usable:
                of_layout[name] = assignment._replace(text=self._add(usable))
            elif not sources:
                of_layout[name] = assignment
        return of_layout

    def _add_nested(self, kind: Kind, chosen: dict[str, FieldChoice]) -> None:
        """Adds the nested values that the caller asks for, and those that name a field which no plain column names."""
        for choice in chosen.values():
            is_nested = choice.text not in self.headers and any(steps for _, steps in self.paths.starts(choice.text))
            if is_nested and any(self.paths.values(row, choice.text) for row in self.rows):
                self._add([choice.text], choice.text)
        if self.layout.name or self.table.sheet.headers is None:
            return
        named = {"id", *chosen, *(meaning.field for header in self.headers for meaning in meanings(header))}
        leaves = (
            path
            for row in self.rows
            for header, cell in zip(self.paths.headers, row.cells, strict=False)
            for path in leaf_paths(cell, header)
        )
        for path in dict.fromkeys(leaves):
            is_wanted = any(one.field in kind.fields and one.field not in named for one in meanings(path))
            if is_wanted and len(self.headers) < MAX_COLUMNS:
                self._add([path])

    def _add(self, sources: list[Source], header: str | None = None) -> str:
        """Gives the header of the column that has these sources. A plain column of the file keeps its position."""
        header = header or " or ".join(dict.fromkeys(map(self._title_of, sources)))
        read = partial(self.layout.cell, sources, self.paths)
        if header in self.headers:
            self._readers[self.headers.index(header)] = read
        else:
            self.headers.append(header)
            self._readers.append(read)
        return header

    def _title_of(self, source: Source) -> str:
        if is_estimate(source):
            return "an estimate"
        name = self._name_of(path_in(source))
        if isinstance(source, str):
            return name
        return f"number of {name}" if "count" in source else f"{name} with its hours"

    def _name_of(self, path: str) -> str:
        """The path in the file's own spelling."""
        names = [".".join([self.paths.headers[position], *steps]) for position, steps in self.paths.starts(path)]
        return names[0] if len(names) == 1 else f"{names[0]} and {len(names) - 1} more"
