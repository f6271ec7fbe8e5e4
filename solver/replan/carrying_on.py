"""Each van's route if it simply carried on.

The search takes over only at a van's handover, so it cannot launch a drone before that, and it may time a route less
cleverly than the earlier plan did. Where carrying on keeps the rules and is no worse, a driver is left in peace.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from solver.check import Rule, Violation
from solver.model.day import Day
from solver.model.day.route_progress import held_vans
from solver.model.plan import Route, VanState
from solver.model.timetable import NO_NODE, TimedRoute
from solver.replan.day_state import DayState, PlugBookings, Turn
from solver.replan.edits import in_the_air, without_stops
from solver.replan.faults import Faults, free_customers, position_of
from solver.replan.handover import Handover, claim_to_a_plug, violations_of
from solver.replan.joining import route_home
from solver.replan.van_under_way import VanUnderWay
from solver.replay.retiming import Retimed

MOST_DROPPED = 12  # deliveries
DROPS_TRIED = 6  # Of the stops before a fault with no plain cause, this many are tried for each drop.
RESERVE_LEEWAY = 0.01  # With `on_time`, a van may fall this share of its battery below the reserve that was planned.


class CarriedOn(NamedTuple):
    timed: TimedRoute
    route: Route
    is_untouched: bool


class _Attempt(NamedTuple):
    intended: TimedRoute
    result: Retimed
    route: Route
    fault: Violation | None


def carried_on(
    state: DayState, vans: list[VanUnderWay], handovers: list[Handover], faults: Faults
) -> dict[str, CarriedOn]:
    """By name. A van that is out and cannot carry on goes home, and one that has not left then has no route."""
    handover_of = {handover.van.name: handover for handover in handovers}
    held = {one.van: one for one in held_vans(state.day, [van.progress for van in vans])}
    plugs = PlugBookings(state, (turn for van in vans for turn in van.turn_at_the_last_done_stop()))
    found, troubled = {}, []
    for van in sorted(_available(state.day, vans, held), key=claim_to_a_plug):
        if untouched := _untouched(van, faults):
            found[van.name] = untouched
            plugs.book(_planned_turns(van, untouched.route))
        else:
            troubled.append(van)
    for van in troubled:
        handover = handover_of.get(van.name)
        if attempt := _Mender(van, handover, plugs, faults).mended(held.get(van.name)):
            found[van.name] = CarriedOn(attempt.result.route, attempt.route, is_untouched=False)
            plugs.book(van.turns(attempt.result))
        elif handover and van.progress.is_out:
            timed = route_home(handover, plugs)
            found[van.name] = CarriedOn(timed, faults.built(van.name, timed), is_untouched=False)
    return {van.name: found[van.name] for van in vans if van.name in found}


def _available(day: Day, vans: list[VanUnderWay], held: dict[str, VanState]) -> Iterator[VanUnderWay]:
    """The fleet may have shrunk, and the vans that have begun their day count first."""
    others = [state for name, state in held.items() if all(van.name != name for van in vans)]
    used = Counter(day.kind_of(state.van, state.van_type) for state in others)
    for van in sorted(vans, key=lambda van: van.progress.reached < 0):
        kind = day.kind_of(van.name, van.type.id)
        used[kind] += 1
        is_grounded = van.name in held and held[van.name].out_of_service
        if van.progress.reached >= 0 or (used[kind] <= van.type.count and not is_grounded):
            yield van


def _untouched(van: VanUnderWay, faults: Faults) -> CarriedOn | None:
    """The route to the millisecond, if it still keeps the rules."""
    timed, progress = van.planned, van.progress
    if progress.report and progress.done >= 0 and not (progress.out_of_service or progress.is_reported_home):
        planned = progress.route.stops[progress.done]
        if (progress.departure_s, progress.departure_kwh) != (planned.departure_s, planned.departure_kwh):
            return None  # this saves asking the checker
    nodes = [stop.node for stop in timed.stops if not stop.waypoint]
    nodes += [visit.node for sortie in timed.sorties for visit in sortie.visits]
    if NO_NODE in nodes or len(timed.sorties) < len(van.progress.route.sorties):
        return None
    route = faults.built(van.name, timed)
    return None if faults.first(route) else CarriedOn(timed, route, is_untouched=True)


def _planned_turns(van: VanUnderWay, route: Route) -> Iterator[Turn]:
    for charge in route.charge_plan:
        node = van.planned.stops[charge.stop].node
        if charge.kind == "van" and charge.stop > van.progress.done and node in van.state.chargers:
            yield Turn(node, charge.start_s - van.state.chargers[node].setup_s, charge.end_s)


class _Mender:
    """Drops deliveries from a van's planned route, one by one, until it keeps the rules."""

    def __init__(self, van: VanUnderWay, handover: Handover | None, plugs: PlugBookings, faults: Faults) -> None:
        self.van, self.handover, self.plugs, self.faults = van, handover, plugs, faults

    def mended(self, held: VanState | None) -> _Attempt | None:
        van, handover = self.van, self.handover
        if van.progress.route.out_of_service or (handover and (handover.home is None or handover.is_recalled)):
            return None
        route = van.usable(van.planned)
        attempt: _Attempt | None = self._attempt(van.held_until(route, held.ready_s, held.soc) if held else route)
        for _ in range(MOST_DROPPED):
            if attempt and attempt.fault:
                attempt = self._with_one_less(attempt.intended, attempt.fault)
        return attempt if attempt and not attempt.fault and self._keeps_its_reserve(attempt.result) else None

    def _attempt(self, intended: TimedRoute) -> _Attempt:
        result = self.van.follow(intended, self.plugs)
        route = self.faults.built(self.van.name, result.route)
        return _Attempt(intended, result, route, self.faults.first(route) or self._needless_harm(result))

    def _needless_harm(self, result: Retimed) -> Violation | None:
        """The rules excuse what happens to a van that only drives home, and to a drone in the air."""
        if self.handover is None or violations_of(self.van, result) <= self.handover.violations:
            return None
        last_meeting = max((sortie.recovery_stop for sortie in in_the_air(result.route)), default=None)
        return Violation(
            rule=Rule.DRONE_BATTERY, name="harm", message="does more harm than going home", stop=last_meeting
        )

    def _with_one_less(self, intended: TimedRoute, fault: Violation) -> _Attempt | None:
        if mended := self.faults.without_its_cause(intended, fault):
            return self._attempt(mended)
        if self.handover is None or self.handover.planned_at <= self.van.progress.reached:
            return None  # the search has the whole say, and chooses better
        before = [position for position in free_customers(intended) if position <= position_of(fault)]
        attempts = [self._attempt(without_stops(intended, [position])) for position in before[-DROPS_TRIED:]]
        return max(
            attempts,
            key=lambda one: (position_of(one.fault), len(one.route.sorties), -one.route.end_s),
            default=None,
        )

    def _keeps_its_reserve(self, result: Retimed) -> bool:
        if not self.van.state.day.options.on_time:
            return True
        first = max(0, self.van.progress.reached)
        planned_kwh = min(stop.arrival_kwh for stop in self.van.progress.route.stops[first:])
        lowest_kwh = min(
            stop.arrival_kwh or 0.0 for stop in result.route.stops[self.van.start.position + 1 :] or [result.last]
        )
        return lowest_kwh >= planned_kwh - RESERVE_LEEWAY * self.van.type.battery_kwh
