"""Driving a plan through one day that differs from its forecast, for the generated days: direct roads, one window.

Each delay belongs to a leg, a delivery or a van, and not to a place in a plan. So all plans meet the same day, and a
re-plan that is driven from the morning has the past that was reported to it.
"""

import math
from dataclasses import dataclass, field
from random import Random

from solver.model.day import Customer, Day, Node, Station, Uncertainty
from solver.model.day.uncertainty import log_normal
from solver.model.plan import Route, Sortie, Stop


@dataclass(frozen=True)
class Fortune:
    seed: int
    closed: str | int | None  # a station
    closed_from_s: float

    def factor(self, spread: str, *what: object) -> float:
        return Random(repr((self.seed, spread, what))).lognormvariate(*log_normal(getattr(Uncertainty(), spread)))


@dataclass(frozen=True)
class Passage:
    arrival_s: float
    departure_s: float
    kwh: float  # on leaving


@dataclass
class Journey:
    passages: list[Passage] = field(default_factory=list)  # of the stops that it reached
    in_time: set[str | int] = field(default_factory=set)  # customers
    stranded_s: float | None = None
    detour_km: float = 0.0


class Driver:
    """Keeps to the plan's order, as the model's simulation does. At a closed station, makes for the nearest other."""

    def __init__(self, day: Day, route: Route, fortune: Fortune) -> None:
        self.day, self.route, self.fortune, self.journey = day, route, fortune, Journey()
        self.van = next(van for van in day.fleet if van.id == route.van_type)
        self.places, self.drones = {place.id: place for place in day.nodes}, {one.id: one for one in day.drones}
        self.here, self.clock_s, self.kwh = day.nodes[0], route.stops[0].arrival_s, route.stops[0].arrival_kwh
        self.back: dict[str, tuple[float, float]] = {}  # for each drone: when it is, and with what

    def drive(self) -> Journey:
        for position, stop in enumerate(self.route.stops):
            if not self._go(self.places[stop.id]):
                break
            arrival_s = self.clock_s
            charged_s = self._charge(stop) if stop.charge_kwh else arrival_s
            self.clock_s = max(charged_s, self._work(position), stop.departure_s * (position == 0))
            if stop.charge_kwh and self._is_closed(self.here, arrival_s) and not self._charge_elsewhere(stop, position):
                break
            self.journey.passages.append(Passage(arrival_s, self.clock_s, self.kwh))
        if self.route.out_of_service and self.journey.stranded_s is None:
            self.journey.stranded_s = self.clock_s
        return self.journey

    def _go(self, there: Node) -> bool:
        km, luck = _km(self.here, there), self.fortune.factor
        slowness = luck("day_sd", self.route.van) * luck("drive_sd", self.here.id, there.id)
        self.clock_s += km / self.van.speed_kmh * 3600 * slowness
        self.kwh -= km * self.van.kwh_per_km * luck("van_energy_sd", self.route.van)
        self.here, self.journey.stranded_s = there, self.clock_s if self.kwh < 0 else None
        return self.kwh >= 0

    def _is_closed(self, place: Node, time_s: float) -> bool:
        return place.id == self.fortune.closed and time_s >= self.fortune.closed_from_s

    def _charge(self, stop: Stop, more_kwh: float = 0.0) -> float:
        """Returns when it is done."""
        if not isinstance(self.here, Station) or self._is_closed(self.here, self.clock_s):
            return self.clock_s
        kwh = max(0.0, min(stop.arrival_kwh + stop.charge_kwh + more_kwh, self.van.battery_kwh) - self.kwh)
        self.kwh += kwh
        return self.clock_s + kwh / self.here.power_kw * 3600

    def _charge_elsewhere(self, stop: Stop, position: int) -> bool:
        closed, onward = self.here, self.places[self.route.stops[position + 1].id]
        other = min((one for one in self.day.stations if one is not closed), key=lambda one: _km(closed, one))
        further_km = _km(other, onward) - _km(closed, onward)
        self.journey.detour_km += _km(closed, other) + further_km
        if has_arrived := self._go(other):
            self.clock_s = self._charge(stop, further_km * self.van.kwh_per_km)
        return has_arrived

    def _work(self, position: int) -> float:
        """Returns when the van is free. Launches and recoveries take the driver no time on these days."""
        free_s = self.clock_s
        if isinstance(self.here, Customer):
            free_s = self._deliver(self.here, self.clock_s, self.here.service_s)
        for sortie in sorted(self.route.sorties, key=lambda one: one.takeoff_s):
            if sortie.launch_stop == position:
                free_s = max(free_s, self._launch(sortie))
            if sortie.recovery_stop == position:
                arrival_s, kwh = self.back[sortie.drone]
                self.back[sortie.drone] = max(arrival_s, self.clock_s), kwh
                free_s, self.kwh = max(free_s, arrival_s), self.kwh - sortie.recharge_kwh
        return free_s

    def _deliver(self, customer: Customer, arrival_s: float, service_s: float) -> float:
        opens_s, closes_s = customer.windows[0] if customer.windows else (-math.inf, math.inf)
        if arrival_s <= closes_s + 0.01:
            self.journey.in_time.add(customer.id)
        return max(arrival_s, opens_s) + service_s * self.fortune.factor("service_sd", customer.id)

    def _launch(self, sortie: Sortie) -> float:
        """Once it has its planned charge, and not before its planned time. Returns its take-off."""
        drone, (since_s, kwh) = self.drones[sortie.drone_type], self.back.get(sortie.drone, (0.0, math.inf))
        charged_s = since_s + max(0.0, sortie.takeoff_kwh - kwh) / (drone.charge_power_kw or math.inf) * 3600
        takeoff_s = clock_s = max(self.clock_s, sortie.takeoff_s, charged_s)
        slowness, here = self.fortune.factor("flight_sd", sortie.visits[0].id), self.here
        for call in (*sortie.visits, self.route.stops[sortie.recovery_stop]):
            there = self.places[call.id]
            here, clock_s = there, clock_s + _km(here, there) / drone.speed_kmh * 3600 * slowness
            if isinstance(there, Customer) and not isinstance(call, Stop):
                clock_s = self._deliver(there, clock_s, there.drone_service_s)
        self.back[sortie.drone] = clock_s, sortie.takeoff_kwh - (sortie.takeoff_kwh - sortie.landing_kwh) * slowness
        return takeoff_s


def _km(one: Node, other: Node) -> float:
    return math.dist(one.location.east_north, other.location.east_north)
