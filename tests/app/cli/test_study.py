import json
import signal

import psutil

from tests.service import ROOT, VOLTWING, Process, environment, eventually, example_day, is_gone, voltwing

SMALL = ROOT / "examples" / "small.json"


def test_it_finds_what_the_service_finds(service, tmp_path):
    day = example_day("city", max_iterations=50)
    variations = [{"label": "as it is"}, {"label": "dear", "set": {"fleet[*].fixed_cost": 900}}]
    (tmp_path / "rows.json").write_text(json.dumps(variations))

    done = voltwing("study", "-", tmp_path / "rows.json", "--runs", 2, stdin=json.dumps(day).encode())
    posted = service.client.post("/v1/studies", json={"day": day, "variations": variations, "runs": 2})
    served = service.client.get(posted.headers["Location"], params={"wait": 60}).json()

    def without_jobs(study):
        return [[{**run, "job_id": None} for run in row["outcomes"]] for row in study["rows"]]

    assert done.returncode == 0, done.stderr
    local = json.loads(done.stdout)
    assert (local["status"], local["runs_done"]) == ("succeeded", 4)
    assert without_jobs(local) == without_jobs(served)


def test_bad_input_is_named_as_it_was_typed():
    done = voltwing("study", SMALL, "drone", "--runs", 0, "--time-limit", -1)

    assert (done.returncode, done.stdout) == (2, b"")
    assert [line.split(": ")[1] for line in done.stderr.decode().splitlines()] == [
        "options.time_limit_s",
        "KIND",
        "--runs",
    ]


def test_ctrl_c_keeps_what_has_finished_and_leaves_no_process(tmp_path):
    (tmp_path / "day.json").write_text(json.dumps(example_day("city", max_iterations=10**12)))
    command = [*VOLTWING, "study", "day.json", "drones", "--workers", "1", "--output", "study.json"]
    study = Process(command, tmp_path / "log", env=environment(), cwd=tmp_path)
    parent = psutil.Process(study.popen.pid)
    study.wait_for(lambda: any(child.cpu_times().user > 1 for child in parent.children()))
    children = parent.children()

    assert study.stop(signal.SIGINT) == 130

    written = json.loads((tmp_path / "study.json").read_bytes())
    assert (written["status"], written["runs_total"], written["winner"]) == ("cancelled", 20, None)
    assert "Traceback" not in study.output
    eventually(lambda: all(map(is_gone, children)))
