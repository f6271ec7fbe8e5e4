"""The rules for charging: how long it takes, a charger's hours and plugs, and its prices."""

import math
from heapq import heappop, heappush

from solver.check.context import TOLERANCE, CheckContext, CheckedRoute, Plugged, Spot
from solver.check.verdict import Rule
from solver.model.day import CurveStep, Depot, Station, VanType


def check_charge(context: CheckContext, spot: Spot, checked: CheckedRoute, position: int, arrival_kwh: float) -> None:
    rule = Rule.VAN_BATTERY
    van = checked.van
    stop = checked.route.stops[position]
    place = checked.places[position]
    spot.at_least(rule, stop.charge_kwh, 0, "kWh", "charge_kwh is negative")
    if not isinstance(place, Station | Depot) or place.power_kw is None:
        spot.at_most(rule, stop.charge_kwh, 0, "kWh", "charges where there is no station or charger")
    elif position == len(checked.places) - 1 and not checked.route.out_of_service:
        spot.at_most(rule, stop.charge_kwh, 0, "kWh", "charges at the route's last stop")
    elif stop.charge_kwh > TOLERANCE["kWh"]:
        done_s = stop.start_s + _charging_s(van, place, arrival_kwh, arrival_kwh + stop.charge_kwh)
        limit_kwh = van.battery_kwh * van.max_charge_soc
        plug = spot.unless(checked.exemptions.has_begun(position, stop.start_s))
        plug.at_least(rule, stop.start_s, stop.arrival_s + place.setup_s, "s", "charges before setup_s is over")
        spot.at_most(rule, done_s, stop.departure_s, "s", "leaves before the charge is complete")
        spot.at_most(rule, arrival_kwh + stop.charge_kwh, limit_kwh, "kWh", "charges past max_charge_soc")
        _hold_plug(context, place, Plugged(stop.start_s - place.setup_s, min(done_s, stop.departure_s), plug))
        dearer_by = max(0.0, (place.price_per_kwh or 0.0) - van.cost_per_kwh)
        context.costs["charging"] += [place.fee, stop.charge_kwh * dearer_by]


def check_plugs(context: CheckContext) -> None:
    """After all routes. The fault is that of the van that plugs in when every plug is taken."""
    for (_, plugs), spans in context.plugged.items():
        ends_s: list[float] = []
        for begins_s, done_s, spot in sorted(spans, key=lambda span: span[:2]):
            while ends_s and ends_s[0] <= begins_s + TOLERANCE["s"]:
                heappop(ends_s)
            if done_s > begins_s + TOLERANCE["s"]:
                heappush(ends_s, done_s)
            spot.at_most(Rule.STATIONS, len(ends_s), plugs, "count", "plugs in while every plug is taken")


def _hold_plug(context: CheckContext, place: Station | Depot, span: Plugged) -> None:
    opens_s, closes_s = place.time_window or (None, None)
    if opens_s is not None:
        span.spot.at_least(Rule.STATIONS, span.begins_s, opens_s, "s", f"plugs in before the {place.kind} opens")
    if closes_s is not None:
        span.spot.at_most(Rule.STATIONS, span.done_s, closes_s, "s", f"charges after the {place.kind} closes")
    if place.plugs is not None:
        context.plugged[place.id, place.plugs].append(span)


def _charging_s(van: VanType, place: Station | Depot, level_kwh: float, full_kwh: float) -> float:
    seconds = 0.0
    while level_kwh < full_kwh:
        caps = [_cap(curve, van.battery_kwh, level_kwh) for curve in (van.charge_curve, place.charge_curve)]
        power_kw = min(place.power_kw or math.inf, van.max_charge_kw or math.inf, *(kw for kw, _ in caps))
        next_kwh = min(full_kwh, *(until_kwh for _, until_kwh in caps))
        seconds = seconds + (next_kwh - level_kwh) / power_kw * 3600
        level_kwh = next_kwh
    return seconds


def _cap(curve: list[CurveStep], battery_kwh: float, level_kwh: float) -> tuple[float, float]:
    """The most power at this level, and the level up to which that holds."""
    for step in curve:
        if level_kwh < step.up_to_soc * battery_kwh:
            return step.kw, step.up_to_soc * battery_kwh
    return curve[-1].kw if curve else math.inf, math.inf
