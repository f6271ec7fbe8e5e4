"""Uncertain moments, taken to be normal. The later of two is matched in mean and variance (Clark, 1961)."""

import math

from solver.kernels.problem import TINY, OnTime
from solver.kernels.route.structs import Forecast
from solver.native import inlined, kernel

# The normal's expected excess over x is within 0.002 of PEAK * (1 - x / REACH) ** 3, which needs no exponential.
PEAK, REACH = 0.4, 2.4
TAIL = 1.8  # standard deviations


@kernel
def set_certain(moment: Forecast, time: float) -> None:
    moment.mean, moment.day, moment.variance, moment.shared = time, 0.0, 0.0, 0.0


@kernel
def branch_off(moment: Forecast, clock: Forecast) -> None:
    moment.mean, moment.day, moment.variance, moment.shared = clock.mean, clock.day, clock.variance, clock.variance


@kernel
def spend(moment: Forecast, sd: float, before: float, seconds: float) -> None:
    """Time that varies by one factor, which has already applied to `before` seconds."""
    moment.mean += seconds
    moment.variance += sd * sd * seconds * (seconds + 2 * before)


@kernel
def quantile(moment: Forecast, score: float) -> float:
    return moment.mean + score * math.sqrt(moment.variance + moment.day * moment.day)


@kernel
def variance_between(moment: Forecast, day: float, variance: float, covariance: float) -> float:
    return max(0.0, moment.variance + variance - 2 * covariance) + (moment.day - day) ** 2


@kernel
def take_close_call(moment: Forecast, mean: float, day: float, variance: float, apart: float) -> float:
    """Does what `take_later` does, where either moment may be the later one.

    Waiting cuts off the early days only, and it is the late ones that matter. So the result keeps the upper tail of
    whichever has the longer, with that one's share of the day's factor.
    """
    lead = moment.mean - mean
    spread, own, other = math.sqrt(apart), moment.variance + moment.day**2, variance + day * day
    near = 1 - abs(lead) / (REACH * spread)
    upset, gain = 0.5 * near * near, PEAK * spread * near * near * near
    stays, later = upset if lead < 0 else 1 - upset, max(moment.mean, mean) + gain
    own_tail, other_tail = moment.mean + TAIL * math.sqrt(own), mean + TAIL * math.sqrt(other)
    matched = stays * own + (1 - stays) * other - gain * (gain + abs(lead))
    total = max(matched, (max(0.0, max(own_tail, other_tail) - later) / TAIL) ** 2)
    share = moment.day**2 / (own + TINY) if own_tail > other_tail else day * day / (other + TINY)
    moment.mean, moment.day, moment.variance = later, math.sqrt(share * total), (1 - share) * total
    return stays


@inlined
def take_later(moment: Forecast, mean: float, day: float, variance: float, covariance: float) -> float:
    """Make it the later of itself and another. Returns the chance that it was the later one already."""
    lead, apart = moment.mean - mean, variance_between(moment, day, variance, covariance)
    if lead * lead < REACH * REACH * apart:
        return take_close_call(moment, mean, day, variance, apart)
    if lead >= 0:
        return 1.0
    moment.mean, moment.day, moment.variance = mean, day, variance
    return 0.0


@inlined
def wait_apart(moment: Forecast, time: float) -> None:
    """Has a moment other than the van's own clock wait until that time."""
    moment.shared *= take_later(moment, time, 0.0, 0.0, 0.0)


@kernel
def margin_of(on_time: OnTime, moment: Forecast, planned: float) -> float:
    """How much later than planned it is on a day that is just bad enough to matter."""
    return max(0.0, quantile(moment, on_time.score) - planned)
