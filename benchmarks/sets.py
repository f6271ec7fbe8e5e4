"""The sets of the one table, as the command line names them: FOLDER[:SECONDS[:EVERY]]."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.days import Instance, generated_days, read_folder
from benchmarks.formats import FormatError

GENERATED = "generated"
LONGEST_S = 1800
_NAMING = re.compile(r"(?P<folder>.+?)(:(?P<seconds>\d*\.?\d+)(:(?P<every>[1-9]\d*))?)?", re.DOTALL)


@dataclass(frozen=True)
class DaySet:
    name: str
    seconds: float
    days: Sequence[Instance]

    @property
    def has_references(self) -> bool:
        return any(instance.reference.cost is not None for instance in self.days)


def read_sets(texts: Sequence[str], seconds: float, every: int, sizes: Sequence[int]) -> list[DaySet]:
    """`seconds` and `every` are for a set that gives none, and `sizes` are those of the generated days."""
    sets, folders = [], dict[str, Path]()
    for text in texts:
        naming = _NAMING.fullmatch(text)
        if not naming or not 0.01 <= (limit_s := float(naming["seconds"] or seconds)) <= LONGEST_S:
            raise FormatError(f"{text!r}: expected FOLDER[:SECONDS[:EVERY]], with 0.01 to {LONGEST_S} seconds")
        folder = Path(naming["folder"]).resolve()
        if folders.setdefault(folder.name, folder) != folder:
            raise FormatError(f"{text}: results are kept by a folder's name, and {folders[folder.name]} has the same")
        if naming["folder"] == GENERATED:
            days = [instance for size in sizes for instance in generated_days(size)]
        else:
            days = read_folder(folder)
        sets.append(DaySet(folder.name, limit_s, days[:: int(naming["every"] or every)]))
    return sets
