"""From a timetable to the script that the replay's kernels follow."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.explain.day_index import DayIndex
from solver.kernels.problem import NEVER, CurveSegment, Window
from solver.kernels.replay.structs import (
    ROUNDING_KWH,
    ROUNDING_S,
    Charging,
    Delivery,
    DroneState,
    ScriptedDrone,
    ScriptedRoute,
    ScriptedSortie,
    ScriptedStop,
    Task,
    TaskKind,
)
from solver.model.charging import stages
from solver.model.day import Customer, span
from solver.model.timetable import Slot, TimedActivity, TimedRoute, TimedSortie
from solver.native import Arena, Array
from solver.replay.past import ReplayStart, span_of
from solver.travel.legs import HOUR_S, DronePower


class Approach(NamedTuple):
    """The way to a stop from the stop before."""

    drive_s: float
    kwh: float
    parking_s: float


@dataclass
class Conditions:
    """What a script needs besides the timetable. Stops are named by their positions, and sorties by their keys."""

    approaches: Sequence[Approach]
    hops_s: Mapping[int, Sequence[float]]  # of each sortie that has not taken off
    ends: bool = True  # whether the last stop ends the van's day
    plug_in_from: Mapping[int, float] = field(default_factory=dict)
    leave_from: Mapping[int, float] = field(default_factory=dict)
    plugs: Mapping[int, Array[float]] = field(default_factory=dict)  # where vans may have to queue


class Script:
    """`scripted` has the stops from the start's position on, and the sorties of `sorties` in their order."""

    def __init__(
        self, day_index: DayIndex, route: TimedRoute, start: ReplayStart, conditions: Conditions, arena: Arena
    ) -> None:
        self._day, self._places = day_index.day, day_index.nodes
        self._route, self._start, self._conditions, self._arena = route, start, conditions, arena
        self._van = self._day.van_types[route.van_type]
        self._in_order = sorted(route.sorties, key=lambda sortie: (sortie.takeoff_s, sortie.launch_stop))
        self._activities = [one for stop in route.stops for one in stop.activities]
        ahead = (one for stop in route.stops[start.position :] for one in stop.activities)
        to_do = {one.subject for one in ahead if one.kind in ("launch", "recover") and not one.fixed}
        self.sorties = [sortie for sortie in self._in_order if sortie.key in to_do]
        self._number_of = {sortie.key: number for number, sortie in enumerate(self.sorties)}
        self.slots = [
            (kind, number)
            for kind, drone in enumerate(self._day.drones)
            for number in range(1, self._van.drones.get(drone.id, 0) + 1)
        ]
        stops = [self._stop(position) for position in range(start.position, len(route.stops))]
        self.scripted = ScriptedRoute(
            stops=arena.array_of(ScriptedStop, stops),
            sorties=arena.array_of(ScriptedSortie, [self._sortie(sortie) for sortie in self.sorties]),
            drones=arena.array_of(ScriptedDrone, [self._drone(slot) for slot in self.slots]),
            end_by=self._day.latest_end_s(self._van, route.stops[0].arrival_s),
        )
        self._set_starting_state()

    def _set_starting_state(self) -> None:
        scripted = self.scripted
        position = self._start.position
        stop = self._route.stops[position]
        begun = [one for one in stop.activities if one.fixed]
        ends_s = (span_of(self._day, self._route, position, one)[1] for one in begun)
        scripted.start = stop.arrival_s
        scripted.start_driver_free = max(ends_s, default=-NEVER)
        if self._start.is_done:
            scripted.start_kwh = stop.departure_kwh or 0.0
            scripted.start_driver_free = min(scripted.start_driver_free, stop.departure_s)
        else:
            recovered = {one.subject for one in begun if one.kind == "recover"}
            scripted.start_kwh = stop.arrival_kwh or 0.0
            scripted.start_given_kwh = sum(one.recharge_kwh for one in self._in_order if one.key in recovered)

    def _stop(self, position: int) -> ScriptedStop:
        route, start = self._route, self._start
        stop = route.stops[position]
        approach = self._conditions.approaches[position]
        tasks = [self._task(position, activity) for activity in stop.activities if not activity.fixed]
        scripted = ScriptedStop(tasks=self._arena.array_of(Task, tasks), leave_from=self._leave_from(position))
        if position > start.position:
            scripted.drive, scripted.drive_kwh = approach.drive_s, approach.kwh
            scripted.same_leg = position > start.position + 1 and route.stops[position - 1].waypoint is not None
        if stop.waypoint or (position == start.position and start.is_done):
            return scripted
        scripted.parking = approach.parking_s
        if isinstance(place := self._places[stop.node], Customer):
            scripted.delivery = self._delivery(place, place.service_s, stop.start_s)
        elif stop.charge_kwh > 0:
            scripted.charging = self._charging(position)
        return scripted

    def _leave_from(self, position: int) -> float:
        route = self._route
        start = self._start
        stop = self._route.stops[position]
        floors_s = [-NEVER, self._conditions.leave_from.get(position, -NEVER)]
        if position == start.position and start.is_done:
            return max(*floors_s, stop.departure_s)
        if position < len(route.stops) - 1 or not self._conditions.ends:
            if position == start.position or not stop.waypoint:  # a van that is driving may have passed a waypoint
                floors_s.append(start.now_s)
            if not stop.waypoint and self._places[stop.node].kind == "depot":
                floors_s.append(stop.departure_s)
        return max(floors_s)

    def _task(self, position: int, activity: TimedActivity) -> Task:
        start = self._start
        stop = self._route.stops[position]
        planned_s, ends_s = span_of(self._day, self._route, position, activity)
        task = Task(TaskKind[activity.kind.upper()], not_before=max(-NEVER, start.now_s))
        if activity.kind == "load":
            task.not_before = max(task.not_before, planned_s)
            task.seconds = ends_s - planned_s
        elif activity.kind == "break":
            rule = self._van.breaks[activity.subject]
            is_extra = position == start.position and start.is_done  # it puts off the departure that was reported
            task.not_before = max(task.not_before, span(rule.time_window)[0], stop.departure_s if is_extra else -NEVER)
            task.seconds = rule.duration_s
        elif activity.kind != "serve":
            task.subject = self._number_of[activity.subject]
            drone = self._day.drones[self.sorties[task.subject].drone_type]
            task.seconds = drone.launch_s if activity.kind == "launch" else drone.recovery_s
            if activity.kind == "launch" and position == start.position:  # it may have begun
                task.not_before = min(task.not_before, planned_s)
        return task

    def _delivery(self, customer: Customer, service_s: float, planned_s: float) -> Delivery:
        """Lateness is allowed from the planned window on. Whoever misses an earlier window waits, as planned."""
        windows = customer.windows
        planned = sum(opens_s <= planned_s + ROUNDING_S for opens_s, _ in windows[1:])
        allowed = [
            _window(opens_s, closes_s + customer.max_late_s if number >= planned else closes_s)
            for number, (opens_s, closes_s) in enumerate(windows)
        ]
        return Delivery(self._arena.array_of(Window, allowed), service_s, leave_from=-NEVER)

    def _charging(self, position: int) -> Charging:
        """A charge that has begun runs its course, unless the charger is out."""
        stop = self._route.stops[position]
        start = self._start
        progress = self._day.progress
        charger = self._places[stop.node]
        assert not isinstance(charger, Customer)
        opens_s, closes_s = span(charger.time_window or (None, None))
        setup_s = charger.setup_s
        if position == start.position and stop.start_s - setup_s < start.now_s:
            setup_s = min(setup_s, stop.start_s - stop.arrival_s) if stop.start_s < start.now_s else setup_s
            opens_s = stop.start_s - setup_s
        else:
            opens_s = max(opens_s, start.now_s, self._conditions.plug_in_from.get(position, -NEVER))
        closes_s += ROUNDING_S / 2  # a planned charge may end just as the charger closes
        if progress and str(charger.id) in map(str, progress.stations_out):
            closes_s = start.now_s
        target_kwh = min((stop.arrival_kwh or 0.0) + stop.charge_kwh, self._van.battery_kwh * self._van.max_charge_soc)
        parts = stages(self._van, charger, 0.0, target_kwh) if charger.power_kw else ()
        segments = self._arena.array_of(CurveSegment, [CurveSegment(part.to_kwh, HOUR_S / part.kw) for part in parts])
        plugs = self._conditions.plugs.get(position, self._arena.array(float, 0))
        return Charging(segments, setup_s, _window(opens_s, closes_s), plugs)

    def _sortie(self, sortie: TimedSortie) -> ScriptedSortie:
        drone = self._day.drones[sortie.drone_type]
        own = [other for other in self._in_order if other.slot == sortie.slot]
        following = next(iter(own[[other.key for other in own].index(sortie.key) + 1 :]), None)
        scripted = ScriptedSortie(
            drone=self.slots.index(sortie.slot),
            not_before=max(sortie.takeoff_s, self._start.now_s),
            resets_to=NEVER,
            ends_at_home=self._conditions.ends and sortie.recovery_stop == len(self._route.stops) - 1,
        )
        if drone.recharge == "swap":
            scripted.resets_to = drone.battery_kwh * drone.start_soc
        else:
            wanted_kwh = sortie.landing_kwh + sortie.recharge_kwh if sortie.recharge_kwh else 0.0
            if following:
                wanted_kwh = following.takeoff_kwh or 0.0
            scripted.recharge_to = min(wanted_kwh, drone.battery_kwh * drone.max_charge_soc)
            if sortie.fixed and not (following and following.fixed):
                scripted.resets_to = self._start.drone_kwh.get(sortie.slot, NEVER)
        if not sortie.fixed:
            self._add_flight(scripted, sortie)
        return scripted

    def _add_flight(self, scripted: ScriptedSortie, sortie: TimedSortie) -> None:
        hops_s = self._conditions.hops_s[sortie.key]
        customers = [self._day.customers[visit.node - 1] for visit in sortie.visits]
        deliveries = [
            self._delivery(customer, customer.drone_service_s, visit.start_s)
            for customer, visit in zip(customers, sortie.visits, strict=True)
        ]
        for delivery, visit, hop_s in zip(deliveries, sortie.visits, hops_s, strict=False):
            delivery.hop = hop_s
            if visit.departure_s > visit.start_s + delivery.service + ROUNDING_S:
                delivery.leave_from = visit.departure_s
        power = DronePower.of(self._day.drones[sortie.drone_type])
        scripted.deliveries = self._arena.array_of(Delivery, deliveries)
        scripted.last_hop = hops_s[-1]
        scripted.flight_kwh = power.sortie_kwh(hops_s, [customer.weight_kg for customer in customers])

    def _drone(self, slot: Slot) -> ScriptedDrone:
        """With its state as its last flight so far has left it."""
        drone = self._day.drones[slot[0]]
        charge_pace = HOUR_S / drone.charge_power_kw if drone.recharge == "charge" and drone.charge_power_kw else 0.0
        state = DroneState(since=-NEVER, charged=-NEVER, level=drone.battery_kwh * drone.start_soc)
        last = next((one for one in reversed(self._in_order) if one.slot == slot and one.fixed), None)
        if last and TimedActivity("recover", last.key, fixed=True) not in self._activities:
            state.since, state.level = last.arrival_s, last.landing_kwh
            state.idle_from = last.arrival_s if last.lands_at_home else last.aboard_s - drone.recovery_s
            return ScriptedDrone(DronePower.of(drone).idle, charge_pace, state)
        if last:
            state.since = last.aboard_s
            state.charged = last.aboard_s + max(0.0, last.recharge_kwh - ROUNDING_KWH) * charge_pace
            if drone.recharge == "charge":
                state.level = max(0.0, last.landing_kwh + last.recharge_kwh)
        state.level = self._start.drone_kwh.get(slot, state.level)
        return ScriptedDrone(DronePower.of(drone).idle, charge_pace, state)


def _window(opens_s: float, closes_s: float) -> Window:
    return Window(max(-NEVER, min(NEVER, opens_s)), min(NEVER, closes_s))
