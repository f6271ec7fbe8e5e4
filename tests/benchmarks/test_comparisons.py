from benchmarks.comparisons import compare, fleet_offers, fleets_table, threads_table
from benchmarks.generate import Layout, generate
from benchmarks.runs import Score
from solver.model.day import day_from
from tests.benchmarks.tables import rows


def test_the_mixed_offer_has_both_van_types():
    offers = fleet_offers(generate(10, Layout.SPREAD)).values()
    assert [[len(van.drones) for van in day_from(day).fleet] for day in offers] == [[2], [0], [2, 0]]


def test_the_last_setting_is_compared_with_the_best_complete_one():
    settings = {"dear": Score(200, 0, 2), "incomplete": Score(9, 0, 1, "1 left"), "cheap": Score(100, 0, 1)}
    settings["both"] = Score(101, 0, 1)
    row = compare(["day"], {name: [[score]] for name, score in settings.items()}).splitlines()[2]
    assert row == "| day | 200.00 | 2 | - | (1 left) | 100.00 | 1 | 101.00 | 1 | +1.00% |"


def test_threads(pool, two_customers):
    # 40 km at 0.15 a km, a van for 100 and its drones for 60
    assert rows(threads_table(pool, two_customers, 0.02, 1))[1] == ["two", "166.00", "1", "166.00", "1", "+0.00%"]


def test_fleets(pool, two_customers):
    assert rows(fleets_table(pool, two_customers, 0.02, 1))[1][1:5] == ["166.00", "1", "106.00", "1"]


def test_threads_in_the_same_time(pool, two_customers):
    header, row, _ = rows(threads_table(pool, two_customers, 0.02, 1, same_time=True))
    assert (header[1], header[3], row[-1]) == ("1 thread, 0.02 s", "2 threads, 0.02 s", "+0.00%")
