"""A route as a script for its driver. A replay fills in the outcomes, and adds to the counts of bad days."""

from enum import IntEnum

from solver.kernels.problem import CurveSegment, Window
from solver.kernels.rng import Rng, below
from solver.native import Array, Struct, kernel, struct

EMPTY_KWH = -1e-6
ROUNDING_KWH = 3e-5  # A plan's recharges are rounded, and a drone does not wait for this last bit.
ROUNDING_S = 0.01  # This is the rules' own tolerance.


class TaskKind(IntEnum):
    SERVE = 0
    LOAD = 1
    BREAK = 2
    LAUNCH = 3
    RECOVER = 4


@struct
class Chance(Struct):
    """For each factor, values that are all equally likely. Picking one is far quicker than working one out."""

    rng: Rng
    day: Array[float]
    drive: Array[float]
    service: Array[float]
    van_energy: Array[float]
    flight: Array[float]


@struct
class Delivery(Struct):
    windows: Array[Window]
    service: float
    hop: float  # of a drone: the seconds of the flight here
    leave_from: float  # a drone may be meant to wait here rather than at its van
    # The outcome.
    arrival: float
    start: float
    departure: float
    late_days: int
    late_s: float  # on all of those days together


@struct
class ScriptedSortie(Struct):
    drone: int  # position in ScriptedRoute.drones
    deliveries: Array[Delivery]
    last_hop: float
    flight_kwh: float
    not_before: float  # for the take-off
    recharge_to: float  # the level that the van brings the drone up to afterwards
    resets_to: float  # its level after that, if its battery is swapped or was reported; NEVER if not
    ends_at_home: bool  # where the drone waits switched off
    # The outcome.
    takeoff: float
    aboard: float
    takeoff_kwh: float
    landing_kwh: float
    recharge_kwh: float
    flat_days: int


@struct
class DroneState(Struct):
    since: float  # when it came aboard or, while it is away, when it gets to the van's stop
    charged: float  # when it has its `level`, if it is aboard
    level: float  # while it is away, this is its level if it is met at `idle_from`
    idle_from: float


@struct
class ScriptedDrone(Struct):
    idle_draw: float
    charge_pace: float  # seconds a kWh; zero if it swaps
    at_start: DroneState
    state: DroneState


@struct
class Task(Struct):
    kind: int
    subject: int  # position in ScriptedRoute.sorties
    not_before: float
    seconds: float
    start: float  # the outcome, of a break


@struct
class Charging(Struct):
    segments: Array[CurveSegment]  # up to the planned level; empty if the van does not charge
    setup: float
    hours: Window
    plugs: Array[float]  # when each is free, shared with all who charge there; empty if there are enough


@struct
class ScriptedStop(Struct):
    drive: float
    drive_kwh: float
    same_leg: bool  # the stop before is a waypoint
    parking: float
    delivery: Delivery
    charging: Charging
    tasks: Array[Task]  # in the planned order
    leave_from: float
    # The outcome.
    arrival: float
    start: float
    charged: float  # when the charge ends
    departure: float
    arrival_kwh: float
    charge_kwh: float
    departure_kwh: float
    stranded_days: int  # on the way here


@struct
class ScriptedRoute(Struct):
    stops: Array[ScriptedStop]
    sorties: Array[ScriptedSortie]
    drones: Array[ScriptedDrone]
    end_by: float
    # The starting state, at the first stop.
    start: float
    start_kwh: float
    start_driver_free: float
    start_given_kwh: float
    # The state during a replay.
    position: int  # the stop that the van has reached
    clock: float
    level: float
    driver_free: float
    given_kwh: float  # to drones at this stop, which the rules take off after any charge
    day_factor: float
    leg_factor: float
    energy_factor: float
    is_stranded: bool
    overtime_days: int


@struct
class Replay(Struct):
    chance: Chance
    routes: Array[ScriptedRoute]
    plugs: Array[float]  # of all chargers
    queue: Array[int]  # the routes that have reached a charger with too few plugs


@kernel
def draw(chance: Chance, factors: Array[float]) -> float:
    return factors[below(chance.rng, len(factors))]
