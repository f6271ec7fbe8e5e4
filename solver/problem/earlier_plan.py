"""An `initial_plan` in the terms of today's day. It may come from anywhere, so nothing in it is trusted."""

from collections import Counter
from collections.abc import Collection

from solver.model.day import Customer, Day
from solver.model.faults import Notice, quoted
from solver.model.plan import Plan, Route, Sortie
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit


class EarlierPlan:
    """`routes` has what still exists, with its old times. `warnings` says what was dropped."""

    def __init__(self, day: Day, plan: Plan, hopeless: Collection[int]) -> None:
        self.day, self.hopeless, self.places = day, hopeless, day.nodes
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
        kind = next((kind for kind, van in enumerate(self.day.fleet) if van.id == route.van_type), None)
        if kind is None or self.vans[kind] >= self.day.fleet[kind].count:
            self._warn(path, f"the fleet has no {quoted(route.van_type)} van for it; its customers are planned anew")
            return None
        self.vans[kind] += 1
        timed, last = TimedRoute(kind, [TimedStop(0, 0, 0, 0), TimedStop(0, 0, 0, 0)]), len(route.stops) - 1
        position = []  # for each old stop, that of the nearest one kept before it
        for index, stop in enumerate(route.stops):
            times = stop.arrival_s, stop.start_s, stop.departure_s
            if stop.kind == "depot" and index in (0, last):
                timed.stops[-1 if index else 0] = TimedStop(0, *times)
                position.append(len(timed.stops) - 1 if index else 0)
                continue
            if node := self._node(stop.id, "van", f"{path}.stops[{index}]"):
                timed.stops.insert(-1, TimedStop(node, *times, stop.charge_kwh))
            position.append(len(timed.stops) - 2)
        self._add_sorties(timed, route, position, path)
        return timed

    def _add_sorties(self, timed: TimedRoute, route: Route, position: list[int], path: str) -> None:
        kinds, carried = [drone.id for drone in self.day.drones], self.day.fleet[timed.van_type].drones
        names: dict[str, list[str]] = {}
        aboard_at: dict[tuple[str, str], int] = {}
        for index, sortie in sorted(enumerate(route.sorties), key=lambda s: (s[1].takeoff_s, s[1].launch_stop)):
            here, drone, known = f"{path}.sorties[{index}]", sortie.drone, names.setdefault(sortie.drone_type, [])
            known += [drone] * (drone not in known)
            number = known.index(drone) + 1
            if number > carried.get(sortie.drone_type, 0):
                self._warn(here, f"the van has no drone {quoted(drone)} to fly it; its customers are planned anew")
            elif (
                not aboard_at.get((sortie.drone_type, drone), 0)
                <= sortie.launch_stop
                <= sortie.recovery_stop
                < len(position)
            ):
                self._warn(here, "its stops are out of order; its customers are planned anew")
            elif visits := self._visits(sortie, here):
                aboard_at[sortie.drone_type, drone] = sortie.recovery_stop
                span = position[sortie.launch_stop], position[sortie.recovery_stop]
                flown = sortie.takeoff_s, sortie.aboard_s, sortie.recharge_kwh
                timed.sorties.append(TimedSortie(kinds.index(sortie.drone_type), number, *span, *flown, visits))

    def _visits(self, sortie: Sortie, path: str) -> list[TimedVisit]:
        return [
            TimedVisit(node, visit.arrival_s, visit.start_s, visit.departure_s)
            for index, visit in enumerate(sortie.visits)
            if (node := self._node(visit.id, "drone", f"{path}.visits[{index}]"))
        ]

    def _node(self, given: str | int, by: str, path: str) -> int | None:
        node = self.node_of.get(str(given))
        place = self.places[node] if node else None
        if node is None:
            problem = "is not in the day, and is dropped"
        elif not isinstance(place, Customer):
            if node and by == "van":
                return node
            problem = "cannot be visited there, and is dropped"
        elif node in self.paths:
            problem = "is listed twice; the first visit is kept"
        elif node in self.hopeless:
            problem = "can no longer be served"
        elif place.serve_by not in ("any", by):
            problem = f"may no longer be served by a {by}, and is planned anew"
        else:
            self.paths[node] = path
            return node
        self._warn(path, f"{quoted(given)} {problem}")
        return None
