"""A plan as a script for its drivers, with the state of one sampled day and the counts over all of them."""

from enum import IntEnum

from solver.kernels.problem import Window
from solver.kernels.rng import Rng, below
from solver.native import Array, Struct, kernel, struct

EMPTY_KWH = -1e-6


class Job(IntEnum):
    """What a task is. Of two that are planned for the same moment, the lower comes first."""

    RECOVER = 0
    WORK = 1  # loading, or a break
    LAUNCH = 2
    SERVE = 3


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
    late_days: int
    late_s: float  # on all of them together


@struct
class PlannedSortie(Struct):
    drone: int  # position in Tour.drones
    deliveries: Array[Delivery]
    last_hop: float
    flight_kwh: float
    takeoff: float
    takeoff_kwh: float
    recharge_kwh: float
    ends_at_home: bool  # where it waits switched off
    flat_days: int


@struct
class DroneState(Struct):
    launch_s: float
    recovery_s: float
    idle_draw: float
    charge_pace: float  # seconds a kWh; zero if it swaps
    since: float  # when it came aboard or, while it is away, when it gets to the van's stop
    level: float  # while it is away, without what idling takes
    idle_from: float  # its take-off, plus the time in flight


@struct
class Task(Struct):
    job: int
    sortie: int  # position in Tour.sorties
    not_before: float
    seconds: float


@struct
class Stage(Struct):
    up_to: float  # kWh
    pace: float  # seconds a kWh


@struct
class Charging(Struct):
    stages: Array[Stage]  # up to the planned level; empty if the van does not charge
    setup: float
    hours: Window
    plugs: Array[float]  # when each is free, shared with all who charge there; empty if there are enough


@struct
class PlannedStop(Struct):
    drive: float
    drive_kwh: float
    same_leg: bool  # the stop before is a waypoint
    parking: float
    delivery: Delivery
    charging: Charging
    tasks: Array[Task]  # in the planned order
    leave_from: float
    stranded_days: int  # on the way here


@struct
class Tour(Struct):
    stops: Array[PlannedStop]
    sorties: Array[PlannedSortie]
    drones: Array[DroneState]
    start: float
    start_kwh: float
    end_by: float
    position: int  # the stop that it has reached
    clock: float
    level: float
    day_factor: float
    leg_factor: float
    energy_factor: float
    is_stranded: bool
    overtime_days: int


@struct
class Simulation(Struct):
    chance: Chance
    tours: Array[Tour]
    plugs: Array[float]  # of all chargers
    queue: Array[int]  # the tours that have reached a charger with too few plugs


@kernel
def draw(chance: Chance, factors: Array[float]) -> float:
    return factors[below(chance.rng, len(factors))]
