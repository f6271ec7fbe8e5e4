"""A van's drones, while its route is followed from the past into the future."""

import math
from dataclasses import dataclass, replace

from solver.model.day import DroneType
from solver.model.day.standing import Standing
from solver.model.plan import Sortie
from solver.model.timetable import TimedSortie, TimedVisit
from solver.replan.scene import Scene

Slot = tuple[int, int]  # a drone's type and its number, as in a TimedSortie


@dataclass(frozen=True)
class Aboard:
    kwh: float
    from_s: float  # when it can take off with that level


@dataclass
class Flight:
    """A sortie that has taken off and is not yet recovered."""

    planned: Sortie
    timed: TimedSortie
    drone: DroneType
    arrival_s: float
    arrival_kwh: float

    def landing_kwh(self, met_s: float) -> float:
        return self.arrival_kwh - self.drone.idle_power_w * max(0.0, met_s - self.arrival_s) / 3.6e6


def slots_of(scene: Scene, standing: Standing) -> dict[str, Slot]:
    """By name. Those of another program's plan may be any, and then take the numbers that are free."""
    own = {
        f"{drone.id}-{number + 1}": (kind, number + 1)
        for kind, drone in enumerate(scene.day.drones)
        for number in range(standing.van.drones.get(drone.id, 0))
    }
    sorties = [*standing.flown, *standing.route.sorties]
    if all(one.drone in own and scene.day.drones[own[one.drone][0]].id == one.drone_type for one in sorties):
        return own
    free, slots = list(own.values()), dict[str, Slot]()
    for sortie in sorties:
        slot = next((slot for slot in free if scene.day.drones[slot[0]].id == sortie.drone_type), None)
        if sortie.drone not in slots and slot:
            slots[sortie.drone] = slot
            free.remove(slot)
    return {name: slot for name, slot in own.items() if slot in free} | slots


def as_planned(scene: Scene, sortie: Sortie, slot: Slot) -> TimedSortie:
    visits = [
        TimedVisit(scene.node_of[str(v.id)], v.arrival_s, v.start_s, v.departure_s, [p.east_north for p in v.via])
        for v in sortie.visits
    ]
    stops, times = (sortie.launch_stop, sortie.recovery_stop), (sortie.takeoff_s, sortie.aboard_s)
    via = [point.east_north for point in sortie.via]
    return TimedSortie(*slot, *stops, *times, sortie.recharge_kwh, visits, via, takeoff_kwh=sortie.takeoff_kwh)


def take_off_at(scene: Scene, timed: TimedSortie, takeoff_s: float) -> None:
    """The same hops, with each delivery as soon as its window allows."""
    planned_s, clock_s, timed.takeoff_s = timed.takeoff_s, takeoff_s, takeoff_s
    for index, visit in enumerate(timed.visits):
        customer, arrival_s = scene.day.customers[visit.node - 1], clock_s + visit.arrival_s - planned_s
        start_s = service_start_s(customer.windows, arrival_s)
        planned_s, clock_s = visit.departure_s, start_s + customer.drone_service_s
        timed.visits[index] = replace(visit, arrival_s=arrival_s, start_s=start_s, departure_s=clock_s)


def flight_to(scene: Scene, planned: Sortie, timed: TimedSortie, ends: list[tuple[float, float]]) -> Flight:
    """`ends` are the points of its launch and its recovery."""
    drone, visits = scene.day.drones[timed.drone_type], timed.visits
    points = [ends[0], *map(scene.point_of, visits), ends[1]]
    vias = [*(visit.via for visit in visits), timed.via]
    _, hops_s = scene.legs.hops(drone, [[points[hop], *via, points[hop + 1]] for hop, via in enumerate(vias)])
    weights = [scene.day.customers[visit.node - 1].weight_kg for visit in visits]
    empty_w, arrival_s = drone.self_w_per_kg * drone.self_weight_kg, visits[-1].departure_s + hops_s[-1]
    joules = math.fsum(s * (empty_w + drone.payload_w_per_kg * sum(weights[hop:])) for hop, s in enumerate(hops_s))
    joules += drone.idle_power_w * max(0.0, arrival_s - timed.takeoff_s - sum(hops_s))
    return Flight(planned, timed, drone, arrival_s, (timed.takeoff_kwh or 0.0) - joules / 3.6e6)


def after_recharge(drone: DroneType, landing_kwh: float, timed: TimedSortie) -> Aboard:
    if drone.recharge == "swap":
        return Aboard(drone.battery_kwh * drone.start_soc, timed.aboard_s + drone.launch_s)
    charging_s = (timed.recharge_kwh - 3e-5) / drone.charge_power_kw * 3600 if drone.charge_power_kw else 0.0
    return Aboard(max(0.0, landing_kwh + timed.recharge_kwh), timed.aboard_s + max(drone.launch_s, charging_s))


def service_start_s(windows: list[tuple[float, float]], ready_s: float) -> float:
    """In the first window that has not closed, or else at once."""
    return next((max(opens_s, ready_s) for opens_s, closes_s in windows if ready_s <= closes_s + 0.005), ready_s)


def lateness_s(windows: list[tuple[float, float]], start_s: float) -> float:
    """Since the last window that had opened by then."""
    late_s = min((start_s - closes_s for opens_s, closes_s in windows if opens_s <= start_s + 0.01), default=0.0)
    return late_s if late_s > 0.01 else 0.0
