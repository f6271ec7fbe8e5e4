"""Launches and recoveries between stops (rule 15).

A waypoint is no stop of the route: it is the sortie's own, and lies on the leg into the stop that the sortie names.
A position is a stop's index, less the share of that leg which is still to drive.
"""

import math

from solver.kernels.air.courses import course_of, locate, nearest_open_share, nearest_share
from solver.kernels.air.sight import through_air
from solver.kernels.airspace import Point
from solver.kernels.legs import flight_seconds, seconds_of
from solver.kernels.problem import NEVER, NOWHERE, TINY, Drone, Problem
from solver.kernels.route.flight import follows, measure
from solver.kernels.route.structs import Rendezvous, Route
from solver.native import kernel

STEPS = 2.0**16  # of a leg, so that positions add and compare without rounding
AT_THE_STOP_KM = 0.03
UNPLACED = -2  # as the `leg_key` of a rendezvous that has its share of the leg, and no point yet
ROUNDS = 4  # each cuts the error by the van's speed over the drone's, or by more


@kernel
def key_of_leg(problem: Problem, route: Route, index: int) -> int:
    """A number that changes whenever the leg does."""
    return route.stops[index - 1].node * len(problem.nodes) + route.stops[index].node if index else NOWHERE


@kernel
def begins_a_trip(problem: Problem, route: Route, index: int) -> bool:
    """A launch just before it would count its parcels to the wrong trip."""
    return index < route.size - 1 and problem.nodes[route.stops[index].node].is_depot


@kernel
def put_rendezvous(problem: Problem, route: Route, position: float, launches: bool, rendezvous: Rendezvous) -> int:
    """Puts the rendezvous at that position, or as near as a waypoint may be. Returns the stop that it names."""
    index = math.ceil(position)
    back, stop = math.floor((index - position) * STEPS) / STEPS, route.stops[index]
    rendezvous.back, rendezvous.point = 0.0, problem.airspace.marks[stop.node].point
    if back * stop.leg.km < AT_THE_STOP_KM or (launches and begins_a_trip(problem, route, index)):
        return index
    before = route.stops[index - 1].node
    course = course_of(problem.airspace, before, stop.node)
    back = 1 - nearest_open_share(problem.airspace, course, 1 - back)
    if course != NOWHERE and min(back, 1 - back) * stop.leg.km >= AT_THE_STOP_KM:
        rendezvous.back, rendezvous.leg_key = back, key_of_leg(problem, route, index)
        locate(problem.airspace, before, stop.node, course, 1 - back, rendezvous.point)
    elif back > 0.5:
        index, rendezvous.point = index - 1, problem.airspace.marks[before].point
    return index


@kernel
def nearest_position(problem: Problem, route: Route, index: int, rendezvous: Rendezvous) -> float:
    """Returns the position on the legs round a stop that is nearest to where the rendezvous was."""
    position, least = float(index), NEVER
    for leg in range(max(1, index - 1), min(route.size, index + 2)):
        start, end = route.stops[leg - 1].node, route.stops[leg].node
        course = course_of(problem.airspace, start, end)
        if course != NOWHERE:
            share, square = nearest_share(problem.airspace, start, end, course, rendezvous.point)
            square += TINY * (leg != index)  # a road may be driven both ways
            if square < least:
                position, least = leg - 1 + share, square
    return position


@kernel
def fit_waypoints(problem: Problem, route: Route) -> None:
    """After edits: move each waypoint whose leg has gone onto the route again, and keep each drone's in order."""
    reached = 0.0
    for number in range(route.sortie_count):
        sortie, moved = route.sorties[number], False
        reached *= follows(route, number - 1, sortie.drone)
        for end in range(2):
            rendezvous, index = (sortie.end, sortie.recovery) if end else (sortie.start, sortie.launch)
            position = index - rendezvous.back
            is_stale = rendezvous.back > 0 and (
                rendezvous.leg_key != key_of_leg(problem, route, index)
                or (not end and begins_a_trip(problem, route, index))
            )
            if is_stale or position < reached:
                if is_stale and rendezvous.leg_key != UNPLACED:
                    position = nearest_position(problem, route, index, rendezvous)
                index, moved = put_rendezvous(problem, route, max(position, reached), not end, rendezvous), True
                if index - rendezvous.back < reached:  # it went back to a stop
                    index, rendezvous.back = math.ceil(reached), 0.0
                sortie.launch, sortie.recovery = (sortie.launch, index) if end else (index, sortie.recovery)
            reached = index - rendezvous.back
        if moved:
            measure(problem, route, sortie)


@kernel
def stay_s(route: Route, index: int) -> float:
    """Returns the van's stay at a stop, without any wait for a drone."""
    stop = route.stops[index]
    return stop.busy + stop.early_for - (route.stops[index - 1].early_for if index else 0.0)


@kernel
def drive_on(route: Route, position: float, seconds: float, limit: float) -> float:
    """Where the van is that much later, or earlier if the limit lies behind it. A stay counts in full either way."""
    step = 1 if limit >= position else -1
    while seconds > 0 and (limit - position) * step > 0:
        goal = math.floor(position) + 1 if step > 0 else math.ceil(position) - 1
        if position == goal - step:
            seconds = max(0.0, seconds - stay_s(route, goal - step))
        drive = seconds_of(route.stops[goal + (step < 0)].leg) + TINY
        share = abs(goal - position)
        position = goal if share * drive <= seconds else position + step * seconds / drive
        seconds -= share * drive
    return min(position, limit) if step > 0 else max(position, limit)


@kernel
def hop_guess_s(drone: Drone, a: Point, b: Point) -> float:
    east, north = b.x - a.x, b.y - a.y
    km = math.sqrt(east * east + north * north)
    return flight_seconds(drone, km * through_air(drone.airways, east, north))


@kernel
def meet(
    problem: Problem,
    route: Route,
    drone: Drone,
    fixed: float,
    limit: float,
    door: Point,
    seconds: float,
    rendezvous: Rendezvous,
) -> float:
    """The other end of a sortie that has one at `fixed`, and takes `seconds` but for the hop between that and `door`.

    It is the recovery if `limit` lies ahead, and the launch if it lies behind. `rendezvous` holds a first guess.
    """
    position, ahead = fixed, limit >= fixed
    for _ in range(ROUNDS):
        hop = hop_guess_s(drone, door if ahead else rendezvous.point, rendezvous.point if ahead else door)
        last, position = position, drive_on(route, fixed, seconds + hop, limit)
        if position == last:
            break
        put_rendezvous(problem, route, position, False, rendezvous)
    return position
