"""What the checker knows of the day, and what it has found so far."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from typing import ClassVar, NamedTuple

from solver.check.airspace import NoFlyZones
from solver.check.distances import straight_km
from solver.check.exemptions import Exemptions
from solver.check.verdict import Rule, Unit, Violation
from solver.model.day import Customer, Day, Depot, Location, Node, VanType
from solver.model.day.route_progress import held_vans, routes_under_way
from solver.model.faults import quoted
from solver.model.plan import Call, Route

TOLERANCE: dict[Unit, float] = {
    "s": 0.01,
    "kWh": 1e-4,
    "kg": 1e-6,
    "m3": 1e-6,
    "km": 0.001,
    "currency": 0.01,
    "count": 0,
}


class DriverTask(NamedTuple):
    """Something that takes up the driver at a stop."""

    begins_s: float
    ends_s: float
    rule: Rule = Rule.MEETING
    name: str = "work"


@dataclass
class Spot:
    """A place in the plan at which rules are applied."""

    violations: list[Violation]
    van: str | None = None
    drone: str | None = None
    stop: int | None = None
    id: str | int | None = None

    def unless(self, is_excused: bool) -> "Spot":
        """What is found at an excused spot goes nowhere."""
        return replace(self, violations=[]) if is_excused else self

    def broken(self, rule: Rule, message: str, amount: float | None = None, unit: Unit | None = None) -> None:
        where = {"van": self.van, "drone": self.drone, "stop": self.stop, "id": self.id}
        found = {"rule": rule, "name": rule.name.lower(), "message": message, "amount": amount, "unit": unit}
        self.violations.append(Violation.model_validate(found | where))

    def at_most(self, rule: Rule, value: float, limit: float, unit: Unit, otherwise: str) -> None:
        if not value <= limit + TOLERANCE[unit]:
            self.broken(rule, otherwise, value - limit, unit)

    def at_least(self, rule: Rule, value: float, floor: float, unit: Unit, otherwise: str) -> None:
        self.at_most(rule, floor, value, unit, otherwise)

    def equal(self, rule: Rule, name: str, stated: float, true: float, unit: Unit, slack: float = 1) -> None:
        rounding = 1e-14 * abs(true)  # a float cannot hold the cents of a sum in the trillions
        if not abs(stated - true) <= max(TOLERANCE[unit] * slack, rounding):
            self.broken(rule, f"{name} is {stated:.10g}, but should be {true:.10g}", abs(stated - true), unit)


class Plugged(NamedTuple):
    """A van's time on a plug."""

    begins_s: float
    done_s: float
    spot: Spot


@dataclass
class CheckedWaypoint:
    """A stop that is no place of the day."""

    kind: ClassVar[str] = "waypoint"

    id: str | int
    location: Location
    fraction: float


@dataclass
class CheckedRoute:
    """A route whose places are all known, and what its sorties ask of the van."""

    route: Route
    van: VanType
    places: list[Node | CheckedWaypoint]
    start_depot: Depot
    end_depot: Depot
    exemptions: Exemptions = field(default_factory=Exemptions)
    # By position in the route's stops:
    driver_busy: defaultdict[int, list[DriverTask]] = field(default_factory=lambda: defaultdict(list))
    flown_from: defaultdict[int, list[Customer]] = field(default_factory=lambda: defaultdict(list))
    launches_begin_s: defaultdict[int, list[float]] = field(default_factory=lambda: defaultdict(list))
    given_to_drones_kwh: defaultdict[int, float] = field(default_factory=lambda: defaultdict(float))

    def van_location(self, position: int) -> Location:
        """Where drones take off and are recovered at a stop."""
        place = self.places[position]
        if isinstance(place, CheckedWaypoint):
            return place.location
        return self.route.stops[position].parked_at or place.location

    def drive_to(self, position: int) -> tuple[Node, Node, float]:
        """The places at either end of the leg that leads to a stop, and the share of it driven since the last stop."""
        before, here = self.places[position - 1 : position + 1]
        backwards, onwards = range(position - 1, -1, -1), range(position, len(self.places))
        origin, destination = (
            next(place for index in way if not isinstance(place := self.places[index], CheckedWaypoint))
            for way in (backwards, onwards)
        )
        reached = here.fraction if isinstance(here, CheckedWaypoint) else 1.0
        return origin, destination, reached - (before.fraction if isinstance(before, CheckedWaypoint) else 0.0)

    @property
    def hours(self) -> tuple[float, float]:
        """The earliest that the route may start, and the latest that it may end."""
        (begins_s, ends_s), opens_s = self.van.shift, self.start_depot.time_window[0]
        closes_s = self.end_depot.time_window[1]
        earliest_s = opens_s if begins_s is None else max(begins_s, opens_s)
        return earliest_s, closes_s if ends_s is None else min(ends_s + self.van.max_overtime_s, closes_s)

    @property
    def work(self) -> tuple[float, float]:
        """When work, and pay, begin and end."""
        stops = self.route.stops
        return stops[0].arrival_s if self.van.flexible_start else self.hours[0], stops[-1].departure_s


