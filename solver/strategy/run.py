"""One search of one day, from building its matrices to its last plan."""

import time
from collections.abc import Collection
from contextlib import closing
from functools import partial

from solver.check import check
from solver.explain import build_plan
from solver.explain.reasons import Explanation, unservable_customers
from solver.model.day import Day, day_warnings
from solver.model.faults import Notice
from solver.model.plan import Plan
from solver.model.plan import Search as SearchReport
from solver.model.progress import Progress, Watcher
from solver.model.timetable import TimedRoute
from solver.native import Arena
from solver.problem.airways import Air
from solver.problem.build import AllowedVans, problem_of
from solver.problem.earlier_plan import EarlierPlan
from solver.problem.must_use import add_rewards
from solver.problem.readout import timetable
from solver.strategy.algorithms import ALGORITHMS
from solver.strategy.balance import Balancer
from solver.strategy.budget import budget_for
from solver.strategy.on_time import Confirmation, serve_at_a_risk
from solver.strategy.population import improve
from solver.strategy.release import checked
from solver.strategy.statistics import operator_statistics
from solver.strategy.threads import SearchThreads
from solver.strategy.ties import break_ties
from solver.strategy.tuning import DEFAULT_TUNING, Tuning
from solver.strategy.untouched import UntouchedPlan
from solver.strategy.warm_start import warm_start

TOO_SHORT = Notice(
    "options.time_limit_s",
    "is too short for a day of this size, so parts of the search were hurried or left out",
    "a longer limit may give a much better plan",
)


