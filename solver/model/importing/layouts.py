"""Other programs' files, as layouts.toml describes them."""

import math
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

from solver.model.faults import refusal
from solver.model.importing.cells.hours import WEEKDAYS
from solver.model.importing.cells.numbers import Estimate
from solver.model.importing.choices import Merge
from solver.model.importing.paths import Paths, values_at
from solver.model.importing.sheet import Cell, SheetRow, plain_text, text_of
from solver.model.importing.table import SheetTable
from solver.model.reading.numbers import as_number

Source = str | dict[str, Any]

_NOUNS = {"customers": "orders", "stations": "charging stations", "no_fly_zones": "no-fly zones"}
_HIGHEST_PHASE_VOLTS = 300


@dataclass(frozen=True)
class Layout:
    """With no arguments, this is the layout of a file that the user made."""

    name: str = ""
    kind: str = ""
    known_by: list[str] = field(default_factory=list)
    columns: dict[str, list[Source]] = field(default_factory=dict)
    only: list[str] = field(default_factory=list)
    merge: Merge | None = None
    nothing: list[str] = field(default_factory=list)
    notes: list[str] | None = None
    unread: list[str] = field(default_factory=list)
    under: str | None = None

    @property
    def is_public(self) -> bool:
        """The user cannot mend a public list, so a fault in it costs one station and not the whole file."""
        return self.kind == "stations"

    def cell(self, sources: list[Source], paths: Paths, row: SheetRow) -> Cell:
        """What the first source with a value gives. Several values come as a list."""
        for source in sources:
            values = [value for value in _values(source, paths, row) if value not in self.nothing]
            # Registers write 0 for a power or a count that they do not know.
            if self.is_public:
                values = [value for value in values if not re.fullmatch("0([.,]0+)?", text_of(value))]
            if values:
                return values[0] if len(values) == 1 else values
        return None


def layout_of(table: SheetTable, kind: str) -> Layout:
    paths = Paths(table.titles)

    def holds(sign: str) -> bool:
        path, _, value = sign.partition("=")
        return any(value in paths.values(row, path) for row in table.first_rows) if value else bool(paths.starts(path))

    for layout in _layouts():
        has_signs = all(any(map(holds, signs.split(" or "))) for signs in layout.known_by)
        if has_signs and layout.under in (None, table.sheet.under):
            if layout.kind != kind:
                hint = f"read it as {_NOUNS[layout.kind]}, with --as {layout.kind}"
                raise refusal(f"this is {layout.name}, not a list of {_NOUNS[kind]}", hint)
            return layout
    return Layout()


def path_in(source: Source) -> str:
    """The path that a file must have for the source to be of use."""
    return source if isinstance(source, str) else next(iter(source.values()))


def is_estimate(source: Source) -> bool:
    return isinstance(source, dict) and ("assume" in source or "volts" in source)


def _values(source: Source, paths: Paths, row: SheetRow) -> list[Cell]:
    found = paths.values(row, path_in(source))
    if isinstance(source, str) or not found:
        return found
    if "count" in source:
        return [len(found)]
    if "assume" in source:
        return [Estimate(source["assume"]) for value in found[:1] if as_number(value) > 0]
    if "say" in source:
        return [source["say"] for value in found[:1] if plain_text(value) == source["has"]]
    if "volts" in source:
        entries = [entry for value in found for entry in (value if isinstance(value, list) else [value])]
        return [watts for entry in entries for watts in _watts(entry, source)]
    days, *times = (_listed(paths.values(row, path)) for path in source.values())
    spans = map("-".join, zip(*times, strict=False))
    days = [WEEKDAYS[int(day) - 1] if re.fullmatch("[1-7]", day) else day for day in days]
    return [", ".join(f"{day} {span}" for day, span in zip(days, spans, strict=False))]


def _listed(values: list[Cell]) -> list[str]:
    return [part.strip() for value in values for part in text_of(value).split(";")]


def _watts(entry: Cell, source: dict[str, Any]) -> Iterator[Estimate]:
    volts, amps, phases = (next(values_at(entry, [source[name]]), None) for name in ("volts", "amps", "phases"))
    watts = as_number(volts) * as_number(amps)
    if "3" in text_of(phases):
        # The voltage should be that of one phase, but many lists give the 400 V between two.
        watts *= 3 if as_number(volts) < _HIGHEST_PHASE_VOLTS else math.sqrt(3)
    if 0 < watts < math.inf:
        yield Estimate(round(watts, -2))


@cache
def _layouts() -> list[Layout]:
    text = files(__package__).joinpath("layouts.toml").read_text(encoding="utf-8")
    return [Layout(**layout) for layout in tomllib.loads(text)["layout"]]
