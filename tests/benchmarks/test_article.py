import pytest

from benchmarks.article import article_report, paying_wage
from solver.strategy.algorithms import ALGORITHMS
from tests.benchmarks.tables import rows


@pytest.mark.parametrize(
    ("extra_cost_by_wage", "answer"),
    [
        ({0: 90, 20: 30, 40: -10}, "about 35"),
        ({0: 90, 20: -1, 40: 10, 80: -30}, "about 50"),
        ({0: 90, 20: 30}, "not up to 20"),
        ({0: -5, 20: -30}, "already at 0"),
    ],
)
def test_drones_pay_from_the_last_change_of_sign(extra_cost_by_wage, answer):
    assert paying_wage(extra_cost_by_wage) == answer


def test_each_experiment_stands_beside_its_claim(pool, two_customers):
    report = "\n".join(article_report(pool, two_customers, seconds=0.01, algorithm_runs=1, runs=1, wages=[50]))
    lines = {row[0]: row[1:] for row in rows(report)}

    assert lines["woa-alns-article against abc"] == ["-2.8% to -5.7%", "+0.00% (+0.00%)"]
    assert lines["charging against swapping"] == ["+5% to +6%", "+0.00% (+0.00%)"]
    assert {"departure floor 15%, 25% at peak hours", "launch floor 25%"} <= set(lines)
    assert lines["two"] == ["all drones", "+60.00", "+60.00", "not up to 50"]  # both parcels are too heavy to fly


def test_with_iterations_every_algorithm_is_compared(pool, two_customers):
    sections = article_report(pool, two_customers, seconds=1800, algorithm_runs=1, runs=1, wages=[], iterations=64)

    assert set(ALGORITHMS) <= {row[1] for row in rows(next(sections))}
