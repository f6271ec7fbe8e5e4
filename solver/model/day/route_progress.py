"""What a day's `progress` means for each van: what is done, what is under way, and what it has aboard."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from solver.model.day.under_way import VanProgress
from solver.model.plan import Call, Parcel, Plan, Route, Sortie, Stop, VanState
from solver.model.plan.route import unloaded_at

if TYPE_CHECKING:
    from solver.model.day import Customer, Day, VanType

NONE = -1


def needs_loading(customer: Customer) -> bool:
    """Any van can take a mere pickup, wherever it is."""
    return bool(customer.weight_kg or customer.volume_m3) or not customer.has_pickup or customer.ready_time is not None


@dataclass
class RouteProgress:
    """One route of a plan at `now`. Positions are those of its stops, and ids are text."""

    route: Route
    path: str
    van: VanType
    now: float
    report: VanProgress | None
    earlier: VanState | None  # if the plan is a re-plan itself
    customers: Mapping[str, Customer]  # those of today's day

    @property
    def out_of_service(self) -> bool:
        return self.report.out_of_service if self.report else self.route.out_of_service

    @property
    def end(self) -> int:
        """The position of the stop that ends its day. A route that was cut short does not get that far."""
        return len(self.route.stops) if self.route.out_of_service else len(self.route.stops) - 1

    @property
    def reported_stop(self) -> int:
        return self.report.last_stop if self.report else NONE

    @property
    def departure_s(self) -> float:
        """From the stop that was reported, or else from the last stop that is done."""
        if self.report is None:
            return self.route.stops[self.done].departure_s
        given_s = self.report.departure
        if given_s is None:
            given_s = self.route.stops[self.reported_stop].departure_s
        is_repaired = self.route.out_of_service and not self.out_of_service and self.reported_stop == self.end - 1
        return max(given_s, self.now) if is_repaired else given_s

    @property
    def departure_kwh(self) -> float:
        if self.report and self.report.soc is not None:
            return round(self.report.soc * self.van.battery_kwh, 5)  # as the plan will state it
        return self.route.stops[self.reported_stop if self.report else self.done].departure_kwh

    @property
    def is_reported_home(self) -> bool:
        return self.reported_stop == self.end and not self.out_of_service

    @cached_property
    def _last_left(self) -> int:
        stops = self.route.stops
        if self.report:
            has_left = self.departure_s < self.now and not self.out_of_service
            return self.reported_stop if has_left else self.reported_stop - 1
        if self.out_of_service:
            return len(stops) - 1
        return next((position for position, stop in enumerate(stops) if stop.departure_s >= self.now), len(stops)) - 1

    @cached_property
    def flown_positions(self) -> list[int]:
        """Of the sorties that have taken off, in the route's `sorties`."""
        at = self._last_left + 1
        # The drones of a van that is held up at its depot have waited with it, whatever the plan said.
        is_held = self.report is not None and at == 0
        is_held = is_held and (self.out_of_service or self.departure_s > self.route.stops[0].departure_s)
        is_home_later = self.is_reported_home and self.departure_s > max(self.now, self.route.stops[-1].departure_s)

        def has_flown(sortie: Sortie) -> bool:
            if is_held and not sortie.fixed:
                return False
            van_is_there = self.report is None or (sortie.launch_stop <= self.reported_stop and not is_home_later)
            return sortie.launch_stop < at or (sortie.takeoff_s < self.now and van_is_there)

        return [index for index, sortie in enumerate(self.route.sorties) if has_flown(sortie)]

    @cached_property
    def flown(self) -> list[Sortie]:
        return [self.route.sorties[index] for index in self.flown_positions]

    @property
    def is_out(self) -> bool:
        """Whether it has left, or launched a drone. It then keeps its route."""
        return self._last_left >= 0 or bool(self.flown)

    @cached_property
    def done(self) -> int:
        """The last stop at which nothing changes any more."""
        if not self.is_out:
            return NONE
        last = self.reported_stop if self.report else self._last_left
        return last if self.out_of_service else min(last, self.end - 1)

    @property
    def has_arrived(self) -> bool:
        """Whether a van that is on plan stands at the stop after those that are done."""
        if self.report or self.out_of_service:
            return False
        return self.route.stops[self.done + 1].arrival_s < self.now or self.was_reported_home

    @property
    def was_reported_home(self) -> bool:
        """In an earlier re-plan, at the stop after those that are done. It gets there when it was said to."""
        state = self.earlier
        return self.report is None and state is not None and state.reported_home and state.stop == self.done + 1

    @cached_property
    def reached(self) -> int:
        """The last fixed stop: the place that it is at, or is driving to."""
        stops = self.route.stops
        done = self.done
        if not self.is_out:
            is_charging = not self.report and stops[0].charge_kwh > 0 and stops[0].start_s < self.now
            return 0 if is_charging else NONE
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
        stops = self.route.stops
        launches = {unloaded_at(stops, sortie) for sortie in self.flown}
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
            if first <= unloaded_at(stops, sortie) < after:
                yield from sortie.visits

    @cached_property
    def settled(self) -> set[str]:
        """The customers who are served, or will be whatever the new plan says."""
        calls: list[Call] = [stop for stop in self.route.stops[: self.reached + 1] if stop.kind == "customer"]
        return {str(call.id) for call in calls + [visit for sortie in self.flown for visit in sortie.visits]}

    @cached_property
    def parcels(self) -> dict[str, Parcel]:
        """What was loaded for the trip under way and is not `settled`. A cancelled parcel has its planned weight."""
        if self.loaded_at == NONE:
            return {}
        stated: list[Call | Parcel | Customer] = list(self.trip_from(self.loaded_at))
        stated += [parcel for trip in self.route.trips if trip.first_stop == self.loaded_at for parcel in trip.returns]
        # The re-plans of earlier versions name the parcels that they have left aboard only in the van's state.
        if self.earlier and self.earlier.stop is not None and not self._has_unloaded_from(self.earlier.stop):
            left = set(map(str, self.earlier.aboard)) - {str(call.id) for call in self.route.calls}
            stated += [self.customers[name] for name in sorted(left) if name in self.customers]
        parcels = {}
        for given in stated:
            customer = self.customers.get(str(given.id))
            is_loaded = needs_loading(customer) if customer else not _is_mere_pickup(given)
            if is_loaded and str(given.id) not in self.settled:
                known = customer or given
                parcels[str(given.id)] = Parcel(id=known.id, weight_kg=known.weight_kg, volume_m3=known.volume_m3)
        return parcels

    @property
    def aboard(self) -> dict[str, Parcel]:
        """Those `parcels` that are in the van still. Back at a depot, it keeps only what its drones are to deliver."""
        if not self._has_unloaded_from(self.loaded_at + 1):
            return self.parcels
        planned = {str(call.id) for call in self.trip_from(self.loaded_at)}
        return {name: parcel for name, parcel in self.parcels.items() if name in planned}

    def _has_unloaded_from(self, first: int) -> bool:
        stops = self.route.stops
        return any(
            stops[at].kind == "depot" and (at <= self.reported_stop if self.report else stops[at].arrival_s < self.now)
            for at in range(max(first, 1), self.reached + 1)
        )

    @cached_property
    def drone_socs(self) -> dict[str, float]:
        """As reported, now or earlier, for the drones that have not flown since."""
        flown_since = {sortie.drone for sortie in self.flown if not sortie.fixed}
        earlier = self.earlier.drones if self.earlier else {}
        socs = {name: soc for name, soc in earlier.items() if name not in flown_since}
        return socs | (self.report.drones if self.report else {})


