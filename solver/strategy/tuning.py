"""The search's tuning values. Temperatures and prices are in `Scale.unit`s, and times are shares of the budget."""

import math
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Any

from solver.kernels.operators.catalogue import OPERATORS
from solver.kernels.tuning import KernelTuning


@dataclass(frozen=True)
class FirstPlanParams:
    share: float = 0.02  # annealing soon forgets its start, so more buys little
    whales: int = 8  # more give a better start and fewer rounds
    hot: float = 0.3  # of the descent that follows: hotter wanders off before it can cool
    cold: float = 0.03


@dataclass(frozen=True)
class SwarmParams:
    """For the algorithms that are there to compare with. A larger swarm is more varied, and makes fewer rounds."""

    whales: int = 30
    food_sources: int = 10


@dataclass(frozen=True)
class FleetParams:
    idle_vans: float = 0.1  # to find work for a `must_use` vehicle that has none
    until: float = 0.65  # a van is worth far more than polish, but a failed attempt's time is lost
    decisive_share: float = 0.5  # of the cost that is fixed, from which the stage gets all of its time
    minor_worth: float = 0.04  # of a van, up to which annealing opens and closes routes freely: a tenth of the cost
    sample: float = 0.015  # for a first plan with one size of van: longer compares the sizes more fairly
    patience: float = 0.055  # an attempt that leaves out a tenth of a van's customers may go on for ten times this
    far_off: int = 6  # customers unassigned, past which that patience falls with their square
    most_types: int = 6  # that are raced or swapped in; some dispatch systems give each van a type of its own


@dataclass(frozen=True)
class AttemptParams:
    """An attempt to serve everyone with a given fleet cools again and again."""

    hot: float  # hotter reshapes more, and loses more of what fitted
    cold: float
    cycle: float  # that one cooling takes: longer is more careful, and makes fewer tries
    prize: float  # for serving a customer: a low one lets routes melt and form again, and a high one keeps them
    increment: float  # of that prize, for each iteration unassigned: faster forces hard customers in sooner
    restart: float  # the chance that a cooling begins at the start again, with the prizes learnt so far


@dataclass(frozen=True)
class Regime:
    """What depends on the kind of day: see `regime_of`."""

    hot: float = 1.2  # hotter finds other orders of the areas, and leaves less time for detail
    cold: float = 0.12  # where the polish takes over
    polish: float = 0.15  # of a run: turns near misses into feasible plans, and explores nothing
    penalty_step: float = 0.005  # of a weight, in an iteration: faster finds feasible ground sooner, and swings more
    increment: float = 0.07  # of an unassigned customer's prize: faster returns to complete plans sooner
    initial_iterations: int = 200  # for each customer: better initial members, or more of them
    fresh_start: float = 0.0  # of an initial member's time, for a first plan of its own: more varied, less finished
    child_hot: float = 0.2  # hotter mends a crossing better, and forgets what it inherited
    child_iterations: int = 40  # for each customer: better children, or more of them


@dataclass(frozen=True)
class AnnealingParams:
    hot_growth: float = 0.8  # the power of the size factor by which a single long run is hotter
    cold_growth: float = 0.4  # and ends colder: more spends longer on detail
    lowest_prize: float = 1.3  # each run draws a prize from here, which is best for long, tight routes,
    highest_prize: float = 12.0  # to here, which is best for short ones
    tiny_day: int = 30  # customers. On fewer, one move is a large part of the cost, so some runs are far hotter
    prize_inflation: float = 6.0  # of optional orders, as a run begins: more opens routes that pay only when full
    inflated_for: float = 0.4  # of the run: longer leaves less time to give up the routes that never pay


@dataclass(frozen=True)
class PopulationParams:
    initial_share: float = 0.65  # of the time that is left: better initial members, or more children
    fewest_initial_members: int = 3  # with fewer, one long run does better
    most_rounds: int = 12  # of founding; past it, longer runs gain more than further ones
    routes_per_sector: int = 5  # with fewer, threads would rarely find a move within their own


@dataclass(frozen=True)
class WarmStartParams:
    refit_until: float = 0.7  # looking for room close to the earlier plan, before looking anywhere
    same_fleet_until: float = 0.9  # a van is worth far more than the last bit of polish
    descent: float = 0.01  # tidies the greedy insertions, which gives the attempts a fair start
    spare_vans: float = 0.3  # of the rest, to see whether cancellations have freed a van
    warm: float = 0.6  # enough to rework a neighbourhood, too little to melt the plan
    warm_iterations: int = 1200  # for each customer. Up to there, one long run beats several short ones


@dataclass(frozen=True)
class TieParams:
    share: float = 0.02  # for a last descent that breaks ties: more makes tidier plans, and is lost to the cost
    least_work: float = 5e6  # so that a short search has one too
    most_work: float = 3e8  # it cannot be cancelled
    iterations: int = 300  # for each customer; more find nothing


