"""From a plan back to its timetable."""

from solver.model.activities import Activities
from solver.model.day import Day, VanType
from solver.model.path import Point
from solver.model.plan import Activity, Call, Route, Sortie, Stop, Visit
from solver.model.timetable import (
    NO_NODE,
    Slot,
    TimedActivity,
    TimedBreak,
    TimedRoute,
    TimedSortie,
    TimedStop,
    TimedVisit,
    Waypoint,
)


def drone_slots(day: Day, van: VanType, sorties: list[Sortie]) -> dict[str, Slot]:
    """The van's drones by name. Another program may use any names, and those take the numbers that are free."""
    own = {
        f"{drone.id}-{number}": (kind, number)
        for kind, drone in enumerate(day.drones)
        for number in range(1, van.drones.get(drone.id, 0) + 1)
    }
    slots = {
        sortie.drone: own[sortie.drone]
        for sortie in sorties
        if sortie.drone in own and day.drones[own[sortie.drone][0]].id == sortie.drone_type
    }
    free = [slot for slot in own.values() if slot not in slots.values()]
    for sortie in sorted(sorties, key=lambda one: one.takeoff_s):
        slot = next((slot for slot in free if day.drones[slot[0]].id == sortie.drone_type), None)
        if slot and sortie.drone not in slots:
            slots[sortie.drone] = slot
            free.remove(slot)
    return {name: slot for name, slot in own.items() if slot in free} | slots


class Timetables:
    """Reads routes as they are stated, levels included. Their van types and their positions must be valid."""

    def __init__(self, day: Day) -> None:
        self._day = day
        self._activities = Activities(day)
        self._node_of: dict[tuple[str, str], int] = {
            (place.kind, str(place.id)): node for node, place in enumerate(day.nodes)
        }

    def of(self, route: Route) -> TimedRoute:
        """Every stop keeps its position, with `NO_NODE` for a place that is no longer in the day.

        A sortie's `key` is the negative of its number in the route, counted from 1. One whose drone the van does not
        carry is left out.
        """
        van_type = self._day.kind_of(route.van, route.van_type)
        if van_type is None:
            raise KeyError(route.van)
        van = self._day.van_types[van_type]
        slots = drone_slots(self._day, van, route.sorties)
        sorties = [
            self._sortie(sortie, key_of(index), slots[sortie.drone], len(route.stops) - 1)
            for index, sortie in enumerate(route.sorties)
            if sortie.drone in slots and self._day.drones[slots[sortie.drone][0]].id == sortie.drone_type
        ]
        activities = self._activities.of(route)
        stops = [self._stop(stop, here) for stop, here in zip(route.stops, activities, strict=True)]
        for trip in route.trips:
            if 0 <= trip.first_stop < len(stops):
                stops[trip.first_stop].returns = trip.returns
        rests = ((at, one) for at, here in enumerate(activities) for one in here if one.break_index is not None)
        breaks = [TimedBreak(one.break_index or 0, position, one.start_s) for position, one in rests]
        return TimedRoute(van_type, stops, sorties, breaks, route.out_of_service)

    def _stop(self, stop: Stop, activities: list[Activity]) -> TimedStop:
        timed = TimedStop(self._node(stop.kind, stop), stop.arrival_s, stop.start_s, stop.departure_s, stop.charge_kwh)
        timed.arrival_kwh = stop.arrival_kwh
        timed.departure_kwh = stop.departure_kwh
        timed.activities = [_timed_activity(activity) for activity in activities if activity.kind != "park"]
        timed.fixed = stop.fixed
        if stop.kind == "waypoint" and stop.fraction and stop.location:
            timed.waypoint = Waypoint(stop.fraction, stop.location.east_north)
        return timed

    def _sortie(self, sortie: Sortie, key: int, slot: Slot, last_stop: int) -> TimedSortie:
        span = sortie.launch_stop, sortie.recovery_stop
        timed = TimedSortie(*slot, *span, sortie.takeoff_s, sortie.aboard_s, sortie.recharge_kwh, key=key)
        timed.visits = [
            TimedVisit(self._node("customer", one), one.arrival_s, one.start_s, one.departure_s, _points(one))
            for one in sortie.visits
        ]
        timed.via = _points(sortie)
        timed.takeoff_kwh = sortie.takeoff_kwh
        timed.landing_kwh = sortie.landing_kwh
        timed.lands_at_home = sortie.recovery_stop == last_stop
        timed.fixed = sortie.fixed
        # Only our own plans say when the drone reaches its van. At the latest, it does when its recovery begins.
        met_s = sortie.aboard_s - self._day.drones[slot[0]].recovery_s
        is_stated = sortie.arrival_s >= sortie.visits[-1].departure_s
        timed.arrival_s = min(sortie.arrival_s, met_s) if is_stated else met_s
        return timed

    def _node(self, kind: str, call: Call) -> int:
        return self._node_of.get((kind, str(call.id)), NO_NODE)


def key_of(index: int) -> int:
    """The key of the sortie at this position in a plan's route. It differs from every key that the search gives."""
    return -1 - index


def _timed_activity(activity: Activity) -> TimedActivity:
    if activity.sortie is not None:
        return TimedActivity(activity.kind, key_of(activity.sortie))
    return TimedActivity(activity.kind, activity.break_index or 0)


def _points(flight: Sortie | Visit) -> list[Point]:
    return [location.east_north for location in flight.via]
