"""`options.balance`: the shortest longest day within a share more cost, then the shortest second longest, and so on.

A day is shortened by bisecting a limit on the working time. The longer routes are frozen meanwhile.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest
from statistics import fmean

import numpy as np

from solver.kernels import entries
from solver.kernels.problem import NOWHERE
from solver.kernels.solution.structs import Solution
from solver.model.plan import Plan
from solver.model.timetable import TimedRoute
from solver.problem.readout import routes_of, timed_route
from solver.problem.vehicles import limit_duration
from solver.strategy import penalty_mode
from solver.strategy.episodes import episode
from solver.strategy.population import heat
from solver.strategy.threads import SearchThreads

PRECISION_S = 20
STUCK_SHARE = 0.02  # of a day: if no limit this close to it has held, the time is better spent on the next day
SAME_S = 1


@dataclass(frozen=True)
class BalancedPlan:
    by_slot: dict[int, TimedRoute]
    cost: float
    days_s: list[float]  # the longest first

    @classmethod
    def of(cls, by_slot: dict[int, TimedRoute], plan: Plan) -> "BalancedPlan":
        return cls(by_slot, plan.cost.total, sorted((route.working_s or 0.0 for route in plan.routes), reverse=True))

    @property
    def routes(self) -> list[TimedRoute]:
        return in_order(self.by_slot)

    @property
    def longest_s(self) -> float:
        return max(self.days_s, default=0.0)


def in_order(by_slot: dict[int, TimedRoute]) -> list[TimedRoute]:
    return sorted(by_slot.values(), key=lambda route: route.van_type)


class Balancer:
    """`best` is ready to be handed out at any time, as the kernels' solutions hold only under their own limit."""

    def __init__(self, threads: SearchThreads, share: float, assemble: Callable[[list[TimedRoute]], Plan]) -> None:
        self.threads, self.share, self.assemble, self.tuning = threads, share, assemble, threads.tuning.balance
        self.own_limits = [(van.end, van.max_duration) for van in threads.problem.vans]
        self.solution = threads.copy_of(threads.best)
        self.frozen: dict[int, TimedRoute] = {}  # by slot
        self.cheapest = self.best = self.candidate(self.solution)

    def candidate(self, solution: Solution) -> BalancedPlan:
        search, slots = self.threads.searches[0], (slot for slot in range(solution.slots) if solution.routes[slot].size)
        by_slot = {slot: self.frozen.get(slot) or timed_route(search, solution.routes[slot]) for slot in slots}
        return BalancedPlan.of(by_slot, self.assemble(in_order(by_slot)))

    def is_affordable(self, plan: BalancedPlan) -> bool:
        return plan.cost <= (1 + self.share) * self.cheapest.cost

    def improves(self, plan: BalancedPlan) -> bool:
        """Whether it is better than `best`. Either way, it may be the new cheapest."""
        self.cheapest = min(self.cheapest, plan, key=lambda one: one.cost)
        if not (self.is_affordable(plan) and self.is_affordable(self.best)):
            return self.is_affordable(plan)
        for new_s, old_s in zip_longest(plan.days_s, self.best.days_s, fillvalue=0.0):
            if abs(new_s - old_s) > SAME_S:
                return new_s < old_s
        return plan.cost < self.best.cost

    def search(self) -> None:
        """From the longest day down to the shortest, and again while there is time."""
        threads, is_retry = self.threads, False
        self.require_the_served()
        while threads.goes_on():
            longer = 0
            while longer < self.solution.vans and threads.goes_on():
                self.freeze(longer)
                done = threads.budget.done
                self.shorten(done + self.tuning.one_day * max(0.1, 1 - done), is_retry)
                longer += 1
            is_retry = True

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

    def free_days(self) -> dict[int, float]:
        """By slot, the working seconds of the routes that are not frozen."""
        vans, routes = self.threads.problem.vans, self.solution.routes
        slots = [slot for slot in self.best.by_slot if slot not in self.frozen]
        return {slot: routes[slot].duration + vans[routes[slot].van].start_state.worked for slot in slots}

    def freeze(self, count: int) -> None:
        """That many of the longest routes."""
        self.frozen = {}
        days = self.free_days()
        self.frozen = {slot: self.best.by_slot[slot] for slot in sorted(days, key=lambda slot: -days[slot])[:count]}
        is_foreign = np.isin(self.solution.route_of.numpy(), list(self.frozen))
        seeds = [customer for customer in self.threads.problem.customers if not is_foreign[customer]]
        for sector in (search.sector for search in self.threads.searches):
            sector.frozen.numpy()[:] = [slot in self.frozen for slot in range(len(sector.frozen))]
            sector.foreign.numpy()[:] = is_foreign
            sector.seeds.numpy()[: len(seeds)], sector.seed_count = seeds, len(seeds)

    def shorten(self, until: float, is_retry: bool) -> None:
        """The longest day that is not frozen. The bisection lies between a limit that failed and that day."""
        if is_retry:
            self.attempt(self.longest_free_s() + 1e-2)  # the same day may be had for less
            failed = min(self.tuning.retry * self.longest_free_s(), self.longest_free_s() - 2 * PRECISION_S)
        else:
            failed = self.tuning.below_mean * fmean(self.free_days().values())
        precision_s = PRECISION_S if is_retry else max(PRECISION_S, STUCK_SHARE * self.longest_free_s())
        while self.longest_free_s() - failed >= precision_s and self.threads.goes_on():
            limit = (failed + self.longest_free_s()) / 2
            if self.attempt(limit):
                precision_s = PRECISION_S
            else:
                failed = limit
            if not self.threads.goes_on(until):
                return

    def rewarded(self, solution: Solution) -> int:
        """The `must_use` vehicles at work, which no shorter day makes up for."""
        return sum(route.van in self.threads.rewards for route in routes_of(solution))

    def longest_free_s(self) -> float:
        return max(self.free_days().values(), default=0.0)

    def attempt(self, limit_s: float) -> bool:
        """Returns whether a better plan was found within that limit."""
        threads = self.threads
        if not threads.goes_on():
            return False
        for van, own in zip(threads.problem.vans, self.own_limits, strict=True):
            van.end, van.max_duration = own
            limit_duration(van, limit_s)
        threads.start_from(self.solution)
        for search in threads.searches:
            entries.reprice(search)
            penalty_mode.forget_best(search)
        share = self.tuning.later_attempt if self.frozen else self.tuning.attempt
        episode(threads, share, self.tuning.hot * heat(threads))
        leader, search = threads.leader(), threads.searches[0]
        if leader.required_unassigned or leader.time_warp + leader.excess_load + leader.energy_deficit > 0:
            return False
        if self.rewarded(leader) < self.rewarded(self.solution):
            return False
        entries.copy_solution(search.current, leader)
        entries.serve_in_passing(search)
        found = self.candidate(search.current)
        if not self.improves(found):
            return False
        self.best, threads.improved_at = found, threads.budget.done
        entries.copy_solution(self.solution, search.current)
        return True
