"""Doubts about a day's times."""

import math
from bisect import bisect_left
from collections.abc import Iterator

from solver.model.clock import DAY_S
from solver.model.day.model import Day
from solver.model.day.times import Span, merged, span
from solver.model.day.vehicles import VanType
from solver.model.faults import Notice, quoted

_HOUR_S = 3600
_NOON_S = 12 * _HOUR_S
_IN_SECONDS = "a number is seconds since midnight, not hours or minutes"
_AN_HOUR = "it is in seconds: an hour is 3600"
_GIVE_HOURS = 'give one, such as ["08:00", "18:00"]'


def clock_times_in_utc(day: Day) -> Iterator[Notice]:
    if path := day.guesses.read_as_utc:
        message = f"is not given, and the depot's opening is in UTC, so clock times such as {path} are read as UTC too"
        yield Notice("timezone", message, 'if they are local times, add the zone, as in "timezone": "Europe/Berlin"')


def hours_as_numbers(day: Day) -> Iterator[Notice]:
    further = {f"depots[{i}]": one for i, one in enumerate(day.depots) if "time_window" in one.model_fields_set}
    for path, depot in ({"depot": day.depot} | further).items():
        if 0 < depot.time_window[1] <= 24:
            hint = 'numbers are seconds: write "18:00"'
            yield Notice(f"{path}.time_window", "closes within 24 seconds of midnight", hint)
    for i, van in enumerate(day.van_types):
        if van.max_duration_s is not None and van.max_duration_s <= 24:
            message = f"allows a working day of {van.max_duration_s:g} seconds"
            yield Notice(day.van_path(i, "max_duration_s"), message, "it is in seconds: 8 hours is 28800")


def idle_soft_limits(day: Day) -> Iterator[Notice]:
    """A price needs its limit, but in a re-plan, where a van can be late without one."""
    for i, van in enumerate(day.van_types):
        if van.overtime_cost_per_hour and not van.max_overtime_s and not day.progress:
            message = "has no effect, as max_overtime_s allows no overtime"
            yield Notice(day.van_path(i, "overtime_cost_per_hour"), message, "give max_overtime_s, such as 3600")
        elif 0 < van.max_overtime_s <= 24:
            yield Notice(day.van_path(i, "max_overtime_s"), f"allows {van.max_overtime_s:g} seconds", _AN_HOUR)
        elif van.max_overtime_s and span(van.shift)[1] >= day.working_hours(van)[1]:
            message = "has no effect, as the shift does not end before the depot closes"
            yield Notice(
                day.van_path(i, "max_overtime_s"), message, "give a shift that ends earlier than the depot's hours"
            )
    for i, customer in enumerate(day.customers):
        if customer.late_cost_per_hour and not customer.max_late_s and not day.progress:
            message = "has no effect, as max_late_s allows no lateness"
            yield Notice(f"customers[{i}].late_cost_per_hour", message, "give max_late_s, such as 1800")
        elif 0 < customer.max_late_s <= 60:
            yield Notice(f"customers[{i}].max_late_s", f"allows {customer.max_late_s:g} seconds", _AN_HOUR)


def mistaken_nights(day: Day) -> Iterator[Notice]:
    """`["11:00", "1:00"]` runs over midnight, but more often means one in the afternoon."""
    last_end = _last_end(day)
    for path, (opens, closes) in day.guesses.over_midnight.items():
        reading = f"ends before it starts, so it is read as running over midnight until {day.clock.text(closes)}"
        hint = _afternoon(closes - DAY_S) if opens < closes - _NOON_S < DAY_S else "check the order of its two times"
        if last_end <= DAY_S < closes:
            yield Notice(path, f"{reading}, though all work ends by {day.clock.text(last_end)}", hint)
        elif path.startswith("depot") and closes - opens >= 20 * _HOUR_S and closes >= DAY_S + 3 * _HOUR_S:
            yield Notice(path, f"{reading}, which is {(closes - opens) / _HOUR_S:.3g} hours", hint)


