"""A re-plan from start to end. Windows stay hard, and are widened by `late_s` only where that saves a customer."""

import time
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from solver.model.day import Day
from solver.model.plan import Plan
from solver.model.progress import Progress, Watcher
from solver.model.timetable import TimedRoute
from solver.replan.assembly import Assembly
from solver.replan.stage import Brief, Stage
from solver.strategy.release import checked

# Shares of the limits: to see who does not fit in time, to fit them in late, and for each further try.
IN_TIME, LATE, TRY = 0.35, 0.15, 0.03
NEVER_LATE = 0.65  # the first of them, if it is the only one
MOST_TRIES = 5


class Result(NamedTuple):
    plan: Plan
    found: list[TimedRoute] | None  # None if it is no more than the earlier plan with the rest inserted
    unserved: set[int]  # but not the unservable
    late: set[int]  # among those that the search places
    change_costs: float
    unassigned: list[int]  # the required whom the search has not placed, though a van that carries on may serve them

    @property
    def losses(self) -> tuple[int, int]:
        return self.plan.summary.required_unassigned, len(self.late)

    @property
    def rank(self) -> tuple[int, int, float]:
        return *self.losses, self.plan.cost.total + self.change_costs


class Replan:
    def __init__(self, day: Day, limit_s: float, threads: int, watcher: Watcher) -> None:
        self.started, self.day, self.limit_s, self.threads, self.watcher = (
            time.monotonic(),
            day,
            limit_s,
            threads,
            watcher,
        )
        self.assembly = Assembly(day)
        self.rest, self.spent, self.iterations = self.assembly.rest, 0.0, 0
        self.best: Result | None = None
        self.is_cancelled = False

    def finish(self) -> Plan:
        reasons, customers = self.assembly.reasons, self.day.customers
        may_be_late = {node for node in self.rest.customers if customers[node - 1].windows} - reasons.unservable.keys()
        if self.rest.scene.progress.late_s and may_be_late:
            self._fewest_late(may_be_late)
        elif self.day.progress:
            self._search((), NEVER_LATE)
        plan = self._search(self.best.late if self.best else (), 1 - self.spent, is_last=True).plan
        plan.search.iterations, plan.search.seconds = self.iterations, round(time.monotonic() - self.started, 3)
        plan.search.stopped_by = "cancelled" if self.is_cancelled else plan.search.stopped_by
        return checked(self.day, plan)

    def _fewest_late(self, may_be_late: set[int]) -> None:
        """Whoever is left out in time is lost or late in any plan, so no plan that serves them has fewer late."""
        best = self._search(self.assembly.reasons.surely_late, IN_TIME)
        # An optional customer may be left out for the price, which is no reason to be late.
        wanted = {node for node in best.unserved if self._is_required(node) or node in self.rest.holders}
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
        holders = self.rest.holders
        if not stuck <= holders.keys():
            return set(self.rest.customers)
        return {node for name in stuck for node in holders[name].parcels}

    def _search(self, tolerated: Collection[int], share: float, is_last: bool = False) -> Result:
        """From the best result so far, which it returns."""
        elapsed_s = time.monotonic() - self.started
        if self.best and (self.is_cancelled or (elapsed_s > self.limit_s and not is_last)):
            return self.best
        first, options = self.spent, self.day.options.model_copy()
        if (most := options.max_iterations) is not None:
            options.max_iterations = max(0, most - self.iterations) if is_last else int(most * share)
        if options.time_limit_s is not None:
            options.time_limit_s *= share
        if not is_last:
            options.balance, options.on_time = 0.0, None
        # With a number of iterations the clock may end the whole search, but must not shape it.
        until = 1.0 if options.max_iterations is not None else first + share
        # The search saves vans only once nobody is missing, so the last one goes without those who do not fit.
        given_up = self.best.unassigned if self.best and is_last else []
        brief = Brief(tolerated, given_up, self.best.found if self.best else None, options, not is_last)
        watcher = replace(self.watcher, report=lambda progress: self._report(progress, first, share))
        stage = Stage(self.assembly, brief, max(1e-3, self.limit_s * until - elapsed_s), self.threads, watcher)
        result = self._result(stage.finish(), stage)
        self.spent += share * min(1.0, stage.threads.budget.done)
        self.iterations += stage.iterations
        self.is_cancelled = result.plan.search.stopped_by == "cancelled"
        # Slack and even days are worth their cost.
        is_even = self.best and options.balance and result.losses <= self.best.losses
        if not self.best or options.on_time or is_even or result.rank <= self.best.rank:
            self.best = result
        elif is_last:
            self.best.plan.search = result.plan.search
        return self.best

    def _result(self, plan: Plan, stage: Stage) -> Result:
        node_of, numbers = self.rest.scene.node_of, self.rest.number_of
        unserved = {node_of[str(entry.id)] for entry in plan.unassigned} - self.assembly.reasons.unservable.keys()
        late = {node_of[str(call.id)] for route in plan.routes for call in route.calls if call.late_s}
        lost = {str(name) for change in plan.changes for name in change.lost}
        moved = sum(str(name) in lost for change in plan.changes for name in change.gained)
        change_costs = moved * self.day.options.change_cost
        found = stage.found if stage.iterations or stage.brief.found is not None else None
        best = stage.threads.best
        unassigned = [self.rest.nodes[number] for number in best.unassigned.numpy()[: best.unassigned_count].tolist()]
        unassigned = list(filter(self._is_required, unassigned))
        return Result(plan, found, unserved & numbers.keys(), late & numbers.keys(), change_costs, unassigned)

    def _report(self, progress: Progress, first: float, share: float) -> None:
        fraction, seconds = first + share * progress.fraction, time.monotonic() - self.started
        progress = replace(
            progress, fraction=fraction, seconds=seconds, iterations=self.iterations + progress.iterations
        )
        if self.best and (progress.unassigned, progress.best_cost) > _figures(plan := self.best.plan):
            draft = plan.model_copy(
                update={"final": False, "search": plan.search.model_copy(update={"stopped_by": None})}
            )
            unassigned, cost = _figures(plan)
            progress = replace(progress, best_cost=cost, vans=len(plan.routes), unassigned=unassigned)
            progress = replace(progress, best_plan=lambda: checked(self.day, draft))
        self.watcher.report(progress)


def _figures(plan: Plan) -> tuple[int, float]:
    return plan.summary.unassigned, plan.cost.total
