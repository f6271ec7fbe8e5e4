from benchmarks.comparisons import changed_day, compare, fleet_offers
from benchmarks.generate import Layout, generate
from benchmarks.runs import Score
from solver.day import day_from


def test_a_changed_day_has_five_orders_cancelled_and_five_new():
    old, new = ({customer["id"] for customer in day["customers"]} for day in changed_day(100, Layout.MIXED, seed=1))
    assert (len(old), len(new), len(old - new)) == (100, 100, 5)


def test_the_mixed_offer_has_both_van_types():
    offers = fleet_offers(generate(10, Layout.SPREAD)).values()
    assert [[len(van.drones) for van in day_from(day).fleet] for day in offers] == [[2], [0], [2, 0]]


def test_the_last_setting_is_compared_with_the_best_complete_one():
    settings = {"dear": Score(200, 0, 2), "incomplete": Score(9, 0, 1, "1 left"), "cheap": Score(100, 0, 1)}
    settings["both"] = Score(101, 0, 1)
    row = compare(["day"], {name: [[score]] for name, score in settings.items()}).splitlines()[2]
    assert row == "| day | 200.00 | 2 | - | (1 left) | 100.00 | 1 | 101.00 | 1 | +1.00% |"
