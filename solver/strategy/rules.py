"""How strictly a Search takes the rules in a stage, and which vans it may use."""

from collections.abc import Sequence

import numpy as np

from solver.kernels.state import Search
from solver.strategy.scale import largeness

SECONDS_PER_KWH = 1000  # how bad missing energy is, next to lateness
PENALTY_STEP = 0.005


def set_prices(search: Search, required_price: float, urgency: float = 0.0) -> None:
    nodes = search.problem.nodes.numpy()
    search.prices.numpy()[:] = np.where(nodes["required"], required_price, nodes["skip_cost"])
    search.base_price, search.urgency, search.penalties.effort = required_price, urgency, 0.0


def enforce(search: Search, fleet: Sequence[int] | None = None) -> None:
    """Every rule holds at every step, and no required customer is left out to save cost."""
    penalties, weight = search.penalties, 1e3 * search.unit
    penalties.strict, penalties.late, penalties.overload = True, weight, 100 * weight
    penalties.short = SECONDS_PER_KWH * weight
    search.keep_fleet = False
    if fleet is not None:
        search.allowed.numpy()[:] = fleet
    set_prices(search, search.required_price)


def relax(search: Search, fleet: Sequence[int], price: float, urgency: float, keep_fleet: bool = False) -> None:
    """Rules may be broken and customers left out, at prices that adapt. `price` and `urgency` are in units."""
    penalties, problem = search.penalties, search.problem
    if penalties.strict:
        mean_weight = problem.nodes.numpy()["weight"].sum() / len(problem.customers)
        penalties.late = 20 * max(search.second, 1e-5 * search.unit)
        penalties.overload = 5 * search.unit / max(1e-3, mean_weight)
        penalties.short = 10 * search.unit / max(1e-3, 0.05 * max(van.start for van in problem.vans))
    penalties.strict, penalties.share, penalties.step = False, 0.5, PENALTY_STEP / largeness(problem)
    search.allowed.numpy()[:], search.keep_fleet = fleet, keep_fleet
    set_prices(search, price * largeness(problem) * search.unit, urgency * search.unit)


def tighten(search: Search) -> None:
    """For the end of a run: nobody is left out any more, and the rules hold most of the time."""
    search.penalties.share, search.penalties.step = 0.7, 4 * search.penalties.step
    set_prices(search, search.required_price)
    if search.current.missing:
        enforce(search)


def forget_best(search: Search) -> None:
    search.best.late = 1.0  # anything that keeps the rules now beats it


def has_best(search: Search) -> bool:
    return search.best.late == 0
