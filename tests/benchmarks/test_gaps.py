from benchmarks.days import Reference
from benchmarks.gaps import Entry, days_table, summary_table
from benchmarks.runs import Score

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
    assert summary_table([WITH_VANS, COST_ONLY]).splitlines()[2] == "| us | 7 of 8 | +3.50% | 1 of 6 | +0.25 | 1 | 0 |"
