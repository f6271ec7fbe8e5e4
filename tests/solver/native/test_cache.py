import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[3]
SCRIPT = """
from solver.native import entry
from solver.kernels.chance import Chance, below
draw = entry(below)
print(draw.is_ready(), draw(Chance(1), 1000))
"""


def start(folder, cache):
    environment = os.environ | {"VOLTWING_CACHE_DIR": str(cache), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_kernels_compile_once_and_again_when_any_of_their_sources_changes(tmp_path):
    shutil.copytree(ROOT / "solver", tmp_path / "solver", ignore=shutil.ignore_patterns("__pycache__"))
    ready, number = start(ROOT, tmp_path / "cache")
    assert ready == "False"
    assert start(tmp_path, tmp_path / "cache") == ["True", number]
    with open(tmp_path / "solver" / "kernels" / "model.py", "a") as another_file:
        another_file.write("CHANGED = True\n")
    assert start(tmp_path, tmp_path / "cache") == ["False", number]


def test_a_cache_folder_that_cannot_be_made_is_done_without(tmp_path):
    (tmp_path / "file").touch()
    assert start(ROOT, tmp_path / "file" / "cache")[0] == "False"
