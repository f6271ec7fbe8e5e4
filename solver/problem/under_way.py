"""The rest of a day that is under way. What a day's fields cannot say is written straight into the Problem."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import PrivateAttr

from solver.kernels.problem import Problem, Van
from solver.model.day import Day, VanType
from solver.model.timetable import Slot


class DroneStart(NamedTuple):
    kwh: float
    ready_s: float  # for its first take-off


@dataclass
class VanStart:
    """How a van type of the rest of a day sets out. The kernels' StartState explains the fields that it shares."""

    start_depot: int
    reload_depot: int
    end_depot: int
    kwh: float | None = None  # in place of its start_soc
    drones: dict[Slot, DroneStart] | None = None  # those that are aboard, if they are not as at the start of a day
    is_paid_for: bool = False  # it is out, so using it adds no fixed cost
    has_served: bool = False  # a customer, which is all that `must_use` asks
    first_launch: float = 0.0
    on_road: bool = False
    leaves_at_once: bool = False
    reloads_first: bool = False
    allowed_deficit_kwh: float = 0.0
    sunk_cost: float = 0.0
    worked_s: float = 0.0
    overtime_from_s: float = math.inf  # if its type's shift has been made to include the overtime
    aboard_kg: float = 0.0
    aboard_m3: float = 0.0


@dataclass
class Resumption:
    starts: dict[str, VanStart]  # by van type
    at_the_depot: list[int]  # the nodes whose parcels are yet to be loaded
    earlier_vans: dict[int, int]  # by node: the van type that had it, or -1
    plugs_held_until: dict[int, list[float]]  # by node, the latest first


class ResidualDay(Day):
    """It is built from the parts of a valid day, and is not validated again."""

    _resumption: Resumption = PrivateAttr()

    @classmethod
    def resumed(cls, parts: dict[str, Any], resumption: Resumption) -> "ResidualDay":
        day = cls.model_construct(**parts)
        day._resumption = resumption
        return day

    @property
    def resumption(self) -> Resumption:
        return self._resumption

    def depots_of(self, van: VanType) -> tuple[int, int]:
        start = self.resumption.starts[van.id]
        return start.start_depot, start.end_depot

    def reload_depot_of(self, van: VanType) -> int:
        return self.resumption.starts[van.id].reload_depot


def drone_starts(day: Day, van: VanType) -> dict[Slot, DroneStart] | None:
    return day.resumption.starts[van.id].drones if isinstance(day, ResidualDay) else None


def resume(problem: Problem, day: ResidualDay) -> None:
    given = day.resumption
    nodes = problem.nodes.numpy()
    for van, kind in zip(problem.vans, day.van_types, strict=True):
        _set_out(van, kind, given.starts[kind.id])
        problem.has_cargo |= van.tracks_cargo
    nodes["awaits_loading"][given.at_the_depot] = True
    problem.has_change_costs = bool(given.earlier_vans)
    for node, kind_number in given.earlier_vans.items():
        nodes["earlier_van"][node] = kind_number
        nodes["change_cost"][node] = day.options.change_cost
    for node, ends_s in given.plugs_held_until.items():
        charger = problem.vans[0].chargers[problem.nodes[node].charger]
        for plug, end_s in zip(range(charger.first_plug, charger.first_plug + charger.plugs), ends_s, strict=False):
            problem.plugs_held_until[plug] = end_s


def _set_out(van: Van, kind: VanType, given: VanStart) -> None:
    state = van.start_state
    state.on_road = given.on_road
    state.leaves_at_once = given.leaves_at_once
    state.reloads_first = given.reloads_first
    state.allowed_deficit = given.allowed_deficit_kwh
    state.sunk_cost = given.sunk_cost
    state.worked = given.worked_s
    state.aboard_kg = given.aboard_kg
    state.aboard_m3 = given.aboard_m3
    van.overtime_from = min(van.overtime_from, given.overtime_from_s)
    if given.reloads_first:
        van.tracks_cargo = True
        van.simple_time = False
    if given.is_paid_for:
        van.fixed = 0.0
    if given.kwh is not None:
        van.electric |= given.kwh < van.start_kwh
        van.start_kwh = given.kwh
        van.limit_kwh = kind.battery_kwh * kind.max_charge_soc if van.electric else 0.0
    for drone in van.drones:
        drone.first_launch = given.first_launch
