"""Straight flights: whether they are clear of the zones, and how long they are."""

import math

from solver.kernels.airspace import Airspace, Airways, Fence, Mark, Pathfinder, Point
from solver.kernels.problem import NOWHERE
from solver.native import inlined, kernel

EARTH_RADIUS_KM = 6371.0088
GRAZING_KM = 2e-4  # a point this close to the line of an edge counts as on it


@kernel
def apart_km(a: Point, b: Point) -> float:
    """On the plane."""
    return math.sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y))


@inlined
def comes_near(fence: Fence, a: Point, east: float, north: float, length: float) -> bool:
    x, y, margin = fence.middle.x - a.x, fence.middle.y - a.y, fence.radius * length
    return abs(east * y - north * x) < margin and -margin < east * x + north * y < length * length + margin


@inlined
def crosses(airspace: Airspace, fence: Fence, a: Point, east: float, north: float) -> bool:
    for post in range(fence.first, fence.last):
        p, q = airspace.posts[post], airspace.posts[post + 1]
        px, py, qx, qy = p.x - a.x, p.y - a.y, q.x - a.x, q.y - a.y
        p_side, q_side = east * py - north * px, east * qy - north * qx
        if (p_side > 0) != (q_side > 0) and 0 <= (px * qy - py * qx) / (q_side - p_side) <= 1:
            return True
    return False


@kernel
def fence_between(airspace: Airspace, a: Point, b: Point) -> int:
    """Any that the flight crosses, or NOWHERE. One of the flight's ends must be outside the zones."""
    east, north = b.x - a.x, b.y - a.y
    length, index = math.sqrt(east * east + north * north), 0
    while index < len(airspace.fences):
        fence = airspace.fences[index]
        if not comes_near(fence, a, east, north, length):
            index += fence.members
        elif crosses(airspace, fence, a, east, north):
            return index
        index += 1
    return NOWHERE


@kernel
def is_clear(airspace: Airspace, a: Point, b: Point) -> bool:
    return fence_between(airspace, a, b) == NOWHERE


@kernel
def is_tangent(mark: Mark, other: Point) -> bool:
    """A shortest way turns at a corner only along lines that graze it."""
    x, y = other.x - mark.point.x, other.y - mark.point.y
    one, two = x * mark.before.x + y * mark.before.y, x * mark.after.x + y * mark.after.y
    return min(one, two) <= GRAZING_KM and max(one, two) >= -GRAZING_KM


@kernel
def look_around(airspace: Airspace, finder: Pathfinder, origin: int, within: float) -> int:
    """List in `finder.seen` the later marks that a line of sight joins to this one. Returns how many."""
    here, count, blocker = airspace.marks[origin], 0, NOWHERE
    for index in range(origin + 1, len(airspace.marks)):
        there = airspace.marks[index]
        a, b = here.point, there.point
        east, north = b.x - a.x, b.y - a.y
        if east * east + north * north > within * within or not (is_tangent(here, b) and is_tangent(there, a)):
            continue
        # The corners of a zone follow each other, so what hid the last one often hides this one too.
        if blocker == NOWHERE or not crosses(airspace, airspace.fences[blocker], a, east, north):
            blocker = fence_between(airspace, a, b)
        if blocker == NOWHERE:
            finder.seen[count], count = index, count + 1
    return count


@kernel
def through_air(airways: Airways, east: float, north: float) -> float:
    """The air km for each km in that direction: the wind triangle."""
    if not airways.windy:
        return 1.0
    drift = airways.drift
    tailwind = (drift.x * east + drift.y * north) / max(1e-300, math.sqrt(east * east + north * north))
    return 1 / (math.sqrt(1 - drift.x * drift.x - drift.y * drift.y + tailwind * tailwind) + tailwind)


@kernel
def straight(airspace: Airspace, airways: Airways, a: Point, b: Point) -> tuple[float, float]:
    """The km over the ground and through the air, as solver.travel.air.wind has them."""
    east, north = b.x - a.x, b.y - a.y
    km = math.sqrt(east * east + north * north)
    if airspace.geographic:
        origin, rise = math.radians(airspace.origin.y), north / EARTH_RADIUS_KM
        lat, east = origin + a.y / EARTH_RADIUS_KM, east / max(1e-6, math.cos(origin))
        across = math.cos(lat) * math.cos(lat + rise) * math.sin(east / EARTH_RADIUS_KM / 2) ** 2
        km = 2 * EARTH_RADIUS_KM * math.asin(math.sqrt(min(1.0, math.sin(rise / 2) ** 2 + across)))
        east *= math.cos(lat + rise / 2)
    return km, km * through_air(airways, east, north)
