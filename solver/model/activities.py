"""What the driver does at each stop of a plan, and in which order."""

from collections import defaultdict
from collections.abc import Sequence

from solver.model.day import Customer, Day, VanType
from solver.model.plan import Activity, ActivityKind, Plan, Route

# The kind of an activity, and the position of its sortie in the route or of its break in the van type.
Label = tuple[ActivityKind, int | None]

_FIRST_IN_A_TIE: Sequence[ActivityKind] = ("park", "recover", "load", "break", "launch", "serve")
_AN_INSTANT_S = 1e-6


def with_activities(day: Day, plan: Plan) -> Plan:
    """Completes a plan in place. One from another program, or stored by an earlier version, may state no activities."""
    activities = Activities(day)
    for route in plan.routes:
        for stop, here in zip(route.stops, activities.of(route), strict=True):
            stop.activities = here
    return plan


def label_of(activity: Activity) -> Label:
    return activity.kind, activity.break_index if activity.kind == "break" else activity.sortie


class Activities:
    def __init__(self, day: Day) -> None:
        self._places = {str(place.id): place for place in day.nodes}
        self._day = day
        self._drones = {drone.id: drone for drone in day.drones}

    def of(self, route: Route, recorded: Sequence[Sequence[Label]] | None = None) -> list[list[Activity]]:
        """For each stop. The times follow from the plan's own, and the order is the recorded or the stated one.

        Where that order does not name exactly what is done at a stop, the order is inferred from the times.
        """
        if recorded is None:
            recorded = [[label_of(activity) for activity in stop.activities] for stop in route.stops]
        timed = self._timed(route, self._day.van_type_of(route))
        return [_in_order(timed[position], labels) for position, labels in enumerate(recorded)]

    def _timed(self, route: Route, van: VanType) -> defaultdict[int, list[tuple[float, Activity]]]:
        """By stop, each with the moment by which it is sorted if its turn is not known."""
        timed: defaultdict[int, list[tuple[float, Activity]]] = defaultdict(list)

        def add(position: int, kind: ActivityKind, start_s: float, seconds: float, **subject: int) -> None:
            activity = Activity(kind=kind, start_s=start_s, end_s=start_s + seconds, **subject)
            timed[position].append((round(start_s, 2), activity))

        for position, stop in enumerate(route.stops):
            place = self._places.get(str(stop.id))
            if stop.parking_s:
                add(position, "park", stop.arrival_s, stop.parking_s)
            if stop.kind == "customer":
                add(position, "serve", stop.start_s, place.service_s if isinstance(place, Customer) else 0.0)
            elif stop.kind == "depot" and position < max(1, len(route.stops) - 1):
                add(position, "load", stop.start_s, stop.reload_s)
        for taken in {taken.index: taken for taken in route.breaks}.values():
            if 0 <= taken.index < len(van.breaks):
                add(taken.stop, "break", taken.start_s, van.breaks[taken.index].duration_s, break_index=taken.index)

        # Times are rounded, and a sortie may take no time at all. Whatever they say, a drone's own tasks stay in order.
        last_s: dict[tuple[str, str], float] = {}
        for index, sortie in sorted(enumerate(route.sorties), key=lambda one: (one[1].takeoff_s, one[1].launch_stop)):
            if drone := self._drones.get(sortie.drone_type):
                name = sortie.drone_type, sortie.drone
                add(sortie.launch_stop, "launch", sortie.takeoff_s - drone.launch_s, drone.launch_s, sortie=index)
                last_s[name] = _put_after(timed[sortie.launch_stop], last_s.get(name))
                add(sortie.recovery_stop, "recover", sortie.aboard_s - drone.recovery_s, drone.recovery_s, sortie=index)
                last_s[name] = _put_after(timed[sortie.recovery_stop], last_s[name])
        return timed


def _put_after(timed: list[tuple[float, Activity]], earlier_s: float | None) -> float:
    """Moves the last entry's moment past `earlier_s`, and returns it."""
    moment_s, activity = timed[-1]
    if earlier_s is not None and moment_s <= earlier_s:
        moment_s = earlier_s + _AN_INSTANT_S
    timed[-1] = moment_s, activity
    return moment_s


def _in_order(timed: list[tuple[float, Activity]], labels: Sequence[Label]) -> list[Activity]:
    by_label = {label_of(activity): activity for _, activity in timed}
    order = list(dict.fromkeys([("park", None), *labels]))  # parking always comes first, so a record need not say so
    if by_label.keys() | {("park", None)} == set(order):
        return [by_label[label] for label in order if label in by_label]
    return [activity for _, activity in sorted(timed, key=_inferred_turn)]


def _inferred_turn(entry: tuple[float, Activity]) -> tuple[bool, float, bool, int]:
    moment_s, activity = entry
    takes_time = activity.end_s > activity.start_s
    return activity.kind != "park", moment_s, takes_time, _FIRST_IN_A_TIE.index(activity.kind)
