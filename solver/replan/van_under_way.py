"""One van of the earlier plan, and what its driver does of their own accord while following a timetable."""

import math
from dataclasses import replace

from solver.model.day import span
from solver.model.day.route_progress import RouteProgress
from solver.model.timetable import NO_NODE, TimedActivity, TimedRoute
from solver.model.timetable_of import Timetables
from solver.replan.day_state import DayState, PlugBookings, Turn
from solver.replan.edits import bound_stops, in_the_air, with_break, with_drone_grounded, without_sorties, without_stops
from solver.replay.past import ReplayStart, recorded
from solver.replay.retiming import NEGLIGIBLE_KWH, Retimed, retimed

ROUNDING_S = 0.005  # The times of a plan are rounded, and many of them just meet a limit.
_BEFORE_A_PEAK_S = 0.02


class VanUnderWay:
    """`planned` is its timetable with the past as reported. Its stops have the positions that they have in the plan."""

    def __init__(self, state: DayState, timetables: Timetables, progress: RouteProgress) -> None:
        self.state = state
        self.progress = progress
        self.name = progress.route.van
        self.type = progress.van
        self.planned, self.start = recorded(state.day, timetables, progress)
        self.arrival_floor_kwh = self.type.battery_kwh * self.type.min_arrival_soc

    def departure_floor_kwh(self, time_s: float) -> float:
        floors = [self.type.min_departure_soc]
        for peak in self.type.peak_hours:
            if peak.time_window[0] - _BEFORE_A_PEAK_S <= time_s < peak.time_window[1]:
                floors.append(peak.min_departure_soc)
        return self.type.battery_kwh * max(floors)

    def latest_end_s(self, route: TimedRoute) -> float:
        return self.state.day.latest_end_s(self.type, route.stops[0].arrival_s)

    def usable(self, route: TimedRoute) -> TimedRoute:
        """Without the cancelled customers, the stations that are out, and the sorties that can no longer be flown."""
        state = self.state
        bound = bound_stops(route, in_the_air(route))

        def has_lost_its_use(position: int) -> bool:
            stop = route.stops[position]
            if stop.waypoint or stop.fixed:
                return False
            if stop.node == NO_NODE:
                return True
            return (
                state.nodes[stop.node].kind == "station" and stop.node not in state.chargers and position not in bound
            )

        route = without_stops(route, list(filter(has_lost_its_use, range(len(route.stops)))))
        grounded = [
            sortie.key
            for sortie in route.sorties
            if not state.day.drones[sortie.drone_type].flies_in(state.day.wind_kmh)
            or any(visit.node == NO_NODE for visit in sortie.visits)
            if not sortie.fixed
        ]
        return without_sorties(route, grounded)

    def with_returns(self, route: TimedRoute) -> TimedRoute:
        """What was loaded for the trip under way, and is not delivered on it, weighs until the next depot."""
        progress = self.progress
        places = self.state.nodes
        first = progress.loaded_at if progress.loaded_at <= progress.done else route.last_fixed
        stops = [stop if position < first else replace(stop, returns=[]) for position, stop in enumerate(route.stops)]
        if first >= 0:
            depots = (
                at for at, stop in enumerate(stops[:-1]) if not stop.waypoint and places[stop.node].kind == "depot"
            )
            trip = range(first, next((at for at in depots if at > first), len(stops)))
            nodes = [stops[at].node for at in trip if not stops[at].waypoint]
            nodes += [visit.node for sortie in route.sorties if sortie.launch_stop in trip for visit in sortie.visits]
            delivered = {str(places[node].id) for node in nodes}
            stops[first].returns = [parcel for name, parcel in progress.parcels.items() if name not in delivered]
        return replace(route, stops=stops)

    def follow(
        self,
        route: TimedRoute,
        plugs: PlugBookings,
        *,
        ends: bool = True,
        takes_breaks: bool = True,
        start: ReplayStart | None = None,
    ) -> Retimed:
        """Replays the route. The driver queues for plugs, sits out a peak for which the van is too low, and rests.

        A drone that has run flat in the air is not flown again. The route `ends` if its last stop ends the van's day.
        """
        start = start or self.start
        route = self.with_returns(route)
        plug_in_from: dict[int, float] = {}
        leave_from: dict[int, float] = {}
        moved_breaks: set[int] = set()
        while True:
            result = retimed(self.state, route, start, ends=ends, plug_in_from=plug_in_from, leave_from=leave_from)
            if flat := [one for one in in_the_air(result.route) if one.landing_kwh < 0 < one.recharge_kwh]:
                route = with_drone_grounded(route, flat[0])
                plug_in_from.clear()
                leave_from.clear()
                continue
            if self._has_to_wait(result, start, plugs, plug_in_from, leave_from):
                continue
            index = next((one for one in self._breaks_to_move(result.route) if one not in moved_breaks), None)
            if index is None or not takes_breaks:
                return result
            moved_breaks.add(index)
            if place := self._place_for_break(result.route, start, index):
                route = with_break(route, index, *place)
                plug_in_from.clear()
                leave_from.clear()

    def turns(self, result: Retimed) -> list[Turn]:
        """At the plugs, from the stop at which the replay began."""
        return [self._turn(result, position) for position in result.charged_s]

    def turn_at_the_last_done_stop(self) -> list[Turn]:
        """A van that is reported to leave a charger later than now holds its plug until then."""
        stop = self.planned.stops[max(0, self.progress.done)]
        charger = self.state.chargers.get(stop.node)
        if self.progress.done < 0 or charger is None or not stop.charge_kwh:
            return []
        return [Turn(stop.node, stop.start_s - charger.setup_s, stop.departure_s)]

    def _turn(self, result: Retimed, position: int) -> Turn:
        stop = result.route.stops[position]
        setup_s = getattr(self.state.nodes[stop.node], "setup_s", 0.0)
        return Turn(stop.node, stop.start_s - setup_s, result.charged_s[position])

    def _has_to_wait(
        self,
        result: Retimed,
        start: ReplayStart,
        plugs: PlugBookings,
        plug_in_from: dict[int, float],
        leave_from: dict[int, float],
    ) -> bool:
        """Notes the first wait that the replay has left out."""
        stops = result.route.stops
        first = start.position + 1 if start.is_done else start.position
        for position in range(first, len(stops)):
            if position in result.charged_s:
                turn = self._turn(result, position)
                free_s = plugs.free_from(turn.node, turn.start_s, turn.end_s - turn.start_s)
                if turn.start_s >= start.now_s and free_s > max(turn.start_s, plug_in_from.get(position, -math.inf)):
                    plug_in_from[position] = free_s
                    return True
            stop = stops[position]
            if position < len(stops) - 1 and not stop.waypoint:
                leaves_s = self._after_peaks(stop.departure_s, stop.departure_kwh or 0.0)
                if leaves_s > stop.departure_s:
                    leave_from[position] = leaves_s
                    return True
        return False

    def _after_peaks(self, leaves_s: float, level_kwh: float) -> float:
        """Waiting does not help a van that is below its ordinary floor as well."""
        soc = (level_kwh + NEGLIGIBLE_KWH) / self.type.battery_kwh
        if soc >= self.type.min_departure_soc:
            for peak in sorted(self.type.peak_hours, key=lambda peak: peak.time_window):
                if soc < peak.min_departure_soc and peak.time_window[0] - ROUNDING_S <= leaves_s < peak.time_window[1]:
                    leaves_s = peak.time_window[1]
        return leaves_s

    def closes_s(self, break_index: int) -> float:
        return span(self.type.breaks[break_index].time_window)[1]

    def breaks_left(self, route: TimedRoute) -> list[int]:
        """Those that the route does not take and that may yet fall due, by when their windows close."""
        begins_s = max(route.stops[0].arrival_s, self.state.day.work_begins_s(self.type, route.stops[0].arrival_s))
        left = set(range(len(self.type.breaks))) - {taken.index for taken in route.breaks}
        may_fall_due = (index for index in left if begins_s <= self.closes_s(index) < math.inf)
        return sorted(
            (one for one in may_fall_due if not self._was_at_depot(route, self.closes_s(one))), key=self.closes_s
        )

    def _was_at_depot(self, route: TimedRoute, time_s: float) -> bool:
        """In the past. A driver who waits there needs no break."""
        for stop in route.stops[: max(1, route.last_fixed + 1)] if time_s < self.state.now else ():
            is_there = stop.arrival_s <= time_s and (time_s < stop.departure_s or stop is route.stops[-1])
            if is_there and not stop.waypoint and self.state.nodes[stop.node].kind == "depot":
                return True
        return False

    def _breaks_to_move(self, route: TimedRoute) -> list[int]:
        """Those that are due and not taken, and those that have slipped past their windows."""
        ends_s = route.stops[-1].departure_s
        missed = [index for index in self.breaks_left(route) if self.closes_s(index) < ends_s - ROUNDING_S]
        slipped = [
            taken.index
            for taken in route.breaks
            if taken.start_s > self.closes_s(taken.index) + ROUNDING_S and taken.stop > self._last_bound(route)
            if TimedActivity("break", taken.index) in route.stops[taken.stop].activities
        ]
        return sorted(missed + slipped, key=self.closes_s)

    def _last_bound(self, route: TimedRoute) -> int:
        """Up to that stop, the drones that are in the air come before a break."""
        meetings = [sortie for sortie in in_the_air(route) if sortie.recovery_stop < len(route.stops) - 1]
        return max(0, route.last_fixed, *bound_stops(route, meetings))

    def _place_for_break(self, route: TimedRoute, start: ReplayStart, index: int) -> tuple[int, bool] | None:
        """The last stop at which it can begin in time, or else the first, and whether it comes first there."""
        closes_s = self.closes_s(index)
        last = len(route.stops) - 1
        first = max(start.position, self._last_bound(route))

        def is_in_time(position: int) -> bool:
            stop = route.stops[position]
            free_s = stop.departure_s if position <= self.progress.done else stop.arrival_s
            return not stop.waypoint and max(free_s, self.state.now) <= closes_s

        position = max(filter(is_in_time, range(first, last + 1)), default=first)
        if position == last:
            return (last, True) if is_in_time(last) else None
        return position, position > first and route.stops[position].departure_s > closes_s

    def held_until(self, route: TimedRoute, ready_s: float | None, soc: float | None) -> TimedRoute:
        """The route of a van that is still at its depot, and was reported late or low."""
        first = route.stops[0]
        if ready_s is not None:
            first = replace(first, arrival_s=max(first.arrival_s, ready_s), start_s=max(first.start_s, ready_s))
        if soc is not None:
            level_kwh = soc * self.type.battery_kwh
            target_kwh = (first.arrival_kwh or 0.0) + first.charge_kwh if first.charge_kwh else 0.0
            first = replace(first, arrival_kwh=level_kwh, charge_kwh=max(0.0, target_kwh - level_kwh))
        return replace(route, stops=[first, *route.stops[1:]])
