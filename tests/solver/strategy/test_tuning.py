import pytest

from solver.model.day import day_from
from solver.model.progress import Watcher
from solver.solve import solve
from solver.strategy.run import SearchRun
from solver.strategy.tuning import DEFAULT_TUNING
from tests.random_plain_days import random_plain_day
from tests.solver.kernels.bench import vans_only

OPTIONS = {"options": {"max_iterations": 1500}}
FULL, PLAIN = vans_only(1, max_trips=2) | OPTIONS, random_plain_day(1, 40) | OPTIONS


def operators(day, values):
    plan = solve(day_from(day), tuning=DEFAULT_TUNING.with_values(values))
    return {one.name: (one.calls, one.improvements) for one in plan.search.operators}


@pytest.mark.parametrize(
    ("day", "values"),
    [
        (FULL, {"kernels.policy.blink": 0.5}),
        (FULL, {"kernels.insertion.near_customers": 1, "kernels.insertion.narrow_rounds": 0}),
        (FULL, {"kernels.priors.rare": 5}),
        (FULL, {"vans.hot": 10}),
        (PLAIN, {"kernels.plain_ruin.size": 3}),
    ],
)
def test_a_value_changes_one_search_and_leaves_the_next_as_it_was(day, values):
    usual = operators(day, {})
    assert operators(day, values) != usual
    assert operators(day, {}) == usual


@pytest.mark.parametrize(
    "values", [{"kernels.bees.changed_keys": 20}, {"kernels.bees.abandon_after": 1}, {"swarms.food_sources": 3}]
)
def test_a_value_changes_what_the_bees_find(values):
    day = day_from(PLAIN | {"options": {"max_iterations": 600, "algorithm": "abc"}})
    assert solve(day, tuning=DEFAULT_TUNING.with_values(values)).cost.total != solve(day).cost.total


def test_the_walks_of_each_thread_read_the_values_for_routes():
    tuning = DEFAULT_TUNING.with_values({"kernels.route.no_wait_allowance": 2})
    threads = SearchRun(day_from(FULL), 3600, 2, Watcher(), tuning=tuning).threads
    threads.close()
    assert [search.problem.tuning.no_wait_allowance for search in threads.searches] == [2, 2]


def test_an_operator_can_be_taken_off_the_wheel():
    assert set(operators(FULL, {})) - set(operators(FULL, {"operators.cluster": 0})) >= {"cluster"}


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("kernels.policy.blunk", 1, "blink"),
        ("fleet", 1, "patience"),
        ("fleet.until.more", 1, "no such tuning value"),
        ("operators.tail", 1, "tails"),
        ("kernels.wheel.review_every", 0, "whole number"),
        ("vans.hot", -1, "from 0 up"),
    ],
)
def test_a_wrong_name_or_value_is_refused(path, value, words):
    with pytest.raises(ValueError, match=words):
        DEFAULT_TUNING.with_values({path: value})
