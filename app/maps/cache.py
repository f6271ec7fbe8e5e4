"""Prepared maps, one folder for each content and profile, shared by any number of processes."""

import contextlib
import fcntl
import hashlib
import os
import re
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel, ValidationError

from app.maps.folders import cache_root, is_writable
from app.maps.preparation import GRAPH, prepare
from app.maps.profile import USUAL_VAN, VanProfile
from app.maps.programs import VERSION, Programs, osrm_programs
from app.maps.source import MapFile
from solver.travel import Bounds

UNUSED_FOR_S = 30 * 86_400
_MANIFEST = "manifest.json"
_OUR_FOLDER = re.compile(r"[0-9a-f]{32}-osrm-[\d.]+")


class _Manifest(BaseModel):
    """Written last. A folder that does not match it is prepared again."""

    bounds: Bounds
    sizes: dict[str, int]


@dataclass(frozen=True)
class PreparedMap:
    graph: Path
    bounds: Bounds
    programs: Programs


@contextlib.contextmanager
def prepared_map(path: Path, announce: Callable[[str], None], van: VanProfile = USUAL_VAN) -> Iterator[PreparedMap]:
    """Prepares the map unless that has been done, and keeps it from being cleared away meanwhile."""
    source = MapFile.at(path)
    programs = osrm_programs(announce)
    key = hashlib.sha256((source.sha256 + van.lua).encode()).hexdigest()
    folder = cache_root() / "maps" / f"{key[:32]}-osrm-{VERSION}"
    with contextlib.ExitStack() as stack:
        if not _manifest(folder) and not is_writable(folder.parent):
            announce(f"{folder.parent} cannot be written, so the map is prepared each time. Set VOLTWING_CACHE_DIR.")
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="voltwing-")), folder.name)
        manifest = _manifest(folder) or _build(source, van, folder, programs, announce)
        stack.enter_context(_locked(folder, fcntl.LOCK_SH))
        with contextlib.suppress(OSError):  # a read-only cache serves as it is
            os.utime(folder)
            _delete_unused(folder.parent)
        yield PreparedMap(folder / GRAPH, manifest.bounds, programs)


def _manifest(folder: Path) -> _Manifest | None:
    with contextlib.suppress(OSError, ValidationError):
        manifest = _Manifest.model_validate_json((folder / _MANIFEST).read_bytes())
        return manifest if manifest.sizes == _sizes(folder) else None
    return None


def _sizes(folder: Path) -> dict[str, int]:
    return {file.name: file.stat().st_size for file in folder.glob(f"{GRAPH}.*")}


def _build(
    source: MapFile, van: VanProfile, folder: Path, programs: Programs, announce: Callable[[str], None]
) -> _Manifest:
    announce(f"Preparing {source.path.name} ({source.size / 1e6:,.1f} MB). This happens once for each map.")
    with _locked(folder.parent, fcntl.LOCK_EX):  # one at a time, which also bounds the memory
        if manifest := _manifest(folder):
            return manifest
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        try:
            manifest = _Manifest(bounds=prepare(source, van, folder, programs, announce), sizes=_sizes(folder))
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        (folder / _MANIFEST).write_text(manifest.model_dump_json())
        return manifest


def _delete_unused(maps: Path) -> None:
    for folder in maps.iterdir():
        if _OUR_FOLDER.fullmatch(folder.name) and time.time() - folder.stat().st_mtime > UNUSED_FOR_S:
            with contextlib.suppress(BlockingIOError), _locked(folder, fcntl.LOCK_EX | fcntl.LOCK_NB):
                shutil.rmtree(folder)


@contextlib.contextmanager
def _locked(folder: Path, how: int) -> Iterator[None]:
    held = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(held, how)
        yield
    finally:
        os.close(held)
