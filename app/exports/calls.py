"""A route as one list of visits, by the van or by its drones."""

import math
from dataclasses import dataclass

from solver.model.clock import Clock
from solver.model.day import Customer, Day
from solver.model.plan import Route, RouteBreak, Sortie, Stop, Visit

OF_VISIT = ("arrival", "start", "departure", "arrival_s", "start_s", "departure_s", "distance_km", "weight_kg")
BATTERY = ("arrival_kwh", "charge_kwh", "departure_kwh", "arrival_soc", "departure_soc")
HANDLING = ("volume_m3", "pickup_kg", "pickup_m3", "load_kg", "load_m3", "parking_s", "reload_s")
FIELDS = (
    *("van", "van_type", "stop", "kind", "id", "served_by", "drone", "recovery_stop"),
    *(*OF_VISIT, *BATTERY, "window_start", "window_end"),
)
FLEET_FIELDS = ("trip", *HANDLING, "break_start", "break_s", "windows", "ready_time", "requires")
CHARGER_FIELDS = ("queue_s", "plug", "charge_end", "charge_cost")
RISK_FIELDS = ("on_time", "sortie_flat", "van_stranded")
REPLAN_FIELDS = ("fixed", "late_s", "out_of_service")
LATER_FIELDS = (
    *(*FLEET_FIELDS, *CHARGER_FIELDS, "fraction", *RISK_FIELDS, *REPLAN_FIELDS, "parked_lat", "parked_lon"),
    *("max_late_s", "overtime_s", "priority", "vans"),
)


@dataclass(frozen=True)
class Call:
    route: Route
    position: int  # of the van's stop; for a drone, of the stop that it took off from
    visit: Visit | Stop
    sortie: Sortie | None
    customer: Customer | None
    clock: Clock

    @property
    def stop(self) -> Stop | None:
        return self.visit if isinstance(self.visit, Stop) else None

    @property
    def breaks(self) -> list[RouteBreak]:
        here = [taken for taken in self.route.breaks if self.stop and taken.stop == self.position]
        return sorted(here, key=lambda taken: taken.start_s)

    def fields(self) -> dict[str, object]:
        """What the exports say about a visit; the keys are `FIELDS` and `LATER_FIELDS`."""
        stop, sortie, breaks = self.stop, self.sortie, self.breaks
        known = {
            "van": self.route.van,
            "van_type": self.route.van_type,
            "stop": self.position,
            "kind": stop.kind if stop else "customer",
            "id": self.visit.id,
            "served_by": "drone" if sortie else "van",
            "drone": sortie.drone if sortie else None,
            "recovery_stop": sortie.recovery_stop if sortie else None,
            **{name: getattr(self.visit, name, None) for name in (*OF_VISIT, *BATTERY, *HANDLING, "fraction")},
            "trip": self.route.stops[self.position].trip,
            "break_start": breaks[0].start if breaks else None,
            "break_s": math.fsum(taken.end_s - taken.start_s for taken in breaks) if breaks else None,
            **(self._terms(self.customer) if self.customer else {}),
            **self._charge(),
            "on_time": self.visit.on_time,
            "sortie_flat": sortie.flat if sortie else None,
            "van_stranded": self.route.stranded,
            "fixed": self.visit.fixed or None,
            "late_s": self.visit.late_s or None,
            "max_late_s": (self.customer and self.customer.max_late_s) or None,
            "overtime_s": (stop is self.route.stops[-1] and self.route.overtime_s) or None,
            "out_of_service": (self.route.out_of_service and stop is self.route.stops[-1]) or None,
        }
        if stop and stop.parked_at:
            known["parked_lon"], known["parked_lat"] = stop.parked_at.east_north
        return {name: known.get(name) for name in (*FIELDS, *LATER_FIELDS)}

    def _charge(self) -> dict[str, object]:
        for charge in self.route.charge_plan if self.stop and self.stop.charge_kwh else ():
            if charge.kind == "van" and charge.stop == self.position:
                return dict(zip(CHARGER_FIELDS, (charge.queue_s, charge.plug, charge.end, charge.cost), strict=True))
        return {}

    def _terms(self, customer: Customer) -> dict[str, str | int | None]:
        windows, start_s = customer.windows, self.visit.start_s
        # A late visit belongs to the window that it has missed, and not to the next.
        opened = (window for window in windows if window[0] <= start_s + 1)
        opens, closes = max(opened, default=windows[0] if windows else (None, None))
        intervals = ("/".join(self._text(end) or ".." for end in window) for window in windows)  # as ISO 8601 has them
        return {
            "window_start": self._text(opens),
            "window_end": self._text(closes),
            "windows": " ".join(intervals) or None,
            "ready_time": self._text(customer.ready_time),
            "requires": ", ".join(customer.requires) or None,
            "priority": customer.priority or None,
            "vans": ", ".join(customer.vans) or None,
        }

    def _text(self, time_s: float | None) -> str | None:
        return self.clock.text(time_s) if time_s is not None and math.isfinite(time_s) else None


class Calls:
    """Lists the calls of a day's routes."""

    def __init__(self, day: Day) -> None:
        self._customers = {str(customer.id): customer for customer in day.customers}
        self._clock = day.clock

    def of(self, route: Route) -> list[Call]:
        """Each stop, followed by the visits of the drones that take off there."""

        def call(position: int, visit: Visit | Stop, sortie: Sortie | None = None) -> Call:
            is_waypoint = isinstance(visit, Stop) and visit.kind == "waypoint"
            customer = None if is_waypoint else self._customers.get(str(visit.id))
            return Call(route, position, visit, sortie, customer, self._clock)

        calls = [call(position, stop) for position, stop in enumerate(route.stops)]
        for sortie in sorted(route.sorties, key=lambda sortie: sortie.takeoff_s):
            calls += [call(sortie.launch_stop, visit, sortie) for visit in sortie.visits]
        return sorted(calls, key=lambda call: call.position)
