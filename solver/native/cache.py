"""Where compiled kernels are kept.

numba's own cache notices a change only in the file of the function that Python calls, and fails if it
finds no writable folder. This one is keyed on every kernel source, and does without if it must.
"""

import hashlib
import os
import platform
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, config

SOLVER = Path(__file__).parent.parent


@cache
def fingerprint() -> str:
    digest = hashlib.sha256(f"{numba.__version__} {sys.version} {platform.machine()} {config.BOUNDSCHECK}".encode())
    for path in sorted([*SOLVER.glob("native/*.py"), *SOLVER.glob("kernels/**/*.py")]):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def cache_folder() -> Path | None:
    users = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    folder = Path(os.environ.get("VOLTWING_CACHE_DIR") or users / "voltwing") / fingerprint()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        # A read-only image still has the kernels that were compiled into it.
        return folder if os.path.isdir(folder) else None
    return folder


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


class KernelCache(caching.FunctionCache):
    _impl_class = Storage

    def holds(self, signature: Any, codegen: Any) -> bool:
        return self._index_key(signature, codegen) in self._cache_file._load_index()

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            super().save_overload(signature, compiled)
        except OSError:  # read-only or full: the next start compiles again
            return
