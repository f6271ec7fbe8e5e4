from benchmarks.generate import Layout
from benchmarks.replanning import changed_day, replan_table
from tests.benchmarks.tables import rows


def test_a_changed_day_has_five_orders_cancelled_and_five_new():
    old, new = ({customer["id"] for customer in day["customers"]} for day in changed_day(100, Layout.MIXED, seed=1))
    assert (len(old), len(new), len(old - new)) == (100, 100, 5)


def test_another_day_seed_gives_other_customers():
    one, two = (changed_day(10, Layout.SPREAD, 0, day_seed)[0]["customers"] for day_seed in (0, 1))
    assert not any(customer in two for customer in one)


def test_replanning_compares_complete_plans_for_every_day_and_seed(pool):
    _, *days, _ = rows(replan_table(pool, 4, 0.02, 0.01, 2, range(2)))
    assert [row[0] for row in days if row[-1].endswith("%")] == ["spread-4", "towns-4", "mixed-4"]
    assert {len(row[column].split()) for row in days for column in (2, 4)} == {4}
