"""A van's route as it has really gone, continued stop by stop with each thing done as soon as possible."""

import math
from copy import copy, deepcopy
from dataclasses import replace
from typing import Self

from solver.model.charging import charging_s, stages
from solver.model.day import Customer, span
from solver.model.day.standing import Standing
from solver.model.plan import Sortie, Stop
from solver.model.timetable import NO_NODE, TimedBreak, TimedRoute, TimedStop, Waypoint
from solver.replan.scene import Scene
from solver.replan.squadron import Aboard, Flight, Slot, after_recharge, as_planned, flight_to, slots_of

NEGLIGIBLE_KWH = 5e-5  # what rounding leaves


class Drive:
    """It begins as the stops that are done. `level` is what the van holds on leaving its last stop so far."""

    def __init__(self, scene: Scene, standing: Standing) -> None:
        self.scene, self.standing, self.van = scene, standing, standing.van
        self.route = TimedRoute(scene.day.fleet.index(self.van))
        self.slots = slots_of(scene, standing)
        self.aboard: dict[Slot, Aboard] = {}
        for slot in self.slots.values():
            drone = scene.day.drones[slot[0]]
            self.aboard[slot] = Aboard(drone.battery_kwh * drone.start_soc, -math.inf)
        self.flights: list[Flight] = []
        self.turns: list[tuple[int, float, float]] = []  # at plugs, since the stops that are done
        self.level = standing.route.stops[0].arrival_kwh
        self.lowest_kwh = math.inf  # on any arrival that could have been chosen otherwise
        self.drones_lack_kwh = 0.0  # of their landing floors
        self.is_cut_off = False  # by no-fly zones, from a drone that it has called back
        self._add_done_stops()
        self._add_flown_sorties()

    def copy(self) -> Self:
        other, shared = copy(self), {id(part): part for one in self.flights for part in (one.planned, one.drone)}
        other.route, other.flights = deepcopy((self.route, self.flights), shared)
        other.aboard, other.turns = dict(self.aboard), list(self.turns)
        return other

    @property
    def stop(self) -> TimedStop:
        return self.route.stops[-1]

    @property
    def position(self) -> int:
        return len(self.route.stops) - 1

    @property
    def is_as_reported(self) -> bool:
        """Whether its last stop so far is one that is done, which it leaves when it was said to."""
        return self.position == self.standing.done

    @property
    def work_begins_s(self) -> float:
        return self.route.stops[0].arrival_s if self.van.flexible_start else self.scene.day.working_hours(self.van)[0]

    @property
    def latest_end_s(self) -> float:
        longest_s = math.inf if self.van.max_duration_s is None else self.van.max_duration_s
        return min(self.scene.day.working_hours(self.van)[1], self.work_begins_s + longest_s)

    @property
    def trips(self) -> int:
        """Those begun before its last stop so far."""
        return sum(not stop.waypoint and self.scene.nodes[stop.node].kind == "depot" for stop in self.route.stops[:-1])

    def _add_done_stops(self) -> None:
        """At their planned times, but none after the departure that was reported."""
        standing, done = self.standing, self.standing.done
        if done < 0:
            return
        latest_s = standing.departure_s
        for planned in standing.route.stops[: done + 1]:
            stop = self.stop_at(planned, min(planned.arrival_s, latest_s))
            stop.start_s, stop.departure_s = min(planned.start_s, latest_s), min(planned.departure_s, latest_s)
            stop.charge_kwh, stop.arrival_kwh = planned.charge_kwh, planned.arrival_kwh
            stop.departure_kwh = self.level = planned.departure_kwh
            self.route.stops.append(stop)
        if not standing.is_reported_home:
            self.stop.departure_s = latest_s
            self.stop.departure_kwh = self.level = standing.departure_kwh
        for stop in self.route.stops:
            if stop.charge_kwh > 0 and (charger := self.scene.chargers.get(stop.node)):
                self.turns.append((stop.node, stop.start_s - charger.setup_s, stop.departure_s))
        taken = (one for one in standing.route.breaks if one.stop <= done)
        self.route.breaks = [TimedBreak(one.index, one.stop, min(one.start_s, latest_s)) for one in taken]

    def _add_flown_sorties(self) -> None:
        standing = self.standing
        for sortie in sorted(standing.flown, key=lambda one: (one.takeoff_s, one.launch_stop)):
            slot = self.slots[sortie.drone]
            timed = as_planned(self.scene, sortie, slot)
            self.route.sorties.append(timed)
            if sortie.recovery_stop > standing.done:
                self.flights.append(self.flight(sortie))
                self.aboard.pop(slot, None)
            else:
                self.note_aboard(sortie, after_recharge(self.scene.day.drones[slot[0]], sortie.landing_kwh, timed))
        for name, slot in self.slots.items():
            if slot in self.aboard and name in standing.drone_socs:
                self.aboard[slot] = replace(self.aboard[slot], kwh=self._reported_kwh(name, self.aboard[slot].kwh))

    def flight(self, sortie: Sortie) -> Flight:
        """That of the sortie which was added to the route last."""
        ends = [self.point_at(position) for position in (sortie.launch_stop, sortie.recovery_stop)]
        return flight_to(self.scene, sortie, self.route.sorties[-1], ends)

    def point_at(self, position: int) -> tuple[float, float]:
        """Of a planned stop. One that is no longer in the day is where the van last was."""
        planned = self.standing.route.stops[position]
        if planned.kind != "waypoint" and str(planned.id) not in self.scene.node_of:
            return self.scene.point_of(self.stop)
        return self.scene.point_of(self.stop_at(planned, 0.0))

    def note_aboard(self, sortie: Sortie, state: Aboard) -> None:
        is_last_flown = sortie is next(one for one in [*self._flown_by(sortie.drone)[::-1], sortie])
        kwh = self._reported_kwh(sortie.drone, state.kwh) if is_last_flown else state.kwh
        self.aboard[self.slots[sortie.drone]] = replace(state, kwh=kwh)

    def _flown_by(self, name: str) -> list[Sortie]:
        return sorted((one for one in self.standing.flown if one.drone == name), key=lambda one: one.takeoff_s)

    def _reported_kwh(self, name: str, otherwise: float) -> float:
        drone, soc = self.scene.day.drones[self.slots[name][0]], self.standing.drone_socs.get(name)
        return otherwise if soc is None or drone.recharge == "swap" else soc * drone.battery_kwh

    def stop_at(self, planned: Stop, arrival_s: float) -> TimedStop:
        if planned.kind == "waypoint" and planned.location and planned.fraction:
            waypoint = Waypoint(planned.fraction, planned.location.east_north)
            return TimedStop(NO_NODE, arrival_s, arrival_s, arrival_s, 0.0, waypoint)
        return TimedStop(self.scene.node_of[str(planned.id)], arrival_s, arrival_s, arrival_s)

    @property
    def last_place(self) -> int:
        return next(stop.node for stop in reversed(self.route.stops) if not stop.waypoint)

    def go(self, destination: int, waypoint: Waypoint | None = None) -> None:
        """To a place, or to a waypoint on the way there."""
        km, seconds = self.scene.leg(self.van, self.last_place, destination)
        share = (waypoint.fraction if waypoint else 1.0) - (self.stop.waypoint.fraction if self.stop.waypoint else 0.0)
        arrival_s = self.stop.departure_s + seconds * share
        self.level -= km * share * self.van.kwh_per_km if km < math.inf else km
        node = NO_NODE if waypoint else destination
        self.route.stops.append(TimedStop(node, arrival_s, arrival_s, arrival_s, 0.0, waypoint))

    def charge_to(self, kwh: float, not_before_s: float) -> None:
        """At the last stop, if its charger is open for long enough."""
        stop, charger = self.stop, self.scene.chargers[self.stop.node]
        amount = min(kwh, self.van.battery_kwh * self.van.max_charge_soc) - self.level
        if amount > 10 * NEGLIGIBLE_KWH and self.level > -NEGLIGIBLE_KWH:
            seconds = charger.setup_s + charging_s(self.van, charger, self.level, amount)
            plugged_s = self.scene.plug_free_at(stop.node, max(stop.arrival_s, not_before_s), seconds)
            if plugged_s < math.inf:
                self._charge(amount, plugged_s + charger.setup_s, plugged_s + seconds)
                self.turns.append((stop.node, plugged_s, plugged_s + seconds))

    def go_on_charging(self, planned: Stop) -> None:
        """A charge that has begun runs its course, unless the charger has failed meanwhile."""
        place, now = self.scene.nodes[self.stop.node], self.scene.now
        assert not isinstance(place, Customer)
        end_s, amount, works = planned.start_s, 0.0, self.stop.node in self.scene.chargers
        for stage in stages(self.van, place, self.level, self.level + planned.charge_kwh):
            seconds = stage.seconds if works else min(stage.seconds, now - end_s)
            end_s, amount = end_s + seconds, amount + seconds * stage.kw / 3600
        self._charge(planned.charge_kwh if works else amount, planned.start_s, end_s)
        self.turns.append((self.stop.node, planned.start_s - place.setup_s, end_s))

    def _charge(self, kwh: float, start_s: float, end_s: float) -> None:
        self.stop.charge_kwh, self.stop.start_s, self.level = kwh, start_s, self.level + kwh
        self.stop.departure_s = max(self.stop.departure_s, end_s)

    def rest(self, index: int, free_s: float) -> float:
        """Takes a break at the last stop, and returns its end."""
        rule = self.van.breaks[index]
        start_s = max(free_s, span(rule.time_window)[0])
        self.route.breaks.append(TimedBreak(index, self.position, start_s))
        self.stop.departure_s = max(self.stop.departure_s, start_s + rule.duration_s)
        return start_s + rule.duration_s

    @property
    def breaks_left(self) -> list[int]:
        """Those that are not taken and may yet fall due, by when their windows close."""
        taken, closes = {one.index for one in self.route.breaks}, [span(b.time_window)[1] for b in self.van.breaks]
        left = (index for index, closes_s in enumerate(closes) if self.work_begins_s <= closes_s < math.inf)
        return sorted(
            {index for index in left if not self._was_at_depot(closes[index])} - taken, key=closes.__getitem__
        )

    def _was_at_depot(self, time_s: float) -> bool:
        """In the past. A driver who waits there needs no break."""
        done = zip(self.route.stops, self.standing.route.stops[: self.standing.done + 1], strict=False)
        stays = (stop for stop, planned in done if planned.kind == "depot")
        has_waited = any(stop.arrival_s <= time_s < min(stop.departure_s, self.scene.now) for stop in stays)
        return has_waited or time_s < self.route.stops[0].arrival_s

    def recover(self, flight: Flight, met_s: float, is_home: bool = False, recharge_to_kwh: float = 0.0) -> float:
        """At the last stop. Returns when the drone is aboard."""
        timed, drone = flight.timed, flight.drone
        timed.recovery_stop, timed.aboard_s, timed.recharge_kwh = self.position, met_s + drone.recovery_s, 0.0
        landing_kwh = flight.landing_kwh(met_s)
        lack_kwh = drone.battery_kwh * drone.min_landing_soc - (flight.arrival_kwh if is_home else landing_kwh)
        self.drones_lack_kwh += lack_kwh if lack_kwh > NEGLIGIBLE_KWH else 0.0
        if drone.recharge == "charge" and drone.charge_power_kw and landing_kwh > 0:
            wanted = min(recharge_to_kwh, drone.battery_kwh * drone.max_charge_soc) - landing_kwh
            timed.recharge_kwh = wanted if NEGLIGIBLE_KWH < wanted < self.level - self.arrival_floor else 0.0
        self.level -= timed.recharge_kwh
        self.flights.remove(flight)
        self.note_aboard(flight.planned, after_recharge(drone, landing_kwh, timed))
        self.stop.departure_s = max(self.stop.departure_s, timed.aboard_s)
        return timed.aboard_s

    @property
    def arrival_floor(self) -> float:
        return self.van.battery_kwh * self.van.min_arrival_soc

    def departure_floor(self, time_s: float) -> float:
        peaks = (peak for peak in self.van.peak_hours if peak.time_window[0] - 0.02 <= time_s < peak.time_window[1])
        return self.van.battery_kwh * max([self.van.min_departure_soc, *(peak.min_departure_soc for peak in peaks)])
