"""Readers that turn the public benchmark formats into days. The format is told from the file's first lines."""

from collections.abc import Callable
from pathlib import Path

from benchmarks.formats.evrptw import read_evrptw
from benchmarks.formats.parts import Json
from benchmarks.formats.tspd import read_tspd
from benchmarks.formats.vrpd import read_vrpd
from benchmarks.formats.vrptw import read_solomon, read_vrplib

READER_BY_MARK: dict[str, Callable[[Path], Json]] = {
    "StringID": read_evrptw,
    "Coordinate X": read_vrpd,
    "speed of the Truck": read_tspd,
    "CUST NO.": read_solomon,
    "DIMENSION": read_vrplib,
}


class FormatError(ValueError):
    """A file is not what it should be. The message names the file and the cause."""


def read_original(path: Path) -> Json:
    with path.open(errors="replace") as file:
        head = file.read(2000)
    reader = next((reader for mark, reader in READER_BY_MARK.items() if mark in head), None)
    if reader is None:
        raise FormatError(f"{path}: not an E-VRPTW, VRP-D, TSP-D, Solomon or VRPLIB file")
    try:
        return {"name": path.stem, **reader(path)}
    except KeyError as error:
        raise FormatError(f"{path}: {error} is missing") from error
    except (ValueError, IndexError, RuntimeError) as error:
        raise FormatError(f"{path}: {error}") from error