def windows_outside_shifts(day: Day) -> Iterator[Notice]:
    shifts = merged(hours_at_work(day, van) for van in day.van_types if van.count)
    for i, customer in enumerate(day.customers):
        windows = customer.windows
        if not windows or any(_overlaps(window, shifts) for window in customer.allowed_starts):
            continue
        opens, closes = windows[0]
        when = f"each of its {len(windows)} windows" if len(windows) > 1 else _span_text(day, opens, closes)
        hint = _IN_SECONDS if 0 < closes <= 1440 else None
        if 1440 < closes < _NOON_S and _overlaps((closes + _NOON_S, closes + _NOON_S), shifts):
            hint = _afternoon(closes)
        path = f"customers[{i}].{'time_window' if customer.time_window else 'time_windows'}"
        yield Notice(path, f"{when} is outside every shift, so {quoted(customer.id)} cannot be served", hint)


def late_parcels(day: Day) -> Iterator[Notice]:
    last_end = _last_end(day)
    text = day.clock.text
    for i, customer in enumerate(day.customers):
        if (ready := customer.ready_time) is None:
            continue
        path = f"customers[{i}].ready_time"
        outcome = f"so {quoted(customer.id)} cannot be served"
        if (windows := customer.windows) and ready > windows[-1][1] + customer.max_late_s:
            yield Notice(path, f"{text(ready)} is after its window closes at {text(windows[-1][1])}, {outcome}")
        elif ready > last_end:
            yield Notice(path, f"{text(ready)} is after all work ends at {text(last_end)}, {outcome}")
        elif 0 < ready <= 24:
            yield Notice(path, "is within 24 seconds of midnight", _IN_SECONDS)


def starts_at_midnight(day: Day) -> Iterator[Notice]:
    cause = "as neither a shift nor the depot's time_window is given"
    untimed = {i: van for i, van in enumerate(day.van_types) if van.count and _has_no_start(day, van)}
    paid = [i for i, van in untimed.items() if van.cost_per_hour and not van.flexible_start]
    for i in paid:
        yield Notice(day.van_path(i, "cost_per_hour"), f"hours are paid from midnight, {cause}", _GIVE_HOURS)
    if untimed and not paid and any(not one.windows or one.windows[0][0] == -math.inf for one in day.customers):
        yield Notice("depot.time_window", f"the day starts at midnight, {cause}", _GIVE_HOURS)


def _has_no_start(day: Day, van: VanType) -> bool:
    depots = day.depot, day.depot_at(day.depots_of(van)[0])
    has_shift = "shift" in van.model_fields_set and van.shift[0] is not None
    return not has_shift and not any("time_window" in depot.model_fields_set for depot in depots)


def hours_at_work(day: Day, van: VanType) -> Span:
    """A longest day cuts the shift short, unless it can begin at any time."""
    start, end = day.working_hours(van)
    return start, end if van.flexible_start or van.max_duration_s is None else min(end, start + van.max_duration_s)


def _last_end(day: Day) -> float:
    return max(hours_at_work(day, van)[1] for van in day.van_types if van.count)


def _overlaps(window: Span, shifts: list[Span]) -> bool:
    """`shifts` are merged."""
    first_not_over = bisect_left(shifts, window[0], key=lambda shift: shift[1])
    return first_not_over < len(shifts) and shifts[first_not_over][0] <= window[1]


def _span_text(day: Day, opens: float, closes: float) -> str:
    if opens == -math.inf:
        return f"until {day.clock.text(closes)}"
    return f"from {day.clock.text(opens)}" if closes == math.inf else " to ".join(map(day.clock.text, (opens, closes)))


def _afternoon(morning_s: float) -> str:
    hours, minutes = divmod(round(morning_s + _NOON_S) // 60, 60)
    return f'if the afternoon is meant, write "{hours}:{minutes:02}"'
