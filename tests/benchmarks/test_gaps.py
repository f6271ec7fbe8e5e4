import json

import pytest
from pytest import approx

from benchmarks.days import Reference, read_folder
from benchmarks.gaps import Entry, days_table, measure_gaps, summary_table
from benchmarks.runs import Score
from tests.solver.days import customer, plain_day, van

# Running costs of 102 and 99 with the reference's two vans, a cheaper run with a van more, and an incomplete one.
WITH_VANS = Entry(
    "a",
    "us",
    Reference(100.0, 2),
    [Score(302, 200, 2), Score(299, 200, 2), Score(390, 300, 3), Score(1, 0, 1, "4 left")],
)
COST_ONLY = Entry("b", "us", Reference(200.0), [Score(210, 100, 1)] * 4)


def test_a_day_is_compared_on_running_cost_only_where_its_vans_match():
    assert days_table([WITH_VANS, COST_ONLY]).splitlines()[2:] == [
        "| a | us | 100.00 | 2 | 97.00 | +0.50% | 2 2 3 (4 left) | 13.33% |",
        "| b | us | 200.00 | - | 210.00 | +5.00% | 1 1 1 1 | 0.00% |",
    ]


def test_the_summary_counts_extra_vans_apart_from_the_gap():
    row = summary_table([WITH_VANS, COST_ONLY]).splitlines()[2]
    assert row == "| us | 7 of 8 | +3.50% | 1 of 6 | +0.25 | 1 | 0 | +5.00% (b) |"


def test_the_cost_that_a_family_leaves_out_is_left_out():
    assert Entry("c", "us", Reference(100.0, service_cost=50), [Score(152, 0, 1)]).gaps == [approx(2)]


@pytest.mark.parametrize("largest_matrix", [1000, 0])
@pytest.mark.parametrize(("arcs", "km"), [("whole", 6), ("tenths", 5.6)])
def test_all_solvers_are_priced_on_the_familys_arcs(pool, tmp_path, monkeypatch, largest_matrix, arcs, km):
    monkeypatch.setattr("benchmarks.arcs.MAX_MATRIX_CUSTOMERS", largest_matrix)
    day = plain_day(customers=[customer("a", 2, 2)], fleet=[van(kwh_per_km=0, cost_per_km=3)])
    (tmp_path / "a.json").write_text(json.dumps(day))
    (tmp_path / "reference.csv").write_text(f"day,cost,vans,arcs\na,1,,{arcs}\n")
    entries = measure_gaps(pool, read_folder(tmp_path), seconds=0.01, seeds=1, peer=True)
    assert len(entries) > 1
    assert [entry.scores[0].total for entry in entries] == approx([3 * km] * len(entries), abs=1e-3)
