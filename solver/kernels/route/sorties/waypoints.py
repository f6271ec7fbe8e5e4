"""Launches and recoveries between stops (rule 15).

A waypoint is no stop of the route: it is the sortie's own, and lies on the leg into the stop that the sortie names.
A position is a stop's index, less the share of that leg which is still to drive.
"""

import math

from solver.kernels.air.courses import course_of, locate, nearest_share
from solver.kernels.problem import NEVER, NOWHERE, TINY, Problem
from solver.kernels.route.sorties.flight import follows, measure
from solver.kernels.route.structs import Route, Spot
from solver.native import kernel

STEPS = 2.0**16  # of a leg, so that positions add and compare without rounding
AT_THE_STOP_KM = 0.03
UNPLACED = -2  # as the `leg` of a spot that has its share of the leg, and no point yet


@kernel
def leg_into(problem: Problem, route: Route, index: int) -> int:
    """A number that changes whenever the leg does."""
    return route.stops[index - 1].node * len(problem.nodes) + route.stops[index].node if index else NOWHERE


@kernel
def begins_a_trip(problem: Problem, route: Route, index: int) -> bool:
    """A launch just before it would count its parcels to the wrong trip."""
    return index < route.size - 1 and problem.nodes[route.stops[index].node].is_depot


@kernel
def put_spot(problem: Problem, route: Route, position: float, launches: bool, spot: Spot) -> int:
    """At that position if a waypoint may be there, and else at a stop next to it. Returns the stop that it names."""
    index = math.ceil(position)
    back, stop = math.floor((index - position) * STEPS) / STEPS, route.stops[index]
    spot.back, spot.point = 0.0, problem.airspace.marks[stop.node].point
    if back * stop.km < AT_THE_STOP_KM or (launches and begins_a_trip(problem, route, index)):
        return index
    before = route.stops[index - 1].node
    course = course_of(problem.airspace, before, stop.node)
    if course != NOWHERE and (1 - back) * stop.km >= AT_THE_STOP_KM:
        spot.back, spot.leg = back, leg_into(problem, route, index)
        locate(problem.airspace, before, stop.node, course, 1 - back, spot.point)
    elif back > 0.5:
        index, spot.point = index - 1, problem.airspace.marks[before].point
    return index


@kernel
def nearest_position(problem: Problem, route: Route, index: int, spot: Spot) -> float:
    """To where the spot was, on the legs round a stop."""
    position, least = float(index), NEVER
    for leg in range(max(1, index - 1), min(route.size, index + 2)):
        start, end = route.stops[leg - 1].node, route.stops[leg].node
        course = course_of(problem.airspace, start, end)
        if course != NOWHERE:
            share, square = nearest_share(problem.airspace, start, end, course, spot.point)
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
            spot, index = (sortie.end, sortie.recovery) if end else (sortie.start, sortie.launch)
            position = index - spot.back
            is_stale = spot.back > 0 and (
                spot.leg != leg_into(problem, route, index) or (not end and begins_a_trip(problem, route, index))
            )
            if is_stale or position < reached:
                position = (
                    nearest_position(problem, route, index, spot) if is_stale and spot.leg != UNPLACED else position
                )
                index, moved = put_spot(problem, route, max(position, reached), not end, spot), True
                if index - spot.back < reached:  # it went back to a stop
                    index, spot.back = math.ceil(reached), 0.0
                sortie.launch, sortie.recovery = (sortie.launch, index) if end else (index, sortie.recovery)
            reached = index - spot.back
        if moved:
            measure(problem, route, sortie)
