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
from solver.problem.readout import timetable
from solver.risk.assessment import sample
from solver.risk.warnings import is_above
from solver.strategy import strictness
from solver.strategy.attempts import attempt
from solver.strategy.episodes import episode
from solver.strategy.population import heat
from solver.strategy.team import Team
from solver.strategy.ties import break_ties
from solver.strategy.tuning import PUNCTUALITY
from solver.strategy.wheels import fit_wheel, full_wheel

LONGEST_SHORTFALL_S = 1e5  # of all the margins on a route together


@dataclass(frozen=True)
class Margins:
    """What sampling changes in a Problem."""

    least_s: Floats  # for each node
    van_reserve: float
    drone_reserve: float

    @classmethod
    def of(cls, problem: Problem) -> "Margins":
        caution = problem.caution
        return cls(problem.nodes.numpy()["least_margin"].copy(), caution.van_reserve, caution.worst_flight)

    def put_into(self, team: Team) -> None:
        team.problem.nodes.numpy()["least_margin"] = self.least_s
        set_caution(team, van_reserve=self.van_reserve, worst_flight=self.drone_reserve)
        for drone in (drone for van in team.problem.vans for drone in van.drones):
            drone.reserve = self.drone_reserve


@dataclass(frozen=True)
class Candidate:
    routes: list[TimedRoute]
    cost: float
    standing: tuple[int, float, float]  # who is missing, the risk in excess of what is allowed, the search's cost
    kept: Margins
    needed: Margins


def set_caution(team: Team, **fields: float) -> None:
    """Each Search has a copy of the Problem's own fields."""
    for problem in (team.problem, *(search.problem for search in team.searches)):
        for name, value in fields.items():
            setattr(problem.caution, name, value)


def reprice(team: Team, solution: Solution) -> None:
    """Start from it, after the rules have changed."""
    team.start_from(solution)
    for search in team.searches:
        entries.reprice(search)


def serve_at_a_risk(team: Team) -> None:
    """Somebody is left out. If that is for the margins' sake, they get a price in place of being a rule."""
    caution, careful, search = team.problem.caution, team.copy_of(team.best), team.searches[0]
    fit_wheel(team.searches, full_wheel(team.problem))
    team.start_from(careful)
    team.take_scale()
    van_cost = max(van.fixed for van in team.problem.vans) + PUNCTUALITY.van_units * search.scale.unit
    set_caution(team, price=van_cost / PUNCTUALITY.van_s)
    for one in team.searches:
        one.absence.required_price += caution.price * LONGEST_SHORTFALL_S
        strictness.enforce(one, team.fleet)
    reprice(team, careful)
    entries.complete(search)
    entries.copy_solution(team.best, search.best)
    if team.best.missing:
        attempt(team, team.best, team.fleet, PUNCTUALITY.attempt)
    if team.best.missing >= careful.missing:
        set_caution(team, price=0.0)
        reprice(team, careful)
        entries.copy_solution(team.best, search.current)
    team.start_from(team.best)


class Confirmation:
    """`best` is ready to be handed out at any time, as the kernels' solutions hold only under their own margins."""

    def __init__(self, team: Team, day: Day, whole_day: Day, assemble: Callable[[list[TimedRoute]], Plan]) -> None:
        self.team, self.day, self.whole_day, self.assemble = team, day, whole_day, assemble
        self.solution = team.copy_of(team.best)
        self.best = self.candidate(self.solution)

    def search(self) -> None:
        team, latest, start = self.team, self.best, self.team.copy_of(self.solution)
        fit_wheel(team.searches, full_wheel(team.problem))
        while team.goes_on():
            latest.needed.put_into(team)
            reprice(team, start)
            for search in team.searches:
                strictness.forget_best(search)
            episode(team, PUNCTUALITY.round, PUNCTUALITY.hot * heat(team))
            leader = team.leader()
            if leader.missing > start.missing or leader.time_warp + leader.excess_load + leader.energy_deficit > 0:
                continue
            entries.copy_solution(start, leader)
            if self.day.options.algorithm == "woa-alns" and team.stopped_by != "cancelled":
                iterations = team.searches[0].iterations
                break_ties(team, start)
                team.searches[0].iterations = iterations
            latest = self.candidate(start)
            if latest.standing < self.best.standing:
                self.best, team.improved_at = latest, team.budget.done
                entries.copy_solution(self.solution, start)
        self.best.kept.put_into(team)
        entries.copy_solution(team.best, self.solution)

    def candidate(self, solution: Solution) -> Candidate:
        problem, routes = self.team.problem, timetable(self.team.searches[0], solution)
        plan, kept = self.assemble(routes), Margins.of(problem)
        risk, overshoots_s = sample(self.whole_day, plan, PUNCTUALITY.effort)
        least_s, excess = kept.least_s.copy(), 0.0
        if not problem.caution.price:
            excess = self.widen(least_s, plan, overshoots_s, risk.days)
        reserves = []
        for reserve, share, allowed, count in (
            (kept.van_reserve, risk.stranded, MOST_STRANDED, plan.summary.vans),
            (kept.drone_reserve, risk.flat, MOST_FLAT, plan.summary.sorties),
        ):
            too_often = is_above(share, allowed, risk.days * max(1, count), PUNCTUALITY.leeway)
            reserves.append(reserve * PUNCTUALITY.more_reserve**too_often)
            excess += share / allowed * too_often
        standing = solution.missing, excess, solution.cost
        return Candidate(routes, plan.cost.total, standing, kept, Margins(least_s, *reserves))

    def widen(self, least_s: Floats, plan: Plan, overshoots_s: dict[str, float], days: int) -> float:
        """For each window that is missed too often. Returns by how much they are, in all, as a multiple."""
        allowed, excess = 1 - (self.day.options.on_time or 0), 0.0
        numbers = {str(customer.id): node for node, customer in enumerate(self.day.customers, start=1)}
        for call in (call for route in plan.routes for call in route.calls if call.on_time is not None):
            if str(call.id) not in numbers or call.late_s:  # in a re-plan: fixed, or late already
                continue
            number, late = numbers[str(call.id)], 1 - (call.on_time or 0)
            node = self.team.problem.nodes[number]
            if node.caution == 1 and is_above(late, allowed, days, PUNCTUALITY.leeway):
                excess += late / allowed - 1
                # The tail of a delay is about exponential, so its mean says how much earlier is early enough.
                earlier_s = overshoots_s[str(call.id)] * math.log(late / allowed)
                if not len(node.windows):
                    least_s[number] = max(least_s[number], node.late - call.arrival_s + earlier_s)
        return excess
