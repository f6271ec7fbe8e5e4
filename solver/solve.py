"""A day in, a checked plan out."""

from collections.abc import Callable

from solver.check import check
from solver.kernels import entries
from solver.model.day import Day
from solver.model.plan import Plan
from solver.model.progress import Watcher
from solver.strategy.run import Run

_NOBODY = Watcher()


class InvalidPlanError(Exception):
    """The checker refused a plan. That is a fault of ours, and no such plan is ever handed out."""


def warm_up(announce: Callable[[str], None] = lambda message: None) -> None:
    """Load the kernels, compiling them if this is the first time. It is safe to fork afterwards."""
    if not all(entry.is_ready() for entry in entries.ALL):
        announce("Compiling the solver. This happens once and takes under a minute.")
    for entry in entries.ALL:
        entry.load()


def checked(day: Day, plan: Plan) -> Plan:
    verdict = check(day, plan)
    if not verdict.valid:
        raise InvalidPlanError(f"The plan found breaks a rule, so it is withheld: {verdict.violations[0]}")
    return plan


def solve(day: Day, *, threads: int = 1, max_time_s: float = 3600, watcher: Watcher = _NOBODY) -> Plan:
    """`threads` applies if the day names none; `max_time_s` bounds every search."""
    day.travel.require_measured()
    threads, time_limit_s = day.options.threads or threads, min(day.options.time_limit_s or max_time_s, max_time_s)
    if day.options.algorithm == "exact":
        from solver.exact.run import solve_exactly  # HiGHS is an optional extra

        return checked(day, solve_exactly(day, time_limit_s=time_limit_s, threads=threads, watcher=watcher))
    warm_up()
    return Run(day, time_limit_s, threads, watcher, lambda plan: checked(day, plan)).finish()
