import contextlib
import gzip
import json
import os
import pty
import signal
import subprocess
import sys

import pytest

from solver.check import check
from solver.model.day import day_from
from solver.model.plan import read_plan
from tests.service import PATIENCE_S, ROOT, VOLTWING, environment, example_day, voltwing

DAY = example_day() | {"name": "Café"}
TEXT = json.dumps(DAY, ensure_ascii=False)


def test_a_piped_day_gives_the_services_plan_and_nothing_else(service):
    done = voltwing("solve", "-", "--encoding", "cp1252", stdin=gzip.compress(TEXT.encode("cp1252")))

    assert (done.returncode, done.stderr) == (0, b"")
    plan = json.loads(done.stdout)
    assert plan["name"] == "Café"
    assert plan["routes"] == service.plan(service.solve(DAY))["routes"]


def test_flags_replace_the_days_options_and_unassigned_customers_are_no_error(tmp_path):
    day = DAY | {"customers": [DAY["customers"][0] | {"time_window": ["20:00", "21:00"]}, *DAY["customers"][1:]]}
    (tmp_path / "day.json").write_text(json.dumps(day), encoding="utf-16")
    flags = ["--output", "plan.json", "--time-limit", 0.2, "--seed", 7, "--threads", 2]

    done = voltwing("solve", "day.json", *flags, cwd=tmp_path)

    plan = read_plan((tmp_path / "plan.json").read_bytes())
    assert (done.returncode, done.stdout) == (0, b"")
    assert done.stderr.decode().count("warning: customers[0].time_window") == 1
    assert (plan.search.seed, plan.search.threads, len(plan.unassigned)) == (7, 2, 1)
    assert check(day_from(day), plan).valid


@pytest.mark.parametrize(
    ("arguments", "stdin", "settings", "lines"),
    [
        (["-"], TEXT.replace("weight_kg", "wieght_kg", 1), {}, ["is required", 'did you mean "weight_kg"']),
        (["-", "--time-limit", "1e6"], TEXT, {}, ["the limit is 3600"]),
        (["-"], TEXT, {"max_body_mb": 0.001}, ["the limit is 1,048"]),
        (["missing.json"], "", {}, ["missing.json: cannot be read"]),
        (["-", "--output", "no/plan.json"], TEXT, {}, ["folder does not exist"]),
    ],
    ids=["misspelt", "time limit", "size", "no day", "no folder"],
)
def test_bad_input_is_exit_2_with_a_line_for_each_problem(tmp_path, arguments, stdin, settings, lines):
    done = voltwing("solve", *arguments, stdin=stdin.encode(), cwd=tmp_path, **settings)

    assert (done.returncode, done.stdout) == (2, b"")
    for words, line in zip(lines, done.stderr.decode().splitlines(), strict=True):
        assert words in line


def test_on_a_terminal_there_is_a_bar_and_a_summary_and_ctrl_c_keeps_the_plan(tmp_path):
    screen, terminal = pty.openpty()
    command = [*VOLTWING, "solve", ROOT / "examples" / "city.json", "--time-limit", "600", "-o", tmp_path / "plan.json"]
    shown = b""
    with subprocess.Popen(command, stderr=terminal, env=environment() | {"TERM": "xterm"}) as process:
        os.close(terminal)
        while b"Cost " not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        with contextlib.suppress(OSError):  # how Linux says that the other side has closed
            while more := os.read(screen, 4096):
                shown += more
        os.close(screen)

        assert process.wait(PATIENCE_S) == 0
    plan = read_plan((tmp_path / "plan.json").read_bytes())
    assert plan.search.stopped_by == "cancelled"
    assert f"{plan.summary.served} of 100 customers served".encode() in shown


def test_solving_loads_nothing_of_the_service(tmp_path):
    program = "import atexit, sys, app.cli; atexit.register(lambda: print(*sys.modules)); app.cli.main()"
    command = [sys.executable, "-c", program, "solve", "-", "--output", tmp_path / "plan.json"]

    loaded = set(subprocess.check_output(command, input=TEXT.encode(), env=environment()).decode().split())

    assert "numba" in loaded
    assert not loaded & {"fastapi", "rq", "redis", "uvicorn", "highspy"}
