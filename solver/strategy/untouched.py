"""The `initial_plan` as it was given, so that a warm start never comes back worse.

It may be timed more cleverly than the search can time a route, or serve somebody whom the search's margins leave out.
"""

from solver.kernels.problem import Problem
from solver.model.day import Day
from solver.model.plan import Plan
from solver.model.timetable import TimedRoute
from solver.problem.must_use import must_use_at_work
from solver.problem.ranks import Losses, losses_of
from solver.risk import assess
from solver.risk.warnings import batteries_at_risk, is_above
from solver.strategy.balance import BalancedPlan, Balancer

EFFORT = 0.25  # of the usual sampled days


class UntouchedPlan:
    def __init__(self, day: Day, problem: Problem, routes: list[TimedRoute], plan: Plan) -> None:
        """`plan` is made of `routes`, and is valid for the day."""
        self.day, self.problem, self.routes = day, problem, routes
        self.figures = BalancedPlan.of(dict(enumerate(routes)), plan)
        self.faults = self.faults_of(plan)

    def faults_of(self, plan: Plan) -> tuple[Losses, int, int]:
        """What counts before cost: who is left out, idle vans, and the batteries and windows at too much risk."""
        losses, on_time = losses_of(self.problem, self.day, plan), self.day.options.on_time
        losses = (*losses, -must_use_at_work(self.day, plan.routes))
        if on_time is None:
            return losses, 0, 0
        risk = assess(self.day, plan, EFFORT)
        chances = [call.on_time for route in plan.routes for call in route.calls if call.on_time is not None]
        return (
            losses,
            batteries_at_risk(risk),
            sum(is_above(1 - chance, 1 - on_time, risk.days) for chance in chances),
        )

    def beats(self, found: Plan, balancer: Balancer | None) -> bool:
        if self.faults != (faults := self.faults_of(found)):
            return self.faults < faults
        if balancer:
            return balancer.best is self.figures or balancer.improves(self.figures)
        return self.figures.cost < found.cost.total

    def enter(self, balancer: Balancer, found: Plan) -> bool:
        """Before `found` is balanced: this plan may set the allowance. Returns False if no balanced plan can win."""
        if self.faults < self.faults_of(found):
            balancer.best = balancer.cheapest = self.figures
            return False
        self.beats(found, balancer)
        return True
