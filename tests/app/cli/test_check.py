import copy
import json

from app.api.examples import CHECK_EXAMPLE
from tests.service import voltwing


def run_check(tmp_path, body, *flags):
    (tmp_path / "day.json").write_text(json.dumps(body["day"]))
    return voltwing("check", tmp_path / "day.json", "-", *flags, stdin=json.dumps(body["plan"]).encode())


def test_a_valid_plan(tmp_path):
    done = run_check(tmp_path, CHECK_EXAMPLE, "--json")

    assert (done.returncode, json.loads(done.stdout)["cost"]["total"]) == (0, 101)


def test_every_broken_rule_is_listed(tmp_path):
    body = copy.deepcopy(CHECK_EXAMPLE)
    body["day"]["customers"][0] |= {"time_window": ["08:00", "08:05"], "weight_kg": 601}

    done = run_check(tmp_path, body)

    *violations, verdict = done.stdout.decode().splitlines()
    assert (done.returncode, verdict) == (1, "The plan is not valid. It costs 101.00.")
    assert sorted(line[:6] for line in violations) == ["rule 3", "rule 4"]


def test_faults_in_both_files_are_told_apart(tmp_path):
    done = run_check(tmp_path, {"day": CHECK_EXAMPLE["day"] | {"fleet": None}, "plan": {}})

    assert done.returncode == 2
    assert done.stderr.decode().splitlines() == ["error: day.fleet: is required", "error: plan.routes: is required"]
