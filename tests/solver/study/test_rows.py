import pytest

from solver.study.outcome import Outcome
from solver.study.request import Variation
from solver.study.rows import row_of, table_of


def run(cost, **figures):
    counts = {
        "vans": 1,
        "drones_aboard": 0,
        "van_charges": 0,
        "drone_charges": 0,
        "drone_deliveries": 0,
        "unassigned": 0,
    }
    return Outcome(**{"seed": 0, "cost": cost, "drone_fixed": 0, **counts, **figures})


def table(runs_by_label, kind=None, runs=2):
    rows = [row_of(n, Variation(label=label), done) for n, (label, done) in enumerate(runs_by_label.items())]
    return table_of(rows, kind, runs)


def test_a_row_has_best_mean_and_spread_and_the_counts_of_its_best_run():
    row = row_of(0, Variation(label="a"), [run(130), run(100, seed=1, job_id="j", vans=2, van_charges=3), run(100)])
    assert (row.best_cost, row.mean_cost, row.spread) == (100, 110, 30)
    assert (row.best_seed, row.best_job_id, row.vans, row.van_charges) == (1, "j", 2, 3)


def test_the_best_run_is_not_the_one_that_drops_a_customer():
    row = row_of(0, Variation(label="a"), [run(10, unassigned=1), run(100)])
    assert (row.best_cost, row.unassigned, row.mean_unassigned) == (100, 0, 0.5)


def test_dropping_customers_never_wins():
    result = table({"cheap": [run(10, unassigned=2)] * 2, "complete": [run(500), run(900)]})
    assert [(row.rank, row.label, row.position) for row in result.rows] == [(1, "complete", 1), (2, "cheap", 0)]
    assert result.winner == "complete"
    assert "0 required customers unassigned against 2" in result.verdict


def test_a_customer_dropped_by_one_unlucky_seed_ranks_lower_but_decides_nothing():
    result = table({"unlucky": [run(10, unassigned=1), run(10)], "steady": [run(50)] * 2})
    assert (result.rows[0].label, result.winner) == ("steady", None)


@pytest.mark.parametrize(
    ("leader", "other", "winner"),
    [
        ((100, 104), (106.1, 106.1), "a"),
        ((100, 104), (106, 106), None),
        ((100, 100), (101, 111), None),
        ((100, 100), (100 + 1e-9, 100 + 1e-9), None),
        ((0, 0), (0, 0), None),
    ],
)
def test_a_winner_leads_by_more_than_either_spread(leader, other, winner):
    assert table({"a": list(map(run, leader)), "b": list(map(run, other))}).winner == winner


def test_a_winner_must_beat_every_row_and_not_only_the_second():
    result = table({"a": [run(100)] * 2, "b": [run(101)] * 2, "wild": [run(90), run(150)]})
    assert result.winner is None
    assert '"a" leads "wild"' in result.verdict


def test_one_run_each_names_no_winner():
    assert table({"a": [run(1)], "b": [run(100)]}, runs=1).winner is None


def test_unfinished_rows_come_last_and_hold_back_the_winner():
    result = table({"waiting": [], "a": [run(1)] * 2, "b": [run(100)] * 2})
    assert [(row.label, row.rank) for row in result.rows] == [("a", 1), ("b", 2), ("waiting", None)]
    assert (result.winner, result.verdict) == (None, "No winner is named with 4 of 6 runs finished.")


def test_break_even_is_the_saving_before_the_drones_own_price_for_each_drone():
    result = table(
        {
            "no drones": [run(490), run(510)],
            "only A": [run(520, drones_aboard=4, drone_fixed=80)] * 2,
            "only B": [run(400, drones_aboard=4, drone_fixed=80, unassigned=1)] * 2,
        },
        "drones",
    )
    assert {row.label: row.break_even_drone_cost for row in result.rows} == {
        "no drones": None,
        "only A": (500 - 440) / 4,
        "only B": None,
    }


def test_a_row_gives_the_longest_day_of_its_best_run():
    row = row_of(0, Variation(label="a"), [run(130, longest_day_s=7), run(100, longest_day_s=9)])
    assert row.longest_day_s == 9


def test_a_study_of_punctuality_prices_each_level_and_names_no_winner():
    found = table({"no slack": [run(100), run(100)], "95% on time": [run(110), run(114)]}, "on-time")
    assert (found.winner, found.verdict) == (None, "Mean cost against no slack: 95% on time +12.0%.")
