"""The days to measure on: a folder that the user supplies, or generated ones."""

import csv
import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.arcs import ROUNDINGS, with_rounded_matrix
from benchmarks.formats import FormatError, read_original
from benchmarks.formats.parts import Json
from benchmarks.generate import Layout, generate
from benchmarks.runs import LIMITS, benchmark_day
from solver.model.day import Day
from solver.model.faults import InputError
from solver.model.reading import read_json

JSON_SUFFIXES = (".json", ".json.gz")
ORIGINAL_SUFFIXES = (".txt", ".vrp")


@dataclass(frozen=True)
class Reference:
    """Where it names a number of vans, its cost leaves out the fixed costs."""

    cost: float | None = None
    vans: int | None = None
    arcs: str | None = None  # how its family rounds distances: one of ROUNDINGS
    service_cost: float = 0.0  # a constant that its family leaves out of the cost


@dataclass(frozen=True)
class Instance:
    name: str
    day: Json
    reference: Reference = Reference()

    @cached_property
    def parsed(self) -> Day:
        return benchmark_day(self.day)


def generated_days(customers: int = 100) -> list[Instance]:
    return [Instance(f"{layout}-{customers}", generate(customers, layout)) for layout in Layout]


def read_folder(folder: Path, reference_file: Path | None = None) -> list[Instance]:
    """Every day file and original file directly in the folder, by name."""
    if reference_file is None and (folder / "reference.csv").exists():
        reference_file = folder / "reference.csv"
    references = _read_references(reference_file) if reference_file else {}
    files = {_name(path): path for path in folder.iterdir() if path.name.endswith(JSON_SUFFIXES + ORIGINAL_SUFFIXES)}
    if not files:
        raise FormatError(f"{folder}: no file ends in {', '.join(JSON_SUFFIXES + ORIGINAL_SUFFIXES)}")
    return [_read_instance(name, files[name], references.get(name, Reference())) for name in sorted(files)]


def _name(path: Path) -> str:
    return Path(path.name.removesuffix(".gz")).stem


def _read_instance(name: str, path: Path, reference: Reference) -> Instance:
    try:
        is_json = path.name.endswith(JSON_SUFFIXES)
        value = read_json(path.read_bytes(), LIMITS.body_bytes) if is_json else read_original(path)
        day = benchmark_day(value)  # a bad day is better found now than many minutes into the run
    except InputError as error:
        raise FormatError("\n".join(f"{path}: {fault}" for fault in error.errors)) from error
    assert isinstance(value, dict)
    return Instance(name, with_rounded_matrix(value, day, reference.arcs), reference)


def _read_references(path: Path) -> dict[str, Reference]:
    references = {}
    with path.open(newline="", encoding="utf-8-sig") as file:
        for line, row in enumerate(csv.DictReader(file), 2):
            try:
                cost = float(row["cost"]) if row["cost"] else None
                if cost is not None and not 0 < cost < math.inf:
                    raise ValueError(cost)
                vans, arcs = int(row["vans"]) if row.get("vans") else None, row.get("arcs") or None
                if arcs and arcs not in ROUNDINGS:
                    raise ValueError(arcs)
                references[row["day"]] = Reference(cost, vans, arcs, float(row.get("service_cost") or 0))
            except (KeyError, ValueError) as error:
                optional = f"vans, arcs ({' or '.join(ROUNDINGS)}) and service_cost"
                message = f"{path}, line {line}: expected day, a cost above 0, and optionally {optional}"
                raise FormatError(message) from error
    return references
