"""One replay on a day that goes as forecast, which gives a timetable its times and its levels."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from solver.explain.day_index import DayIndex
from solver.explain.sorties import paths_of
from solver.explain.trips import trips_and_loads
from solver.explain.waypoints import driven_legs
from solver.kernels import entries
from solver.kernels.replay.structs import Chance, Replay, ScriptedRoute, ScriptedSortie, ScriptedStop
from solver.model.timetable import Slot, TimedRoute, TimedSortie, TimedStop
from solver.native import Arena
from solver.replay.past import ReplayStart
from solver.replay.script import Approach, Conditions, Script

NEGLIGIBLE_KWH = 5e-5  # This much is left by the rounding of a plan's figures.


class DroneAboard(NamedTuple):
    kwh: float
    ready_s: float  # when it can take off with that level


@dataclass
class Retimed:
    route: TimedRoute
    charged_s: dict[int, float]  # by position, when each charge ends
    drones: dict[Slot, DroneAboard]  # those that are aboard at the last stop
    load_kg: float  # in the van there

    @property
    def last(self) -> TimedStop:
        return self.route.stops[-1]

    @property
    def level_kwh(self) -> float:
        return self.last.departure_kwh or 0.0


def retimed(
    day_index: DayIndex,
    route: TimedRoute,
    start: ReplayStart,
    *,
    ends: bool,
    plug_in_from: Mapping[int, float],
    leave_from: Mapping[int, float],
) -> Retimed:
    """With today's legs and wind. The timetable gives the order, the levels to charge to and the earliest take-offs."""
    arena = Arena()
    hops_s = {
        sortie.key: day_index.legs.hops(day_index.day.drones[sortie.drone_type], paths_of(day_index, route, sortie))[1]
        for sortie in route.sorties
        if not sortie.fixed
    }
    loads_kg = [load.kg for load in trips_and_loads(day_index, route)[1]]
    conditions = Conditions(_approaches(day_index, route, loads_kg), hops_s, ends, plug_in_from, leave_from)
    script = Script(day_index, route, start, conditions, arena)
    one = arena.array_of(float, [1.0])
    chance = Chance(day=one, drive=one, service=one, van_energy=one, flight=one)
    routes = arena.array_of(ScriptedRoute, [script.scripted])
    entries.replay_days(Replay(chance, routes, arena.array(float, 0), arena.array(int, 1)), 1)
    return _outcome(day_index, route, start, script, loads_kg[-1])


def _approaches(day_index: DayIndex, route: TimedRoute, loads_kg: list[float]) -> list[Approach]:
    legs = driven_legs(day_index, day_index.day.van_types[route.van_type], route.stops)
    places = [(position, stop.node) for position, stop in enumerate(route.stops) if not stop.waypoint]
    parking_s = {position: day_index.legs.parking_s(before, node) for (_, before), (position, node) in pairwise(places)}
    return [
        Approach(leg.drive_s, leg.kwh(load_kg), parking_s.get(position, 0.0))
        for position, (leg, load_kg) in enumerate(zip(legs, [0.0, *loads_kg], strict=False))
    ]


def _outcome(day_index: DayIndex, route: TimedRoute, start: ReplayStart, script: Script, load_kg: float) -> Retimed:
    stops = route.stops[: start.position]
    charged_s = {}
    break_starts_s = {}
    for position, scripted in enumerate(script.scripted.stops, start=start.position):
        stop = route.stops[position]
        if position == start.position and start.is_done:
            stops.append(replace(stop, departure_s=scripted.departure))
        else:
            stops.append(_stop(stop, scripted))
            if stops[-1].charge_kwh:
                charged_s[position] = scripted.charged
        to_do = [activity for activity in stop.activities if not activity.fixed]
        for activity, task in zip(to_do, scripted.tasks, strict=True):
            if activity.kind == "break":
                break_starts_s[activity.subject] = task.start
    flown = {one.key: _sortie(one, done) for one, done in zip(script.sorties, script.scripted.sorties, strict=True)}
    sorties = [flown.get(sortie.key, sortie) for sortie in route.sorties]
    breaks = [replace(taken, start_s=break_starts_s.get(taken.index, taken.start_s)) for taken in route.breaks]
    away = {sortie.slot for sortie in sorties if sortie.recovery_stop >= len(stops)}
    drones = {}
    for slot, drone in zip(script.slots, script.scripted.drones, strict=True):
        if slot not in away:
            ready_s = max(drone.state.charged, drone.state.since + day_index.day.drones[slot[0]].launch_s)
            drones[slot] = DroneAboard(drone.state.level, ready_s)
    return Retimed(replace(route, stops=stops, sorties=sorties, breaks=breaks), charged_s, drones, load_kg)


def _stop(stop: TimedStop, scripted: ScriptedStop) -> TimedStop:
    has_started = any(activity.fixed and activity.kind in ("serve", "load") for activity in stop.activities)
    charge_kwh = scripted.charge_kwh if scripted.charge_kwh > NEGLIGIBLE_KWH else 0.0
    return replace(
        stop,
        arrival_s=scripted.arrival,
        start_s=stop.start_s if has_started else scripted.start,
        departure_s=scripted.departure,
        arrival_kwh=scripted.arrival_kwh,
        charge_kwh=charge_kwh,
        departure_kwh=scripted.departure_kwh,
    )


def _sortie(sortie: TimedSortie, scripted: ScriptedSortie) -> TimedSortie:
    landed = replace(sortie, aboard_s=scripted.aboard, landing_kwh=scripted.landing_kwh)
    landed.recharge_kwh = scripted.recharge_kwh
    landed.lands_at_home = scripted.ends_at_home
    if not sortie.fixed:
        landed.takeoff_s = scripted.takeoff
        landed.takeoff_kwh = scripted.takeoff_kwh
        landed.visits = [
            replace(visit, arrival_s=delivery.arrival, start_s=delivery.start, departure_s=delivery.departure)
            for visit, delivery in zip(sortie.visits, scripted.deliveries, strict=True)
        ]
    return landed
