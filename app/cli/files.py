"""Reading and writing the files named on the command line. `-` is standard input or output."""

import contextlib
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from solver.model.faults import InputError, Notice, refusal

STANDARD = Path("-")

DayFile = Annotated[Path, typer.Argument(metavar="DAY.json", help="The day, plain or gzipped; - for standard input.")]
PlanFile = Annotated[Path, typer.Argument(metavar="PLAN.json", help="The plan; - for standard input.")]
Encoding = Annotated[str | None, typer.Option(help="The day's code page, such as cp1252, if it is not Unicode.")]
Map = Annotated[
    Path | None, typer.Option("--map", metavar="FILE.osm.pbf", help="An OpenStreetMap file, to plan on its streets.")
]


def read_input(path: Path, max_bytes: int) -> bytes:
    try:
        with contextlib.nullcontext(sys.stdin.buffer) if path == STANDARD else path.open("rb") as file:
            data = file.read(max_bytes + 1)
            size = os.fstat(file.fileno()).st_size
    except OSError as error:
        raise _unusable(path, "read", error.strerror) from None
    if len(data) > max_bytes:
        amount = f"{size:,}" if size > max_bytes else f"over {max_bytes:,}"
        raise refusal(f"has {amount} bytes; the limit is {max_bytes:,}", "VOLTWING_MAX_BODY_MB sets it", str(path))
    return data


def require_writable(path: Path | None) -> None:
    """Call it before a long search, so that a mistyped folder does not cost the result."""
    if path is None or path == STANDARD:
        return
    if path.is_dir():
        raise _unusable(path, "written", "it is a folder")
    if not path.parent.is_dir():
        raise _unusable(path, "written", "its folder does not exist")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise _unusable(path, "written", "permission denied")


def write_output(path: Path | None, data: bytes) -> None:
    if path is None or path == STANDARD:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return
    try:
        path.write_bytes(data)
    except OSError as error:
        raise _unusable(path, "written", error.strerror) from None


def announce(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def tell(label: str, notices: Iterable[Notice]) -> None:
    for notice in notices:
        print(printable(f"{label}: {notice}"), file=sys.stderr)


def printable(text: str) -> str:
    """A day's own text must not be able to drive the terminal."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def _unusable(path: Path, verb: str, cause: str | None) -> InputError:
    return refusal(f"cannot be {verb}: {cause}", path=str(path))
