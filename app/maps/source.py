"""The map file that the user names."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from solver.model.faults import refusal

_HEAD_BYTES = 2048


@dataclass(frozen=True)
class MapFile:
    path: Path
    suffix: str  # the one that its content calls for; OSRM goes by the name alone
    sha256: str
    size: int

    @classmethod
    def at(cls, path: Path) -> Self:
        try:
            with path.open("rb") as file:
                suffix = _suffix(file.read(_HEAD_BYTES), path)
                file.seek(0)
                return cls(path, suffix, hashlib.file_digest(file, "sha256").hexdigest(), file.tell())
        except OSError as error:
            raise refusal(f"cannot be read: {error.strerror or error}", path=str(path)) from None


def _suffix(head: bytes, path: Path) -> str:
    if b"OSMHeader" in head[:32]:
        return ".osm.pbf"
    if head.startswith(b"\x1f\x8b"):
        return ".osm.gz"
    if head.startswith(b"BZh"):
        return ".osm.bz2"
    if b"<osm" in head:
        return ".osm"
    found = "is a web page, not" if b"<html" in head.lower() else "is not" if head else "is empty, and not"
    raise refusal(f"{found} an OpenStreetMap file", "give a .osm.pbf, .osm, .osm.gz or .osm.bz2 file", str(path))
