import os
import time

from solver.native import cache_folders
from solver.native.cache_folders import UNUSED_FOR_S, delete_old_versions, in_turn, open_version

KERNELS = ("annealing.anneal-entry.py311.1.nbc", "annealing.anneal-entry.py311.nbi", "a.b-entry.py311.lock")
LONG_AGO = time.time() - UNUSED_FOR_S - 60


def old(folder, names=KERNELS):
    folder.mkdir(exist_ok=True)
    for path in (*(folder / name for name in names), folder):
        path.touch()
        os.utime(path, (LONG_AGO, LONG_AGO))
    return folder


def test_only_folders_that_are_ours_and_long_unused_are_deleted(tmp_path):
    current, unused, running, started, read, mixed, empty, link = (tmp_path / (digit * 16) for digit in "0123456a")
    old(current)
    old(unused, [*KERNELS, f"{KERNELS[0]}.tmp.0123abcd"])
    old(open_version(running))
    os.utime(old(started))
    os.utime(old(read) / KERNELS[0], (time.time(), LONG_AGO))
    old(mixed, [*KERNELS, "notes.txt"])
    old(empty, [])
    link.symlink_to(old(tmp_path / "backup"))
    kept = {path for path in tmp_path.rglob("*") if not path.is_relative_to(unused)}

    delete_old_versions(current)

    assert set(tmp_path.rglob("*")) == kept


def test_opening_a_version_counts_as_using_it(tmp_path):
    assert open_version(old(tmp_path / "version")).stat().st_mtime > LONG_AGO + UNUSED_FOR_S / 2


def test_a_process_that_froze_while_compiling_does_not_stop_the_others_for_ever(tmp_path, monkeypatch):
    monkeypatch.setattr(cache_folders, "LOCK_PATIENCE_S", 0.1)

    with in_turn(tmp_path / "lock"), in_turn(tmp_path / "lock"), (tmp_path / "lock").open() as third:
        assert not cache_folders._try_lock(third.fileno())
