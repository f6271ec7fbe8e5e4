"""How strictly a SearchState takes the rules in a stage, and which vans it may use."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from solver.kernels.route.penalties import Weights, energy_deficit_weights, excess_load_weights, time_warp_weights
from solver.kernels.search import SearchState
from solver.model.reading.numbers import Floats
from solver.problem.readout import routes_of
from solver.strategy.scale import size_factor


def set_prizes(search: SearchState, prize: float, increment: float = 0.0, factors: Floats | float = 1.0) -> None:
    nodes = search.problem.nodes.numpy()
    search.prizes.of_node.numpy()[:] = np.where(nodes["required"], prize * factors, nodes["skip_cost"])
    search.prizes.base_prize, search.prizes.increment, search.penalties.effort = prize, increment, 0.0


def require_all(search: SearchState) -> None:
    """No required customer is left out to save cost, or for any number of a lower rank."""
    set_prizes(search, search.prizes.required_prize, factors=search.problem.nodes.numpy()["worth"])


def weights_of(search: SearchState) -> dict[str, Weights]:
    """By their field of Penalties."""
    return {
        "time_warp": time_warp_weights(search.scale),
        "excess_load": excess_load_weights(search.problem, search.scale),
        "energy_deficit": energy_deficit_weights(search.problem, search.scale),
    }


def enforce(search: SearchState, fleet: Sequence[int] | None = None) -> None:
    """Every rule holds at every step, and no required customer is left out to save cost."""
    for name, weights in weights_of(search).items():
        setattr(search.penalties, name, weights.strict)
    search.penalties.strict, search.fleet.is_kept = True, False
    if fleet is not None:
        search.fleet.allowed.numpy()[:] = fleet
    require_all(search)


def relax(search: SearchState, fleet: Sequence[int], price: float, increment: float, keep_fleet: bool = False) -> None:
    """Rules may be broken and customers left out, at prices that adapt. `price` and `increment` are in units."""
    penalties, problem = search.penalties, search.problem
    if penalties.strict:
        for name, weights in weights_of(search).items():
            setattr(penalties, name, weights.start)
            setattr(penalties, f"lowest_{name}", weights.lowest)
    penalties.strict, penalties.feasible_share = False, search.tuning.penalties.feasible_share
    penalties.step = search.tuning.penalties.step / size_factor(problem)
    search.fleet.allowed.numpy()[:], search.fleet.is_kept = fleet, keep_fleet
    keep_idle_vans_shut(search)
    # Rising prizes aim to serve everyone, so ranks do not matter. Steady ones lean towards rank, but must stay low.
    factors = 1.0 if increment else 1 + np.log2(problem.nodes.numpy()["worth"])
    set_prizes(search, price * size_factor(problem) * search.scale.unit, increment * search.scale.unit, factors)


def keep_idle_vans_shut(search: SearchState) -> None:
    """Those with a `must_use` reward, which outweighs any penalty: one that can serve nobody would draw everybody."""
    rewarded = [kind for kind, van in enumerate(search.problem.vans) if van.fixed < 0]
    used = Counter(route.van for route in routes_of(search.current) if rewarded)
    for kind in rewarded:
        search.fleet.allowed[kind] = min(search.fleet.allowed[kind], used[kind])


def tighten(search: SearchState) -> None:
    """For the end of a run: nobody is left out any more, and the rules hold most of the time."""
    search.penalties.feasible_share = search.tuning.penalties.polish_feasible_share
    search.penalties.step *= search.tuning.penalties.polish_speed_up
    require_all(search)
    if search.current.required_unassigned:
        enforce(search)


def inflate_prizes(search: SearchState, factor: float) -> None:
    """Optional orders count for that many times their worth."""
    nodes, prices = search.problem.nodes.numpy(), search.prizes.of_node.numpy()
    prices[:] = np.where(nodes["required"], prices, factor * nodes["skip_cost"])


def forget_best(search: SearchState) -> None:
    search.best.time_warp = 1.0  # anything that keeps the rules now beats it


def has_best(search: SearchState) -> bool:
    return search.best.time_warp == 0
