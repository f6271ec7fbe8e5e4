import json

from typer.testing import CliRunner

from benchmarks.cli import cli
from benchmarks.generate import Layout, generate
from tests.benchmarks.formats.test_formats import SOLOMON
from tests.benchmarks.tables import rows


def run(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)


def test_gaps_has_both_solvers_at_a_known_optimum_and_fails_on_an_incomplete_plan(tmp_path):
    (tmp_path / "overweight.txt").write_text(SOLOMON.replace("3 50", "3 8"))
    (tmp_path / "tiny.txt").write_text(SOLOMON)
    (tmp_path / "reference.csv").write_text("day,cost,vans\ntiny,10.3,\n")  # 3.1 + 2.2 + 5

    result = run("gaps", tmp_path, "--seconds", 0.05, "--processes", 1)

    _, ours, peers, *tiny = [row for row in rows(result.stdout) if not row[1].startswith("VROOM")][:5]
    assert (result.exit_code, ours[6], peers[6]) == (1, "(1 unassigned)", "(infeasible)")
    assert [(row[1].split()[0], row[5]) for row in tiny] == [("Voltwing", "+0.00%"), ("PyVRP", "+0.00%")]


def test_a_folder_with_no_days_is_bad_input(tmp_path):
    result = run("fleets", tmp_path)
    assert (result.exit_code, "no file ends in" in result.stderr) == (2, True)


def test_generate_prints_the_day():
    assert json.loads(run("generate", "towns", 12, "--seed", 3).stdout) == generate(12, Layout.TOWNS, 3)
