"""`must_use`, as a reward for the van's route that outweighs any cost.

It is taken off the van's fixed cost, so every move and every choice of fleet weighs it. Customers still come first, as
solutions are compared by who is left out before they are compared by cost.
"""

from collections.abc import Iterable

from solver.kernels.problem import Problem
from solver.model.day import Day
from solver.model.plan import Route
from solver.problem.under_way import ResidualDay


def dearest_change(problem: Problem) -> float:
    """More than serving one more customer can cost, whoever must be skipped for it."""
    costs = [1.0]
    for van in problem.vans:
        shift = max(0.0, van.end - van.begin)
        flying = sum(shift * d.per_km / d.pace + d.per_kwh * d.usable * problem.max_parcels for d in van.drones)
        fee, surcharge = (van.chargers.numpy()[name].max(initial=0) for name in ("fee", "surcharge"))
        each_stop = van.per_km * problem.longest_km + float(fee + surcharge * van.limit_kwh)
        wages = (van.per_second + van.per_overtime) * shift
        costs.append(abs(van.fixed) + wages + each_stop * problem.max_stops + flying)
    nodes = problem.nodes.numpy()
    lateness = (nodes["per_late"] * nodes["grace"]).sum()
    return 2 * max(costs) + float(nodes["skip_cost"].sum() + nodes["change_cost"].sum() + lateness)


def add_rewards(problem: Problem, day: Day) -> dict[int, float]:
    """Returns the reward for a route of each van type that has one."""
    kinds = [kind for kind, van in enumerate(day.van_types) if van.must_use and problem.vans[kind].count]
    if isinstance(day, ResidualDay):
        kinds = [kind for kind in kinds if not day.resumption.starts[day.van_types[kind].id].has_served]
    rewards = dict.fromkeys(kinds, dearest_change(problem)) if kinds else {}
    for kind, reward in rewards.items():
        problem.vans[kind].fixed -= reward
    return rewards


def must_use_at_work(day: Day, routes: Iterable[Route]) -> int:
    """How many of these routes are of a `must_use` vehicle, and serve somebody."""
    return sum(route.serves_somebody and day.van_type_of(route).must_use for route in routes) if day.vehicles else 0
