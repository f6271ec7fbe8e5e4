"""Changes to a timetable, which a replay then times. Each returns a new route, and leaves the old one as it is."""

import math
import sys
from collections.abc import Collection, Iterable
from dataclasses import replace

from solver.model.timetable import TimedActivity, TimedBreak, TimedRoute, TimedSortie, TimedStop

NOT_RECOVERED = sys.maxsize  # the `recovery_stop` of a drone that is still in the air when the route is cut off


def with_stops(route: TimedRoute, stops: list[TimedStop]) -> TimedRoute:
    """The stops' activities decide which sorties and breaks the route has, and where.

    A sortie that has lost its launch or its recovery goes, unless it has taken off. So does a waypoint with no use.
    """
    position_of = {one[:2]: position for position, stop in enumerate(stops) for one in stop.activities}
    sorties = [
        replace(
            sortie,
            launch_stop=position_of["launch", sortie.key],
            recovery_stop=position_of.get(("recover", sortie.key), NOT_RECOVERED),
        )
        for sortie in route.sorties
        if sortie.fixed or {("launch", sortie.key), ("recover", sortie.key)} <= position_of.keys()
    ]
    breaks = [
        replace(one, stop=position_of["break", one.index])
        for one in route.breaks
        if ("break", one.index) in position_of
    ]
    keys = {sortie.key for sortie in sorties}
    tidied = [replace(stop, activities=[one for one in stop.activities if _is_kept(one, keys)]) for stop in stops]
    used = [stop for stop in tidied if stop.activities or stop.fixed or not stop.waypoint]
    edited = replace(route, stops=used, sorties=sorties, breaks=breaks)
    return edited if len(used) == len(stops) else with_stops(edited, used)


def _is_kept(activity: TimedActivity, sortie_keys: set[int]) -> bool:
    return activity.kind not in ("launch", "recover") or activity.subject in sortie_keys


def without_stops(route: TimedRoute, positions: Collection[int]) -> TimedRoute:
    """The waypoints next to a place go with it, as their leg is no longer driven."""
    dropped = set(positions)
    for position in positions:
        for step in (-1, 1):
            beside = position + step
            while 0 <= beside < len(route.stops) and route.stops[beside].waypoint and not route.stops[beside].fixed:
                dropped.add(beside)
                beside += step
    return with_stops(route, [stop for position, stop in enumerate(route.stops) if position not in dropped])


def without_sorties(route: TimedRoute, keys: Collection[int]) -> TimedRoute:
    return with_stops(replace(route, sorties=[one for one in route.sorties if one.key not in keys]), route.stops)


def with_drone_grounded(route: TimedRoute, last: TimedSortie) -> TimedRoute:
    """After that sortie, the drone is neither recharged nor launched."""
    sorties = [replace(one, recharge_kwh=0.0) if one.key == last.key else one for one in route.sorties]
    later = [one.key for one in sorties if one.slot == last.slot and not one.fixed]
    return without_sorties(replace(route, sorties=sorties), later)


def with_stop(route: TimedRoute, position: int, stop: TimedStop) -> TimedRoute:
    """In place of the stop at that position."""
    return with_stops(route, [*route.stops[:position], stop, *route.stops[position + 1 :]])


def new_stop(node: int, charge_to_kwh: float = 0.0) -> TimedStop:
    """With no planned times to wait for."""
    return TimedStop(node, -math.inf, -math.inf, -math.inf, charge_to_kwh, arrival_kwh=0.0)


def with_break(route: TimedRoute, index: int, position: int, comes_first: bool) -> TimedRoute:
    """The break is taken at that stop, before or after what is still to be done there."""
    rest = TimedActivity("break", index)
    stops = [replace(stop, activities=[one for one in stop.activities if one != rest]) for stop in route.stops]
    activities = stops[position].activities
    activities.insert(sum(one.fixed for one in activities) if comes_first else len(activities), rest)
    breaks = [one for one in route.breaks if one.index != index]
    return with_stops(replace(route, breaks=[*breaks, TimedBreak(index, position, -math.inf)]), stops)


def with_recoveries_at_the_end(route: TimedRoute, sorties: Iterable[TimedSortie]) -> TimedRoute:
    """These drones are taken aboard at the last stop, as they come, and are not recharged."""
    recovered = {one.key: replace(one, recharge_kwh=0.0) for one in sorted(sorties, key=lambda one: one.arrival_s)}
    recoveries = [TimedActivity("recover", key) for key in recovered]
    stops = [
        replace(stop, activities=[one for one in stop.activities if one not in recoveries]) for stop in route.stops
    ]
    stops[-1].activities += recoveries
    return with_stops(replace(route, sorties=[recovered.get(one.key, one) for one in route.sorties]), stops)


def in_the_air(route: TimedRoute) -> list[TimedSortie]:
    """The sorties that have taken off, and whose recovery has not begun."""
    begun = {one.subject for stop in route.stops for one in stop.activities if one.kind == "recover" and one.fixed}
    return [sortie for sortie in route.sorties if sortie.fixed and sortie.key not in begun]


def not_recovered(route: TimedRoute) -> list[TimedSortie]:
    return [sortie for sortie in route.sorties if sortie.recovery_stop == NOT_RECOVERED]


def bound_stops(route: TimedRoute, sorties: Iterable[TimedSortie]) -> set[int]:
    """Where the van must go to meet these sorties. For a waypoint, that includes the places at both ends of its leg."""
    positions = {sortie.recovery_stop for sortie in sorties if sortie.recovery_stop < len(route.stops)}
    for position in list(positions):
        for step in (-1, 1):
            beside = position
            while route.stops[beside].waypoint:
                beside += step
            positions.add(beside)
    return positions


def customers_of(route: TimedRoute) -> set[int]:
    """The nodes that the van or its drones serve."""
    by_van = {stop.node for stop in route.stops if any(one.kind == "serve" for one in stop.activities)}
    return by_van | {visit.node for sortie in route.sorties for visit in sortie.visits}
