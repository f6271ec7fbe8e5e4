"""`options.on_time`: sampled days confirm the search's margins, and widen those that prove too small."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from solver.kernels import entries
from solver.kernels.problem import Problem
from solver.kernels.solution.structs import Solution
from solver.model.day import Day
from solver.model.day.uncertainty import MOST_FLAT, MOST_STRANDED
from solver.model.plan import Plan
from solver.model.reading.numbers import Floats
from solver.model.timetable import TimedRoute
from solver.problem.earlier_plan import EarlierPlan
from solver.problem.must_use import must_use_at_work
from solver.problem.ranks import Losses, losses
from solver.problem.readout import timetable
from solver.risk.assessment import sample
from solver.risk.warnings import is_above
from solver.strategy import penalty_mode
from solver.strategy.attempts import attempt
from solver.strategy.episodes import episode
from solver.strategy.population import heat
from solver.strategy.threads import SearchThreads
from solver.strategy.ties import break_ties
from solver.strategy.warm_start import adopt

LONGEST_SHORTFALL_S = 1e5  # of all the margins on a route together


@dataclass(frozen=True)
class Margins:
    """What sampling changes in a Problem."""

    least_s: Floats  # for each node
    van_reserve: float
    drone_reserve: float

    @classmethod
    def of(cls, problem: Problem) -> "Margins":
        on_time = problem.on_time
        return cls(problem.nodes.numpy()["least_margin"].copy(), on_time.van_reserve, on_time.worst_flight)

    def put_into(self, threads: SearchThreads) -> None:
        threads.problem.nodes.numpy()["least_margin"] = self.least_s
        set_on_time(threads, van_reserve=self.van_reserve, worst_flight=self.drone_reserve)
        for drone in (drone for van in threads.problem.vans for drone in van.drones):
            drone.reserve = self.drone_reserve


@dataclass(frozen=True)
class SampledPlan:
    routes: list[TimedRoute]
    cost: float
    standing: tuple[Losses, float, float]  # who is left out, the risk in excess of what is allowed, the search's cost
    kept: Margins
    needed: Margins


def set_on_time(threads: SearchThreads, **fields: float) -> None:
    """Each SearchState has a copy of the Problem's own fields."""
    for problem in (threads.problem, *(search.problem for search in threads.searches)):
        for name, value in fields.items():
            setattr(problem.on_time, name, value)


def reprice(threads: SearchThreads, solution: Solution) -> None:
    """Start from it, after the rules have changed."""
    threads.start_from(solution)
    for search in threads.searches:
        entries.reprice(search)


def serve_at_a_risk(threads: SearchThreads, earlier: EarlierPlan | None) -> None:
    """Somebody is left out. If that is for the margins' sake, they get a price in place of being a rule."""
    on_time, careful, search = threads.problem.on_time, threads.copy_of(threads.best), threads.searches[0]
    threads.use_full_wheel()
    threads.start_from(careful)
    threads.take_scale()
    van_cost = max(van.fixed + threads.rewards.get(kind, 0.0) for kind, van in enumerate(threads.problem.vans))
    van_cost += threads.tuning.on_time.van_units * search.scale.unit
    set_on_time(threads, price=van_cost / threads.tuning.on_time.van_s)
    for one in threads.searches:
        one.prizes.required_prize += on_time.price * LONGEST_SHORTFALL_S
        penalty_mode.enforce(one, threads.fleet)
    reprice(threads, careful)
    with threads.hurrying():
        entries.complete(search)
        entries.copy_solution(threads.best, search.best)
        if earlier and threads.best.required_unassigned:  # it may have served them in a way that is hard to find again
            entries.prepare(search)
            adopt(threads, earlier)
            entries.complete(search)
            threads.note(search.best)
    if threads.best.required_unassigned:
        attempt(threads, threads.best, threads.fleet, threads.tuning.on_time.attempt)
    if losses(threads.best) >= losses(careful):
        set_on_time(threads, price=0.0)
        reprice(threads, careful)
        entries.copy_solution(threads.best, search.current)
    threads.start_from(threads.best)


