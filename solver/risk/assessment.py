"""Sampling days, and writing what they show into the plan."""

from collections.abc import Iterator
from functools import cache
from statistics import NormalDist, fmean

import numpy as np

from solver.kernels import entries
from solver.kernels.problem import NEVER
from solver.kernels.simulation.structs import Chance, Delivery, Simulation, Tour
from solver.model.day import Day, Uncertainty
from solver.model.day.uncertainty import log_normal
from solver.model.plan import Call, Plan, Risk, Route
from solver.model.reading.numbers import Floats
from solver.native import Arena, Array
from solver.risk.ahead import Ahead
from solver.risk.script import Script

MOST_DAYS, FEWEST_DAYS = 40_000, 1_000
MOST_CALLS = 8_000_000  # over all days, so that a large plan takes no longer than one of 200 customers
QUANTILES = 1 << 15  # the last lies 4.2 standard deviations out
DIGITS = 6


def assess(day: Day, plan: Plan, effort: float = 1.0) -> Risk:
    """Fills in the plan's `risk` and every chance in it. `effort` is the share of the usual days to sample."""
    return sample(day, plan, effort)[0]


def sample(day: Day, plan: Plan, effort: float) -> tuple[Risk, dict[str, float]]:
    """As `assess`. It also returns, by id, the mean seconds by which a customer is late when they are."""
    ahead = Ahead(day, plan)
    plan.risk, overshoots_s = _sample(day, ahead.plan, effort)
    ahead.pass_on_chances()
    return plan.risk, overshoots_s


def _sample(day: Day, plan: Plan, effort: float) -> tuple[Risk, dict[str, float]]:
    arena = Arena()
    script, calls = Script(day, plan, arena), sum(len(route.calls) for route in plan.routes)
    days = max(FEWEST_DAYS, int(effort * min(MOST_DAYS, MOST_CALLS / max(1, calls))))
    tours = arena.array_of(Tour, [script.tour(route) for route in plan.routes])
    chance = _chance(day.uncertainty or Uncertainty(), day.options.seed, arena)
    entries.simulate_days(Simulation(chance, tours, script.plugs, arena.array(int, len(tours))), days)
    late = [share for route, tour in zip(plan.routes, tours, strict=True) for share in _note(route, tour, days)]
    plan.risk = Risk(
        late=_mean(late),
        worst_late=round(max(late, default=0.0), DIGITS),
        stranded=_mean([route.stranded or 0.0 for route in plan.routes]),
        flat=_mean([sortie.flat or 0.0 for route in plan.routes for sortie in route.sorties]),
        overtime=_mean([route.overtime or 0.0 for route in plan.routes]),
        days=days,
    )
    overshoots_s = {
        str(call.id): delivery.late_s / delivery.late_days
        for route, tour in zip(plan.routes, tours, strict=True)
        for call, delivery in _deliveries(route, tour)
        if delivery.late_days
    }
    return plan.risk, overshoots_s


def _deliveries(route: Route, tour: Tour) -> Iterator[tuple[Call, Delivery]]:
    flown = (delivery for sortie in tour.sorties for delivery in sortie.deliveries)
    return zip(route.calls, [*(stop.delivery for stop in tour.stops), *flown], strict=True)


def _note(route: Route, tour: Tour, days: int) -> list[float]:
    """Returns the share of days on which each customer is late who can be."""
    stranded = [stop.stranded_days for stop in tour.stops]
    route.stranded, route.overtime = round(sum(stranded) / days, DIGITS), round(tour.overtime_days / days, DIGITS)
    route.stranded_before = stranded.index(max(stranded)) if any(stranded) else None
    for sortie, flown in zip(route.sorties, tour.sorties, strict=True):
        sortie.flat = round(flown.flat_days / days, DIGITS)
    late = []
    for call, delivery in _deliveries(route, tour):
        windows = list(delivery.windows)
        call.on_time = round(1 - delivery.late_days / days, DIGITS) if windows else None
        late += [delivery.late_days / days] if windows and windows[-1].late < NEVER else []
    return late


def _mean(shares: list[float]) -> float:
    return round(fmean(shares or [0.0]), DIGITS)


def _chance(spreads: Uncertainty, seed: int, arena: Arena) -> Chance:
    def factors(sd: float) -> Array[float]:
        (mean, spread), made = log_normal(sd), arena.array(float, QUANTILES)
        made.numpy()[:] = np.exp(mean + spread * _normal_quantiles())
        return made

    chance = Chance(**{name.removesuffix("_sd"): factors(sd) for name, sd in spreads})
    chance.rng.state = int(np.random.SeedSequence(seed).generate_state(1, np.uint64)[0] >> 1)
    return chance


@cache
def _normal_quantiles() -> Floats:
    return np.fromiter(map(NormalDist().inv_cdf, ((np.arange(QUANTILES) + 0.5) / QUANTILES).tolist()), float)
