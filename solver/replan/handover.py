"""Where each van that has begun its day is free to be planned again: after its fixed stops, and its drones' return."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from solver.model.day import Station
from solver.model.timetable import TimedActivity, TimedRoute
from solver.replan.day_state import PlugBookings
from solver.replan.edits import (
    bound_stops,
    in_the_air,
    new_stop,
    with_stop,
    with_stops,
    without_sorties,
    without_stops,
)
from solver.replan.faults import Faults
from solver.replan.recall import with_drones_called_back
from solver.replan.van_under_way import ROUNDING_S, VanUnderWay
from solver.replan.way_home import lowest_kwh, may_charge_at_last_stop, way_home, with_charge
from solver.replay.retiming import NEGLIGIBLE_KWH, Retimed

DETOURS = 6  # A van that cannot get to a meeting as it is tries this many of the nearest stations.
_KEPT_IN_HAND_KWH = 0.01


class Violations(NamedTuple):
    """What a van that gets no more work can no longer keep to. The worst comes first."""

    is_stranded: bool
    van_lacks_kwh: float = 0.0  # of its floor on arrival
    drones_lack_kwh: float = 0.0
    overtime_s: float = 0.0
    reserve_lacks_kwh: float = 0.0  # of its floor on departure


def violations_of(van: VanUnderWay, whole: Retimed | None) -> Violations:
    if whole is None:
        return Violations(is_stranded=True)
    route = whole.route
    drones = ((van.state.day.drones[sortie.drone_type], sortie) for sortie in in_the_air(route))
    departures = (stop for stop in route.stops[max(0, route.last_fixed) + 1 : -1] if not stop.waypoint)
    return Violations(
        False,
        _beyond_rounding(van.arrival_floor_kwh - lowest_kwh(whole)),
        sum(_beyond_rounding(drone.battery_kwh * drone.min_landing_soc - one.landing_kwh) for drone, one in drones),
        max(0.0, whole.last.arrival_s - van.latest_end_s(route) - ROUNDING_S),
        sum(
            _beyond_rounding(van.departure_floor_kwh(one.departure_s) - (one.departure_kwh or 0)) for one in departures
        ),
    )


def _beyond_rounding(kwh: float) -> float:
    return kwh if kwh > NEGLIGIBLE_KWH else 0.0


@dataclass
class Handover:
    van: VanUnderWay
    route: TimedRoute  # up to the stop at which the search takes over
    so_far: Retimed  # the replay of that
    home: Retimed | None  # the whole route if the van gets no more work; None if it cannot go on
    planned_at: int  # the position of that stop in the earlier route
    is_recalled: bool = False  # its drones come back to it, as it cannot get to them

    @property
    def violations(self) -> Violations:
        return violations_of(self.van, self.home)

    @property
    def loaded_at(self) -> int:
        """The position in the earlier route of the depot stop at which the trip is loaded by then."""
        progress = self.van.progress
        passed = range(progress.done + 1, self.planned_at)
        return max([progress.loaded_at, *(at for at in passed if progress.route.stops[at].kind == "depot")])

    def halted(self, plugs: PlugBookings) -> TimedRoute:
        """The van stays at the stop, and its drones come back to it there."""
        route = replace(with_drones_called_back(self.van, self.route), out_of_service=True)
        return self.van.follow(route, plugs, takes_breaks=False).route


def handovers_of(vans: list[VanUnderWay], plugs: PlugBookings, faults: Faults) -> list[Handover]:
    """Books their plugs, which go first to the vans that hold them, and then to those that are on plan."""
    begun = [van for van in vans if van.progress.reached >= 0]
    for van in begun:
        plugs.book(van.turn_at_the_last_done_stop())
    found = {}
    for van in sorted(begun, key=claim_to_a_plug):
        found[van.name] = _Finder(van, plugs, faults).handover()
        plugs.book(van.turns(found[van.name].so_far))
    return [found[van.name] for van in begun]


def claim_to_a_plug(van: VanUnderWay) -> tuple[bool, float]:
    """Lower is stronger. Among the vans on plan, the next planned charge decides."""
    ahead = van.planned.stops[van.progress.done + 1 :]
    return van.progress.report is not None, next((stop.start_s for stop in ahead if stop.charge_kwh), math.inf)


class _Finder:
    def __init__(self, van: VanUnderWay, plugs: PlugBookings, faults: Faults) -> None:
        self.van, self.progress, self.plugs, self.faults = van, van.progress, plugs, faults

    def handover(self) -> Handover:
        van = self.van
        progress = self.progress
        planned = self.van.planned
        if progress.out_of_service:
            return self._through(self._until(progress.done), progress.done, may_go_on=False)
        # A drone that is flying to the end of the route waits there, whatever the van does meanwhile.
        meetings = [sortie for sortie in in_the_air(planned) if sortie.recovery_stop < progress.end]
        # A van that has pulled over to launch a drone goes through with that, if it can.
        here = van.start.position
        launches = [one for one in planned.sorties if not one.fixed and one.launch_stop == here]
        if launches and planned.stops[here].waypoint and progress.has_arrived:
            last = max([progress.reached, *bound_stops(planned, meetings + launches)])
            found = self._as_planned(self._until(last, [sortie.key for sortie in launches]), last)
            if found and not any(found.violations):
                return found
        last = max([progress.reached, *bound_stops(planned, meetings)])
        if last > progress.reached and (found := self._to_the_meetings(last)):
            return found
        route = self._until(progress.reached)
        if last == progress.reached:
            return self._through(route, progress.reached)
        return replace(self._through(with_drones_called_back(van, route), progress.reached), is_recalled=True)

    def _until(self, last: int, launches: list[int] | None = None) -> TimedRoute:
        """The planned route up to that stop, with no further launches but those of these sorties."""
        route = with_stops(self.van.planned, self.van.planned.stops[: last + 1])
        dropped = [sortie.key for sortie in route.sorties if not (sortie.fixed or sortie.key in (launches or []))]
        route = self.van.usable(without_sorties(route, dropped))
        return route if last <= self.progress.done else self._left_open(route, last)

    def _left_open(self, route: TimedRoute, planned_at: int) -> TimedRoute:
        """At the last stop, a charge, a loading or a break that has not begun is left to the search."""
        state = self.van.state
        position = len(route.stops) - 1
        stop = replace(route.stops[position])
        kind = state.nodes[stop.node].kind
        has_begun = position == self.van.start.position and stop.start_s < state.now
        if not has_begun and planned_at != self.progress.loaded_at:
            recharges = [one for one in route.sorties if one.recovery_stop == position and one.recharge_kwh]
            if kind == "depot" and stop.node in state.chargers and planned_at < self.progress.end:
                # The search has to know the level from which it would charge here.
                unrecharged = {one.key: replace(one, recharge_kwh=0.0) for one in in_the_air(route) if one in recharges}
                route = replace(route, sorties=[unrecharged.get(one.key, one) for one in route.sorties])
            if kind == "depot" or not recharges:
                stop.charge_kwh = 0.0
            stop.activities = [one for one in stop.activities if one.kind != "load"]
        if kind == "depot":
            stop.departure_s = state.now
            stop.activities = [one for one in stop.activities if one.kind != "load" or self.progress.is_out]
        while stop.activities and not stop.charge_kwh and _is_break_to_come(stop.activities[-1]):
            stop.activities = stop.activities[:-1]
        return with_stop(route, position, stop)

    def _through(self, route: TimedRoute, planned_at: int, may_go_on: bool = True) -> Handover:
        so_far = self.van.follow(route, self.plugs, ends=planned_at == self.progress.end, takes_breaks=False)
        home = way_home(self.van, route, so_far, self.plugs) if may_go_on else None
        return Handover(self.van, route, so_far, home, planned_at)

    def _to_the_meetings(self, last: int) -> Handover | None:
        """With the deliveries on the way, as long as they harm nothing. None if the van cannot get there."""
        route = self._until(last)
        as_planned = self._as_planned(route, last)
        if as_planned and not any(as_planned.violations):
            return as_planned
        bare = self._bare(route)
        options = [self._through(bare, last), *filter(None, [as_planned])]
        if options[0].violations.is_stranded or options[0].violations.van_lacks_kwh:
            unrecharged = [replace(one, recharge_kwh=0.0) if one in in_the_air(bare) else one for one in bare.sorties]
            options += [*self._by_a_station(bare, last), self._through(replace(bare, sorties=unrecharged), last)]
        best = min(options, key=lambda option: option.violations)
        return best if best.home else None

    def _as_planned(self, route: TimedRoute, last: int) -> Handover | None:
        """Without the customers whom the van would reach too late. None if it breaks another rule."""
        mended: TimedRoute | None = route
        while mended and (found := self._through(mended, last)).home:
            assert found.home
            if not (fault := self.faults.first(self.faults.built(self.van.name, found.home.route))):
                return found
            mended = self.faults.without_its_cause(mended, fault)
        return None

    def _bare(self, route: TimedRoute) -> TimedRoute:
        """Straight from one meeting to the next, with no break on the way."""
        state = self.van.state
        bound = bound_stops(route, in_the_air(route))
        stops = [
            replace(stop, activities=[one for one in stop.activities if not _is_break_to_come(one)])
            for stop in route.stops
        ]
        needless = [
            position
            for position, stop in enumerate(stops)
            if not (stop.fixed or stop.waypoint or position in bound or state.nodes[stop.node].kind == "depot")
        ]
        return without_stops(with_stops(route, stops), needless)

    def _by_a_station(self, bare: TimedRoute, last: int) -> list[Handover]:
        """A charge first, of enough for the meetings and the way home. The drones have to wait for it."""
        van, reached = self.van, bare.last_fixed
        stations = [node for node, place in van.state.chargers.items() if isinstance(place, Station)]
        stations = [node for node in stations if node != bare.stops[reached + 1].node]
        if bare.stops[reached + 1].waypoint or not stations:
            return []
        kms = van.state.legs.km(bare.stops[reached].node, stations).tolist()
        full_kwh = van.type.battery_kwh * van.type.max_charge_soc
        options = []
        for _, node in sorted(pair for pair in zip(kms, stations, strict=True) if pair[0] < math.inf)[:DETOURS]:
            trial = self._through(self._with_a_charge(bare, node, full_kwh), last)
            if trial.home:  # then once more, without what it would bring home unused
                reserve_kwh = max(van.departure_floor_kwh(trial.so_far.last.departure_s), van.arrival_floor_kwh)
                spare_kwh = min(trial.home.level_kwh - van.arrival_floor_kwh, trial.so_far.level_kwh - reserve_kwh)
                enough_kwh = full_kwh - max(0.0, spare_kwh - _KEPT_IN_HAND_KWH)
                options += [self._through(self._with_a_charge(bare, node, enough_kwh), last), trial]
        return options

    def _with_a_charge(self, bare: TimedRoute, station: int, to_kwh: float) -> TimedRoute:
        """Straight after the fixed stops."""
        ahead = bare.last_fixed + 1
        fixed = with_stops(bare, bare.stops[:ahead])
        stops = [*fixed.stops, new_stop(station, to_kwh)]
        if fixed.stops[-1].node == station:
            so_far = self.van.follow(fixed, self.plugs, ends=False, takes_breaks=False)
            if may_charge_at_last_stop(self.van, so_far):
                stops = with_charge(self.van, fixed, so_far, to_kwh).stops
        return with_stops(bare, [*stops, *bare.stops[ahead:]])


def _is_break_to_come(activity: TimedActivity) -> bool:
    return activity.kind == "break" and not activity.fixed
