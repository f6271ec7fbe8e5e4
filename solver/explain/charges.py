"""A route's charge plan."""

from collections.abc import Iterator
from typing import Any

from solver.explain.day_index import NEGLIGIBLE_KWH, DayIndex
from solver.model.charging import Charger, stages, surcharge_per_kwh
from solver.model.day import Customer, VanType
from solver.model.plan import Charge, ChargeStage, Sortie, Stop
from solver.model.timetable import TimedRoute

_BILLED_FROM_KWH = 1e-4  # the rules take anything less for no charge at all
_SLIVER_S = 0.002


def van_charges(day_index: DayIndex, route: TimedRoute, name: str, van: VanType, stops: list[Stop]) -> Iterator[Charge]:
    for position, stop in enumerate(stops):
        place = day_index.nodes[route.stops[position].node]
        if stop.charge_kwh > NEGLIGIBLE_KWH and not isinstance(place, Customer) and place.power_kw:
            parts = _stages(van, place, stop)
            is_even = len(parts) == 1
            power_kw = parts[0].power_kw if is_even else stop.charge_kwh / (parts[-1].end_s - stop.start_s) * 3600
            flow = _flow(day_index, stop.start_s, stop.charge_kwh, power_kw, stop.arrival_kwh, van.battery_kwh)
            if not is_even:
                flow |= {"stages": parts, "power_kw": float(f"{power_kw:.6g}")}
            is_billed = stop.charge_kwh > _BILLED_FROM_KWH
            cost = place.fee + stop.charge_kwh * surcharge_per_kwh(van, place) if is_billed else 0.0
            yield Charge(kind="van", vehicle=name, stop=position, id=stop.id, cost=cost, **flow)


def drone_charges(day_index: DayIndex, sorties: list[Sortie], stops: list[Stop]) -> Iterator[Charge]:
    drones = {drone.id: drone for drone in day_index.day.drones}
    for sortie in sorties:
        drone = drones[sortie.drone_type]
        position = sortie.recovery_stop
        if sortie.recharge_kwh > NEGLIGIBLE_KWH and (power_kw := drone.charge_power_kw):
            flow = _flow(
                day_index, sortie.aboard_s, sortie.recharge_kwh, power_kw, sortie.landing_kwh, drone.battery_kwh
            )
            yield Charge(kind="drone", vehicle=sortie.drone, stop=position, id=stops[position].id, **flow)


def _stages(van: VanType, charger: Charger, stop: Stop) -> list[ChargeStage]:
    """Leaves out the slivers that rounding leaves where a charge begins or ends at a bend of the curve."""
    parts = []
    clock_s = stop.start_s
    found = list(stages(van, charger, stop.arrival_kwh, stop.arrival_kwh + stop.charge_kwh))
    for stage in found:
        start_s = clock_s
        clock_s = clock_s + stage.seconds
        if stage.seconds > _SLIVER_S or stage is max(found, key=lambda one: one.seconds):
            levels = {"before_soc": stage.from_kwh / van.battery_kwh, "after_soc": stage.to_kwh / van.battery_kwh}
            parts.append(ChargeStage(start_s=start_s, end_s=clock_s, power_kw=stage.kw, **levels))
    return parts


def _flow(
    day_index: DayIndex, start_s: float, kwh: float, power_kw: float, before_kwh: float, battery_kwh: float
) -> dict[str, Any]:
    end_s = start_s + kwh / power_kw * 3600
    return {
        "start_s": start_s,
        "end_s": end_s,
        "start": day_index.text(start_s),
        "end": day_index.text(end_s),
        "charge_kwh": kwh,
        "power_kw": power_kw,
        "before_soc": before_kwh / battery_kwh,
        "after_soc": (before_kwh + kwh) / battery_kwh,
    }
