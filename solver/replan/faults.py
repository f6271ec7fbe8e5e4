"""Asking the checker about one replayed route, and dropping what it finds fault with."""

import math

from solver.check import RouteChecker, Rule, Violation
from solver.explain.rounding import rounded_timetable
from solver.explain.route import build_route
from solver.model.plan import Route
from solver.model.timetable import TimedRoute
from solver.replan.day_state import DayState
from solver.replan.edits import bound_stops, in_the_air, without_sorties, without_stops


class Faults:
    """A re-plan has no rules of its own, so any rule that the checker learns is kept here too."""

    def __init__(self, state: DayState) -> None:
        self._state = state
        self._checker = RouteChecker(state.day)

    def built(self, name: str, route: TimedRoute) -> Route:
        return build_route(self._state, rounded_timetable(self._state, route), name)

    def first(self, route: Route) -> Violation | None:
        return min(self._checker.violations(route), key=position_of, default=None)

    def without_its_cause(self, route: TimedRoute, fault: Violation) -> TimedRoute | None:
        """If that is plain: a sortie that has not taken off, or a customer at whom the van need not stop."""
        launches = [sortie for sortie in route.sorties if not sortie.fixed and sortie.launch_stop == fault.stop]
        if fault.drone is not None:
            launches = [one for one in launches if self._state.drone_name(one.slot) == fault.drone]
        elif fault.rule in (Rule.WINDOWS, Rule.ONCE, Rule.WISHES) and fault.stop in free_customers(route):
            return without_stops(route, [fault.stop])
        elif fault.rule not in (Rule.MEETING, Rule.UNDER_WAY):
            return None
        return without_sorties(route, [launches[-1].key]) if launches else None


def position_of(fault: Violation | None) -> float:
    """How far the van gets before it. A fault in the load, or one of the whole route, may lie anywhere."""
    if fault is None:
        return math.inf
    return 1e9 if fault.stop is None or fault.rule == Rule.LOAD else fault.stop


def free_customers(route: TimedRoute) -> list[int]:
    """The positions of the customer stops that may be dropped."""
    bound = bound_stops(route, in_the_air(route))
    return [
        position
        for position, stop in enumerate(route.stops)
        if not stop.fixed and position not in bound and any(one.kind == "serve" for one in stop.activities)
    ]
