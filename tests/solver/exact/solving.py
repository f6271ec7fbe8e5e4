"""With `timed_van` a plan costs its minutes, so that optima can be worked out on paper."""

import pytest

from solver.check import check
from solver.exact.run import solve_exactly
from solver.model.progress import Watcher
from tests.solver.days import accepted, van


def timed_van(**fields):
    return van(cost_per_hour=60, **fields)


def solved(day, **options):
    plan = solve_exactly(day, **{"time_limit_s": 600, "threads": 1, "watcher": Watcher()} | options)
    assert check(day, plan).violations == []
    return plan


def proven(day, **options):
    plan = solved(day, **options)
    assert (plan.search.proven_optimal, plan.search.stopped_by) == (True, "optimal")
    assert plan.search.bound == pytest.approx(plan.cost.total, abs=1e-3)
    return plan


def optimum(**fields):
    """The least cost, or None if a required customer cannot be served."""
    plan = proven(accepted(**fields))
    return None if plan.summary.required_unassigned else round(plan.cost.total, 3)
