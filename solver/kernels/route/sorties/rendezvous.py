"""Where a van that rolls on and its drone would meet, so that neither waits. These are guesses: the walk decides."""

import math

from solver.kernels.air.sight import through_air
from solver.kernels.airspace import Point
from solver.kernels.problem import TINY, Drone, Problem
from solver.kernels.route.sorties.waypoints import put_spot
from solver.kernels.route.structs import Route, Spot
from solver.native import kernel

ROUNDS = 4  # each cuts the error by the van's speed over the drone's, or by more


@kernel
def stay_s(route: Route, index: int) -> float:
    """At a stop, but for any wait for a drone."""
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
        drive = route.stops[goal + (step < 0)].drive + TINY
        share = abs(goal - position)
        position = goal if share * drive <= seconds else position + step * seconds / drive
        seconds -= share * drive
    return min(position, limit) if step > 0 else max(position, limit)


@kernel
def hop_guess_s(drone: Drone, a: Point, b: Point) -> float:
    east, north = b.x - a.x, b.y - a.y
    km = math.sqrt(east * east + north * north)
    return drone.climb + drone.pace * km * through_air(drone.airways, east, north)


@kernel
def meet(
    problem: Problem, route: Route, drone: Drone, fixed: float, limit: float, door: Point, seconds: float, spot: Spot
) -> float:
    """The other end of a sortie that has one at `fixed`, and takes `seconds` but for the hop between that and `door`.

    It is the recovery if `limit` lies ahead, and the launch if it lies behind. `spot` holds a first guess.
    """
    position, ahead = fixed, limit >= fixed
    for _ in range(ROUNDS):
        hop = hop_guess_s(drone, door if ahead else spot.point, spot.point if ahead else door)
        last, position = position, drive_on(route, fixed, seconds + hop, limit)
        if position == last:
            break
        put_spot(problem, route, position, False, spot)
    return position
