"""Charging on a curve: how long it takes, and how two chargers in a row best share the work."""

from solver.kernels.problem import NEVER, TINY, Charger, CurveSegment
from solver.native import kernel


@kernel
def segment_above(charger: Charger, level: float) -> CurveSegment:
    index = 0
    while charger.segments[index].until <= level + TINY:
        index += 1
    return charger.segments[index]


@kernel
def charging_time(charger: Charger, level: float, kwh: float) -> float:
    seconds, index = 0.0, 0
    while kwh > 0:
        segment = charger.segments[index]
        step = max(0.0, min(kwh, segment.until - level))
        seconds, level, kwh, index = seconds + step * segment.pace, level + step, kwh - step, index + 1
    return seconds


@kernel
def charged_within(charger: Charger, level: float, seconds: float) -> float:
    """The kWh that so many seconds add."""
    kwh = 0.0
    for index in range(len(charger.segments)):
        segment = charger.segments[index]
        step = max(0.0, min(seconds / segment.pace, segment.until - level - kwh))
        seconds, kwh = seconds - step * segment.pace, kwh + step
    return kwh


@kernel
def delay_if_fuller(charger: Charger, level: float, kwh: float, more: float) -> float:
    """Returns the most that a charge takes longer if the battery holds up to `more` kWh more than is reckoned."""
    fastest, slowest, begins = NEVER, 0.0, -NEVER
    for index in range(len(charger.segments)):
        segment = charger.segments[index]
        if segment.until > level and begins < level + more:
            fastest = min(fastest, segment.pace)
        if segment.until > level + kwh and begins < level + kwh + more:
            slowest = max(slowest, segment.pace)
        begins = segment.until
    return more * max(0.0, slowest - fastest)


@kernel
def best_transfer(
    giver: Charger, fill: float, taker: Charger, level: float, most: float, free: float, per_second: float
) -> tuple[float, float]:
    """How much more `giver` should charge beyond `fill`, to spare `taker` that much from `level` up.

    Returns the kWh that save most, and the seconds that they save. The first `free` seconds at `giver` cost nothing.
    The saving is linear between the bends of the two curves, so the best amount lies at one (Froger et al., 2019).
    """
    kwh, saved, free = 0.0, min(0.0, free), max(0.0, free)
    best, best_kwh, best_saved = TINY * per_second, 0.0, 0.0
    for _ in range(len(giver.segments) + len(taker.segments)):
        if kwh >= most - TINY:
            break
        given, spared = segment_above(giver, fill + kwh), segment_above(taker, level + kwh)
        is_free = free > TINY * given.pace
        step = min(most, given.until - fill, spared.until - level, kwh + free / given.pace if is_free else NEVER) - kwh
        kwh, free = kwh + step, free - step * given.pace
        saved += step * (spared.pace - given.pace * (not is_free))
        gain = saved * per_second + kwh * (taker.surcharge - giver.surcharge)
        if gain > best + TINY * per_second:
            best, best_kwh, best_saved = gain, kwh, saved
    return best_kwh, best_saved
