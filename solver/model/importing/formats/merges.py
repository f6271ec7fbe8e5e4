"""Cells that are merged downwards. A workbook keeps the value in the top one, and it holds for all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from solver.model.importing.sheet import MAX_COLUMNS, Cell, MergedCell


def filled_down(rows: Iterable[list[Cell]], merges: Iterable[MergedCell]) -> Iterator[list[Cell]]:
    starting: dict[int, list[MergedCell]] = defaultdict(list)
    for merge in merges:
        if merge.bottom > merge.top and merge.column < MAX_COLUMNS:
            starting[merge.top].append(merge)
    running: dict[int, tuple[int, Cell]] = {}  # A column has the last row of its merged cell, and the value.
    for index, cells in enumerate(rows):
        running = {column: held for column, held in running.items() if held[0] >= index}
        if any(cell not in (None, "") for cell in cells):
            for column, (_, value) in running.items():
                cells += [None] * (column + 1 - len(cells))
                cells[column] = value
        running |= {
            one.column: (one.bottom, cells[one.column]) for one in starting.get(index, ()) if one.column < len(cells)
        }
        yield cells
