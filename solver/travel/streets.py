"""A day on a map, on its way into the search and out again."""

from collections.abc import Callable

from solver.model.day import Day
from solver.model.plan import Plan
from solver.travel.access import Access
from solver.travel.osrm import Router
from solver.travel.roads import Roads
from solver.travel.tracing import Tracer


class Streets:
    """`day` has matrices, so the search and the checker need know nothing of routers."""

    def __init__(self, day: Day, roads: Roads, router: Router | None) -> None:
        self.day = roads.onto(day)
        self._roads_id = roads.id
        self._access = Access(day, roads, router.bounds if router else None)
        self._tracer = Tracer(day, roads, router)
        self.warnings = self._access.warnings()

    def complete(self, plan: Plan, enough: Callable[[], bool] = lambda: False) -> Plan:
        """Adds what only the map knows. Paths are asked for until `enough` says so."""
        plan.roads_id = self._roads_id
        self._access.explain(plan)
        plan.warnings = list(dict.fromkeys([*plan.warnings, *self.warnings]))
        self._tracer.trace(plan, enough)
        return plan
