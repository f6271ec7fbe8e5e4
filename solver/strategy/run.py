"""One search of one day, from building its matrices to its last plan."""

import time
from contextlib import closing

from solver.check import check
from solver.explain import build_plan
from solver.explain.reasons import hopeless_customers
from solver.model.day import Day, day_warnings
from solver.model.plan import Plan
from solver.model.plan import Search as SearchReport
from solver.model.progress import Progress, Watcher
from solver.model.timetable import TimedRoute
from solver.native import Arena
from solver.problem.build import problem_of
from solver.problem.earlier_plan import EarlierPlan
from solver.problem.readout import timetable
from solver.strategy.algorithms import ALGORITHMS
from solver.strategy.budget import budget_for
from solver.strategy.release import checked
from solver.strategy.statistics import operator_statistics
from solver.strategy.team import Team
from solver.strategy.warm_start import warm_start


class Run:
    def __init__(self, day: Day, limit_s: float, threads: int, watcher: Watcher) -> None:
        started, arena = time.monotonic(), Arena()
        self.day, self.watcher = day, watcher
        self.hopeless, self.warnings = hopeless_customers(day), day_warnings(day)
        self.hopeless_cost = sum(day.customers[node - 1].skip_cost or 0 for node in self.hopeless)
        self.earlier = day.initial_plan and EarlierPlan(day, day.initial_plan, self.hopeless)
        problem = problem_of(day, self.hopeless, arena)
        self.budget = budget_for(day, len(problem.customers), threads, started, limit_s)
        self.team = Team(problem, self.budget, day.options.seed, threads, arena)
        self.team.criterion = self.reason_to_stop

    def finish(self) -> Plan:
        with closing(self.team) as team:
            if len(team.problem.customers):
                if self.earlier:
                    warm_start(team, self.earlier)
                ALGORITHMS[self.day.options.algorithm](team)
        return self.plan(team.stopped_by or "converged")

    def reason_to_stop(self) -> str | None:
        """Between slices. The watcher hears of the progress first, and may ask to stop."""
        budget, best = self.budget, self.team.best
        standing = best.cost + self.hopeless_cost, best.vans, best.absent_count + len(self.hopeless)
        self.watcher.report(Progress(min(1.0, budget.done), budget.seconds, budget.iterations, *standing, self.plan))
        return "cancelled" if self.watcher.should_stop() else budget.reason_to_stop(self.team.improved_at)

    def plan(self, stopped_by: str | None = None) -> Plan:
        plan = self.assemble(timetable(self.team.searches[0], self.team.best), stopped_by)
        if self.earlier and self.earlier.is_whole:
            # The earlier plan may have been timed more cleverly than the search can, and must never be lost.
            untouched = self.assemble(self.earlier.routes, stopped_by)
            if standing_of(untouched) < standing_of(plan) and check(self.day, untouched).valid:
                plan = untouched
        plan.search.seconds = self.budget.seconds
        return checked(self.day, plan)

    def assemble(self, routes: list[TimedRoute], stopped_by: str | None) -> Plan:
        options, threads = self.day.options, len(self.team.searches)
        report = SearchReport(algorithm=options.algorithm, seed=options.seed, threads=threads, stopped_by=stopped_by)
        report.iterations, report.operators = self.budget.iterations, operator_statistics(self.team)
        warnings = self.warnings + (self.earlier.warnings if self.earlier else [])
        final = stopped_by is not None
        return build_plan(self.day, routes, report, final=final, warnings=warnings, hopeless=self.hopeless)


def standing_of(plan: Plan) -> tuple[int, float]:
    return plan.summary.required_unassigned, plan.cost.total
