"""What has happened on a route, and the state from which a replay goes on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.model.day import Day, Depot
from solver.model.day.route_progress import RouteProgress
from solver.model.timetable import Slot, TimedActivity, TimedRoute
from solver.model.timetable_of import Timetables, drone_slots, key_of


@dataclass(frozen=True)
class ReplayStart:
    """The default is the start of a day. Activities that are `fixed` in the timetable are not done again."""

    now_s: float = -math.inf  # nothing new starts before it
    position: int = 0  # of the stop that the van is at, or has left last
    is_done: bool = False  # whether the departure from that stop, and the van's level then, are given
    drone_kwh: Mapping[Slot, float] = field(default_factory=dict)  # as reported


def span_of(day: Day, route: TimedRoute, position: int, activity: TimedActivity) -> tuple[float, float]:
    """When the driver begins and ends an activity at that stop."""
    stop = route.stops[position]
    if activity.kind == "serve":
        return stop.start_s, stop.start_s + day.customers[stop.node - 1].service_s
    if activity.kind == "load":
        depot: Depot = day.depot_at(stop.node)
        return stop.start_s, stop.start_s + (depot.reload_s if position else 0.0)
    if activity.kind == "break":
        start_s = next(taken.start_s for taken in route.breaks if taken.index == activity.subject)
        return start_s, start_s + day.van_types[route.van_type].breaks[activity.subject].duration_s
    sortie = next(sortie for sortie in route.sorties if sortie.key == activity.subject)
    drone = day.drones[sortie.drone_type]
    if activity.kind == "launch":
        return sortie.takeoff_s - drone.launch_s, sortie.takeoff_s
    return sortie.aboard_s - drone.recovery_s, sortie.aboard_s


def recorded(day: Day, timetables: Timetables, progress: RouteProgress) -> tuple[TimedRoute, ReplayStart]:
    """The route's timetable, in which the past is `fixed` and is as reported. The rest is still as planned."""
    route = timetables.of(progress.route)
    route.out_of_service = progress.out_of_service
    flown = {key_of(index) for index in progress.flown_positions}
    for sortie in route.sorties:
        sortie.fixed = sortie.key in flown
    slots = drone_slots(day, progress.van, progress.route.sorties)
    reported_kwh = {
        slots[name]: soc * day.drones[slots[name][0]].battery_kwh
        for name, soc in progress.drone_socs.items()
        if name in slots and day.drones[slots[name][0]].recharge != "swap"
    }
    start = _start_of(route, progress, reported_kwh)
    _record_done_stops(route, progress)
    keys = {sortie.key for sortie in route.sorties}
    for position, stop in enumerate(route.stops):
        stop.fixed = position <= min(start.position, progress.reached) or position == progress.reached
        known = [one for one in stop.activities if one.kind not in ("launch", "recover") or one.subject in keys]
        stop.activities = [one._replace(fixed=_has_begun(day, route, progress, start, position, one)) for one in known]
    return route, start


def _start_of(route: TimedRoute, progress: RouteProgress, drone_kwh: dict[Slot, float]) -> ReplayStart:
    if progress.is_reported_home:
        home = route.stops[progress.end]
        home.arrival_s = home.start_s = home.departure_s = progress.departure_s
        home.arrival_kwh = progress.departure_kwh
        to_come = [taken for taken in route.breaks if taken.stop == progress.end and taken.start_s >= progress.now]
        route.breaks = [taken for taken in route.breaks if taken not in to_come]
        dropped = [TimedActivity("break", taken.index) for taken in to_come]
        home.activities = [one for one in home.activities if one not in dropped]
        # Its drones were recovered as they came, and not only when the report was made.
        return ReplayStart(min(progress.now, home.arrival_s), progress.end, False, drone_kwh)
    if progress.done < 0 or progress.has_arrived:
        return ReplayStart(progress.now, progress.done + 1, False, drone_kwh)
    return ReplayStart(progress.now, progress.done, True, drone_kwh)


def _record_done_stops(route: TimedRoute, progress: RouteProgress) -> None:
    """They keep their planned times, but none is after the departure that was reported."""
    if progress.done < 0 or progress.report is None:
        return
    latest_s = progress.departure_s
    for stop in route.stops[: progress.done + 1]:
        stop.arrival_s = min(stop.arrival_s, latest_s)
        stop.start_s = min(stop.start_s, latest_s)
        stop.departure_s = min(stop.departure_s, latest_s)
    for taken in route.breaks:
        if taken.stop <= progress.done:
            taken.start_s = min(taken.start_s, latest_s)
    if not progress.is_reported_home:
        route.stops[progress.done].departure_s = latest_s
        route.stops[progress.done].departure_kwh = progress.departure_kwh


def _has_begun(
    day: Day, route: TimedRoute, progress: RouteProgress, start: ReplayStart, position: int, activity: TimedActivity
) -> bool:
    if activity.kind in ("launch", "recover"):
        has_flown = next(sortie.fixed for sortie in route.sorties if sortie.key == activity.subject)
        if activity.kind == "launch" or not has_flown:
            return has_flown
    if position <= progress.done:
        return True
    if position > start.position:
        return False
    if progress.report and not (progress.is_reported_home and _went_as_planned(route, position, activity)):
        return False
    return span_of(day, route, position, activity)[0] < progress.now


def _went_as_planned(route: TimedRoute, position: int, activity: TimedActivity) -> bool:
    """At home, a break did. So did the recoveries of a drone that has taken off from there, before or after them."""
    slots = {sortie.slot for sortie in route.sorties if sortie.fixed and sortie.launch_stop == position}
    return activity.kind == "break" or any(one.key == activity.subject and one.slot in slots for one in route.sorties)
