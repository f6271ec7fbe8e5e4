"""A plan as the simulation reads it. Legs and flights take their times from the plan, wind and streets included."""

import math
from collections import defaultdict
from itertools import accumulate

from solver.kernels.problem import NEVER, Window
from solver.kernels.simulation.structs import (
    Charging,
    Delivery,
    DroneState,
    Job,
    PlannedSortie,
    PlannedStop,
    Stage,
    Task,
    Tour,
)
from solver.model.charging import Charger, stages
from solver.model.day import Customer, Day, DroneType, VanType, span
from solver.model.plan import Plan, Route, Sortie, Stop
from solver.native import Arena, Array
from solver.risk.plugs import Plugs
from solver.travel.legs import HOUR_S

KWH_PER_JOULE = 1 / 1000 / HOUR_S


class Script:
    def __init__(self, day: Day, plan: Plan, arena: Arena) -> None:
        self._day, self._arena = day, arena
        self._places = {str(place.id): place for place in day.nodes}
        self._vans, self._drones = {van.id: van for van in day.fleet}, {drone.id: drone for drone in day.drones}
        self._plugs = Plugs(day, plan, arena)

    @property
    def plugs(self) -> Array[float]:
        return self._plugs.all

    def tour(self, route: Route) -> Tour:
        van, first, arena = self._vans[route.van_type], route.stops[0], self._arena
        names = list(dict.fromkeys((sortie.drone_type, sortie.drone) for sortie in route.sorties))
        sorties = [self._sortie(route, one, names.index((one.drone_type, one.drone))) for one in route.sorties]
        stops = [self._stop(route, van, position, tasks) for position, tasks in enumerate(self._tasks(route))]
        begins_s, ends_s = self._day.working_hours(van)
        longest_s = math.inf if van.max_duration_s is None else van.max_duration_s
        return Tour(
            stops=arena.array_of(PlannedStop, stops),
            sorties=arena.array_of(PlannedSortie, sorties),
            drones=arena.array_of(DroneState, [_drone(self._drones[kind]) for kind, _ in names]),
            start=first.arrival_s,
            start_kwh=first.arrival_kwh,
            end_by=min(ends_s, (self._start_s(route) if van.flexible_start else begins_s) + longest_s),
        )

    def _start_s(self, route: Route) -> float:
        """Of its work, which may lie before the part that is still to be driven."""
        return route.start_s if route.stops[0].fixed else route.stops[0].arrival_s

    def _stop(self, route: Route, van: VanType, position: int, tasks: list[Task]) -> PlannedStop:
        stop = route.stops[position]
        planned = PlannedStop(parking=stop.parking_s, tasks=self._arena.array_of(Task, tasks), leave_from=-NEVER)
        if position:
            before = route.stops[position - 1]
            planned.drive = max(0.0, stop.arrival_s - before.departure_s)
            planned.drive_kwh = max(0.0, before.departure_kwh - stop.arrival_kwh)
            planned.same_leg = before.kind == "waypoint"
        if stop.kind == "depot" and position < len(route.stops) - 1:
            planned.leave_from = stop.departure_s
        place = None if stop.kind == "waypoint" else self._places[str(stop.id)]
        if isinstance(place, Customer):
            planned.delivery = self._delivery(place, place.service_s)
        elif place and place.power_kw and stop.charge_kwh > 0:
            planned.charging = self._charging(van, place, stop)
        return planned

    def _tasks(self, route: Route) -> list[list[Task]]:
        """For each stop, in the order of their planned starts."""
        timed: defaultdict[int, list[tuple[float, Task]]] = defaultdict(list)
        for position, stop in enumerate(route.stops):
            if stop.kind == "customer":
                timed[position].append((stop.start_s, Task(Job.SERVE)))
            elif stop.reload_s:
                timed[position].append((stop.start_s, Task(Job.WORK, not_before=stop.start_s, seconds=stop.reload_s)))
        for taken in route.breaks:
            rule = self._vans[route.van_type].breaks[taken.index]
            rest = Task(Job.WORK, not_before=_window(*span(rule.time_window)).early, seconds=rule.duration_s)
            timed[taken.stop].append((taken.start_s, rest))
        for index, sortie in enumerate(route.sorties):
            drone = self._drones[sortie.drone_type]
            launch = Task(Job.LAUNCH, index, seconds=drone.launch_s)
            recovery = Task(Job.RECOVER, index, seconds=drone.recovery_s)
            timed[sortie.launch_stop].append((sortie.takeoff_s - drone.launch_s, launch))
            timed[sortie.recovery_stop].append((sortie.aboard_s - drone.recovery_s, recovery))
        return [_in_order(timed[position], route) for position in range(len(route.stops))]

    def _delivery(self, customer: Customer, service_s: float, hop_s: float = 0.0) -> Delivery:
        windows = self._arena.array_of(Window, [_window(*window) for window in customer.windows])
        return Delivery(windows, service_s, hop_s)

    def _charging(self, van: VanType, charger: Charger, stop: Stop) -> Charging:
        parts = stages(van, charger, 0.0, stop.arrival_kwh + stop.charge_kwh)
        steps = self._arena.array_of(Stage, [Stage(part.to_kwh, HOUR_S / part.kw) for part in parts])
        opens_s, closes_s = span(charger.time_window or (None, None))
        hours = _window(max(opens_s, self._plugs.gives_way_until(stop)), closes_s)
        return Charging(steps, charger.setup_s, hours, self._plugs.of(stop))

    def _sortie(self, route: Route, sortie: Sortie, slot: int) -> PlannedSortie:
        drone, visits = self._drones[sortie.drone_type], sortie.visits
        departures = [sortie.takeoff_s, *(visit.departure_s for visit in visits)]
        arrivals = [*(visit.arrival_s for visit in visits), sortie.arrival_s]
        hops_s = [max(0.0, arrives - leaves) for leaves, arrives in zip(departures, arrivals, strict=True)]
        customers = [place for visit in visits if isinstance(place := self._places[str(visit.id)], Customer)]
        kg_s = sum(one.weight_kg * seconds for one, seconds in zip(customers, accumulate(hops_s), strict=False))
        joules = drone.self_w_per_kg * drone.self_weight_kg * sum(hops_s) + drone.payload_w_per_kg * kg_s
        deliveries = [self._delivery(one, one.drone_service_s, s) for one, s in zip(customers, hops_s, strict=False)]
        return PlannedSortie(
            drone=slot,
            deliveries=self._arena.array_of(Delivery, deliveries),
            last_hop=hops_s[-1],
            flight_kwh=joules * KWH_PER_JOULE,
            takeoff=sortie.takeoff_s,
            takeoff_kwh=sortie.takeoff_kwh,
            recharge_kwh=sortie.recharge_kwh,
            ends_at_home=sortie.recovery_stop == len(route.stops) - 1,
        )


def _in_order(timed: list[tuple[float, Task]], route: Route) -> list[Task]:
    """Times are rounded, and a sortie may take none: whatever they say, a drone's own tasks keep their order."""
    tasks = [task for _, task in sorted(timed, key=lambda entry: (round(entry[0], 2), entry[1].job))]
    places: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for place, task in enumerate(tasks):
        if task.job in (Job.LAUNCH, Job.RECOVER):
            places[route.sorties[task.sortie].drone_type, route.sorties[task.sortie].drone].append(place)
    for own in places.values():
        turns = sorted(
            (tasks[place] for place in own),
            key=lambda task: (route.sorties[task.sortie].takeoff_s, task.sortie, task.job == Job.RECOVER),
        )
        for place, task in zip(own, turns, strict=True):
            tasks[place] = task
    return tasks


def _drone(drone: DroneType) -> DroneState:
    charge_pace = HOUR_S / drone.charge_power_kw if drone.recharge == "charge" and drone.charge_power_kw else 0.0
    return DroneState(drone.launch_s, drone.recovery_s, drone.idle_power_w * KWH_PER_JOULE, charge_pace)


def _window(opens_s: float, closes_s: float) -> Window:
    return Window(max(-NEVER, opens_s), min(NEVER, closes_s))
