"""The folders of the kernel cache: one for each version, shared by any number of processes."""

import contextlib
import fcntl
import os
import re
import time
from collections.abc import Iterator
from pathlib import Path

UNUSED_FOR_S = 7 * 86_400  # versions run side by side during an upgrade, and one may be rolled back
LOCK_PATIENCE_S = 120

# The user chooses the parent folder, and may keep other things in it.
_OUR_FOLDER = re.compile(r"[0-9a-f]{16}")
_OUR_FILE = re.compile(r".+-entry\.py\d+.*\.(nbi|nbc|lock)(\.tmp\.[0-9a-f]+)?")


def open_version(folder: Path) -> Path | None:
    """Marks the folder as used, now and while this process lives. None if it is missing and cannot be made."""
    # A read-only image still has the kernels that were compiled into it.
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        os.utime(folder)
    with contextlib.suppress(OSError):
        fcntl.flock(os.open(folder, os.O_RDONLY | os.O_DIRECTORY), fcntl.LOCK_SH | fcntl.LOCK_NB)
    return folder if os.path.isdir(folder) else None


def delete_old_versions(current: Path) -> None:
    with contextlib.suppress(OSError):
        for folder in list(current.parent.iterdir()):
            if folder != current and _OUR_FOLDER.fullmatch(folder.name):
                with contextlib.suppress(OSError):  # in use, or not ours to delete
                    _delete_if_unused(folder)


def _delete_if_unused(folder: Path) -> None:
    files = list(folder.iterdir())
    if not files or not all(_OUR_FILE.fullmatch(file.name) and file.is_file() for file in files):
        return
    # Early releases leave no mark but the time at which they read their files.
    last_used = max(folder.stat().st_mtime, *(max(file.stat().st_atime, file.stat().st_mtime) for file in files))
    if time.time() - last_used < UNUSED_FOR_S:
        return
    held = os.open(folder, os.O_RDONLY | os.O_NOFOLLOW)
    try:
        fcntl.flock(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
        for file in files:
            file.unlink()
        folder.rmdir()
    finally:
        os.close(held)


@contextlib.contextmanager
def in_turn(lock_file: Path) -> Iterator[None]:
    """One process at a time. That only saves work, so a lock that cannot be had in time is done without."""
    deadline = time.monotonic() + LOCK_PATIENCE_S
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError):
            lock = stack.enter_context(lock_file.open("a"))
            while not _try_lock(lock.fileno()) and time.monotonic() < deadline:
                time.sleep(0.05)
        yield


def _try_lock(fd: int) -> bool:
    try:
        fcntl.flock(fd, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