class Confirmation:
    """`best` is ready to be handed out at any time, as the kernels' solutions hold only under their own margins."""

    def __init__(
        self, threads: SearchThreads, day: Day, whole_day: Day, assemble: Callable[[list[TimedRoute]], Plan]
    ) -> None:
        self.threads, self.day, self.whole_day, self.assemble = threads, day, whole_day, assemble
        self.tuning = threads.tuning.on_time
        self.solution = threads.copy_of(threads.best)
        self.best = self.candidate(self.solution)

    def search(self) -> None:
        threads, latest, start = self.threads, self.best, self.threads.copy_of(self.solution)
        threads.use_full_wheel()
        while threads.goes_on():
            latest.needed.put_into(threads)
            reprice(threads, start)
            for search in threads.searches:
                penalty_mode.forget_best(search)
            episode(threads, self.tuning.round, self.tuning.hot * heat(threads))
            leader = threads.leader()
            if losses(leader) > losses(start) or leader.time_warp + leader.excess_load + leader.energy_deficit > 0:
                continue
            entries.copy_solution(start, leader)
            if self.day.options.algorithm == "woa-alns" and threads.stopped_by != "cancelled":
                iterations = threads.searches[0].iterations
                break_ties(threads, start)
                threads.searches[0].iterations = iterations
            latest = self.candidate(start)
            if latest.standing < self.best.standing:
                self.best, threads.improved_at = latest, threads.budget.done
                entries.copy_solution(self.solution, start)
        self.best.kept.put_into(threads)
        entries.copy_solution(threads.best, self.solution)

    def candidate(self, solution: Solution) -> SampledPlan:
        problem, routes = self.threads.problem, timetable(self.threads.searches[0], solution)
        plan, kept = self.assemble(routes), Margins.of(problem)
        risk, overshoots_s = sample(self.whole_day, plan, self.tuning.effort)
        least_s, excess = kept.least_s.copy(), 0.0
        if not problem.on_time.price:
            excess = self.widen(least_s, plan, overshoots_s, risk.days)
        reserves = []
        for reserve, share, allowed, count in (
            (kept.van_reserve, risk.stranded, MOST_STRANDED, plan.summary.vans),
            (kept.drone_reserve, risk.flat, MOST_FLAT, plan.summary.sorties),
        ):
            too_often = is_above(share, allowed, risk.days * max(1, count), self.tuning.tolerance)
            reserves.append(reserve * self.tuning.more_reserve**too_often)
            excess += share / allowed * too_often
        standing = (*losses(solution), -must_use_at_work(self.whole_day, plan.routes)), excess, solution.cost
        return SampledPlan(routes, plan.cost.total, standing, kept, Margins(least_s, *reserves))

    def widen(self, least_s: Floats, plan: Plan, overshoots_s: dict[str, float], days: int) -> float:
        """For each window that is missed too often. Returns by how much they are, in all, as a multiple."""
        allowed, excess = 1 - (self.day.options.on_time or 0), 0.0
        numbers = {str(customer.id): node for node, customer in enumerate(self.day.customers, start=1)}
        customers = {str(customer.id): customer for customer in self.whole_day.customers}
        for call in (call for route in plan.routes for call in route.calls if call.on_time is not None):
            # In a re-plan, a call may be fixed, or too late already.
            if str(call.id) not in numbers or customers[str(call.id)].is_too_late(call.late_s):
                continue
            number, late = numbers[str(call.id)], 1 - (call.on_time or 0)
            node = self.threads.problem.nodes[number]
            if node.margin_share == 1 and is_above(late, allowed, days, self.tuning.tolerance):
                excess += late / allowed - 1
                # The tail of a delay is about exponential, so its mean says how much earlier is early enough.
                earlier_s = overshoots_s[str(call.id)] * math.log(late / allowed)
                if not len(node.windows):
                    least_s[number] = max(least_s[number], node.late - call.arrival_s + earlier_s)
        return excess
