"""What an algorithm decides: who goes where and when, and how much is charged.

Battery levels, distances and costs follow from it. A `node` is a row of the day's matrices: 0 is the
depot, then come the customers, the stations and the further depots.

The first stop's `arrival_s` is when work begins. A reload is a stop at the start depot, whose `start_s` is when loading
and any charging begin. Parking lies between a stop's `arrival_s` and its `start_s`.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from solver.model.path import Point

NO_NODE = -1


class Waypoint(NamedTuple):
    fraction: float  # of the leg between the places before and after it
    point: Point


@dataclass
class TimedStop:
    node: int
    arrival_s: float
    start_s: float
    departure_s: float
    charge_kwh: float = 0.0
    waypoint: Waypoint | None = None  # whose node is NO_NODE
    # In a day under way, the levels that are known. They take the place of those that would follow.
    arrival_kwh: float | None = None
    departure_kwh: float | None = None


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
    takeoff_kwh: float | None = None  # as for a stop


@dataclass
class TimedBreak:
    index: int  # position in the van type's breaks
    stop: int
    start_s: float


@dataclass
class TimedRoute:
    van_type: int  # position in day.fleet
    stops: list[TimedStop] = field(default_factory=list)
    sorties: list[TimedSortie] = field(default_factory=list)
    breaks: list[TimedBreak] = field(default_factory=list)
