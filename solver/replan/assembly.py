"""The plan for the whole day, from routes for the rest of it."""

import re
from functools import cached_property

from solver.check import check
from solver.explain import build_plan
from solver.model.day import Day, day_warnings
from solver.model.day.standing import standings
from solver.model.faults import Notice
from solver.model.plan import Plan, Route, Search
from solver.model.timetable import TimedRoute
from solver.problem.earlier_plan import EarlierPlan
from solver.replan.alerts import alerts
from solver.replan.carrying_on import better_carried_on, carried_on
from solver.replan.joining import whole_routes
from solver.replan.marks import mark
from solver.replan.meeting import starts_of
from solver.replan.reasons import Reasons
from solver.replan.rest import Rest
from solver.replan.scene import Scene
from solver.strategy.run import standing_of

Cheapest = tuple[float, float] | None  # as `build_plan` takes it


class Assembly:
    def __init__(self, day: Day) -> None:
        self.day, scene, known = day, Scene(day), standings(day)
        self.starts = starts_of(scene, known)
        self.rest = Rest(scene, known, self.starts)
        self.reasons, self.warnings = Reasons(self.rest), day_warnings(day)
        self._earlier = None
        if day.initial_plan and not day.progress:
            self._earlier = EarlierPlan(day, day.initial_plan, self.reasons.unservable)
            self.warnings += self._earlier.warnings
        idle = self.plan([], Search(algorithm=day.options.algorithm))  # if no van got any more work
        self.sunk_cost, self.vans_out = idle.cost.total - idle.cost.skipped, len(idle.routes)

    def plan(self, found: list[TimedRoute], search: Search, cheapest: Cheapest = None) -> Plan:
        routes, halts = whole_routes(self.rest, found)
        return self._built(routes, halts, search, cheapest)

    def best_plan(self, found: list[TimedRoute], search: Search, cheapest: Cheapest = None) -> Plan:
        """The same, but no worse than carrying on as planned."""
        routes, halts = whole_routes(self.rest, found)
        plan = self._built(routes, halts, search, cheapest)
        if self._earlier and self._earlier.is_whole and not (cheapest or self.day.options.on_time):
            untouched = build_plan(self.day, self._earlier.routes, search, final=plan.final, warnings=self.warnings)
            return (
                untouched if standing_of(untouched) < standing_of(plan) and check(self.day, untouched).valid else plan
            )
        if names := better_carried_on(self.day, plan, [route for route, _ in self._carried.values()]):
            mixed = routes | {name: self._carried[name][1] for name in names}
            better = self._built(mixed, halts - set(names), search, cheapest)
            if check(self.day, better).valid:  # they may want the same plugs as the others
                return better
        return plan

    @cached_property
    def _carried(self) -> dict[str, tuple[Route, TimedRoute]]:
        """Those that keep the rules."""
        routes = dict(carried_on(self.day, self.starts))
        plan = self._built(routes, set(), Search(algorithm=self.day.options.algorithm), None)
        faulty = {violation.van for violation in check(self.day, plan).violations}
        return {route.van: (route, routes[route.van]) for route in plan.routes if route.van not in faulty}

    def _built(self, routes: dict[str, TimedRoute], halts: set[str], search: Search, cheapest: Cheapest) -> Plan:
        plan = build_plan(
            self.day,
            list(routes.values()),
            search,
            final=search.stopped_by is not None,
            warnings=self.warnings,
            unservable=self.reasons.explanations(len(routes)),
            cheapest=cheapest,
            names=list(routes),
        )
        if self.day.progress:
            mark(self.rest, plan, halts)
            plan.warnings = [*alerts(self.rest, plan), *(one for one in plan.warnings if not _is_fixed(plan, one))]
        return plan


def _is_fixed(plan: Plan, warning: Notice) -> bool:
    """A long wait that is over, or is the very delay that was reported, is no news."""
    if not (match := re.match(r"routes\[(\d+)]\.(stops|sorties)\[(\d+)]", warning.path)):
        return False
    return bool(getattr(plan.routes[int(match[1])], match[2])[int(match[3])].fixed)
