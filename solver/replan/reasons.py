"""Why a customer cannot be served any more."""

import math
from collections.abc import Iterator

import numpy as np

from solver.explain.reasons import Explanation, FleetReasons, unservable_customers
from solver.explain.reasons.wording import only_its_vans
from solver.explain.words import time_of_day
from solver.model.day import Customer
from solver.model.faults import quoted
from solver.model.geometry import direct_km, points_of
from solver.model.reading.numbers import Floats
from solver.replan.residual import ResidualProblem, tolerant
from solver.replan.virtual_vans import VirtualVan
from solver.travel.legs import HOUR_S


class Reasons:
    """By the nodes of the whole day."""

    def __init__(self, residual: ResidualProblem) -> None:
        self.residual, self.state = residual, residual.state
        day = self.state.day
        late_s = self.state.progress.late_s
        self._points = points_of(place.location for place in self.state.nodes)
        if late_s:
            day = day.model_copy(update={"customers": [tolerant(customer, late_s) for customer in day.customers]})
        self.unservable = unservable_customers(day, among=residual.customers)
        self.surely_late: set[int] = set()
        self._soonest_s = {kind: self._soonest(van) for kind, van in enumerate(residual.vans) if van.type.count}
        for node in residual.customers:
            if node not in self.unservable and (why := self._obstacle(node, self.state.day.customers[node - 1])):
                self.unservable[node] = why

    def _soonest(self, van: VirtualVan) -> Floats:
        """For each node, a time before which neither the van nor its drones can be there."""
        day = self.state.day
        origin = van.start.reload_depot
        leaves_s = day.working_hours(van.type)[0]
        if van.handover:
            ahead = van.handover.so_far.route.stops[max(0, van.handover.van.progress.done) :]
            stop = next(one for one in ahead if not one.waypoint)
            origin = stop.node
            leaves_s = stop.departure_s if van.start.leaves_at_once else stop.arrival_s
        speeds = [van.type.speed_kmh / day.travel.road_factor]
        speeds += [drone.speed_kmh + day.wind_kmh for drone in day.drones_on(van.type)]
        if day.travel.distance_km is not None:  # which promises no triangle inequality
            speeds = [math.inf]
        away_s = direct_km(self._points[origin], self._points, day.geographic) / max(speeds) * HOUR_S
        return np.maximum(leaves_s + away_s, self.state.now)

    def _candidates(self, node: int) -> Iterator[int]:
        holder = self.residual.holders.get(node)
        needs_loading = self.residual.is_at_the_depot(node)
        names = self.state.day.customers[node - 1].vans
        for kind in self._soonest_s:
            van = self.residual.vans[kind]
            if van.type.is_among(names) and (van is holder if holder else van.can_load or not needs_loading):
                yield kind

    def _obstacle(self, node: int, customer: Customer) -> Explanation | None:
        holder = self.residual.holders.get(node)
        clock = self.state.day.clock
        late_s = self.state.progress.late_s
        soonest_s = min((float(self._soonest_s[number][node]) for number in self._candidates(node)), default=None)
        if soonest_s is None:
            if customer.vans and not (holder and holder.type.is_among(customer.vans)):
                why = f"Its parcel is in {quoted(holder.name)}." if holder else "No such van can still take it today."
                return Explanation("no_room", f"{only_its_vans(customer).lstrip()} {why}")
            return Explanation("no_room", _no_van(holder, self.residual.is_at_the_depot(node)))
        closes_s = customer.windows[-1][1] if customer.windows else math.inf
        late_s, field = max((late_s, "late_s"), (customer.max_late_s, "max_late_s"))
        if soonest_s > closes_s + late_s + 0.01:
            who = f"{quoted(holder.name)}, which has its parcel, cannot" if holder else "no van or drone can"
            closes = f"Its window closes at {time_of_day(clock, closes_s)}"
            if late_s:
                closes += f" ({time_of_day(clock, closes_s + late_s)} with {field})"
            detail = f"{closes}, and {who} be there before {time_of_day(clock, soonest_s)}."
            return Explanation("window_unreachable", detail + only_its_vans(customer))
        if soonest_s > closes_s + customer.max_late_s + 0.01:
            self.surely_late.add(node)
        return None

    def explanations(self, vans_used: int) -> dict[int, Explanation]:
        """Also for those that the search may leave out, where their parcel is in a van."""
        fleet = FleetReasons(self.state.day)
        aboard = {}
        for node, van in self.residual.holders.items():
            customer = self.state.day.customers[node - 1]
            why = fleet.left_out(customer, vans_used)
            detail = why.detail if why.reason == "skipped" else "The search found no place for it on its van's route."
            aboard[node] = Explanation(
                why.reason, f"{detail} Its parcel stays in {quoted(van.name)}.{fleet.outranked(customer)}"
            )
        return aboard | self.unservable


def _no_van(holder: VirtualVan | None, needs_loading: bool) -> str:
    if holder is None:
        if needs_loading:
            return "Its parcel is at the depot, and every van has left or ended its day, with no trip or time to spare."
        return "No van has the time left to go there."
    state = "can do no more today" if holder.handover and holder.handover.home else "cannot go on"
    return f"Its parcel is in {quoted(holder.name)}, which {state}."
