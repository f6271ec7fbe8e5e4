"""Where compiled kernels are kept.

numba's own cache notices a change only in the file of the function that Python calls, and fails if it
finds no writable folder or a damaged file. This one is keyed on every kernel source, loads only what passes
its checksum, and does without if it must.
"""

import contextlib
import hashlib
import os
import pickle
import platform
import re
import sys
import uuid
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, config, serialize

from solver.native.cache_folders import delete_old_versions, in_turn, open_version

SOLVER = Path(__file__).parent.parent
TUNING = SOLVER / "kernels" / "tuning.py"
CHECKSUM_BYTES = hashlib.sha256().digest_size


@cache
def fingerprint() -> str:
    digest = hashlib.sha256(f"{numba.__version__} {sys.version} {platform.machine()} {config.BOUNDSCHECK}".encode())
    for path in sorted([*SOLVER.glob("native/*.py"), *SOLVER.glob("kernels/**/*.py")]):
        source = path.read_bytes()
        if path == TUNING:  # its values are read at run time, so only its fields shape the machine code
            source = re.sub(rb" *[=#].*", b"", source)
        digest.update(source)
    return digest.hexdigest()[:16]


@cache
def cache_folder() -> Path | None:
    users = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    folder = Path(os.environ.get("VOLTWING_CACHE_DIR") or users / "voltwing") / fingerprint()
    delete_old_versions(folder)
    return open_version(folder)


class Locator(caching._CacheLocator):
    def get_cache_path(self) -> str:
        return str(cache_folder())

    def get_source_stamp(self) -> str:
        return fingerprint()

    def get_disambiguator(self) -> str:
        return "entry"

    @classmethod
    def from_function(cls, function: Any, path: str) -> "Locator":
        return cls()


class Storage(caching.CompileResultCacheImpl):
    _locator_classes = (Locator,)


class CheckedFiles:
    """A kernel's machine code, in one file for each kind of processor. LLVM aborts the process on a damaged one."""

    def __init__(self, stem: Path) -> None:
        self._stem = stem

    def load(self, key: Any) -> Any:
        path = self._path(key)
        try:
            content = path.read_bytes()
        except OSError:
            return None
        checksum, body = content[:CHECKSUM_BYTES], content[CHECKSUM_BYTES:]
        if checksum != _checksum(path, body):
            return None
        stored_key, code = pickle.loads(body)
        return code if stored_key == key else None

    def save(self, key: Any, code: Any) -> None:
        path, body = self._path(key), serialize.dumps((key, code))
        partial = Path(f"{path}.tmp.{uuid.uuid4().hex}")
        try:
            partial.write_bytes(_checksum(path, body) + body)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)

    def _path(self, key: Any) -> Path:
        _signature, processor, bytecode = key
        return Path(f"{self._stem}.{hashlib.sha256(repr((processor, bytecode)).encode()).hexdigest()[:16]}.nbc")


def _checksum(path: Path, body: bytes) -> bytes:
    """It covers the version and the name, so that a sound file in the wrong place fails too."""
    return hashlib.sha256(f"{fingerprint()} {path.name}".encode() + body).digest()


class KernelCache(caching.FunctionCache):
    _impl_class = Storage

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._stem = Path(self.cache_path, self._impl.filename_base)
        self._cache_file = CheckedFiles(self._stem)

    def holds(self, signature: Any, codegen: Any) -> bool:
        return self._cache_file.load(self._index_key(signature, codegen)) is not None

    def turn(self) -> contextlib.AbstractContextManager[None]:
        """Of processes that start together, one compiles and the others load what it saved."""
        return in_turn(Path(f"{self._stem}.lock"))

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with contextlib.suppress(OSError):  # read-only or full: the next start compiles again
            super().save_overload(signature, compiled)
