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
from solver.strategy import strictness
from solver.strategy.episodes import episode
from solver.strategy.population import heat
from solver.strategy.team import Team
from solver.strategy.tuning import BALANCE
from solver.strategy.wheels import fit_wheel, full_wheel

PRECISION_S = 20


@dataclass(frozen=True)
class Candidate:
    routes: list[TimedRoute]
    cost: float
    longest_s: float


class Balance:
    """`best` is ready to be handed out at any time, as the kernels' solutions hold only under their own limit."""

    def __init__(self, team: Team, share: float, assemble: Callable[[list[TimedRoute]], Plan]) -> None:
        self.team, self.share, self.assemble = team, share, assemble
        self.own_limits = [(van.end, van.max_duration) for van in team.problem.vans]
        self.solution = team.copy_of(team.best)
        self.cheapest = self.best = self.candidate(self.solution)

    def candidate(self, solution: Solution) -> Candidate:
        routes = timetable(self.team.searches[0], solution)
        plan = self.assemble(routes)
        return Candidate(routes, plan.cost.total, plan.summary.longest_day_s or 0.0)

    def search(self) -> None:
        team = self.team
        self.require_the_served()
        failed = BALANCE.below_mean * fmean(route.duration for route in routes_of(self.solution))
        while team.goes_on():
            if self.best.longest_s - failed < PRECISION_S:
                self.attempt(self.best.longest_s + 1e-2)  # the same day may be had for less
                failed = min(BALANCE.retry * self.best.longest_s, self.best.longest_s - 2 * PRECISION_S)
            limit = (failed + self.best.longest_s) / 2
            if not self.attempt(limit):
                failed = limit

    def require_the_served(self) -> None:
        team, nodes = self.team, self.team.problem.nodes.numpy()
        nodes["required"] = nodes["is_customer"] & (self.solution.route_of.numpy() != NOWHERE)
        team.start_from(self.solution)
        team.take_scale()
        fit_wheel(team.searches, full_wheel(team.problem))
        for search in team.searches:
            search.fleet.most = self.solution.vans
            entries.reprice(search)
        entries.copy_solution(team.best, team.searches[0].current)

    def attempt(self, limit_s: float) -> bool:
        """Returns whether a plan within both the limit and the cost was found."""
        team = self.team
        for van, own in zip(team.problem.vans, self.own_limits, strict=True):
            van.end, van.max_duration = own
            limit_duration(van, limit_s)
        team.start_from(self.solution)
        for search in team.searches:
            entries.reprice(search)
            strictness.forget_best(search)
        episode(team, BALANCE.attempt, BALANCE.hot * heat(team))
        leader = team.leader()
        if leader.missing or leader.time_warp + leader.excess_load + leader.energy_deficit > 0:
            return False
        found = self.candidate(leader)
        self.cheapest = min(self.cheapest, found, key=lambda one: one.cost)
        if found.cost > (1 + self.share) * self.cheapest.cost:
            return False
        if found.longest_s < self.best.longest_s - 1 or found.cost < self.best.cost:
            self.best, team.improved_at = found, team.budget.done
            entries.copy_solution(self.solution, leader)
        return True
