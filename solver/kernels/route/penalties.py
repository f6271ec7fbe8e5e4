"""The price of broken rules, which lets the search pass through plans that no driver could follow."""

from typing import NamedTuple

from solver.kernels.problem import NEVER, Problem
from solver.kernels.route.structs import Route
from solver.native import Struct, kernel, struct

ROUNDING = 1e-7
WIDEST_RANGE = 1e7  # from a weight's lowest to its highest


@struct
class Scale(Struct):
    """The size of the day's costs. Temperatures, weights and prices are multiples of it."""

    unit: float  # a typical running cost for one customer
    second: float  # a typical cost for a second of driving
    station_gain: float  # what better placed stations might yet save in an iteration


class Weights(NamedTuple):
    """What one unit costs of time warp, of excess load or of energy deficit."""

    strict: float  # while no rule may be broken
    start: float  # once they may
    lowest: float


@struct
class Penalties(Struct):
    """What a broken rule costs the search, for a second, a kg and a kWh."""

    strict: bool  # no rule may be broken: a customer who does not fit stays unassigned
    time_warp: float
    excess_load: float
    energy_deficit: float
    effort: float  # no rule, but routes that take less time have room for more customers
    lowest_time_warp: float
    lowest_excess_load: float
    lowest_energy_deficit: float
    feasible_share: float  # of the iterations in which each rule should hold
    step: float  # how fast they adapt


@kernel
def weigh(penalties: Penalties, time_warp: float, excess_load: float, energy_deficit: float) -> float:
    time_and_load = penalties.time_warp * time_warp + penalties.excess_load * excess_load
    return time_and_load + penalties.energy_deficit * energy_deficit


@kernel
def penalty(penalties: Penalties, time_warp: float, excess_load: float, energy_deficit: float) -> float:
    """Returns the price of breaking the rules by this much more."""
    if penalties.strict and max(time_warp, excess_load, energy_deficit) > ROUNDING:
        return NEVER
    return weigh(penalties, time_warp, excess_load, energy_deficit)


@kernel
def difference(penalties: Penalties, new: Route, old: Route) -> float:
    time_warp, excess_load = new.time_warp - old.time_warp, new.excess_load - old.excess_load
    broken = weigh(penalties, time_warp, excess_load, new.energy_deficit - old.energy_deficit)
    return new.cost - old.cost + penalties.effort * (new.effort - old.effort) + broken


@kernel
def adapted(penalties: Penalties, weight: float, excess: float, lowest: float) -> float:
    if excess > 0:
        return min(weight * (1 + penalties.step * penalties.feasible_share), WIDEST_RANGE * lowest)
    return max(weight * (1 - penalties.step * (1 - penalties.feasible_share)), lowest)


@kernel
def adapt_penalties(penalties: Penalties, time_warp: float, excess_load: float, energy_deficit: float) -> None:
    """Each weight rises while its rule is broken and sinks while it holds, so the search stays near the edge."""
    if not penalties.strict:
        penalties.time_warp = adapted(penalties, penalties.time_warp, time_warp, penalties.lowest_time_warp)
        penalties.excess_load = adapted(penalties, penalties.excess_load, excess_load, penalties.lowest_excess_load)
        penalties.energy_deficit = adapted(
            penalties, penalties.energy_deficit, energy_deficit, penalties.lowest_energy_deficit
        )


def time_warp_weights(scale: Scale) -> Weights:
    return Weights(strict=1e3 * scale.unit, start=20 * max(scale.second, 1e-5 * scale.unit), lowest=scale.unit * 1e-6)


def excess_load_weights(problem: Problem, scale: Scale) -> Weights:
    """To begin with, one parcel too many costs as much as serving five."""
    return Weights(strict=100 * (1e3 * scale.unit), start=5 * scale.unit / problem.parcel_kg, lowest=scale.unit * 1e-4)


def energy_deficit_weights(problem: Problem, scale: Scale) -> Weights:
    """To begin with, a twentieth of a battery costs as much as serving ten customers."""
    twentieth = max(1e-3, 0.05 * max(van.start_kwh for van in problem.vans))
    return Weights(strict=1000 * (1e3 * scale.unit), start=10 * scale.unit / twentieth, lowest=scale.unit * 1e-3)
