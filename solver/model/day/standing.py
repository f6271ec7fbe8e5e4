"""What a day's `progress` means for each van: what is done, what is under way, and what it has aboard."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from solver.model.day.under_way import VanProgress
from solver.model.plan import Call, Route, Sortie, VanState

if TYPE_CHECKING:
    from solver.model.day import Customer, Day, VanType

NONE = -1


def needs_loading(customer: Customer) -> bool:
    """Any van can take a mere pickup, wherever it is."""
    return bool(customer.weight_kg or customer.volume_m3) or not customer.has_pickup or customer.ready_time is not None


@dataclass
class Standing:
    """One route of `initial_plan` at `now`. Positions are those of its stops; ids are text."""

    route: Route
    path: str
    van: VanType
    now: float
    report: VanProgress | None
    earlier: VanState | None  # if the plan is a re-plan itself

    @property
    def out_of_service(self) -> bool:
        return self.report.out_of_service if self.report else self.route.out_of_service

    @property
    def end(self) -> int:
        """The position of the stop that ends its day. A route that was cut short does not get that far."""
        return len(self.route.stops) - (not self.route.out_of_service)

    @property
    def departure_s(self) -> float:
        """From the stop that was reported."""
        report = self.report
        if report is None:
            return self.route.stops[self.done].departure_s
        given_s = self.route.stops[report.last_stop].departure_s if report.departure is None else report.departure
        goes_on_again = report.last_stop == self.end - 1 and self.route.out_of_service and not self.out_of_service
        return max(given_s, self.now) if goes_on_again else given_s

    @property
    def departure_kwh(self) -> float:
        if self.report and self.report.soc is not None:
            return self.report.soc * self.van.battery_kwh
        return self.route.stops[self.report.last_stop if self.report else self.done].departure_kwh

    @property
    def is_reported_home(self) -> bool:
        return self.report is not None and self.report.last_stop == self.end and not self.out_of_service

    @cached_property
    def _last_left(self) -> int:
        stops = self.route.stops
        if self.report:
            has_left = self.departure_s < self.now and not self.out_of_service
            return self.report.last_stop - (not has_left)
        if self.out_of_service:
            return len(stops) - 1
        return next((position for position, stop in enumerate(stops) if stop.departure_s >= self.now), len(stops)) - 1

    @cached_property
    def flown(self) -> list[Sortie]:
        """The sorties that have taken off."""
        at, stops = self._last_left + 1, self.route.stops
        # The drones of a van that is held up at its depot have waited with it, whatever the plan said.
        held = self.report is not None and at == 0 and (self.out_of_service or self.departure_s > stops[0].departure_s)
        return [
            sortie
            for sortie in self.route.sorties
            if sortie.launch_stop < at
            or (sortie.takeoff_s < self.now and (not self.report or sortie.launch_stop <= self.report.last_stop))
            if not held or sortie.fixed
        ]

    @property
    def is_out(self) -> bool:
        """Whether it has left, or launched a drone. It then keeps its route."""
        return self._last_left >= 0 or bool(self.flown)

    @cached_property
    def done(self) -> int:
        """The last stop at which nothing changes any more."""
        if not self.is_out:
            return NONE
        last = self.report.last_stop if self.report else self._last_left
        return last if self.out_of_service else min(last, self.end - 1)

    @cached_property
    def reached(self) -> int:
        """The last fixed stop: the place that it is at, or is driving to."""
        stops, done = self.route.stops, self.done
        if not self.is_out:
            return 0 if not self.report and stops[0].charge_kwh > 0 and stops[0].start_s < self.now else NONE
        stays = done > self._last_left and stops[done].kind != "waypoint"
        if stays or self.out_of_service:
            return done
        return next((position for position in range(done + 1, len(stops)) if stops[position].kind != "waypoint"), done)

    @property
    def airborne(self) -> list[Sortie]:
        """Those of `flown` that are recovered after the stops that are done."""
        return [sortie for sortie in self.flown if sortie.recovery_stop > self.done]

    @cached_property
    def loaded_at(self) -> int:
        """The depot stop at which the trip under way was loaded."""
        stops, launches = self.route.stops, {sortie.launch_stop for sortie in self.flown}
        for position in range(min(self.reached, self.end - 1), NONE, -1):
            is_loading = position > 0 and not self.report and stops[position].start_s < self.now
            if stops[position].kind == "depot" and (position <= self.done or position in launches or is_loading):
                return position
        return NONE

    def trip_from(self, first: int) -> Iterator[Call]:
        """The calls at customers on the trip that is loaded at this position."""
        stops = self.route.stops
        after = next((at for at in range(first + 1, self.end) if stops[at].kind == "depot"), len(stops))
        yield from (stop for stop in stops[first:after] if stop.kind == "customer")
        for sortie in self.route.sorties:
            yield from sortie.visits if first <= sortie.launch_stop < after else ()

    @cached_property
    def settled(self) -> set[str]:
        """The customers who are served, or will be whatever the new plan says."""
        calls: list[Call] = [stop for stop in self.route.stops[: self.reached + 1] if stop.kind == "customer"]
        return {str(call.id) for call in calls + [visit for sortie in self.flown for visit in sortie.visits]}

    @cached_property
    def aboard(self) -> set[str]:
        """The other customers of the trip under way, and those whose parcels an earlier re-plan has left in it."""
        if self.loaded_at == NONE:
            return set()
        parcels = {str(call.id) for call in self.trip_from(self.loaded_at)}
        if self.earlier and self.earlier.stop is not None and not self._has_unloaded_after(self.earlier.stop):
            parcels |= set(map(str, self.earlier.aboard))
        return parcels - self.settled

    def _has_unloaded_after(self, first: int) -> bool:
        stops, reported = self.route.stops, self.report.last_stop if self.report else NONE
        return any(
            stops[at].kind == "depot" and (at <= reported or (not self.report and stops[at].arrival_s < self.now))
            for at in range(max(first, 1), self.reached + 1)
        )

    @cached_property
    def drone_socs(self) -> dict[str, float]:
        """As reported, now or earlier, for the drones that have not flown since."""
        flown_since = {sortie.drone for sortie in self.flown if not sortie.fixed}
        earlier = self.earlier.drones if self.earlier else {}
        socs = {name: soc for name, soc in earlier.items() if name not in flown_since}
        return socs | (self.report.drones if self.report else {})


def standings(day: Day) -> list[Standing]:
    """For the routes of vans that the fleet has. Validation has refused any other that has left."""
    if not (day.progress and day.initial_plan):
        return []
    plan, vans = day.initial_plan, {van.id: van for van in day.fleet}
    reports = {report.van: report for report in day.progress.vans}
    earlier = {state.van: state for state in plan.under_way.vans} if plan.under_way else {}
    for route in plan.routes:  # a van that is still where it was reported is as it was reported
        state = earlier.get(route.van)
        is_waiting = state and state.ready_s is not None and day.progress.now <= state.ready_s
        if state and is_waiting and state.stop is not None and 0 <= state.stop < len(route.stops):
            reports.setdefault(route.van, VanProgress(van=route.van, last_stop=state.stop))
    known = ((f"initial_plan.routes[{i}]", route) for i, route in enumerate(plan.routes) if route.van_type in vans)
    return [
        Standing(route, path, vans[route.van_type], day.progress.now, reports.get(route.van), earlier.get(route.van))
        for path, route in known
    ]


def held_vans(day: Day, known: list[Standing]) -> list[VanState]:
    """The vans still at their depot that were reported late, low or out of service, now or earlier."""
    if not (day.progress and day.initial_plan):
        return []
    earlier = day.initial_plan.under_way.vans if day.initial_plan.under_way else []
    held = {state.van: state for state in earlier if state.stop is None}
    for standing in known:
        if standing.is_out:
            held.pop(standing.route.van, None)
        elif standing.report:
            held.setdefault(standing.route.van, VanState(van=standing.route.van, van_type=standing.van.id))
    for report in day.progress.vans:
        if state := held.get(report.van):
            news = {"ready_s": report.departure, "soc": report.soc, "out_of_service": report.out_of_service}
            news = {name: value for name, value in news.items() if value is not None}
            held[report.van] = state.model_copy(update=news | {"drones": state.drones | report.drones})
    return [state for state in held.values() if any(van.id == state.van_type for van in day.fleet)]