def _is_mere_pickup(call: Call | Parcel | Customer) -> bool:
    has_pickup = isinstance(call, Stop) and bool(call.pickup_kg or call.pickup_m3)
    return has_pickup and not (call.weight_kg or call.volume_m3)


def routes_under_way(day: Day) -> list[RouteProgress]:
    """Those of `initial_plan`."""
    if not (day.progress and day.initial_plan):
        return []
    return progress_along(day, day.initial_plan, day.progress.vans)


def progress_along(day: Day, plan: Plan, reports: Sequence[VanProgress] = ()) -> list[RouteProgress]:
    """For the routes of vans that the fleet has. Validation has refused any other that has left."""
    assert day.progress
    now = day.progress.now
    customers = {str(customer.id): customer for customer in day.customers}
    reported = {report.van: report for report in reports}
    earlier = {state.van: state for state in plan.under_way.vans} if plan.under_way else {}
    found = []
    for index, route in enumerate(plan.routes):
        state = earlier.get(route.van)
        report = reported.get(route.van) or _lasting_report(route, state, now)
        if (kind := day.kind_of(route.van, route.van_type)) is not None:
            van = day.van_types[kind]
            found.append(RouteProgress(route, f"initial_plan.routes[{index}]", van, now, report, state, customers))
    return found


def _lasting_report(route: Route, state: VanState | None, now: float) -> VanProgress | None:
    """A van that is still where it was reported is as it was reported."""
    if state is None or state.ready_s is None or state.stop is None:
        return None
    if now <= state.ready_s and 0 <= state.stop < len(route.stops):
        return VanProgress(van=route.van, last_stop=state.stop)
    return None


def type_of_van(day: Day, plan: Plan, name: str) -> str | None:
    """The id of a van's type. The vans that a plan does not name are called after their type, as in `ev-3`."""
    states = plan.under_way.vans if plan.under_way else []
    named = {state.van: state.van_type for state in states} | {route.van: route.van_type for route in plan.routes}
    named = {vehicle.id: vehicle.type for vehicle in day.vehicles} | named
    if name in named:
        return named[name]
    type_id, _, number = name.rpartition("-")
    count = next((van.count for van in day.van_types if van.id == type_id and not van.names), 0)
    return type_id if number.isdecimal() and number == str(int(number)) and 1 <= int(number) <= count else None


def held_vans(day: Day, known: list[RouteProgress]) -> list[VanState]:
    """The vans still at their depot that were reported late, low or out of service, now or earlier."""
    plan = day.initial_plan
    if not (day.progress and plan):
        return []
    out = {progress.route.van for progress in known if progress.is_out}
    held = {state.van: state for state in plan.under_way.vans if state.stop is None} if plan.under_way else {}
    for report in day.progress.vans:
        type_id = type_of_van(day, plan, report.van)
        assert type_id is not None  # validation has seen to that
        state = held.get(report.van) or VanState(van=report.van, van_type=type_id)
        news = {"ready_s": report.departure, "soc": report.soc, "out_of_service": report.out_of_service}
        news = {name: value for name, value in news.items() if value is not None}
        held[report.van] = state.model_copy(update=news | {"drones": state.drones | report.drones})
    return [
        state for state in held.values() if state.van not in out and day.kind_of(state.van, state.van_type) is not None
    ]
