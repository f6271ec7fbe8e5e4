"""Warnings about long waits in places where a van or a drone is in the way."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.explain.day_index import DayIndex
from solver.explain.words import duration, time_of_day
from solver.model.day import Station
from solver.model.faults import Notice, quoted
from solver.model.plan import Route
from solver.model.timetable import TimedRoute

_LONG_S = 901  # clearly more than the 15 minutes early that the search allows itself
_LISTED = 5

Span = tuple[float, float]


class Wait(NamedTuple):
    seconds: float
    path: str  # within its route
    who: str
    where: str
    until_s: float


def wait_warnings(day_index: DayIndex, timetable: list[TimedRoute], routes: list[Route]) -> list[Notice]:
    """The longest few, and a count of the rest."""
    waits = [
        wait._replace(path=f"routes[{index}].{wait.path}")
        for index, (timed, route) in enumerate(zip(timetable, routes, strict=True))
        for wait in (*_van_waits(day_index, timed, route), *_drone_waits(day_index, timed, route))
    ]
    waits.sort(key=lambda wait: -wait.seconds)
    clock = day_index.day.clock
    warnings = [
        Notice(path, f"{who} waits {duration(seconds)} {where}, until {time_of_day(clock, until_s)}")
        for seconds, path, who, where, until_s in waits[:_LISTED]
    ]
    if rest := waits[_LISTED:]:
        more = f"{len(rest):,} more waits of over 15 min are" if len(rest) > 1 else "1 more wait of over 15 min is"
        warnings.append(Notice("routes", f"{more} not listed; the longest is {duration(rest[0].seconds)}"))
    return warnings


def _van_waits(day_index: DayIndex, timed: TimedRoute, route: Route) -> Iterator[Wait]:
    """Yields the van's long waits at each stop, before its service or charge and after."""
    charges = {charge.stop: charge for charge in route.charge_plan if charge.kind == "van"}
    for position, stop in enumerate(route.stops):
        if stop.kind == "depot" or stop.departure_s - stop.arrival_s <= _LONG_S:
            continue
        busy = [(activity.start_s, activity.end_s) for activity in stop.activities]
        charge = charges.get(position)
        if charge and isinstance(station := day_index.nodes[timed.stops[position].node], Station):
            busy.append((charge.start_s - station.setup_s, charge.end_s))
        parts = [(stop.arrival_s, stop.departure_s)]
        if stop.kind == "customer" or stop.charge_kwh:
            parts = [(stop.arrival_s, stop.start_s), (stop.start_s, stop.departure_s)]
        for begins_s, ends_s in parts:
            if (idle_s := _idle_s(begins_s, ends_s, busy)) > _LONG_S:
                where = f"at {quoted(stop.id)}"
                if charge and charge.queue_s and ends_s == stop.start_s:
                    where = f"for a plug {where}"
                yield Wait(idle_s, f"stops[{position}]", f"van {quoted(route.van)}", where, ends_s)


def _idle_s(begins_s: float, ends_s: float, tasks: list[Span]) -> float:
    idle_s = 0.0
    now_s = begins_s
    for task_begins_s, task_ends_s in sorted([*tasks, (ends_s, ends_s)]):
        idle_s += max(0.0, min(task_begins_s, ends_s) - now_s)
        now_s = max(now_s, task_ends_s)
    return idle_s


def _drone_waits(day_index: DayIndex, timed: TimedRoute, route: Route) -> Iterator[Wait]:
    for index, (flown, sortie) in enumerate(zip(timed.sorties, route.sorties, strict=True)):
        waits = []
        for number, (call, visit) in enumerate(zip(flown.visits, sortie.visits, strict=True)):
            path = f"sorties[{index}].visits[{number}]"
            service_s = day_index.day.customers[call.node - 1].drone_service_s
            waits.append((visit.arrival_s, visit.start_s, path, "at", visit.id))
            waits.append((visit.start_s + service_s, visit.departure_s, path, "at", visit.id))
        if sortie.recovery_stop < len(route.stops) - 1:  # at the last stop it is home
            met_s = sortie.aboard_s - day_index.day.drones[flown.drone_type].recovery_s
            place = route.stops[sortie.recovery_stop]
            waits.append((sortie.arrival_s, met_s, f"sorties[{index}]", "to be taken aboard at", place.id))
        for begins_s, ends_s, path, at, place_id in waits:
            if ends_s - begins_s > _LONG_S:
                who = f"drone {quoted(sortie.drone)} of van {quoted(route.van)}"
                yield Wait(ends_s - begins_s, path, who, f"{at} {quoted(place_id)}", ends_s)
