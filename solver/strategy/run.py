"""One search of one day, from building its matrices to its last plan."""

import time
from contextlib import closing
from functools import partial

from solver.check import check
from solver.explain import build_plan
from solver.explain.reasons import Explanation, hopeless_customers
from solver.model.day import Day, day_warnings
from solver.model.faults import Notice
from solver.model.plan import Plan
from solver.model.plan import Search as SearchReport
from solver.model.progress import Progress, Watcher
from solver.model.timetable import TimedRoute
from solver.native import Arena
from solver.problem.airways import Air
from solver.problem.build import problem_of
from solver.problem.earlier_plan import EarlierPlan
from solver.problem.readout import timetable
from solver.strategy.algorithms import ALGORITHMS
from solver.strategy.balance import Balance
from solver.strategy.budget import budget_for
from solver.strategy.population import improve
from solver.strategy.punctuality import Confirmation, serve_at_a_risk
from solver.strategy.release import checked
from solver.strategy.statistics import operator_statistics
from solver.strategy.team import Team
from solver.strategy.ties import break_ties
from solver.strategy.tuning import BALANCE, PUNCTUALITY
from solver.strategy.warm_start import warm_start


class Run:
    def __init__(self, day: Day, limit_s: float, threads: int, watcher: Watcher) -> None:
        started, arena = time.monotonic(), Arena()
        self.day, self.watcher = day, watcher
        air = Air(day, arena)
        self.hopeless, self.warnings = self.survey(air)
        self.hopeless_cost = sum(day.customers[node - 1].skip_cost or 0 for node in self.hopeless)
        self.earlier = day.initial_plan and EarlierPlan(day, day.initial_plan, self.hopeless)
        problem = problem_of(day, self.hopeless, arena, air)
        self.budget_for = partial(budget_for, day, len(problem.customers), threads, started, limit_s)
        self.cost_until = 1 - BALANCE.share * bool(day.options.balance)
        self.part = 0.0, self.cost_until * (1 - PUNCTUALITY.share * problem.caution.on)
        self.team = Team(problem, self.budget_for(self.part), day.options.seed, threads, arena)
        self.team.criterion = self.reason_to_stop
        self.balance: Balance | None = None
        self.confirmation: Confirmation | None = None
        self.insists_on_margins = problem.caution.on
        self.earlier_iterations = 0

    @property
    def whole_day(self) -> Day:
        """The one that its plans are for."""
        return self.day

    def survey(self, air: Air) -> tuple[dict[int, Explanation], list[Notice]]:
        """Whom no plan can serve, and what is doubtful in the day."""
        return hopeless_customers(self.day, ways=air.ways()), day_warnings(self.day)

    def finish(self) -> Plan:
        with closing(self.team) as team:
            if len(team.problem.customers):
                self.lower_cost()
            if team.problem.caution.on and team.best.vans and team.stopped_by != "cancelled":
                self.confirm()
            if self.day.options.balance and team.best.vans and team.stopped_by != "cancelled":
                self.even_out()
        return self.plan(team.stopped_by or "converged")

    def lower_cost(self) -> None:
        team, options = self.team, self.day.options
        if self.earlier:
            warm_start(team, self.earlier)
        ALGORITHMS[options.algorithm](team)
        if self.insists_on_margins and team.best.missing and team.stopped_by != "cancelled":
            self.give_way()
        self.insists_on_margins = False
        # The other algorithms are there to be compared with, which a descent would spoil.
        if options.algorithm == "woa-alns" and team.stopped_by != "cancelled" and options.max_iterations != 0:
            break_ties(team, team.best)

    def give_way(self) -> None:
        self.insists_on_margins = False
        self.resume(self.part[1] * min(1.0, self.team.budget.done), self.part[1])
        serve_at_a_risk(self.team)
        improve(self.team)

    def confirm(self) -> None:
        self.resume(self.part[1], self.cost_until)
        self.confirmation = Confirmation(
            self.team, self.day, self.whole_day, lambda routes: self.assemble(routes, None)
        )
        self.confirmation.search()

    def even_out(self) -> None:
        self.balance = Balance(self.team, self.day.options.balance, lambda routes: self.assemble(routes, None))
        self.resume(self.part[1], 1.0)
        self.balance.search()

    def resume(self, first: float, last: float) -> None:
        self.part, self.earlier_iterations = (first, last), self.iterations
        self.team.resume(self.budget_for(self.part))

    @property
    def iterations(self) -> int:
        return self.earlier_iterations + self.team.budget.iterations

    def reason_to_stop(self) -> str | None:
        """Between slices. The watcher hears of the progress first, and may ask to stop."""
        budget, best, (first, last) = self.team.budget, self.team.best, self.part
        stage = self.balance or self.confirmation
        cost = stage.best.cost if stage else best.cost + self.hopeless_cost
        standing = cost, best.vans, best.absent_count + len(self.hopeless)
        fraction = first + (last - first) * min(1.0, budget.done)
        self.watcher.report(Progress(fraction, budget.seconds, self.iterations, *standing, self.plan))
        if self.watcher.should_stop():
            return "cancelled"
        if self.insists_on_margins and best.missing and budget.done > PUNCTUALITY.patience:
            return "converged"
        return budget.reason_to_stop(self.team.improved_at)

    def plan(self, stopped_by: str | None = None) -> Plan:
        stage = self.balance or self.confirmation
        routes = stage.best.routes if stage else timetable(self.team.searches[0], self.team.best)
        plan = self.assemble(routes, stopped_by)
        if self.earlier and self.earlier.is_whole and not self.balance and not self.day.options.on_time:
            # The earlier plan may have been timed more cleverly than the search can, and must never be lost.
            untouched = self.assemble(self.earlier.routes, stopped_by)
            if standing_of(untouched) < standing_of(plan) and check(self.day, untouched).valid:
                plan = untouched
        plan.search.seconds = round(self.team.budget.seconds, 3)
        return checked(self.day, plan)

    @property
    def cheapest(self) -> tuple[float, float] | None:
        return (self.balance.cheapest.cost, self.balance.cheapest.longest_s) if self.balance else None

    def report(self, stopped_by: str | None) -> SearchReport:
        options, threads = self.day.options, len(self.team.searches)
        report = SearchReport(algorithm=options.algorithm, seed=options.seed, threads=threads, stopped_by=stopped_by)
        report.iterations, report.operators = self.iterations, operator_statistics(self.team)
        return report

    def assemble(self, routes: list[TimedRoute], stopped_by: str | None) -> Plan:
        warnings = self.warnings + (self.earlier.warnings if self.earlier else [])
        report, cheapest, final = self.report(stopped_by), self.cheapest, stopped_by is not None
        return build_plan(
            self.day, routes, report, final=final, warnings=warnings, hopeless=self.hopeless, cheapest=cheapest
        )


def standing_of(plan: Plan) -> tuple[int, float]:
    return plan.summary.required_unassigned, plan.cost.total
