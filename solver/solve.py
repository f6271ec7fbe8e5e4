"""A day in, a checked plan out."""

from solver.kernels.entries import warm_up
from solver.model.day import Day
from solver.model.plan import Plan
from solver.model.progress import Watcher
from solver.replan import Replan
from solver.strategy.release import InvalidPlanError, checked
from solver.strategy.run import SearchRun
from solver.strategy.tuning import DEFAULT_TUNING, Tuning

__all__ = ["InvalidPlanError", "solve", "warm_up"]

_NOBODY = Watcher()


def solve(
    day: Day, *, threads: int = 1, max_time_s: float = 3600, watcher: Watcher = _NOBODY, tuning: Tuning = DEFAULT_TUNING
) -> Plan:
    """`threads` applies if the day names none; `max_time_s` bounds every search."""
    day.travel.require_measured()
    threads = day.options.threads or threads
    time_limit_s = min(day.options.time_limit_s or max_time_s, max_time_s)
    if day.options.algorithm == "exact":
        from solver.exact.run import solve_exactly  # HiGHS is an optional extra

        return checked(day, solve_exactly(day, time_limit_s=time_limit_s, threads=threads, watcher=watcher))
    warm_up()
    if day.progress or (day.initial_plan and day.options.change_cost):
        return Replan(day, time_limit_s, threads, watcher, tuning).finish()
    return SearchRun(day, time_limit_s, threads, watcher, tuning=tuning).finish()
