"""The plan for the whole day, from routes for the rest of it. It is valid, and no worse than carrying on."""

import logging
import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from solver.check import Rule, Violation, check
from solver.explain import build_plan
from solver.explain.names import named_routes
from solver.model.day import Day, day_warnings
from solver.model.day.route_progress import held_vans, routes_under_way
from solver.model.faults import Notice
from solver.model.plan import Plan, Search
from solver.model.timetable import TimedRoute
from solver.model.timetable_of import Timetables
from solver.problem.earlier_plan import EarlierPlan
from solver.replan.alerts import alerts
from solver.replan.carrying_on import CarriedOn, carried_on
from solver.replan.choice import Judge
from solver.replan.day_state import DayState, PlugBookings
from solver.replan.faults import Faults
from solver.replan.handover import handovers_of
from solver.replan.joining import whole_routes
from solver.replan.memory import under_way_of
from solver.replan.reasons import Reasons
from solver.replan.residual import ResidualProblem
from solver.replan.van_under_way import VanUnderWay
from solver.replan.virtual_vans import virtual_vans

log = logging.getLogger(__name__)

Cheapest = tuple[float, float] | None  # as `build_plan` takes it


class Assembled(NamedTuple):
    plan: Plan
    carrying_on: set[str]  # the names of the vans that do not take the search's routes


class Assembly:
    def __init__(self, day: Day) -> None:
        self.day = day
        self.state = DayState(day)
        self.judge = Judge(day)
        self._faults = Faults(self.state)
        self._plugs = PlugBookings(self.state)
        timetables = Timetables(day)
        known = routes_under_way(day)
        self._vans = {progress.route.van: VanUnderWay(self.state, timetables, progress) for progress in known}
        self._held = held_vans(day, known)
        self._handovers = handovers_of(list(self._vans.values()), self._plugs, self._faults)
        self.residual = ResidualProblem(self.state, virtual_vans(self.state, self._handovers, self._held), self._plugs)
        self.reasons = Reasons(self.residual)
        self._warnings = day_warnings(day)
        self._earlier = None
        if day.initial_plan and not day.progress:
            self._earlier = EarlierPlan(day, day.initial_plan, self.reasons.unservable)
            self._warnings += self._earlier.warnings
        idle = self.plan([], Search(algorithm=day.options.algorithm))  # as if no van got any more work
        self.sunk_cost = idle.cost.total - idle.cost.skipped
        self.vans_out = len(idle.routes)

    def plan(self, found: list[TimedRoute], search: Search, cheapest: Cheapest = None) -> Plan:
        """With the search's routes as they are."""
        return self._built(whole_routes(self.residual, found, self._plugs), search, cheapest)

    def best_plan(self, found: list[TimedRoute], search: Search, cheapest: Cheapest = None) -> Assembled:
        """If no choice is valid, the plan in which every van goes home is returned for the checker to refuse."""
        for choice in self._choices(found, search, cheapest):
            if not self._violations(choice.plan):
                break
        return choice

    def _choices(self, found: list[TimedRoute], search: Search, cheapest: Cheapest) -> Iterator[Assembled]:
        """The best first. Each is built only if those before it break a rule."""
        timed = whole_routes(self.residual, found, self._plugs)
        searched = Assembled(self._built(timed, search, cheapest), set())
        routes = {route.van: route for route in searched.plan.routes}

        def mixed(carrying_on: set[str]) -> Assembled:
            kept = {name: route for name, route in timed.items() if name not in carrying_on}
            kept |= {name: one.timed for name, one in self._carried.items() if name in carrying_on}
            return Assembled(self._built(kept, search, cheapest), carrying_on) if carrying_on else searched

        yield mixed(self.judge.vans_to_carry_on(routes, self._carried, refused=()))
        if violations := check(self.day, searched.plan).violations:
            log.error("A searched route breaks a rule, so its van carries on instead: %s", violations[0])
        if violations := violations or self._violations(searched.plan):
            yield mixed(self.judge.vans_to_carry_on(routes, self._carried, {one.van for one in violations}))
        # The two kinds of route may want the same plugs, so now all vans take the one kind or the other.
        wholes = [searched, mixed({*routes, *self._carried})]
        if self.judge.prefers_carrying_on(list(routes.values()), list(self._carried.values())):
            wholes.reverse()
        yield from wholes
        log.error("No route of a re-plan keeps the rules, so every van goes home.")
        yield Assembled(self.plan([], search, cheapest), set())

    @cached_property
    def _carried(self) -> dict[str, CarriedOn]:
        if self.day.progress:
            return carried_on(self.state, list(self._vans.values()), self._handovers, self._faults)
        if not (self._earlier and self._earlier.is_whole):
            return {}
        named = named_routes(self.day, self._earlier.routes)
        built = {name: CarriedOn(timed, self._faults.built(name, timed), True) for name, timed in named.items()}
        return {name: one for name, one in built.items() if not self._faults.first(one.route)}

    def _violations(self, plan: Plan) -> list[Violation]:
        violations = check(self.day, plan).violations
        return violations or (self._ordinary_violations(plan) if self._has_no_news else [])

    def _ordinary_violations(self, plan: Plan) -> list[Violation]:
        """Those of the rules for a first plan, but for the lateness that `late_s` allows."""
        violations = check(self.day.model_copy(update={"progress": None}), plan).violations
        return [one for one in violations if not (one.rule == Rule.WINDOWS and self.state.progress.late_s)]

    @cached_property
    def _has_no_news(self) -> bool:
        """Then the earlier plan shows that no rule needs to be excused, and so none is."""
        earlier = self.day.initial_plan
        if not (earlier and self.day.progress) or self.day.progress.vans:
            return False
        known = {str(one.id) for one in earlier.unassigned} | {
            str(c.id) for route in earlier.routes for c in route.calls
        }
        untouched = {name: one.timed for name, one in self._carried.items() if one.is_untouched}
        if len(untouched) < len(earlier.routes) or any(str(one.id) not in known for one in self.day.customers):
            return False
        return not self._ordinary_violations(self._built(untouched, earlier.search, None))

    def _built(self, routes: dict[str, TimedRoute], search: Search, cheapest: Cheapest) -> Plan:
        earlier = [route.van for route in self.day.initial_plan.routes] if self.day.initial_plan else []
        names = list(dict.fromkeys([*(name for name in earlier if name in routes), *routes]))
        plan = build_plan(
            self.day,
            [self._vans[name].with_returns(routes[name]) if name in self._vans else routes[name] for name in names],
            search,
            final=search.stopped_by is not None,
            warnings=self._warnings,
            unservable=self.reasons.explanations(len(routes)),
            cheapest=cheapest,
            names=names,
        )
        if self.day.progress:
            plan.under_way = under_way_of(self.state, plan, self._vans, self._held)
            news = [warning for warning in plan.warnings if not _is_about_the_past(plan, warning)]
            plan.warnings = alerts(self.state, self._vans, plan) + news
        return plan


def _is_about_the_past(plan: Plan, warning: Notice) -> bool:
    """A long wait that is over, or is the very delay that was reported, is no news."""
    if not (match := re.match(r"routes\[(\d+)]\.(stops|sorties)\[(\d+)]", warning.path)):
        return False
    return bool(getattr(plan.routes[int(match[1])], match[2])[int(match[3])].fixed)
