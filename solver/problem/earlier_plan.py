"""An `initial_plan` in the terms of today's day. It may come from anywhere, so nothing in it is trusted."""

from collections import Counter
from collections.abc import Collection, Sequence

from solver.model.day import Customer, Day, Location, Station, VanType
from solver.model.faults import Notice, quoted
from solver.model.path import Point
from solver.model.plan import Plan, Route, Sortie, Stop
from solver.model.timetable import NO_NODE, TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit, Waypoint
from solver.model.timetable_of import drone_slots


class EarlierPlan:
    """`routes` has what still exists, with its old times. `warnings` says what was dropped."""

    def __init__(self, day: Day, plan: Plan, unservable: Collection[int]) -> None:
        self.day, self.unservable, self.places = day, unservable, day.nodes
        self.node_of = {str(place.id): node for node, place in enumerate(self.places)}
        self.warnings: list[Notice] = []
        self.paths: dict[int, str] = {}  # where the plan has each customer that is kept
        self.vans = Counter[int]()
        routes = (self._route(route, f"initial_plan.routes[{index}]") for index, route in enumerate(plan.routes))
        self.routes = [route for route in routes if route]
        self.is_whole = not self.warnings

    def warn_of(self, customers: Collection[int]) -> None:
        for node in sorted(self.paths.keys() & customers):
            self._warn(self.paths[node], f"{quoted(self.places[node].id)} no longer fits there, and is planned anew")

    def _warn(self, path: str, message: str) -> None:
        self.warnings.append(Notice(path, message))

    def _route(self, route: Route, path: str) -> TimedRoute | None:
        kind = self.day.kind_of(route.van, route.van_type)
        if kind is None or self.vans[kind] >= self.day.van_types[kind].count:
            lack = f"the fleet has no {quoted(route.van_type)} van for it"
            if any(vehicle.type == route.van_type for vehicle in self.day.vehicles):
                lack = f"no vehicle {quoted(route.van)} of type {quoted(route.van_type)} is on duty for it"
            self._warn(path, f"{lack}; its customers are planned anew")
            return None
        self.vans[kind] += 1
        timed = TimedRoute(kind)
        position = self._add_stops(timed, route, path)
        self._add_sorties(timed, route, position, path)
        self._add_breaks(timed, route, position, path)
        return timed

    def _add_stops(self, timed: TimedRoute, route: Route, path: str) -> list[int]:
        """Returns for each old stop the position of the nearest one that is kept, at or before it."""
        van = self.day.van_types[timed.van_type]
        last = len(route.stops) - 1
        start, goal = self.day.depots_of(van)
        home = self.day.reload_depot_of(van)
        timed.stops = [TimedStop(start, 0, 0, 0)]
        end = TimedStop(goal, 0, 0, 0)
        trips = 1
        position = []
        ends_at_depot = last > 0 and route.stops[last].kind == "depot"
        for index, stop in enumerate(route.stops):
            here = f"{path}.stops[{index}]"
            timing = (stop.arrival_s, stop.start_s, stop.departure_s, stop.charge_kwh)
            if stop.kind == "depot" and index == 0:
                timed.stops[0] = TimedStop(self._end_of_route(stop, start, "starts", here), *timing)
            elif stop.kind == "depot" and index == last:
                end = TimedStop(self._end_of_route(stop, goal, "ends", here), *timing)
            elif stop.kind == "waypoint":
                if waypoint := self._waypoint(stop, here):
                    timed.stops.append(TimedStop(NO_NODE, *timing, waypoint))
            elif self.node_of.get(str(stop.id)) == home and trips < van.max_trips:
                if timed.stops[-1].node != home:  # or else nothing is left of the trip before
                    timed.stops.append(TimedStop(home, *timing))
                    trips += 1
            elif node := self._node(stop.id, van, "van", here):
                timed.stops.append(TimedStop(node, *timing))
            position.append(len(timed.stops) - 1)
        if len(timed.stops) > 1 and timed.stops[-1].node == goal:  # a reload with nothing left after it
            timed.stops.pop()
        timed.stops.append(end)
        return [*position[:-1], len(timed.stops) - 1] if ends_at_depot else position

    def _waypoint(self, stop: Stop, path: str) -> Waypoint | None:
        is_usable = any(drone.en_route for drone in self.day.drones) and self._points([stop.location])
        if is_usable and stop.location and stop.fraction and 0 < stop.fraction < 1:
            return Waypoint(stop.fraction, stop.location.east_north)
        self._warn(path, "this waypoint cannot be used, so its drones take off or land at the stop before it")
        return None

    def _points(self, locations: Sequence[Location | None]) -> list[Point]:
        kind = type(self.day.depot.location)
        return [location.east_north for location in locations if isinstance(location, kind)]

    def _end_of_route(self, stop: Stop, depot: int, verb: str, path: str) -> int:
        if self.node_of.get(str(stop.id)) != depot:
            self._warn(path, f"the van now {verb} at {quoted(self.places[depot].id)}, not at {quoted(stop.id)}")
        return depot

    def _add_breaks(self, timed: TimedRoute, route: Route, position: list[int], path: str) -> None:
        to_take = set(range(len(self.day.van_types[timed.van_type].breaks)))
        for index, taken in enumerate(route.breaks):
            if taken.index in to_take and 0 <= taken.stop < len(position):
                to_take.remove(taken.index)
                timed.breaks.append(TimedBreak(taken.index, position[taken.stop], taken.start_s))
            else:
                self._warn(f"{path}.breaks[{index}]", "the van has no such break to take there, so it is dropped")

    def _add_sorties(self, timed: TimedRoute, route: Route, position: list[int], path: str) -> None:
        van = self.day.van_types[timed.van_type]
        slots = drone_slots(self.day, van, route.sorties)
        aboard_at: dict[str, int] = {}
        for index, sortie in sorted(enumerate(route.sorties), key=lambda s: (s[1].takeoff_s, s[1].launch_stop)):
            here = f"{path}.sorties[{index}]"
            name = sortie.drone
            slot = slots.get(sortie.drone)
            if slot is None or self.day.drones[slot[0]].id != sortie.drone_type:
                self._warn(here, f"the van has no drone {quoted(name)} to fly it; its customers are planned anew")
            elif not self.day.drones[slot[0]].flies_in(self.day.wind_kmh):
                self._warn(here, f"the wind keeps drone {quoted(name)} aboard; its customers are planned anew")
            elif not aboard_at.get(name, 0) <= sortie.launch_stop <= sortie.recovery_stop < len(position):
                self._warn(here, "its stops are out of order; its customers are planned anew")
            elif visits := self._visits(sortie, van, here):
                aboard_at[name] = sortie.recovery_stop
                span = position[sortie.launch_stop], position[sortie.recovery_stop]
                flown = sortie.takeoff_s, sortie.aboard_s, sortie.recharge_kwh
                timed.sorties.append(TimedSortie(*slot, *span, *flown, visits, self._points(sortie.via)))

    def _visits(self, sortie: Sortie, van: VanType, path: str) -> list[TimedVisit]:
        return [
            TimedVisit(node, visit.arrival_s, visit.start_s, visit.departure_s, self._points(visit.via))
            for index, visit in enumerate(sortie.visits)
            if (node := self._node(visit.id, van, "drone", f"{path}.visits[{index}]"))
        ]

    def _node(self, given: str | int, van: VanType, by: str, path: str) -> int | None:
        node = self.node_of.get(str(given))
        place = self.places[node] if node else None
        if node is None:
            problem = "is not in the day, and is dropped"
        elif not isinstance(place, Customer):
            if isinstance(place, Station) and by == "van":
                return node
            problem = "cannot be visited there, and is dropped"
        elif node in self.paths:
            problem = "is listed twice; the first visit is kept"
        elif node in self.unservable:
            problem = "can no longer be served"
        elif place.serve_by not in ("any", by) or (by == "drone" and place.has_pickup):
            problem = f"may no longer be served by a {by}, and is planned anew"
        elif not van.is_among(place.vans):
            problem = "does not have this van among its vans, and is planned anew"
        elif lacking := [skill for skill in place.requires if skill not in van.skills]:
            problem = f"requires the skill {quoted(lacking[0])}, which this van lacks, and is planned anew"
        else:
            self.paths[node] = path
            return node
        self._warn(path, f"{quoted(given)} {problem}")
        return None
