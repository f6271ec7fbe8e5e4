"""Choosing rows by their values."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from solver.model.faults import quoted, refusal
from solver.model.importing.findings import LeftOut
from solver.model.importing.paths import GONE, Paths, pruned
from solver.model.importing.sheet import Cell, SheetRow, plain_text, text_of
from solver.model.reading.validation import nearest


@dataclass(frozen=True)
class RowFilter:
    """PATH=A|B keeps the rows that have A or B there, and PATH!=A|B leaves those rows out. `*` is any text."""

    path: str
    values: list[str]
    keeps: bool

    def passes(self, cell: Cell) -> bool:
        text = plain_text(cell)
        return any(fnmatchcase(text, plain_text(value).replace("[", "[[]")) for value in self.values) == self.keeps


def rules_of(own: Sequence[str], of_layout: Sequence[str], paths: Paths) -> list[RowFilter]:
    """A rule of the caller's takes the place of the layout's rule for the same values."""
    rules = [_rule(text) for text in own]
    for rule in rules:
        if not paths.starts(rule.path):
            meant = nearest(rule.path, paths.headers)
            hint = f"did you mean {quoted(meant)}?" if meant else None
            raise refusal(f"there is no column {quoted(rule.path)}", hint, "only")
    ruled = [start for rule in rules for start in paths.starts(rule.path)]
    given = [_rule(text) for text in of_layout]
    return rules + [rule for rule in given if not any(start in ruled for start in paths.starts(rule.path))]


def chosen_rows(
    rows: Iterable[SheetRow], rules: list[RowFilter], paths: Paths, left_out: LeftOut, id_position: int | None = None
) -> Iterator[SheetRow]:
    """With an `id_position`, an empty cell counts as the cell of the first row that has the same id."""
    tests = [(rule, position, steps) for rule in rules for position, steps in paths.starts(rule.path)]
    first_rows: dict[str, SheetRow] = {}
    for row in rows:
        first = row
        if id_position is not None and row.cell(id_position) is not None:
            first = first_rows.setdefault(text_of(row.cell(id_position)), row)
        for rule, position, steps in tests:
            cell = first.cell(position) if row.cell(position) is None else row.cell(position)
            kept = pruned(cell, steps, rule.passes)
            if kept is GONE:
                left_out.add(row.number, _reason(rule, paths, row, first))
                break
            if steps and kept != cell:
                left_out.add(row.number, _reason(rule, paths, row, first), what="has parts that were left out")
                row = row._replace(cells=[*row.cells[:position], kept, *row.cells[position + 1 :]])
        else:
            yield row


def _reason(rule: RowFilter, paths: Paths, row: SheetRow, first: SheetRow) -> str:
    name = quoted(rule.path.partition("|")[0])
    if rule.keeps:
        wanted = [quoted(value) if value else "empty" for value in rule.values]
        return f"{name} is not {' or '.join(wanted)}"
    values = paths.values(row, rule.path) or paths.values(first, rule.path)
    unwanted = next((text_of(value) for value in values if not rule.passes(value)), "")
    return f"{name} is {quoted(unwanted) if unwanted else 'empty'}"


def _rule(text: str) -> RowFilter:
    path, equals, values = text.partition("=")
    if not equals:
        raise refusal(f"{quoted(text)} has no =", "write it like Status=open or Status!=cancelled", "only")
    wanted = [value.strip() for value in values.split("|")]
    return RowFilter(path.removesuffix("!").strip(), wanted, keeps=not path.endswith("!"))
