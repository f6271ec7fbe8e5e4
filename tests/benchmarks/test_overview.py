import json

import pytest

from benchmarks.campaign import Campaign
from benchmarks.days import Instance, Reference
from benchmarks.formats import FormatError
from benchmarks.gaps import Entry
from benchmarks.overview import extra_vans_cell, gap_cells, overview_table, spread_cell
from benchmarks.results import Results, Run
from benchmarks.runs import Score
from benchmarks.sets import DaySet, read_sets
from benchmarks.solvers import Choice, installed_peers
from tests.benchmarks.tables import rows
from tests.benchmarks.test_cli import run
from tests.benchmarks.test_gaps import COST_ONLY, WITH_VANS
from tests.benchmarks.test_peer import DAY


def campaign_in(folder):
    return Campaign(Results(folder / "runs.jsonl"), installed_peers()[:1], 2, 1, long_seconds=0.03, long_seeds=1)


def test_a_mean_says_what_it_leaves_out():
    failed = Entry("c", "us", Reference(1.0), [Score(0, 0, 0, "infeasible")])
    assert gap_cells([COST_ONLY], wanted=4, days=1) == ["+5.00%", "+5.00%"]
    assert gap_cells([WITH_VANS, COST_ONLY, failed], wanted=12, days=3) == [
        "+2.75% (on 2 of 3 days; 2 of 9 runs incomplete; 3 of 12 runs not made)",
        "+5.00%",
    ]


def test_spread_and_extra_vans():
    entries = [WITH_VANS, COST_ONLY]
    assert (spread_cell(entries), extra_vans_cell(entries)) == ("6.67%, 13.33%", "in 1 of 3 runs")


def test_a_measurement_is_split_and_resumed(pool, tmp_path):
    sets, first = [DaySet("tiny", 0.02, [Instance("a", DAY, Reference(20.0))])], campaign_in(tmp_path)
    first.measure(pool, first.missing(sets, [Choice.VOLTWING]))
    assert rows(overview_table(first, sets))[1][3:] == ["+20.00%", "+20.00%", "0.00%, 0.00%", "-", "not run", "-"]

    second = campaign_in(tmp_path)
    tasks = second.missing(sets, list(Choice))
    second.measure(pool, tasks)
    assert [task.solver.choice for task in tasks] == [Choice.PYVRP]
    assert rows(overview_table(second, sets))[1][-2:] == ["+20.00%", "+20.00%"]


def test_a_set_with_no_references_is_compared_with_longer_runs(pool, tmp_path, two_customers):
    sets, campaign = [DaySet("own", 0.02, two_customers)], campaign_in(tmp_path)
    campaign.measure(pool, campaign.missing(sets, list(Choice)))
    row = " | ".join(rows(overview_table(campaign, sets))[1])
    assert row == "own, against our 0.03 s | 1 | 0.02 | +0.00% | +0.00% | 0.00%, 0.00% | in 0 of 2 runs | - | -"


def test_only_the_named_solvers_runs_of_the_named_sets_are_forgotten(tmp_path):
    results = Results(path := tmp_path / "runs.jsonl")
    runs = [Run(name, "a", solver, 10, 0) for name in ("generated", "other") for solver in ("Voltwing", "PyVRP 1")]
    for one in runs:
        results.add(one, Score(1, 0, 1))
    result = run("table", "generated", "--results", path, "--forget", "voltwing", "--no-run")
    assert (rows(result.stdout)[1][1:4], list(Results(path).scores)) == (["6", "10", "not run"], runs[1:])


def test_a_set_may_name_its_time_and_its_share_of_the_days(tmp_path):
    for name in "abc":
        (tmp_path / f"{name}.json").write_text(json.dumps(DAY))
    sets = read_sets([str(tmp_path), f"{tmp_path}:0.5", f"{tmp_path}:30:2"], seconds=10, every=1, sizes=[])
    assert [(one.seconds, len(one.days)) for one in sets] == [(10, 3), (0.5, 3), (30, 2)]
    with pytest.raises(FormatError, match="expected FOLDER"):
        read_sets([f"{tmp_path}:0"], seconds=10, every=1, sizes=[])


def test_another_file_is_not_taken_for_results(tmp_path):
    (path := tmp_path / "day.json").write_text(json.dumps(DAY))
    result = run("table", "generated", "--results", path)
    assert (result.exit_code, "line 1: not the result of a run" in result.stderr) == (2, True)
