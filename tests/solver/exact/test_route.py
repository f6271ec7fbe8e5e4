import json
from pathlib import Path

import pytest

from solver.model.day import day_from
from tests.solver.exact.solving import proven

CASES = {path.stem: json.loads(path.read_bytes()) for path in sorted(Path(__file__).parents[2].glob("cases/*.json"))}


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "cost" in case["expect"]])
def test_the_cases_worked_on_paper(name):
    assert proven(day_from(CASES[name]["day"])).cost.total == pytest.approx(CASES[name]["expect"]["cost"], abs=0.01)