class CheckContext:
    def __init__(self, day: Day) -> None:
        self.day = day
        self.places = {node.id: node for node in day.nodes}
        self.rows = {place_id: row for row, place_id in enumerate(self.places)}
        self.van_types = {van.id: van for van in day.fleet}
        self.drone_types = {drone.id: drone for drone in day.drones}
        self.airspace = NoFlyZones(day.no_fly_zones)
        known = routes_under_way(day)
        self.progress_by_van = {progress.route.van: progress for progress in known}
        self.held = {state.van: state for state in held_vans(day, known)}
        self.stations_out = set(map(str, day.progress.stations_out if day.progress else []))
        self.violations: list[Violation] = []
        self.appearances: Counter[str | int] = Counter()
        self.costs: defaultdict[str, list[float]] = defaultdict(list)
        # By a charger's id and its number of plugs.
        self.plugged: defaultdict[tuple[str | int, int], list[Plugged]] = defaultdict(list)

    def at(
        self, van: str | None = None, stop: int | None = None, place: str | int | None = None, drone: str | None = None
    ) -> Spot:
        return Spot(self.violations, van, drone, stop, place)

    def road(self, origin: Node, destination: Node, van: VanType) -> tuple[float, float] | None:
        """Its km and seconds, if there is one."""
        travel, i, j = self.day.travel, self.rows[origin.id], self.rows[destination.id]
        if travel.distance_km is None:
            km = straight_km(origin.location, destination.location) * travel.road_factor
        else:
            km = float(travel.distance_km[i, j])
        seconds = km / van.speed_kmh * 3600 if travel.duration_s is None else float(travel.duration_s[i, j])
        return (km, seconds) if math.isfinite(km + seconds) else None


def driving_kwh(van: VanType, km: float) -> float:
    return km * van.kwh_per_km


def check_server(spot: Spot, van: VanType, customer: Customer, by: str) -> None:
    """Whether the "van", or one of its "drone"s, may serve the customer."""
    if customer.serve_by not in ("any", by):
        spot.broken(Rule.ONCE, f"is served by a {by}, but its serve_by is {customer.serve_by}")
    if customer.vans and van.id not in customer.vans and not (van.names and spot.van in customer.vans):
        spot.broken(Rule.WISHES, "is served by a van that is not among its vans")
    for skill in customer.requires:
        if skill not in van.skills:
            spot.broken(Rule.ONCE, f"requires the skill {quoted(skill)}, which the van lacks")


def check_delivery(spot: Spot, customer: Customer, visit: Call, by: str, late_s: float) -> DriverTask:
    """One delivery, by "van" or by one of its "drone"s."""
    done_s = visit.start_s + (customer.service_s if by == "van" else customer.drone_service_s)
    spot.at_least(Rule.WINDOWS, visit.start_s, visit.arrival_s, "s", "service starts before the arrival")
    spot.at_least(Rule.WINDOWS, visit.departure_s, done_s, "s", "leaves before the service is done")
    if windows := [(opens, closes + max(late_s, customer.max_late_s)) for opens, closes in customer.windows]:
        opens, closes = min(windows, key=lambda window: max(window[0] - visit.start_s, visit.start_s - window[1]))
        spot.at_least(Rule.WINDOWS, visit.start_s, opens, "s", "service starts before the window opens")
        limit = "more than max_late_s after" if customer.max_late_s else "after"
        spot.at_most(Rule.WINDOWS, visit.start_s, closes, "s", f"service starts {limit} the window closes")
    return DriverTask(visit.start_s, done_s)
