"""Replaying a plan on sampled days, and writing what they show into the plan."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from statistics import NormalDist, fmean
from typing import NamedTuple

import numpy as np

from solver.explain.day_index import DayIndex
from solver.kernels import entries
from solver.kernels.problem import NEVER
from solver.kernels.replay.structs import Chance, Delivery, Replay, ScriptedRoute
from solver.model.day import Day, Uncertainty
from solver.model.day.route_progress import progress_along
from solver.model.day.uncertainty import log_normal
from solver.model.plan import Call, Plan, Risk, Route
from solver.model.reading.numbers import Floats
from solver.model.timetable import TimedRoute, TimedSortie
from solver.model.timetable_of import Timetables, key_of
from solver.native import Arena, Array
from solver.replay.past import ReplayStart, recorded
from solver.replay.script import Approach, Conditions, Script
from solver.risk.plugs import ScarcePlugs

MOST_DAYS = 40_000
FEWEST_DAYS = 1_000
MOST_CALLS = 8_000_000  # over all days, so that a large plan takes no longer than one of 200 customers
QUANTILES = 1 << 15  # the last lies 4.2 standard deviations out
DIGITS = 6


class _RouteAhead(NamedTuple):
    """A route of which something is still open to chance."""

    route: Route
    timed: TimedRoute
    start: ReplayStart


def assess(day: Day, plan: Plan, effort: float = 1.0) -> Risk:
    """Fills in the plan's `risk` and every chance in it. `effort` is the share of the usual days to sample."""
    return sample(day, plan, effort)[0]


def sample(day: Day, plan: Plan, effort: float) -> tuple[Risk, dict[str, float]]:
    """As `assess`. It also returns, by id, the mean seconds by which a customer is late when they are."""
    arena = Arena()
    day_index = DayIndex(day)
    ahead = _routes_ahead(day, plan)
    plugs = ScarcePlugs(day_index, [one.timed for one in ahead], arena)
    scripts = [Script(day_index, one.timed, one.start, _conditions(one, plugs), arena) for one in ahead]
    calls = sum(len(one.route.calls) - one.start.position for one in ahead)
    days = max(FEWEST_DAYS, int(effort * min(MOST_DAYS, MOST_CALLS / max(1, calls))))
    replayed = arena.array_of(ScriptedRoute, [script.scripted for script in scripts])
    chance = _chance(day.uncertainty or Uncertainty(), day.options.seed, arena)
    entries.replay_days(Replay(chance, replayed, plugs.all, arena.array(int, len(scripts))), days)

    for route in plan.routes:
        route.stranded = route.overtime = 0.0
    late = []
    overshoots_s = {}
    for one, script, scripted in zip(ahead, scripts, replayed, strict=True):
        _note_batteries(one, script, days)
        one.route.overtime = round(scripted.overtime_days / days, DIGITS)
        for call, delivery in _deliveries(one, script):
            call.on_time = round(1 - delivery.late_days / days, DIGITS)
            if list(delivery.windows)[-1].late < NEVER:
                late.append(delivery.late_days / days)
            if delivery.late_days:
                overshoots_s[str(call.id)] = delivery.late_s / delivery.late_days
    plan.risk = Risk(
        late=_mean(late),
        worst_late=round(max(late, default=0.0), DIGITS),
        stranded=_mean([one.route.stranded or 0.0 for one in ahead]),
        flat=_mean([sortie.flat for one in ahead for sortie in one.route.sorties if sortie.flat is not None]),
        overtime=_mean([one.route.overtime or 0.0 for one in ahead]),
        days=days,
    )
    return plan.risk, overshoots_s


def _routes_ahead(day: Day, plan: Plan) -> list[_RouteAhead]:
    timetables = Timetables(day)
    if day.progress is None:
        routes = [_RouteAhead(route, timetables.of(route), ReplayStart()) for route in plan.routes]
        for sortie in (sortie for one in routes for sortie in one.timed.sorties):
            sortie.fixed = False  # whatever the plan says
        return routes
    routes = [_RouteAhead(one.route, *recorded(day, timetables, one)) for one in progress_along(day, plan)]
    return [
        one for one in routes if not one.route.out_of_service and one.timed.stops[-1].departure_s >= one.start.now_s
    ]


def _conditions(ahead: _RouteAhead, plugs: ScarcePlugs) -> Conditions:
    """Legs and flights vary round the plan's own times, so streets, wind and zones count without being known here."""
    approaches = [Approach(0.0, 0.0, 0.0)]
    for before, stop in pairwise(ahead.route.stops):
        drive_s = max(0.0, stop.arrival_s - before.departure_s)
        approaches.append(Approach(drive_s, max(0.0, before.departure_kwh - stop.arrival_kwh), stop.parking_s))
    hops_s = {sortie.key: _planned_hops_s(sortie) for sortie in ahead.timed.sorties}
    return Conditions(
        approaches, hops_s, plug_in_from=plugs.gives_way_until(ahead.timed), plugs=plugs.along(ahead.timed)
    )


def _planned_hops_s(sortie: TimedSortie) -> list[float]:
    departures_s = [sortie.takeoff_s, *(visit.departure_s for visit in sortie.visits)]
    arrivals_s = [*(visit.arrival_s for visit in sortie.visits), sortie.arrival_s]
    return [max(0.0, arrival_s - departure_s) for departure_s, arrival_s in zip(departures_s, arrivals_s, strict=True)]


def _note_batteries(ahead: _RouteAhead, script: Script, days: int) -> None:
    route = ahead.route
    stranded = [stop.stranded_days for stop in script.scripted.stops]
    route.stranded = round(sum(stranded) / days, DIGITS)
    route.stranded_before = ahead.start.position + stranded.index(max(stranded)) if any(stranded) else None
    flat_days = {one.key: flown.flat_days for one, flown in zip(script.sorties, script.scripted.sorties, strict=True)}
    for index, sortie in enumerate(route.sorties):
        if key_of(index) in flat_days:
            sortie.flat = round(flat_days[key_of(index)] / days, DIGITS)


def _deliveries(ahead: _RouteAhead, script: Script) -> Iterator[tuple[Call, Delivery]]:
    """Those that have a window, and are still to be made."""
    for position, scripted in enumerate(script.scripted.stops, start=ahead.start.position):
        is_to_come = any(one.kind == "serve" and not one.fixed for one in ahead.timed.stops[position].activities)
        if is_to_come and len(scripted.delivery.windows):
            yield ahead.route.stops[position], scripted.delivery
    planned = {key_of(index): sortie for index, sortie in enumerate(ahead.route.sorties)}
    for sortie, flown in zip(script.sorties, script.scripted.sorties, strict=True):
        for visit, delivery in zip(planned[sortie.key].visits, flown.deliveries, strict=False):
            if len(delivery.windows):
                yield visit, delivery


def _mean(shares: list[float]) -> float:
    return round(fmean(shares or [0.0]), DIGITS)


def _chance(spreads: Uncertainty, seed: int, arena: Arena) -> Chance:
    def factors(sd: float) -> Array[float]:
        mean, spread = log_normal(sd)
        made = arena.array(float, QUANTILES)
        made.numpy()[:] = np.exp(mean + spread * _normal_quantiles())
        return made

    chance = Chance(**{name.removesuffix("_sd"): factors(sd) for name, sd in spreads})
    chance.rng.state = int(np.random.SeedSequence(seed).generate_state(1, np.uint64)[0] >> 1)
    return chance


@cache
def _normal_quantiles() -> Floats:
    return np.fromiter(map(NormalDist().inv_cdf, ((np.arange(QUANTILES) + 0.5) / QUANTILES).tolist()), float)
