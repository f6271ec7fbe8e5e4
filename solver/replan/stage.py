"""One search of the rest of the day, which hands out plans for the whole of it."""

from collections.abc import Collection
from dataclasses import replace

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
from solver.strategy.run import Run


class Stage(Run):
    """The customers at the nodes `tolerated` may be served late. `found` is where an earlier stage ended."""

    def __init__(
        self,
        assembly: Assembly,
        tolerated: Collection[int],
        found: list[TimedRoute] | None,
        options: Options,
        limit_s: float,
        threads: int,
        watcher: Watcher,
    ) -> None:
        self.assembly = assembly
        day = assembly.rest.day(tolerated)
        day.options, day.uncertainty = options, day.uncertainty if options.on_time else None
        super().__init__(day, limit_s, threads, replace(watcher, report=lambda now: watcher.report(self._whole(now))))
        if self.earlier and found is not None:
            self.earlier.routes = found
        idle = assembly.plan([], self.report(None))
        self._sunk_cost, self._vans_out = idle.cost.total - idle.cost.skipped, len(idle.routes)

    def survey(self, air: Air) -> tuple[dict[int, Explanation], list[Notice]]:
        numbers = self.assembly.rest.number_of
        return {numbers[node]: why for node, why in self.assembly.reasons.hopeless.items()}, []

    @property
    def found(self) -> list[TimedRoute]:
        part = self.balance or self.confirmation
        return part.best.routes if part else timetable(self.team.searches[0], self.team.best)

    @property
    def whole_day(self) -> Day:
        return self.assembly.day

    def _whole(self, progress: Progress) -> Progress:
        crews = (self.assembly.rest.crews[route.van] for route in routes_of(self.team.best))
        more = sum(not (crew.start and crew.start.drive.standing.is_out) for crew in crews)
        cost = progress.best_cost + self._sunk_cost * (not (self.balance or self.confirmation))
        return replace(progress, best_cost=cost, vans=self._vans_out + more)

    def assemble(self, routes: list[TimedRoute], stopped_by: str | None) -> Plan:
        return self.assembly.plan(routes, self.report(stopped_by), self.cheapest)

    def plan(self, stopped_by: str | None = None) -> Plan:
        plan = self.assembly.best_plan(self.found, self.report(stopped_by), self.cheapest)
        return plan if stopped_by else checked(self.whole_day, plan)  # of the results, only the best is handed out
