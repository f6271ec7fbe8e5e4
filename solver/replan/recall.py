"""Calling back the drones of a van that cannot get to where they expect it."""

from dataclasses import replace

from solver.model.path import Point
from solver.model.timetable import NO_NODE, TimedRoute, TimedSortie
from solver.replan.edits import in_the_air, with_recoveries_at_the_end
from solver.replan.van_under_way import VanUnderWay
from solver.travel.air.detour import turning_points
from solver.travel.legs import DronePower


def with_drones_called_back(van: VanUnderWay, route: TimedRoute) -> TimedRoute:
    """Every drone in the air makes its visits, and then flies to the route's last stop."""
    here = van.state.point_of(route.stops[-1])
    return with_recoveries_at_the_end(route, [_called_back(van, sortie, here) for sortie in in_the_air(route)])


def _called_back(van: VanUnderWay, sortie: TimedSortie, here: Point) -> TimedSortie:
    state = van.state
    last_visit = sortie.visits[-1]
    meeting = _meeting_point(van, sortie)
    if meeting == here:
        return sortie
    drone = state.day.drones[sortie.drone_type]
    power = DronePower.of(drone)
    level_kwh = sortie.landing_kwh  # as it reaches the meeting
    if not sortie.lands_at_home:
        level_kwh += power.idle * (sortie.aboard_s - drone.recovery_s - sortie.arrival_s)
    if meeting is None or last_visit.departure_s >= state.now:
        origin = state.point_of(last_visit)
        via = []
        leaves_s = last_visit.departure_s
        level_kwh += power.empty * (sortie.arrival_s - leaves_s)
    else:  # it has set out for the meeting, so the plan has it turn there
        origin = meeting
        via = [*sortie.via, meeting]
        leaves_s = max(sortie.arrival_s, state.now)
        level_kwh -= 0.0 if sortie.lands_at_home else power.idle * (leaves_s - sortie.arrival_s)
    turns = turning_points(state.day, origin, here) or []  # if zones bar every way, a warning says so
    (hop_s,) = state.legs.hops(drone, [[origin, *turns, here]])[1]
    arrival_s = leaves_s + hop_s
    called_back = replace(sortie, via=via + turns, arrival_s=arrival_s, aboard_s=arrival_s + drone.recovery_s)
    called_back.landing_kwh = level_kwh - power.empty * hop_s
    return called_back


def _meeting_point(van: VanUnderWay, sortie: TimedSortie) -> Point | None:
    """None if the place is no longer in the day."""
    position = next(one.recovery_stop for one in van.planned.sorties if one.key == sortie.key)
    stop = van.planned.stops[position]
    return van.state.point_of(stop) if stop.waypoint or stop.node != NO_NODE else None
