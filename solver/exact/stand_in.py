"""A plan to answer with until the proof has a better one, since even its first route model can take seconds."""

import math

from solver.model.day import Day
from solver.model.day.options import Options
from solver.model.plan import Plan
from solver.model.progress import Watcher
from solver.strategy.run import SearchRun


def first_plan(day: Day) -> Plan:
    """The default search's. The proof never sees it, so that the two can still check each other."""
    at_once = day.model_copy(update={"options": Options(seed=day.options.seed, max_iterations=0, threads=1)})
    return SearchRun(at_once, math.inf, 1, Watcher()).finish()
