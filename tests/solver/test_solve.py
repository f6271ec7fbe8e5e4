import json
import time
from pathlib import Path

import pytest

from solver.model.day import day_from
from solver.model.progress import Watcher
from solver.solve import InvalidPlanError, solve
from solver.strategy import budget, run
from tests.random_days import random_day
from tests.solver.days import accepted, customer, plain_day

CITY = json.loads((Path(__file__).parents[2] / "examples" / "city.json").read_text())


def solved(day, watcher=Watcher(), **options):  # noqa: B008
    return solve(day_from(day | {"options": options}), watcher=watcher)


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_neither_load_nor_onlookers_change_a_search_that_ends_by_iterations(threads):
    def meddle(progress):
        progress.best_plan()
        time.sleep(0.01)

    options = {"max_iterations": 6000, "time_limit_s": 600, "seed": 7, "threads": threads}
    quiet, watched = solved(CITY, **options), solved(CITY, Watcher(report=meddle), **options)
    assert (quiet.search.stopped_by, quiet.search.iterations) == ("max_iterations", 6000)
    assert quiet.routes == watched.routes


def test_the_seed_matters():
    assert solved(CITY, max_iterations=300, seed=1).routes != solved(CITY, max_iterations=300, seed=2).routes


@pytest.mark.parametrize("limit", [{"max_iterations": 0}, {"time_limit_s": 0.001}])
def test_the_first_plan_is_always_finished(limit):
    plan = solved(CITY | {"fleet": [CITY["fleet"][0] | {"count": 20}]}, **limit)
    assert plan.summary.served == 100
    assert plan.search.stopped_by == next(iter(limit)).removesuffix("_s")


def test_the_plan_says_how_long_preparing_took():
    search = solved(CITY, max_iterations=300).search
    assert 0 < search.preparing_s < search.seconds


def test_a_first_plan_that_would_outlast_the_limit_is_finished_in_haste(monkeypatch):
    day = CITY | {"fleet": [CITY["fleet"][0] | {"count": 20}]}
    careful = solved(day, max_iterations=0, time_limit_s=60)
    monkeypatch.setattr(budget, "NOMINAL_WORK_PER_S", 1)
    hasty = solved(day, max_iterations=0, time_limit_s=60)
    assert hasty.summary.served == careful.summary.served == 100
    assert hasty.summary.sorties < careful.summary.sorties
    assert (run.TOO_SHORT in hasty.warnings, run.TOO_SHORT in careful.warnings) == (True, False)


def test_a_cancelled_search_keeps_its_best_plan():
    seen = []
    watcher = Watcher(
        report=lambda progress: seen.append((progress, progress.best_plan())), should_stop=lambda: len(seen) == 5
    )
    plan = solved(CITY, watcher, time_limit_s=600)
    last, last_plan = seen[-1]
    assert (plan.search.stopped_by, plan.final, last_plan.final) == ("cancelled", True, False)
    assert plan.cost.total == pytest.approx(last.best_cost) == pytest.approx(last_plan.cost.total)
    standings = [(progress.unassigned, progress.best_cost) for progress, _ in seen]
    assert standings == sorted(standings, reverse=True)


def test_a_tiny_day_does_not_wait_for_its_time_limit():
    assert solved(random_day(1, customers=4), time_limit_s=3600).search.stopped_by == "converged"


def test_a_plan_that_breaks_a_rule_is_withheld(monkeypatch):
    def too_quick(search, solution):
        routes = timetable(search, solution)
        routes[0].stops[1].arrival_s -= 60
        return routes

    timetable = run.timetable
    monkeypatch.setattr(run, "timetable", too_quick)
    with pytest.raises(InvalidPlanError, match="rule 2"):
        solve(accepted(options={"max_iterations": 1}))


def test_optional_customers_who_pay_only_together_are_served():
    far = [customer(name, 20, y, skip_cost=25) for name, y in zip("abc", (0, 1, 2), strict=True)]
    day = plain_day(customers=far)
    day["fleet"][0] |= {"cost_per_km": 1, "fixed_cost": 20}
    assert solved(day, max_iterations=2000).summary.served == 3


def test_customers_who_can_be_reached_only_by_way_of_each_other_are_served():
    ring = [[0 if i == j else 1 if j == (i + 1) % 4 else None for j in range(4)] for i in range(4)]
    day = plain_day(customers=[customer(name, 1) for name in "abc"], travel={"distance_km": ring})
    assert [stop.id for stop in solved(day, max_iterations=3000).routes[0].stops] == ["depot", *"abc", "depot"]


def test_the_algorithms_rank_as_their_strength_says():
    def standing(algorithm, iterations):
        plan = solved(CITY, algorithm=algorithm, max_iterations=iterations)
        return plan.summary.unassigned, plan.cost.total

    first_plan, swarms = standing("woa", 1), [standing(name, 250) for name in ("woa", "abc", "woa-alns-article")]
    assert standing("woa-alns", 10_000) < min(swarms) <= max(swarms) < first_plan


def test_the_articles_algorithm_uses_its_six_pairs_and_no_other():
    names = {row.name[:6] for row in solved(CITY, algorithm="woa-alns-article", max_iterations=400).search.operators}
    assert names == {*(f"pair_{number}" for number in range(1, 7)), "phase_"}
