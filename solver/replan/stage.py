"""One search of the rest of the day, which hands out plans for the whole of it."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from solver.explain.reasons import Explanation
from solver.model.day import Day, Options
from solver.model.faults import Notice
from solver.model.plan import Plan
from solver.model.progress import Progress, Watcher
from solver.model.timetable import TimedRoute
from solver.problem.airways import Air
from solver.problem.readout import routes_of, timetable
from solver.replan.assembly import Assembly
from solver.strategy.release import checked
from solver.strategy.run import SearchRun
from solver.strategy.tuning import Tuning


class SearchRequest(NamedTuple):
    """Customers are nodes of the whole day."""

    options: Options
    is_probe: bool  # it is over as soon as everybody is served
    tolerated: Collection[int]  # those who may be served late
    found: list[TimedRoute] | None  # where an earlier stage ended
    given_up: Collection[int] = ()
    excused_vans: Collection[str] = ()  # they carry on as planned, and their customers are among those given up


class Stage(SearchRun):
    def __init__(
        self,
        assembly: Assembly,
        request: SearchRequest,
        limit_s: float,
        thread_count: int,
        watcher: Watcher,
        tuning: Tuning,
    ) -> None:
        self.assembly, self.request = assembly, request
        self.carrying_on = set[str]()
        residual = assembly.residual
        day = residual.day(request.tolerated, request.excused_vans)
        day.options = request.options
        if not request.options.on_time:
            day.uncertainty = None
        own_watcher = replace(watcher, report=lambda progress: watcher.report(self._whole(progress)))
        super().__init__(day, limit_s, thread_count, own_watcher, residual.allowed_vans, residual.outranking, tuning)
        if self.earlier and request.found is not None:
            self.earlier.routes = request.found

    def reason_to_stop(self) -> str | None:
        is_settled = self.request.is_probe and not self.threads.best.unassigned_count
        return super().reason_to_stop() or ("converged" if is_settled else None)

    def survey(self, air: Air) -> tuple[dict[int, Explanation], list[Notice]]:
        left_out = dict.fromkeys(self.request.given_up, Explanation("no_room", "")) | self.assembly.reasons.unservable
        return {self.assembly.residual.number_of[node]: why for node, why in left_out.items()}, []

    @property
    def found(self) -> list[TimedRoute]:
        part = self.balance or self.confirmation
        return part.best.routes if part else timetable(self.threads.searches[0], self.threads.best)

    @property
    def whole_day(self) -> Day:
        return self.assembly.day

    def _whole(self, progress: Progress) -> Progress:
        more = sum(not self.assembly.residual.vans[route.van].is_out for route in routes_of(self.threads.best))
        is_whole = self.balance or self.confirmation  # these stages price whole plans
        cost = progress.best_cost if is_whole else progress.best_cost + self.assembly.sunk_cost
        return replace(progress, best_cost=cost, vans=self.assembly.vans_out + more)

    def assemble(self, routes: list[TimedRoute], stopped_by: str | None) -> Plan:
        return self.assembly.plan(routes, self.report(stopped_by), self.cheapest)

    def plan(self, stopped_by: str | None = None) -> Plan:
        plan, self.carrying_on = self.assembly.best_plan(self.found, self.report(stopped_by), self.cheapest)
        return plan if stopped_by else checked(self.whole_day, plan)  # of the results, only the best is handed out
