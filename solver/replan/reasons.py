"""Why a customer cannot be served any more."""

import math
from collections.abc import Iterator

import numpy as np

from solver.explain.reasons import Explanation, FleetReasons, unservable_customers
from solver.explain.words import time_of_day
from solver.model.day import Customer
from solver.model.faults import quoted
from solver.model.geometry import direct_km
from solver.model.reading.numbers import Floats
from solver.replan.crews import Crew
from solver.replan.rest import Rest, tolerant


class Reasons:
    """By the nodes of the whole day."""

    def __init__(self, rest: Rest) -> None:
        self.rest, self.scene, day = rest, rest.scene, rest.scene.day
        late_s = self.scene.progress.late_s
        if late_s:
            day = day.model_copy(update={"customers": [tolerant(customer, late_s) for customer in day.customers]})
        self.unservable = unservable_customers(day, among=rest.customers)
        self.surely_late: set[int] = set()
        self._soonest_s = {number: self._soonest(crew) for number, crew in enumerate(rest.crews) if crew.van.count}
        for node in rest.customers:
            if node not in self.unservable and (why := self._obstacle(node, self.scene.day.customers[node - 1])):
                self.unservable[node] = why

    def _soonest(self, crew: Crew) -> Floats:
        """For each node, a time before which neither the van nor its drones can be there."""
        scene, day = self.scene, self.scene.day
        origin, leaves_s = crew.outset.reload_depot, day.working_hours(crew.van)[0]
        if crew.start:
            drive = crew.start.drive
            stop = next(one for one in drive.route.stops[max(0, drive.standing.done) :] if not one.waypoint)
            origin, leaves_s = stop.node, stop.departure_s if drive.is_as_reported else stop.arrival_s
        speeds = [crew.van.speed_kmh / day.travel.road_factor]
        speeds += [drone.speed_kmh + day.wind_kmh for drone in day.drones_on(crew.van)]
        if day.travel.distance_km is not None:  # which promises no triangle inequality
            speeds = [math.inf]
        away_s = direct_km(scene.points[origin], scene.points, day.geographic) / max(speeds) * 3600
        return np.maximum(leaves_s + away_s, scene.now)

    def _candidates(self, node: int) -> Iterator[int]:
        holder, needs_loading = self.rest.holders.get(node), self.rest.is_at_the_depot(node)
        for number in self._soonest_s:
            crew = self.rest.crews[number]
            if crew is holder if holder else crew.can_load or not needs_loading:
                yield number

    def _obstacle(self, node: int, customer: Customer) -> Explanation | None:
        holder, clock, late_s = self.rest.holders.get(node), self.scene.day.clock, self.scene.progress.late_s
        soonest_s = min((float(self._soonest_s[number][node]) for number in self._candidates(node)), default=None)
        if soonest_s is None:
            return Explanation("no_room", _no_van(holder, self.rest.is_at_the_depot(node)))
        closes_s = customer.windows[-1][1] if customer.windows else math.inf
        if soonest_s > closes_s + late_s + 0.01:
            who = f"{quoted(holder.name)}, which has its parcel, cannot" if holder else "no van or drone can"
            closes = f"Its window closes at {time_of_day(clock, closes_s)}"
            closes += f" ({time_of_day(clock, closes_s + late_s)} with late_s)" * bool(late_s)
            return Explanation(
                "window_unreachable", f"{closes}, and {who} be there before {time_of_day(clock, soonest_s)}."
            )
        if soonest_s > closes_s + 0.01:
            self.surely_late.add(node)
        return None

    def explanations(self, vans_used: int) -> dict[int, Explanation]:
        """Also for those that the search may leave out, where their parcel is in a van."""
        fleet, aboard = FleetReasons(self.scene.day), {}
        for node, crew in self.rest.holders.items():
            customer = self.scene.day.customers[node - 1]
            why = fleet.left_out(customer, vans_used)
            detail = why.detail if why.reason == "skipped" else "The search found no place for it on its van's route."
            aboard[node] = Explanation(why.reason, f"{detail} Its parcel stays in {quoted(crew.name)}.")
        return aboard | self.unservable


def _no_van(holder: Crew | None, needs_loading: bool) -> str:
    if holder is None:
        if needs_loading:
            return "Its parcel is at the depot, and every van has left or ended its day, with no trip or time to spare."
        return "No van has the time left to go there."
    state = "can do no more today" if holder.start and holder.start.home else "cannot go on"
    return f"Its parcel is in {quoted(holder.name)}, which {state}."