class SearchRun:
    def __init__(
        self,
        day: Day,
        limit_s: float,
        thread_count: int,
        watcher: Watcher,
        allowed_vans: AllowedVans | None = None,
        outranking: Collection[int] = (),
        tuning: Tuning = DEFAULT_TUNING,
    ) -> None:
        """The customers in `outranking`, by node, come before any number of other required ones."""
        started, arena = time.monotonic(), Arena()
        self.day, self.watcher, self.tuning = day, watcher, tuning
        air = Air(day, arena)
        self.unservable, self.warnings = self.survey(air)
        self.unservable_cost = sum(day.customers[node - 1].skip_cost or 0 for node in self.unservable)
        self.earlier = EarlierPlan(day, day.initial_plan, self.unservable) if day.initial_plan else None
        problem = problem_of(day, self.unservable, arena, air, allowed_vans, outranking)
        rewards = add_rewards(problem, day)
        self.budget_for = partial(budget_for, day, tuning, len(problem.customers), thread_count, started, limit_s)
        self.cost_until = 1 - tuning.balance.share * bool(day.options.balance)
        self.part = 0.0, self.cost_until * (1 - tuning.on_time.share * problem.on_time.enabled)
        self.threads = SearchThreads(day, problem, self.budget_for(self.part), thread_count, tuning, arena)
        self.threads.rewards = rewards
        self.threads.criterion = self.reason_to_stop
        self.balance: Balancer | None = None
        self.confirmation: Confirmation | None = None
        self.insists_on_margins = problem.on_time.enabled
        self.untouched: UntouchedPlan | None = None
        self.earlier_iterations, self.limit_s = 0, limit_s
        self.preparing_s = time.monotonic() - started

    @property
    def whole_day(self) -> Day:
        """The one that its plans are for."""
        return self.day

    def survey(self, air: Air) -> tuple[dict[int, Explanation], list[Notice]]:
        """Whom no plan can serve, and what is doubtful in the day."""
        return unservable_customers(self.day, ways=air.ways()), day_warnings(self.day)

    def finish(self) -> Plan:
        with closing(self.threads) as threads:
            if len(threads.problem.customers):
                self.lower_cost()
            if threads.problem.on_time.enabled and self.may_begin_stage():
                self.confirm()
            if self.day.options.balance and self.may_begin_stage():
                self.even_out()
        return self.plan(threads.stopped_by or "converged")

    def may_begin_stage(self) -> bool:
        """On a large day, the first plan alone may outlast the limit."""
        threads = self.threads
        if not threads.best.vans or threads.stopped_by == "cancelled":
            return False
        if threads.budget.seconds >= self.limit_s:
            threads.stopped_by, threads.has_hurried = "time_limit", True
            return False
        return True

    def lower_cost(self) -> None:
        threads, options = self.threads, self.day.options
        if self.earlier:
            self.keep_untouched(self.earlier)
            warm_start(threads, self.earlier)
        ALGORITHMS[options.algorithm](threads)
        if self.insists_on_margins and threads.best.required_unassigned and threads.stopped_by != "cancelled":
            self.give_way()
        self.insists_on_margins = False
        # The other algorithms are there to be compared with, which a descent would spoil.
        if options.algorithm == "woa-alns" and threads.stopped_by != "cancelled" and options.max_iterations != 0:
            break_ties(threads, threads.best)

    def keep_untouched(self, earlier: EarlierPlan) -> None:
        if earlier.is_whole and self.day is self.whole_day:  # a re-plan compares with carrying on instead
            plan = self.assemble(earlier.routes, None)
            if check(self.day, plan).valid:
                self.untouched = UntouchedPlan(self.day, self.threads.problem, earlier.routes, plan)

    def give_way(self) -> None:
        self.insists_on_margins = False
        self.resume(self.part[1] * min(1.0, self.threads.budget.done), self.part[1])
        serve_at_a_risk(self.threads, self.earlier)
        improve(self.threads)

    def confirm(self) -> None:
        self.resume(self.part[1], self.cost_until)
        self.confirmation = Confirmation(
            self.threads, self.day, self.whole_day, lambda routes: self.assemble(routes, None)
        )
        self.confirmation.search()

    def even_out(self) -> None:
        self.balance = Balancer(self.threads, self.day.options.balance, lambda routes: self.assemble(routes, None))
        if self.untouched and not self.untouched.enter(self.balance, self.assemble(self.balance.best.routes, None)):
            return
        self.resume(self.part[1], 1.0)
        self.balance.search()

    def resume(self, first: float, last: float) -> None:
        self.part, self.earlier_iterations = (first, last), self.iterations
        self.threads.resume(self.budget_for(self.part))

    @property
    def iterations(self) -> int:
        return self.earlier_iterations + self.threads.budget.iterations

    def reason_to_stop(self) -> str | None:
        """Between slices. The watcher hears of the progress first, and may ask to stop."""
        budget, best, (first, last) = self.threads.budget, self.threads.best, self.part
        stage = self.balance or self.confirmation
        cost = stage.best.cost if stage else self.threads.true_cost(best) + self.unservable_cost
        standing = cost, best.vans, best.unassigned_count + len(self.unservable)
        fraction = first + (last - first) * min(1.0, budget.done)
        self.watcher.report(Progress(fraction, budget.seconds, self.iterations, *standing, self.plan))
        if self.watcher.should_stop():
            return "cancelled"
        if self.insists_on_margins and best.required_unassigned and budget.done > self.tuning.on_time.patience:
            return "converged"
        return budget.reason_to_stop(self.threads.improved_at)

    def plan(self, stopped_by: str | None = None) -> Plan:
        stage = self.balance or self.confirmation
        routes = stage.best.routes if stage else timetable(self.threads.searches[0], self.threads.best)
        plan = self.assemble(routes, stopped_by)
        if self.untouched and self.untouched.beats(plan, self.balance):
            plan = self.assemble(self.untouched.routes, stopped_by)
            plan.warnings = [notice for notice in plan.warnings if not notice.path.startswith("initial_plan.routes")]
        plan.search.seconds = round(self.threads.budget.seconds, 3)
        return checked(self.day, plan)

    @property
    def cheapest(self) -> tuple[float, float] | None:
        return (self.balance.cheapest.cost, self.balance.cheapest.longest_s) if self.balance else None

    def report(self, stopped_by: str | None) -> SearchReport:
        options, thread_count = self.day.options, len(self.threads.searches)
        report = SearchReport(
            algorithm=options.algorithm, seed=options.seed, threads=thread_count, stopped_by=stopped_by
        )
        report.on_time = self.whole_day.options.on_time or 0.0
        report.balance = self.whole_day.options.balance
        report.iterations, report.operators = self.iterations, operator_statistics(self.threads)
        report.preparing_s = round(self.preparing_s, 3)
        return report

    def assemble(self, routes: list[TimedRoute], stopped_by: str | None) -> Plan:
        warnings = self.warnings + (self.earlier.warnings if self.earlier else [])
        if self.threads.has_hurried:
            warnings.append(TOO_SHORT)
        report, cheapest, final = self.report(stopped_by), self.cheapest, stopped_by is not None
        return build_plan(
            self.day, routes, report, final=final, warnings=warnings, unservable=self.unservable, cheapest=cheapest
        )
