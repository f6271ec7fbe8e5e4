"""Runs docs/walkthrough.md as it is written."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from tests.service import PATIENCE_S, ROOT, environment, example_day


@pytest.fixture
def follow(service, tmp_path):
    (tmp_path / "examples").mkdir()
    (tmp_path / "examples/small.json").write_text(json.dumps(example_day("small")))  # with a shorter search

    def run(language, *interpreter):
        blocks = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs/walkthrough.md").read_text(), re.DOTALL)
        settings = environment(url=service.url) | {"no_proxy": "127.0.0.1"}
        command = [*interpreter, "-c", "\n".join(blocks)]
        result = subprocess.run(command, cwd=tmp_path, env=settings, capture_output=True, text=True, timeout=PATIENCE_S)
        assert result.returncode == 0, result.stderr
        return result.stdout

    return run


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("jq")), reason="needs curl and jq")
def test_in_curl(follow, tmp_path):
    follow("sh", "sh", "-eu")

    old, new = (json.loads((tmp_path / name).read_bytes()) for name in ("plan.json", "new-plan.json"))
    old_stops, new_stops = ({stop["id"] for route in plan["routes"] for stop in route["stops"]} for plan in (old, new))
    assert "farm" in old_stops - new_stops and "mill" in new_stops - old_stops
    assert "bakery" in (tmp_path / "stops.csv").read_text()
    first_customer = json.loads((tmp_path / "late-plan.json").read_bytes())["routes"][0]["stops"][1]
    assert first_customer["fixed"] and first_customer["departure"] == "08:40:00"


def test_in_python(follow):
    first, *others = follow("python", sys.executable).splitlines()

    assert first.endswith("unassigned []")
    assert "van-1 gained ['mill'] lost ['farm']" in others
    assert "08:40:00 bakery (done)" in others
