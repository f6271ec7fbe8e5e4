"""The rest of a day that is under way. What its fields cannot say is written straight into the Problem."""

from dataclasses import dataclass, field

from pydantic import PrivateAttr

from solver.kernels.problem import NEVER, Problem, Van
from solver.model.day import Day, VanType


@dataclass
class Outset:
    """How a van type of the rest of a day sets out. The kernels' Outset has the fields that they read."""

    reload_depot: int
    kwh: float | None = None  # in place of its start_soc
    on_road: bool = False
    leaves_at_once: bool = False
    reloads_first: bool = False
    first_launch: float = 0.0
    grace_kwh: float = 0.0
    sunk_cost: float = 0.0
    worked_s: float = 0.0
    aboard_kg: float = 0.0
    aboard_m3: float = 0.0
    drones_ready_s: dict[int, float] = field(default_factory=dict)  # by drone type


@dataclass
class Resumption:
    outsets: dict[str, Outset] = field(default_factory=dict)  # by van type
    at_the_depot: list[int] = field(default_factory=list)  # the nodes whose parcels are yet to be loaded
    earlier_vans: dict[int, int] = field(default_factory=dict)  # by node: the van type that had it, or -1
    plugs_held_until: dict[int, list[float]] = field(default_factory=dict)  # by node, the latest first


class RestOfDay(Day):
    """It is built from a valid day, and never validated itself."""

    _resumption: Resumption = PrivateAttr(default_factory=Resumption)

    @property
    def resumption(self) -> Resumption:
        return self._resumption

    def reload_depot_of(self, van: VanType) -> int:
        return self.resumption.outsets[van.id].reload_depot


def resume(problem: Problem, day: RestOfDay) -> None:
    given, nodes = day.resumption, problem.nodes.numpy()
    for van, kind in zip(problem.vans, day.fleet, strict=True):
        _set_out(van, kind, given.outsets[kind.id])
        van.tracks_cargo |= van.outset.reloads_first
        van.simple_time &= not van.outset.reloads_first
        problem.has_cargo |= van.tracks_cargo
    nodes["awaits_loading"][given.at_the_depot] = True
    problem.has_change_costs = bool(given.earlier_vans)
    for node, kind_number in given.earlier_vans.items():
        nodes["earlier_van"][node], nodes["change_cost"][node] = kind_number, day.options.change_cost
    for node, ends_s in given.plugs_held_until.items():
        charger = problem.vans[0].chargers[problem.nodes[node].charger]
        for plug, end_s in zip(range(charger.first_plug, charger.first_plug + charger.plugs), ends_s, strict=False):
            problem.plugs_held_until[plug] = end_s


def _set_out(van: Van, kind: VanType, given: Outset) -> None:
    outset = van.outset
    outset.on_road, outset.leaves_at_once = given.on_road, given.leaves_at_once
    outset.reloads_first, outset.grace = given.reloads_first, given.grace_kwh
    outset.sunk_cost, outset.worked = given.sunk_cost, given.worked_s
    outset.aboard_kg, outset.aboard_m3 = given.aboard_kg, given.aboard_m3
    if given.kwh is not None:
        van.electric |= given.kwh < van.start_kwh
        van.start_kwh, van.limit_kwh = given.kwh, kind.battery_kwh * kind.max_charge_soc * van.electric
    for drone in van.drones:
        drone.first_launch, drone.ready = given.first_launch, given.drones_ready_s.get(drone.kind, -NEVER)
