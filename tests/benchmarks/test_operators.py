import pytest

from benchmarks.days import generated_days
from benchmarks.operators import operators_table
from tests.benchmarks.tables import rows


def test_the_phases_come_first_and_the_gain_is_shared_out(pool):
    _, *operators = rows(operators_table(pool, generated_days(30), 0.1, 1))

    assert operators[0][0].startswith("phase_1")
    assert sum(float(row[5].removesuffix("%")) for row in operators) in (0, pytest.approx(100, abs=1))
