"""How a van gets home with nothing more to deliver: as far above its floor as it can stay, and then as soon."""

import math
from dataclasses import replace
from heapq import heappop, heappush
from itertools import count

import numpy as np

from solver.model.charging import charging_s
from solver.model.day import Station, span
from solver.model.timetable import TimedRoute
from solver.replan.day_state import PlugBookings
from solver.replan.edits import new_stop, not_recovered, with_recoveries_at_the_end, with_stops
from solver.replan.van_under_way import ROUNDING_S, VanUnderWay
from solver.replay.retiming import NEGLIGIBLE_KWH, Retimed

ONWARD_STATIONS = 16  # After each station, those nearest to home are tried.
SPARE_KWH = 1e-3

Hops = tuple[tuple[int, float], ...]  # each place to drive to, and the level to charge to before setting out for it


def way_home(van: VanUnderWay, route: TimedRoute, so_far: Retimed, plugs: PlugBookings) -> Retimed | None:
    """The route, continued to the van's depot. `so_far` is its replay. None if no charger is within the van's reach."""
    if not can_be_driven(van, so_far):
        return None
    goal = van.state.day.depots_of(van.type)[1]
    is_home = (
        so_far.last.node == goal and len(route.stops) > max(1, van.progress.done + 1) and not so_far.last.charge_kwh
    )
    hops = () if is_home else _WayFinder(van, so_far, plugs, goal).best_hops()
    if hops is None:
        return None
    route = _continued(van, route, so_far, hops)
    route = with_recoveries_at_the_end(route, not_recovered(route))
    # A break moves the charges after it, so a station may have closed by then. Getting home comes first.
    driven = (van.follow(route, plugs, takes_breaks=takes_breaks) for takes_breaks in (True, False))
    return next((result for result in driven if can_be_driven(van, result)), None)


def can_be_driven(van: VanUnderWay, result: Retimed) -> bool:
    """Whether the battery lasts, and there is a road for each leg that was not fixed."""
    path = [stop.node for stop in result.route.stops[max(0, result.route.last_fixed) :] if not stop.waypoint]
    has_roads = len(path) < 2 or bool(np.isfinite(van.state.legs.km(path[:-1], path[1:])).all())
    return has_roads and min(lowest_kwh(result), result.level_kwh) > -NEGLIGIBLE_KWH


def lowest_kwh(result: Retimed) -> float:
    """On any arrival that could have been chosen otherwise."""
    ahead = result.route.stops[max(0, result.route.last_fixed) + 1 :]
    return min((stop.arrival_kwh or 0.0 for stop in ahead), default=math.inf)


def may_charge_at_last_stop(van: VanUnderWay, so_far: Retimed) -> bool:
    """A stop has one charge, which begins at its start and from its level on arrival."""
    stop = so_far.last
    position = len(so_far.route.stops) - 1
    is_loaded = any(activity.kind == "load" for activity in stop.activities)
    has_given = any(one.recovery_stop == position and one.recharge_kwh for one in so_far.route.sorties)
    is_open = position > van.progress.done and not (stop.charge_kwh or is_loaded or has_given)
    return is_open and stop.node in van.state.chargers


def with_charge(van: VanUnderWay, route: TimedRoute, so_far: Retimed, to_kwh: float) -> TimedRoute:
    """At the last stop. A van that has been plugged in there already plugs in again, at a stop of its own."""
    if not may_charge_at_last_stop(van, so_far):
        return with_stops(route, [*route.stops, new_stop(so_far.last.node, to_kwh)])
    start_s = van.state.now + van.state.chargers[so_far.last.node].setup_s
    stop = replace(route.stops[-1], start_s=start_s, arrival_kwh=so_far.level_kwh, charge_kwh=to_kwh - so_far.level_kwh)
    return with_stops(route, [*route.stops[:-1], stop])


def _continued(van: VanUnderWay, route: TimedRoute, so_far: Retimed, hops: Hops) -> TimedRoute:
    if not hops:
        return route
    if hops[0][1]:
        route = with_charge(van, route, so_far, hops[0][1])
    targets_kwh = [*(kwh for _, kwh in hops[1:]), 0.0]
    return with_stops(
        route, [*route.stops, *(new_stop(node, kwh) for (node, _), kwh in zip(hops, targets_kwh, strict=True))]
    )


