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


class Brief(NamedTuple):
    """Customers are nodes of the whole day."""

    tolerated: Collection[int]  # those who may be served late
    given_up: Collection[int]
    found: list[TimedRoute] | None  # where an earlier stage ended
    options: Options
    is_probe: bool  # it is over as soon as everybody is served


class Stage(SearchRun):
    def __init__(self, assembly: Assembly, brief: Brief, limit_s: float, thread_count: int, watcher: Watcher) -> None:
        self.assembly, self.brief, day = assembly, brief, assembly.rest.day(brief.tolerated)
        day.options, day.uncertainty = brief.options, day.uncertainty if brief.options.on_time else None
        super().__init__(
            day, limit_s, thread_count, replace(watcher, report=lambda now: watcher.report(self._whole(now)))
        )
        if self.earlier and brief.found is not None:
            self.earlier.routes = brief.found

    def reason_to_stop(self) -> str | None:
        is_settled = self.brief.is_probe and not self.threads.best.unassigned_count
        return super().reason_to_stop() or ("converged" if is_settled else None)

    def survey(self, air: Air) -> tuple[dict[int, Explanation], list[Notice]]:
        unservable = dict.fromkeys(self.brief.given_up, Explanation("no_room", "")) | self.assembly.reasons.unservable
        return {self.assembly.rest.number_of[node]: why for node, why in unservable.items()}, []

    @property
    def found(self) -> list[TimedRoute]:
        part = self.balance or self.confirmation
        return part.best.routes if part else timetable(self.threads.searches[0], self.threads.best)

    @property
    def whole_day(self) -> Day:
        return self.assembly.day

    def _whole(self, progress: Progress) -> Progress:
        crews = (self.assembly.rest.crews[route.van] for route in routes_of(self.threads.best))
        more = sum(not (crew.start and crew.start.drive.standing.is_out) for crew in crews)
        cost = progress.best_cost + self.assembly.sunk_cost * (not (self.balance or self.confirmation))
        return replace(progress, best_cost=cost, vans=self.assembly.vans_out + more)

    def assemble(self, routes: list[TimedRoute], stopped_by: str | None) -> Plan:
        return self.assembly.plan(routes, self.report(stopped_by), self.cheapest)

    def plan(self, stopped_by: str | None = None) -> Plan:
        plan = self.assembly.best_plan(self.found, self.report(stopped_by), self.cheapest)
        return plan if stopped_by else checked(self.whole_day, plan)  # of the results, only the best is handed out
