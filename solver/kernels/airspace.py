"""The air as the kernels see it. Points are km on the day's plane.

Wind is counted in air km: the distance flown through the air, to which time and energy are proportional.
"""

from solver.native import Array, Matrix, Struct, struct


@struct
class Point(Struct):
    x: float
    y: float


@struct
class Mark(Struct):
    """A point of the visibility graph."""

    point: Point
    before: Point  # of a corner: the outward normals of its two edges. Zero for a place
    after: Point


@struct
class Fence(Struct):
    """A circle round a few edges in a row of a zone's border, or round a group of the fences that follow it."""

    middle: Point
    radius: float
    first: int  # in Airspace.posts; a group has no posts of its own
    last: int
    members: int  # the fences within a group, those of inner groups included


@struct
class Bend(Struct):
    point: Point
    share: float  # of its road's length


@struct
class Stretch(Struct):
    """A part of a road on which no drone is launched or recovered, in shares of the road's length."""

    start: float
    end: float


@struct
class Course(Struct):
    """The road from one node to another."""

    end: int
    first: int  # in Airspace.bends
    last: int
    first_stretch: int  # in Airspace.stretches
    stretches: int


@struct
class Airspace(Struct):
    geographic: bool
    origin: Point  # of the plane, in the day's coordinates
    places: int
    marks: Array[Mark]  # the places (the nodes, then further doors), then the corners
    fences: Array[Fence]
    posts: Array[Point]
    date_line: float  # its x
    first_course: Array[int]  # for each node, where its part of `courses` begins; empty if legs are straight
    courses: Array[Course]  # by their two ends
    bends: Array[Bend]
    stretches: Array[Stretch]


@struct
class Way(Struct):
    """From one mark to another: a line of sight, or several in a row."""

    mark: int  # where a line of sight leads; the mark before the last on a way
    km: float
    out: float  # air km
    back: float


@struct
class Pathfinder(Struct):
    """The visibility graph, and room to search it."""

    seen: Array[int]
    first_line: Array[int]  # for each mark, where its part of `lines` begins
    lines: Array[Way]  # those that lead to a corner
    ways: Array[Way]  # to each mark
    heap: Array[int]
    keys: Array[float]


@struct
class Airways(Struct):
    """The quickest ways for drones of one speed. In a steady wind, the way back is the way out."""

    windy: bool
    drift: Point  # how far the air moves while a drone flies a km through it
    longest: float  # km; no drone gets further
    km: Matrix[float]  # between nodes, over the ground. NO_ROAD where there is no way
    air_km: Matrix[float]  # from row to column
    to_corners: Matrix[Way]  # from each node to each mark; with no rows unless waypoints need it
    finder: Pathfinder  # not for the search, whose threads would share it
