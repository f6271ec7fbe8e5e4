"""Paths to values inside a row, such as `evses.connectors.max_electric_power` or `location.0`.

Letter case, spaces and punctuation do not count in a name, `*` and `?` are wildcards, and `|` joins two paths.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache

from solver.model.importing.cells.column import is_blank
from solver.model.importing.sheet import Cell, SheetRow

Steps = Sequence[str]

GONE = object()


class Paths:
    """Follows paths in the rows of one table."""

    def __init__(self, headers: list[str]) -> None:
        self.headers = headers
        self._starts: dict[str, list[tuple[int, Steps]]] = {}

    def starts(self, path: str) -> list[tuple[int, Steps]]:
        """The columns in which the path begins, each with the steps that remain inside its cells."""
        if path in self.headers:
            return [(self.headers.index(path), ())]
        if path not in self._starts:
            self._starts[path] = [start for one in path.split("|") for start in self._search(one)]
        return self._starts[path]

    def values(self, row: SheetRow, path: str) -> list[Cell]:
        return [value for position, steps in self.starts(path) for value in values_at(row.cell(position), steps)]

    def _search(self, path: str) -> list[tuple[int, Steps]]:
        first, *rest = path.split(".")
        for name, steps in ((path, []), (first, rest)):
            if positions := [position for position, header in enumerate(self.headers) if _is_named(header, name)]:
                return [(position, steps) for position in positions]
        return []


def values_at(value: Cell, steps: Steps) -> Iterator[Cell]:
    """A step into a list leads into each of its entries, unless the step is a position."""
    if is_blank(value) or value == "":
        return
    if not steps:
        yield value
        return
    step, *rest = steps
    if isinstance(value, str):
        value = _parsed(value)
    if isinstance(value, dict):
        for key in value:
            if _is_named(key, step):
                yield from values_at(value[key], rest)
    elif isinstance(value, list) and re.fullmatch("[0-9]{1,9}", step):
        for entry in value[int(step) : int(step) + 1]:
            yield from values_at(entry, rest)
    elif isinstance(value, list):
        for entry in value:
            yield from values_at(entry, steps)


def pruned(value: Cell, steps: Steps, stays: Callable[[Cell], bool]) -> Cell:
    """The value without those entries of its lists that fail the test. It is GONE if no entry remains."""
    if isinstance(value, list) and value:
        entries = [pruned(entry, steps, stays) for entry in value]
        return [entry for entry in entries if entry is not GONE] or GONE
    if steps and isinstance(value, dict) and (key := next((key for key in value if _is_named(key, steps[0])), None)):
        inner = pruned(value[key], steps[1:], stays)
        return GONE if inner is GONE else value | {key: inner}
    return value if stays(next(values_at(value, steps), None)) else GONE


def leaf_paths(value: Cell, path: str) -> Iterator[str]:
    """The path of each value inside an object, which itself stands at `path`."""
    for key, inner in value.items() if isinstance(value, dict) else ():
        yield from leaf_paths(inner, f"{path}.{key}") if isinstance(inner, dict) else [f"{path}.{key}"]


def _parsed(text: str) -> Cell:
    """A table's cell may hold JSON, such as [5.04, 47.32]."""
    try:
        return json.loads(text) if text.count("[") + text.count("{") < 100 else None
    except ValueError:
        return None


@lru_cache(2**16)
def _is_named(name: str, pattern: str) -> bool:
    return fnmatchcase(re.sub(r"[\W_]", "", name.casefold()), re.sub(r"[^\w*?]|_", "", pattern.casefold()))