class _WayFinder:
    """Dijkstra's search over the stations, by the most that the van falls below its floor and then by time."""

    def __init__(self, van: VanUnderWay, so_far: Retimed, plugs: PlugBookings, goal: int) -> None:
        self.van, self.state, self.so_far, self.plugs, self.goal = van, van.state, so_far, plugs, goal
        self.limit_kwh = van.type.battery_kwh * van.type.max_charge_soc
        floors = [van.type.min_departure_soc, *(peak.min_departure_soc for peak in van.type.peak_hours)]
        self.reserve_kwh = van.type.battery_kwh * max(floors)
        self.km_to_goal = self._stations() if self._may_need_charge() else {}

    def _stations(self) -> dict[int, float]:
        stations = [node for node, place in self.state.chargers.items() if isinstance(place, Station)]
        return dict(zip(stations, self.state.legs.km(stations, self.goal).tolist(), strict=True)) if stations else {}

    def _may_need_charge(self) -> bool:
        leg = self.state.legs.one(self.van.type, self.so_far.last.node, self.goal)
        return self.so_far.level_kwh - leg.kwh(self.so_far.load_kg) < self.van.arrival_floor_kwh - NEGLIGIBLE_KWH

    def best_hops(self) -> Hops | None:
        last = self.so_far.last
        floor_kwh = self.van.arrival_floor_kwh
        order = count()
        settled = set[int]()
        queue = [(0.0, max(last.departure_s, self.state.now), next(order), last.node, self.so_far.level_kwh, Hops())]
        while queue:
            lack_kwh, clock_s, _, node, level_kwh, hops = heappop(queue)
            if node == self.goal and hops:
                return hops
            if node in settled:
                continue
            settled.add(node)
            may_charge = bool(hops) or self._may_charge_first()
            for onward, drive_s, used_kwh in self._onward(node, level_kwh, settled, is_first=not hops):
                target_kwh, leaves_s = 0.0, clock_s
                if may_charge:
                    target_kwh, leaves_s = self._charge(node, clock_s, level_kwh, used_kwh, is_first=not hops)
                left_kwh = max(level_kwh, target_kwh) - used_kwh
                is_of_use = target_kwh or not hops or onward == self.goal  # a station is passed by on one road only
                if left_kwh > -NEGLIGIBLE_KWH and is_of_use:
                    below_kwh = floor_kwh - left_kwh if left_kwh < floor_kwh - NEGLIGIBLE_KWH else 0.0
                    label = onward, left_kwh, (*hops, (onward, target_kwh))
                    heappush(queue, (max(lack_kwh, below_kwh), leaves_s + drive_s, next(order), *label))
        return None

    def _may_charge_first(self) -> bool:
        node = self.so_far.last.node
        may_plug_in_again = isinstance(self.state.chargers.get(node), Station) and self.state.legs.km(node, node) == 0
        return may_charge_at_last_stop(self.van, self.so_far) or bool(may_plug_in_again)

    def _onward(self, node: int, level_kwh: float, settled: set[int], is_first: bool) -> list[tuple[int, float, float]]:
        """The places within range, nearest to home first, with the seconds and the kWh to each."""
        places = [self.goal, *(station for station in self.km_to_goal if station not in settled)]
        legs = self.state.legs.between(self.van.type, node, places)
        ways = zip(places, legs.drive_s.tolist(), legs.kwh(self.so_far.load_kg).tolist(), strict=True)
        within = [way for way in ways if way[2] <= max(level_kwh, self.limit_kwh) + NEGLIGIBLE_KWH]
        within.sort(key=lambda way: self.km_to_goal.get(way[0], -1.0))
        return within if is_first else within[: ONWARD_STATIONS + 1]

    def _charge(
        self, node: int, ready_s: float, level_kwh: float, used_kwh: float, is_first: bool
    ) -> tuple[float, float]:
        """The level to charge to before such a leg, or zero, and when the van can then leave."""
        van = self.van.type
        charger = self.state.chargers[node]
        needed_kwh = used_kwh + self.van.arrival_floor_kwh + SPARE_KWH
        needed_kwh = min(self.limit_kwh, needed_kwh if is_first else max(needed_kwh, self.reserve_kwh))
        is_below_floor = level_kwh < van.battery_kwh * van.min_departure_soc - 2 * NEGLIGIBLE_KWH
        target_kwh = min(self.limit_kwh, max(needed_kwh, self.reserve_kwh) + SPARE_KWH)
        if target_kwh <= level_kwh or not (needed_kwh > level_kwh + 2 * SPARE_KWH or is_below_floor):
            return 0.0, ready_s
        opens_s, closes_s = span(charger.time_window or (None, None))
        seconds = charger.setup_s + charging_s(van, charger, level_kwh, target_kwh - level_kwh)
        leaves_s = self.plugs.free_from(node, max(ready_s, opens_s), seconds) + seconds
        return (target_kwh, leaves_s) if leaves_s <= closes_s + ROUNDING_S else (0.0, ready_s)
