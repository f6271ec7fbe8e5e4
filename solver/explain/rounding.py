"""Numbers with no more digits than mean something, in a plan that still keeps every rule.

What was decided, times and charges, is rounded first, and all else is worked out from that. So rounding the levels,
distances and costs afterwards moves each by half a digit, and nothing adds up along a route.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import get_args

from solver.explain.day_index import NEGLIGIBLE_KWH, DayIndex
from solver.model.day import Customer, VanType
from solver.model.day.times import span
from solver.model.plan import Cost
from solver.model.plan.parts import PlanPart
from solver.model.timetable import TimedRoute, TimedSortie, TimedVisit

_TIME_DIGITS, _ENERGY_DIGITS, _MONEY_DIGITS = 3, 5, 4
_MOMENT_S = 10.0**-_TIME_DIGITS
_DIGITS_BY_LAST_WORD = {
    **dict.fromkeys(("s", "seconds"), _TIME_DIGITS),
    **dict.fromkeys(("cost", "gain"), _MONEY_DIGITS),
    **{"kwh": _ENERGY_DIGITS, "km": 3, "kg": 6, "m3": 6, "soc": 4, "share": 4},
}
# By class: the day's own numbers, and the charges that the rules read.
_KEPT = {
    "Visit": {"weight_kg", "volume_m3"},
    "Stop": {"weight_kg", "volume_m3", "pickup_kg", "pickup_m3", "charge_kwh"},
    "Sortie": {"recharge_kwh"},
    "Parcel": {"weight_kg", "volume_m3"},
}


def rounded_timetable(day_index: DayIndex, route: TimedRoute) -> TimedRoute:
    van = day_index.day.van_types[route.van_type]
    digits, on_a_curve = _charge_digits(day_index, route, van)
    charges = _without_drift((stop.charge_kwh for stop in route.stops), digits)
    stops = [
        replace(
            stop,
            arrival_s=_time(stop.arrival_s),
            start_s=_time(stop.start_s),
            departure_s=_departure_s(van, stop.departure_s),
            charge_kwh=kwh,
        )
        for stop, kwh in zip(route.stops, charges, strict=True)
    ]
    if any(stops[0].arrival_s <= span(rest.time_window)[1] < route.stops[0].arrival_s for rest in van.breaks):
        stops[0].arrival_s = _time(stops[0].arrival_s + _MOMENT_S)  # work begins just too late for a break to be due
    breaks = [replace(taken, start_s=_time(taken.start_s)) for taken in route.breaks]
    sorties = _rounded_sorties(route.sorties, digits if on_a_curve else _ENERGY_DIGITS)
    return replace(route, stops=stops, sorties=sorties, breaks=breaks)


def round_figures(part: PlanPart) -> None:
    """Rounds the figures of this part of a plan, and of all parts within it, in place."""
    values = vars(part)
    if isinstance(part, Cost):
        values |= {name: round(value, _MONEY_DIGITS) + 0.0 for name, value in values.items() if name != "total"}
        part.total = round(math.fsum(value for name, value in values.items() if name != "total"), _MONEY_DIGITS)
        return
    for name, digits in _digits_by_field(type(part)):
        if values[name] is not None:
            values[name] = round(values[name], digits) + 0.0  # never -0.0
    for name in _nested_fields(type(part)):
        for inner in value if isinstance(value := values[name], list) else [value]:
            if inner is not None:
                round_figures(inner)


@cache
def _digits_by_field(kind: type[PlanPart]) -> list[tuple[str, int]]:
    names = (name for name in kind.model_fields if name not in {*_KEPT.get(kind.__name__, ()), *_nested_fields(kind)})
    return [(name, digits) for name in names if (digits := _DIGITS_BY_LAST_WORD.get(name.rpartition("_")[2]))]


@cache
def _nested_fields(kind: type[PlanPart]) -> list[str]:
    def holds_a_part(annotation: object) -> bool:
        is_part = isinstance(annotation, type) and issubclass(annotation, PlanPart)
        return is_part or any(map(holds_a_part, get_args(annotation)))

    return [name for name, field in kind.model_fields.items() if holds_a_part(field.annotation)]


def _time(seconds: float) -> float:
    return round(seconds, _TIME_DIGITS) + 0.0


def _departure_s(van: VanType, exact_s: float) -> float:
    """A van that leaves just before a peak still does."""
    rounded_s = _time(exact_s)
    slips = any(exact_s < peak.time_window[0] <= rounded_s for peak in van.peak_hours)
    return _time(rounded_s - _MOMENT_S) if slips else rounded_s


def _charge_digits(day_index: DayIndex, route: TimedRoute, van: VanType) -> tuple[int, bool]:
    """Returns enough digits for the last to take under 4 ms of charging, and whether the van charges on a curve.

    On a curve, the level that a charge starts from counts as well, and with it all that drones were given.
    """
    places = (day_index.nodes[stop.node] for stop in route.stops if stop.charge_kwh > NEGLIGIBLE_KWH)
    chargers = [place for place in places if not isinstance(place, Customer)]
    curves_kw = [step.kw for one in chargers for step in (*van.charge_curve, *one.charge_curve)]
    slowest_kw = min([10, van.max_charge_kw or 10, *curves_kw, *(one.power_kw or 10 for one in chargers)])
    digits = _ENERGY_DIGITS + math.ceil(1 - math.log10(slowest_kw))
    return (digits + 1, True) if curves_kw else (digits, False)


def _rounded_sorties(sorties: list[TimedSortie], digits: int) -> list[TimedSortie]:
    """Returns the sorties in the order of their take-offs."""
    rounded = [
        replace(
            sortie,
            takeoff_s=_time(sortie.takeoff_s),
            aboard_s=_time(sortie.aboard_s),
            visits=[
                TimedVisit(v.node, _time(v.arrival_s), _time(v.start_s), _time(v.departure_s), v.via)
                for v in sortie.visits
            ],
        )
        for sortie in sorted(sorties, key=lambda sortie: (sortie.takeoff_s, sortie.launch_stop))
    ]
    by_drone: dict[tuple[int, int], list[TimedSortie]] = {}
    for sortie in rounded:
        by_drone.setdefault((sortie.drone_type, sortie.drone_number), []).append(sortie)
    digits += len(by_drone) // 10  # the van pays for the half digit of each
    for own in by_drone.values():
        for sortie, kwh in zip(own, _without_drift([one.recharge_kwh for one in own], digits), strict=True):
            sortie.recharge_kwh = kwh
    return rounded


def _without_drift(charges_kwh: Iterable[float], digits: int) -> Iterator[float]:
    """Each charge makes up for the rounding of those before it, so their sum is never off by more than half a digit."""
    owed_kwh = 0.0
    for kwh in charges_kwh:
        given_kwh = max(0.0, round(kwh + owed_kwh, digits)) if kwh > NEGLIGIBLE_KWH else 0.0
        owed_kwh += kwh - given_kwh
        yield given_kwh
