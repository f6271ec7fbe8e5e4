"""Warnings about breaks that a late start avoids. Rule 11 allows that, but the driver may not."""

from collections.abc import Iterator

from solver.explain.words import duration, time_of_day
from solver.model.day import Day
from solver.model.day.times import span
from solver.model.faults import Notice, quoted
from solver.model.plan import Route

_LONG_STRETCH_S = 4 * 3600
_HINT = "widen the break's time_window, add a later break, or set flexible_start to false"


def break_warnings(day: Day, routes: list[Route]) -> Iterator[Notice]:
    """For each van that starts after a break's window has closed, and then works for long without a break."""
    for index, route in enumerate(routes):
        van = day.van_type_of(route)
        begins_s, ends_s = route.stops[0].arrival_s, route.stops[-1].departure_s
        closings_s = [span(rule.time_window)[1] for rule in van.breaks]
        avoided_s = [closes_s for closes_s in closings_s if day.working_hours(van)[0] <= closes_s < begins_s]
        stretch_s = min((taken.start_s for taken in route.breaks), default=ends_s) - begins_s
        if van.flexible_start and avoided_s and stretch_s > _LONG_STRETCH_S:
            starts = time_of_day(day.clock, begins_s, to_the_second=True)
            closes = time_of_day(day.clock, max(avoided_s))
            message = (
                f"van {quoted(route.van)} starts at {starts}, too late for the break that must begin by {closes}, "
                f"and then works {duration(stretch_s)} without a break"
            )
            yield Notice(f"routes[{index}]", message, _HINT)
