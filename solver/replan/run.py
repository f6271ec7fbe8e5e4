"""A re-plan from start to end. `late_s` widens a window only where that saves a customer."""

import time
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from solver.model.day import Day, Options
from solver.model.plan import Plan
from solver.model.progress import Progress, Watcher
from solver.model.timetable import TimedRoute
from solver.replan.assembly import Assembly
from solver.replan.choice import Merit
from solver.replan.stage import SearchRequest, Stage
from solver.risk import assess
from solver.risk.warnings import batteries_at_risk
from solver.strategy.release import checked
from solver.strategy.tuning import Tuning
from solver.strategy.untouched import EFFORT

# Each stage takes a share of the limits, and the last takes what is left.
IN_TIME = 0.35  # to see who does not fit in time
LATE = 0.15  # to fit them in late
TRY = 0.03  # for each try to have one of them in time after all
NEVER_LATE = 0.65  # in place of all those, if nobody may be late
MOST_TRIES = 5


class StageResult(NamedTuple):
    """Customers are nodes of the whole day, and only those whom the search places are listed."""

    plan: Plan
    merit: Merit
    found: list[TimedRoute] | None  # None if it is no more than the earlier plan with the rest inserted
    unserved: set[int]  # but not the unservable
    late: set[int]
    unplaced: set[int]  # the required whom the search has left out, though a van that carries on may serve them
    carrying_on: set[str]


