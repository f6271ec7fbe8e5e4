import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from solver.native.cache import CheckedFiles

ROOT = Path(__file__).parents[3]
SCRIPT = """
from solver.native import entry
from solver.kernels.rng import Rng, below
draw = entry(below)
print(draw.is_ready(), draw(Rng(1), 1000))
"""
# File modes would not stop a test that runs as root.
READ_ONLY = """
import errno, os, sys
def refuse_writes(event, details):
    writes = event in ("os.mkdir", "os.utime", "os.remove") or event == "open" and details[2] & os.O_CREAT
    if writes and str(details[0]).startswith(os.environ["VOLTWING_CACHE_DIR"]):
        raise OSError(errno.EROFS, "Read-only file system")
sys.addaudithook(refuse_writes)
"""
KEY = ("signature", "processor", "bytecode")


def start(folder, cache, script=SCRIPT):
    environment = os.environ | {"VOLTWING_CACHE_DIR": str(cache), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run([sys.executable, "-c", script], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_kernels_compile_once_and_again_when_any_of_their_sources_changes(tmp_path):
    shutil.copytree(ROOT / "solver", tmp_path / "solver", ignore=shutil.ignore_patterns("__pycache__"))
    ready, number = start(ROOT, tmp_path / "cache")
    assert ready == "False"
    assert start(tmp_path, tmp_path / "cache") == ["True", number]
    with open(tmp_path / "solver" / "kernels" / "problem.py", "a") as another_file:
        another_file.write("CHANGED = True\n")
    assert start(tmp_path, tmp_path / "cache") == ["False", number]


def test_another_tuning_value_needs_no_compile_but_another_field_does(tmp_path):
    shutil.copytree(ROOT / "solver", tmp_path / "solver", ignore=shutil.ignore_patterns("__pycache__"))
    script, tuning = "from solver.native.cache import *; print(fingerprint())", tmp_path / "solver/kernels/tuning.py"
    usual, source = start(tmp_path, tmp_path, script), tuning.read_text()
    assert "blink: float = 0.01  # over" in source
    tuning.write_text(source.replace("blink: float = 0.01  # over", "blink: float = 0.125  # Over"))
    assert start(tmp_path, tmp_path, script) == usual
    tuning.write_text(source.replace("blink: float = 0.01", "blink: int = 0"))
    assert start(tmp_path, tmp_path, script) != usual


def test_a_cache_folder_that_cannot_be_made_is_done_without(tmp_path):
    (tmp_path / "file").touch()
    assert start(ROOT, tmp_path / "file" / "cache")[0] == "False"


def test_of_processes_that_find_a_truncated_file_together_one_rebuilds_it(tmp_path):
    _, number = start(ROOT, tmp_path)
    (file,) = tmp_path.glob("*/*.nbc")
    os.truncate(file, file.stat().st_size // 2)
    script = SCRIPT + "print(len(draw._compiled.stats.cache_misses))"

    with ThreadPoolExecutor() as pool:
        starts = list(pool.map(lambda _: start(ROOT, tmp_path, script)[1:], range(3)))

    assert sorted(starts) == [[number, "0"], [number, "0"], [number, "1"]]


def test_no_truncation_and_no_changed_byte_gets_past_the_checksum(tmp_path):
    files = CheckedFiles(tmp_path / "kernel")
    files.save(KEY, b"machine code")
    (file,) = tmp_path.iterdir()
    sound = file.read_bytes()
    assert files.load(KEY) == b"machine code"

    for at in range(len(sound)):
        for damaged in (sound[:at], sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1 :]):
            file.write_bytes(damaged)
            assert files.load(KEY) is None


def test_a_sound_file_of_another_kernel_is_not_loaded(tmp_path):
    for name in ("one", "other"):
        CheckedFiles(tmp_path / name).save(KEY, name)
    one, other = sorted(tmp_path.iterdir())
    shutil.copy(other, one)

    assert CheckedFiles(tmp_path / "one").load(KEY) is None


def test_a_write_that_fails_leaves_nothing_behind(tmp_path):
    files = CheckedFiles(tmp_path / "kernel")
    files.save(KEY, b"machine code")
    (file,) = tmp_path.iterdir()
    file.unlink()
    file.mkdir()

    with pytest.raises(IsADirectoryError):
        files.save(KEY, b"machine code")
    assert (list(tmp_path.iterdir()), files.load(KEY)) == ([file], None)


def test_a_read_only_cache_is_loaded_if_it_is_sound_and_done_without_if_not(tmp_path):
    _, number = start(ROOT, tmp_path)
    (file,) = tmp_path.glob("*/*.nbc")
    script = READ_ONLY + SCRIPT

    assert start(ROOT, tmp_path, script) == ["True", number]
    file.write_bytes(b"")
    assert start(ROOT, tmp_path, script) == ["False", number]
    assert file.read_bytes() == b""
