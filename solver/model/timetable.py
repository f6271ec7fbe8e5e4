"""What an algorithm decides: who goes where and when, what the driver does there, and how much is charged.

Battery levels, distances and costs follow from it. A `node` is a row of the day's matrices: 0 is the
depot, then come the customers, the stations and the further depots.

The first stop's `arrival_s` is when work begins. A reload is a stop at the start depot, whose `start_s` is when loading
and any charging begin. Parking lies between a stop's `arrival_s` and its `start_s`.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from solver.model.path import Point
from solver.model.plan import ActivityKind, Parcel

NO_NODE = -1

Slot = tuple[int, int]  # a drone's type and its number, as in a TimedSortie


class Waypoint(NamedTuple):
    fraction: float  # of the leg between the places before and after it
    point: Point


class TimedActivity(NamedTuple):
    """One thing that the driver does. Its times are those of its stop, its sortie or its break."""

    kind: ActivityKind
    subject: int = 0  # the `key` of a sortie, or the `index` of a break
    fixed: bool = False  # in a day under way: it is over, or has begun


@dataclass
class TimedStop:
    node: int
    arrival_s: float
    start_s: float
    departure_s: float
    charge_kwh: float = 0.0
    waypoint: Waypoint | None = None  # whose node is NO_NODE
    activities: list[TimedActivity] = field(default_factory=list)  # in order, and without the parking
    # The rest is for a day under way. A level that is known takes the place of the level that would follow.
    arrival_kwh: float | None = None
    departure_kwh: float | None = None
    fixed: bool = False
    returns: list[Parcel] = field(default_factory=list)  # loaded at this depot stop, and not delivered on its trip


@dataclass
class TimedVisit:
    node: int
    arrival_s: float
    start_s: float
    departure_s: float
    via: list[Point] = field(default_factory=list)  # turning points on the way here


@dataclass
class TimedSortie:
    drone_type: int  # position in day.drones
    drone_number: int  # from 1, among the van's drones of that type
    launch_stop: int
    recovery_stop: int
    takeoff_s: float
    aboard_s: float
    recharge_kwh: float = 0.0
    visits: list[TimedVisit] = field(default_factory=list)
    via: list[Point] = field(default_factory=list)  # on the way back
    key: int = 0  # by which the route's activities name it, however its sorties are sorted
    # The rest is for a day under way. A sortie that has taken off is `fixed`, and keeps its arrival and its levels.
    takeoff_kwh: float | None = None
    arrival_s: float = 0.0
    landing_kwh: float = 0.0
    lands_at_home: bool = False  # where it is switched off, so that `landing_kwh` is its level as it arrives
    fixed: bool = False

    @property
    def slot(self) -> Slot:
        return self.drone_type, self.drone_number


@dataclass
class TimedBreak:
    index: int  # position in the van type's breaks
    stop: int
    start_s: float


@dataclass
class TimedRoute:
    van_type: int  # position in day.van_types
    stops: list[TimedStop] = field(default_factory=list)
    sorties: list[TimedSortie] = field(default_factory=list)
    breaks: list[TimedBreak] = field(default_factory=list)
    out_of_service: bool = False

    @property
    def last_fixed(self) -> int:
        """The position of the last stop that is fixed, or -1. The waypoints on the way to it are fixed with it."""
        return max((position for position, stop in enumerate(self.stops) if stop.fixed), default=-1)
