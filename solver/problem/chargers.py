"""The day's stations, and depots that charge, as each van type finds them."""

import math
from itertools import accumulate

from solver.kernels.problem import NEVER, Charger, CurveSegment, Problem
from solver.model import charging
from solver.model.day import Customer, Day, Station, VanType, span
from solver.native import Arena, Array
from solver.problem.margins import SLACK_S
from solver.problem.matrices import road_km_per_unit
from solver.travel.legs import HOUR_S, leg_of_length

KM_PER_SECOND_PER_KWH = 0.2  # the detour that a faster station is worth: 20 kWh at 36 km/h


def add_chargers(problem: Problem, day: Day, arena: Arena) -> None:
    """Chargers are numbered in the order of the nodes. Van types that charge alike share one array."""
    places = {node: one for node, one in enumerate(day.nodes) if not isinstance(one, Customer) and one.power_kw}
    vans = math.inf if day.progress else sum(van.count for van in day.van_types)  # not all that charge are planned
    plugs = [one.plugs if one.plugs and one.plugs < vans else 0 for one in places.values()]
    rows = list(zip(places.values(), accumulate(plugs, initial=0), plugs, strict=False))
    is_priced = any(one.price_per_kwh for one in places.values())
    is_curved = any(one.charge_curve for one in places.values()) or any(van.charge_curve for van in day.van_types)
    known: dict[object, Array[Charger]] = {}
    for van, given in zip(problem.vans, day.van_types, strict=True):
        curve = tuple((step.up_to_soc, step.kw) for step in given.charge_curve)
        key = given.max_charge_kw, curve, given.battery_kwh if is_curved else 0, given.cost_per_kwh if is_priced else 0
        if key not in known:
            known[key] = arena.array_of(Charger, [charger_of(given, *row, arena) for row in rows])
        van.chargers = known[key]
    for number, node in enumerate(places):
        problem.nodes[node].charger = number
    problem.plugs = sum(plugs)
    problem.plugs_held_until = arena.array_of(float, [-NEVER] * sum(plugs))
    problem.has_limited_chargers = any(plugs) or any(one.time_window for one in places.values())
    usual = max(day.van_types, key=lambda van: van.count)
    drawbacks = [drawback_km(usual, station) / road_km_per_unit(day) for station in day.stations]
    problem.drawbacks = arena.array_of(float, drawbacks)


def charger_of(van: VanType, place: charging.Charger, first_plug: int, plugs: int, arena: Arena) -> Charger:
    opens, closes = span(place.time_window or (None, None))
    segments = [CurveSegment(one.to_kwh, HOUR_S / one.kw) for one in charging.stages(van, place, 0, van.battery_kwh)]
    segments[-1].until = NEVER
    charger = Charger(segments=arena.array_of(CurveSegment, segments), setup=place.setup_s, fee=place.fee)
    charger.surcharge = charging.surcharge_per_kwh(van, place)
    charger.opens = max(-NEVER, opens)
    charger.closes = min(NEVER, closes + SLACK_S)
    charger.first_plug = first_plug
    charger.plugs = plugs
    charger.is_limited = bool(plugs or place.time_window)
    return charger


def drawback_km(van: VanType, station: Station) -> float:
    """Returns the detour that the station's slowness and prices are worth, for a charge of half the battery."""
    kwh = van.battery_kwh / 2
    pace = charging.charging_s(van, station, kwh / 4, kwh) / kwh
    price = station.fee + kwh * charging.surcharge_per_kwh(van, station)
    per_km = leg_of_length(van, 1.0).cost(0.0) + van.cost_per_hour / van.speed_kmh
    return KM_PER_SECOND_PER_KWH * pace + price / max(per_km, 1e-6)
