"""A route's charge plan."""

from collections.abc import Iterator
from typing import Any

from solver.explain.ground import NEGLIGIBLE_KWH, Ground
from solver.model.day import Customer, VanType
from solver.model.plan import Charge, Sortie, Stop
from solver.model.timetable import TimedRoute


def van_charges(ground: Ground, route: TimedRoute, name: str, van: VanType, stops: list[Stop]) -> Iterator[Charge]:
    for position, stop in enumerate(stops):
        place = ground.nodes[route.stops[position].node]
        if stop.charge_kwh > NEGLIGIBLE_KWH and not isinstance(place, Customer) and place.power_kw:
            power_kw = min(place.power_kw, van.max_charge_kw or place.power_kw)
            flow = _flow(ground, stop.start_s, stop.charge_kwh, power_kw, stop.arrival_kwh, van.battery_kwh)
            yield Charge(kind="van", vehicle=name, stop=position, id=stop.id, **flow)


def drone_charges(ground: Ground, sorties: list[Sortie], stops: list[Stop]) -> Iterator[Charge]:
    drones = {drone.id: drone for drone in ground.day.drones}
    for sortie in sorties:
        drone, position = drones[sortie.drone_type], sortie.recovery_stop
        if sortie.recharge_kwh > NEGLIGIBLE_KWH and (power_kw := drone.charge_power_kw):
            flow = _flow(ground, sortie.aboard_s, sortie.recharge_kwh, power_kw, sortie.landing_kwh, drone.battery_kwh)
            yield Charge(kind="drone", vehicle=sortie.drone, stop=position, id=stops[position].id, **flow)


def _flow(
    ground: Ground, start_s: float, kwh: float, power_kw: float, before_kwh: float, battery_kwh: float
) -> dict[str, Any]:
    end_s = start_s + kwh / power_kw * 3600
    return {
        "start_s": start_s,
        "end_s": end_s,
        "start": ground.text(start_s),
        "end": ground.text(end_s),
        "charge_kwh": kwh,
        "power_kw": power_kw,
        "before_soc": before_kwh / battery_kwh,
        "after_soc": (before_kwh + kwh) / battery_kwh,
    }
