"""Where on the plane a van is during a leg: on the straight line, or on the streets of a map (rule 15)."""

from solver.kernels.airspace import Airspace, Point
from solver.kernels.problem import NEVER, NOWHERE, TINY
from solver.native import kernel

STRAIGHT = -2
CHORDS = 6  # that stand for a road when its nearest point is looked for


@kernel
def course_of(airspace: Airspace, start: int, end: int) -> int:
    """A position in `airspace.courses`, or STRAIGHT, or NOWHERE for a leg that can have no waypoint."""
    if len(airspace.first_course):
        low, high = airspace.first_course[start], airspace.first_course[start + 1]
        while high - low > 1:
            middle = (low + high) >> 1
            low, high = (middle, high) if airspace.courses[middle].end <= end else (low, middle)
        return low if low < high and airspace.courses[low].end == end else NOWHERE
    a, b = airspace.marks[start].point, airspace.marks[end].point
    crosses_date_line = airspace.geographic and (a.x - airspace.date_line) * (b.x - airspace.date_line) <= 0
    return NOWHERE if crosses_date_line or (a.x == b.x and a.y == b.y) else STRAIGHT


@kernel
def nearest_open_share(airspace: Airspace, course: int, share: float) -> float:
    """The share itself, or the nearer end of the tunnel or motorway that it is in."""
    if course >= 0:
        first = airspace.courses[course].first_stretch
        for index in range(first, first + airspace.courses[course].stretches):
            stretch = airspace.stretches[index]
            if stretch.start < share < stretch.end:
                return stretch.start if share - stretch.start < stretch.end - share else stretch.end
    return share


@kernel
def locate(airspace: Airspace, start: int, end: int, course: int, share: float, point: Point) -> None:
    a, b = airspace.marks[start].point, airspace.marks[end].point
    if course != STRAIGHT:
        low, high, bends = airspace.courses[course].first, airspace.courses[course].last, airspace.bends
        while high - low > 1:
            middle = (low + high) >> 1
            low, high = (middle, high) if bends[middle].share <= share else (low, middle)
        a, b = bends[low].point, bends[high].point
        share = (share - bends[low].share) / max(1e-15, bends[high].share - bends[low].share)
    point.x, point.y = a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)


@kernel
def project(a: Point, b: Point, point: Point) -> tuple[float, float]:
    """The share of the way from `a` to `b` that is nearest to the point, and the square of that distance."""
    east, north, x, y = b.x - a.x, b.y - a.y, point.x - a.x, point.y - a.y
    share = min(1.0, max(0.0, (east * x + north * y) / (east * east + north * north + TINY)))
    return share, (x - share * east) ** 2 + (y - share * north) ** 2


@kernel
def nearest_share(airspace: Airspace, start: int, end: int, course: int, point: Point) -> tuple[float, float]:
    """As `project`, for a leg. On a road it is a close guess."""
    if course == STRAIGHT:
        return project(airspace.marks[start].point, airspace.marks[end].point, point)
    first, last, best, least = airspace.courses[course].first, airspace.courses[course].last, 0.0, NEVER
    stride = 1 + (last - first) // CHORDS
    for index in range(first, last, stride):
        a, b = airspace.bends[index], airspace.bends[min(last, index + stride)]
        share, square = project(a.point, b.point, point)
        if square < least:
            best, least = a.share + share * (b.share - a.share), square
    return best, least
