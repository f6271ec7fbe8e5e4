import subprocess
import sys

from tests.service import PATIENCE_S, ROOT


def test_a_small_run_loses_nothing():
    small = "--jobs 8 --clients 4 --kill-every 60 --long-polls 5 --matrix-customers 100 --runs 1"

    done = subprocess.run(
        [sys.executable, "-m", "benchmarks.load", *small.split()],
        cwd=ROOT,
        capture_output=True,
        text=True,
        timeout=PATIENCE_S,
    )

    assert done.returncode == 0, done.stderr
    assert "0 lost, 0 finished twice" in done.stdout and "with 5 long polls open" in done.stdout