@dataclass(frozen=True)
class BalanceParams:
    share: float = 0.45  # more evens the days further, and makes the cheapest plan dearer
    attempt: float = 0.07  # of that share, for one limit on the day: longer succeeds more often, but tries fewer
    later_attempt: float = 0.03  # the same once the longest routes are frozen
    one_day: float = 0.7  # of the time that is left, the most for one day: more leaves less for the shorter days
    hot: float = 0.6  # hotter finds other ways to share out the customers, and loses the order within routes
    below_mean: float = 0.8  # of the mean day, the lowest limit that is first tried: lower wastes an attempt
    retry: float = 0.92  # the same of the longest day, once the limits that failed and held have met


@dataclass(frozen=True)
class OnTimeParams:
    share: float = 0.15  # for confirming by sampled days: more mends more windows, and is lost to the cost
    round: float = 0.23  # of that share, between two samples: longer mends harder cases, but fewer
    hot: float = 0.2  # hotter finds room for a wider margin, and forgets the plan
    effort: float = 0.25  # of the usual days, for each sample: fewer are quicker, and let more slip through
    tolerance: float = 0.1  # of the risk allowed, before a margin is widened: less chases the noise of sampling
    more_reserve: float = 1.1  # for batteries that run flat too often
    patience: float = 0.4  # of the search, until margins give way to somebody who is left out
    attempt: float = 0.3  # of the rest, to serve them then
    van_s: float = 300.0  # of missing margin cost as much as a van: fewer buy more punctuality
    van_units: float = 20.0  # what a van costs besides its fixed cost


@dataclass(frozen=True)
class Tuning:
    """`solve` takes one, and `with_values` makes one that differs from the defaults."""

    kernels: KernelTuning = field(default_factory=KernelTuning)
    operators: Mapping[str, float] = field(default_factory=dict)  # by name, a factor on its slice of the wheel
    first_plans: FirstPlanParams = FirstPlanParams()
    swarms: SwarmParams = SwarmParams()
    fleet: FleetParams = FleetParams()
    annealing: AnnealingParams = AnnealingParams()
    population: PopulationParams = PopulationParams()
    warm_start: WarmStartParams = WarmStartParams()
    ties: TieParams = TieParams()
    balance: BalanceParams = BalanceParams()
    on_time: OnTimeParams = OnTimeParams()
    vans: Regime = Regime()
    # Stops and sorties lock each other in, so plans set while it is still hot, and complete ones are rare.
    drones: Regime = Regime(
        hot=2.4,
        cold=0.22,
        polish=0.3,
        penalty_step=0.018,
        increment=0.16,
        initial_iterations=350,
        fresh_start=0.08,
        child_hot=1.2,
        child_iterations=80,
    )
    plain_with_windows: Regime = Regime(hot=2.0, cold=0.2, penalty_step=0.002)
    plain: Regime = Regime(hot=0.4, cold=0.08, penalty_step=0.0004)  # any order of stops is allowed, so they melt
    reshape: AttemptParams = AttemptParams(hot=1.0, cold=0.08, cycle=0.12, prize=3.0, increment=0.08, restart=0.0)
    # For a start that nearly fits. The answer is likely to be close to it, and low prizes would melt it.
    refit: AttemptParams = AttemptParams(hot=0.4, cold=0.15, cycle=0.2, prize=20.0, increment=0.4, restart=0.6)

    def with_values(self, values: Mapping[str, float]) -> "Tuning":
        """By their paths, as in `{"drones.hot": 2, "kernels.policy.blink": 0.02, "operators.tails": 0}`."""
        tuning = self
        for path, value in values.items():
            if not 0 <= value < math.inf:
                raise ValueError(f"{path} must be a number from 0 up, not {value}")
            tuning = _changed(tuning, path.split("."), value)
        return tuning


def _changed(group: Any, path: list[str], value: float) -> Any:
    """A copy of a group of values, or the value itself at the end of the path."""
    if isinstance(group, int | float) and not path:
        if isinstance(group, int) and (value < 1 or value % 1):
            raise ValueError(f"this tuning value is a whole number from 1 up, not {value}")
        return type(group)(value)
    is_wheel = isinstance(group, Mapping)
    names = [operator.name for operator in OPERATORS] if is_wheel else list(getattr(group, "__annotations__", ()))
    if not path or path[0] not in names:
        raise ValueError(f"there is no such tuning value; the names here are: {', '.join(names) or 'none'}")
    name, rest = path[0], path[1:]
    if is_wheel:
        return {**group, name: _changed(1.0, rest, value)}
    copied = copy(group)
    object.__setattr__(copied, name, _changed(getattr(group, name), rest, value))
    return copied


DEFAULT_TUNING = Tuning()