class Replan:
    def __init__(self, day: Day, limit_s: float, thread_count: int, watcher: Watcher, tuning: Tuning) -> None:
        self.started = time.monotonic()
        self.day, self.limit_s, self.thread_count, self.watcher, self.tuning = (
            day,
            limit_s,
            thread_count,
            watcher,
            tuning,
        )
        self.assembly = Assembly(day)
        self.residual = self.assembly.residual
        self.spent = 0.0
        self.iterations = 0
        self.preparing_s = 0.0
        self.best: StageResult | None = None
        self.is_cancelled = False

    def finish(self) -> Plan:
        with_windows = {node for node in self.residual.customers if self.day.customers[node - 1].windows}
        may_be_late = with_windows - self.assembly.reasons.unservable.keys()
        if self.assembly.state.progress.late_s and may_be_late:
            self._fewest_late(may_be_late)
        elif self.day.progress:
            self._search((), NEVER_LATE)
        plan = self._search(self.best.late if self.best else (), 1 - self.spent, is_last=True).plan
        plan.search.iterations = self.iterations
        plan.search.seconds = round(time.monotonic() - self.started, 3)
        plan.search.preparing_s = round(self.preparing_s, 3)
        if self.is_cancelled:
            plan.search.stopped_by = "cancelled"
        return checked(self.day, plan)

    def _fewest_late(self, may_be_late: set[int]) -> None:
        """Whoever is left out in time is lost or late in any plan, so no plan that serves them has fewer late."""
        best = self._search(self.assembly.reasons.surely_late, IN_TIME)
        # An optional customer may be left out for the price, which is no reason to be late.
        wanted = {node for node in best.unserved if self._is_required(node) or node in self.residual.holders}
        if wanted & may_be_late:
            best = self._search(best.late | wanted & may_be_late, LATE)
        if stuck := set(filter(self._is_required, best.unserved)):
            first = best.late | wanted
            best = self._search(first | self._in_the_way(stuck) & may_be_late, LATE)
            for node in sorted(best.late - first)[:MOST_TRIES]:
                if node in best.late:
                    best = self._search(best.late - {node}, TRY)

    def _is_required(self, node: int) -> bool:
        return self.day.customers[node - 1].skip_cost is None

    def _in_the_way(self, stuck: set[int]) -> set[int]:
        """The customers whose being late could make room for these."""
        holders = self.residual.holders
        if not stuck <= holders.keys():
            return set(self.residual.customers)
        return {node for name in stuck for node in holders[name].parcels}

    def _search(self, tolerated: Collection[int], share: float, is_last: bool = False) -> StageResult:
        """From the best result so far, which it returns."""
        elapsed_s = time.monotonic() - self.started
        if self.best and (self.is_cancelled or (elapsed_s > self.limit_s and not is_last)):
            return self.best
        first = self.spent
        options = self._options(share, is_last)
        # With a number of iterations the clock may end the whole search, but must not shape it.
        until = 1.0 if options.max_iterations is not None else first + share
        request = SearchRequest(options, not is_last, tolerated, self.best.found if self.best else None)
        if self.best and is_last:
            request = self._without_those_who_do_not_fit(request, self.best)
        watcher = replace(self.watcher, report=lambda progress: self._report(progress, first, share))
        limit_s = max(1e-3, self.limit_s * until - elapsed_s)
        stage = Stage(self.assembly, request, limit_s, self.thread_count, watcher, self.tuning)
        self.preparing_s = self.preparing_s or time.monotonic() - self.started
        result = self._result(stage.finish(), stage)
        self.spent += share * min(1.0, stage.threads.budget.done)
        self.iterations += stage.iterations
        self.is_cancelled = result.plan.search.stopped_by == "cancelled"
        # Margins and even days are worth their cost, but not a customer.
        is_worth_it = (options.balance or options.on_time) and self.best and result.merit[:-1] <= self.best.merit[:-1]
        if (
            not self.best
            or is_worth_it
            or result.merit <= self.best.merit
            or self._is_safer(result, self.best, options)
        ):
            self.best = result
        elif is_last:
            self.best.plan.search = result.plan.search
        return self.best

    def _is_safer(self, result: StageResult, best: StageResult, options: Options) -> bool:
        """With `on_time`, a customer is served at a risk of lateness, but not at a risk of running flat."""
        if not options.on_time:
            return False
        new, old = (batteries_at_risk(assess(self.day, one.plan, EFFORT)) for one in (result, best))
        return new < old

    def _options(self, share: float, is_last: bool) -> Options:
        options = self.day.options.model_copy()
        if (most := options.max_iterations) is not None:
            options.max_iterations = max(0, most - self.iterations) if is_last else int(most * share)
        if options.time_limit_s is not None:
            options.time_limit_s *= share
        if not is_last:
            options.balance = 0.0
            options.on_time = None
        return options

    def _without_those_who_do_not_fit(self, request: SearchRequest, best: StageResult) -> SearchRequest:
        """The search saves vans only once no required customer is unassigned.

        A van that serves such a customer by carrying on will do so in the end. It is taken out of the search, so that
        whatever else the search had for it goes to other vans.
        """
        node_of = self.assembly.state.node_of
        carried = (route for route in best.plan.routes if route.van in best.carrying_on)
        served = {route.van: {node_of.get(str(call.id), 0) for call in route.calls} for route in carried}
        own = {van.name for van in self.residual.vans}
        excused = {name for name, nodes in served.items() if name in own and nodes & best.unplaced}
        if not (excused and best.unserved - best.unplaced):
            return request._replace(given_up=best.unplaced)
        theirs = {node for name in excused for node in served[name]}.intersection(self.residual.customers)
        return request._replace(given_up=best.unplaced | theirs, excused_vans=excused, found=None)

    def _result(self, plan: Plan, stage: Stage) -> StageResult:
        node_of = self.assembly.state.node_of
        placed = set(self.residual.customers)
        unservable = self.assembly.reasons.unservable.keys()
        unserved = {node_of[str(entry.id)] for entry in plan.unassigned} - unservable
        late = {node_of[name] for route in plan.routes for name in self.assembly.judge.too_late_on(route)}
        found = stage.found if stage.iterations or stage.request.found is not None else None
        best = stage.threads.best
        numbers = best.unassigned.numpy()[: best.unassigned_count].tolist()
        unplaced = set(filter(self._is_required, (self.residual.nodes[number] for number in numbers)))
        merit = self.assembly.judge.merit(plan.routes)
        return StageResult(plan, merit, found, unserved & placed, late & placed, unplaced, stage.carrying_on)

    def _report(self, progress: Progress, first: float, share: float) -> None:
        progress = replace(
            progress,
            fraction=first + share * progress.fraction,
            seconds=time.monotonic() - self.started,
            iterations=self.iterations + progress.iterations,
        )
        if self.best and (progress.unassigned, progress.best_cost) > _figures(plan := self.best.plan):
            search = plan.search.model_copy(update={"stopped_by": None})
            draft = plan.model_copy(update={"final": False, "search": search})
            unassigned, cost = _figures(plan)
            progress = replace(progress, best_cost=cost, vans=len(plan.routes), unassigned=unassigned)
            progress = replace(progress, best_plan=lambda: checked(self.day, draft))
        self.watcher.report(progress)


def _figures(plan: Plan) -> tuple[int, float]:
    return plan.summary.unassigned, plan.cost.total
