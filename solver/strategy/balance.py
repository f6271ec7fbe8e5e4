"""`options.balance`: the shortest longest day within a share more cost, found by bisecting a limit on every day."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import fmean

from solver.kernels import entries
from solver.kernels.problem import NOWHERE
from solver.kernels.solution.structs import Solution
from solver.model.plan import Plan
from solver.model.timetable import TimedRoute
from solver.problem.readout import routes_of, timetable
from solver.problem.vehicles import limit_duration
from solver.strategy import penalty_mode
from solver.strategy.episodes import episode
from solver.strategy.population import heat
from solver.strategy.threads import SearchThreads

PRECISION_S = 20


@dataclass(frozen=True)
class BalancedPlan:
    routes: list[TimedRoute]
    cost: float
    longest_s: float


class Balancer:
    """`best` is ready to be handed out at any time, as the kernels' solutions hold only under their own limit."""

    def __init__(self, threads: SearchThreads, share: float, assemble: Callable[[list[TimedRoute]], Plan]) -> None:
        self.threads, self.share, self.assemble = threads, share, assemble
        self.own_limits = [(van.end, van.max_duration) for van in threads.problem.vans]
        self.solution = threads.copy_of(threads.best)
        self.cheapest = self.best = self.candidate(self.solution)

    def candidate(self, solution: Solution) -> BalancedPlan:
        routes = timetable(self.threads.searches[0], solution)
        plan = self.assemble(routes)
        return BalancedPlan(routes, plan.cost.total, plan.summary.longest_day_s or 0.0)

    def search(self) -> None:
        threads = self.threads
        self.require_the_served()
        failed = threads.tuning.balance.below_mean * fmean(route.duration for route in routes_of(self.solution))
        while threads.goes_on():
            if self.best.longest_s - failed < PRECISION_S:
                self.attempt(self.best.longest_s + 1e-2)  # the same day may be had for less
                failed = min(threads.tuning.balance.retry * self.best.longest_s, self.best.longest_s - 2 * PRECISION_S)
            limit = (failed + self.best.longest_s) / 2
            if not self.attempt(limit):
                failed = limit

    def require_the_served(self) -> None:
        threads, nodes = self.threads, self.threads.problem.nodes.numpy()
        nodes["required"] = nodes["is_customer"] & (self.solution.route_of.numpy() != NOWHERE)
        threads.start_from(self.solution)
        threads.take_scale()
        threads.use_full_wheel()
        for search in threads.searches:
            search.fleet.most = self.solution.vans
            entries.reprice(search)
        entries.copy_solution(threads.best, threads.searches[0].current)

    def attempt(self, limit_s: float) -> bool:
        """Returns whether a plan within both the limit and the cost was found."""
        threads = self.threads
        for van, own in zip(threads.problem.vans, self.own_limits, strict=True):
            van.end, van.max_duration = own
            limit_duration(van, limit_s)
        threads.start_from(self.solution)
        for search in threads.searches:
            entries.reprice(search)
            penalty_mode.forget_best(search)
        episode(threads, threads.tuning.balance.attempt, threads.tuning.balance.hot * heat(threads))
        leader = threads.leader()
        if leader.required_unassigned or leader.time_warp + leader.excess_load + leader.energy_deficit > 0:
            return False
        found = self.candidate(leader)
        self.cheapest = min(self.cheapest, found, key=lambda one: one.cost)
        if found.cost > (1 + self.share) * self.cheapest.cost:
            return False
        if found.longest_s < self.best.longest_s - 1 or found.cost < self.best.cost:
            self.best, threads.improved_at = found, threads.budget.done
            entries.copy_solution(self.solution, leader)
        return True
