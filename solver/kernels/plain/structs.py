"""What the plain loop works on. A customer's stop has their node's number; those of the depots come after all nodes."""

from enum import IntEnum

from solver.kernels.problem import Problem
from solver.kernels.records import OperatorRecord
from solver.kernels.rng import Rng
from solver.kernels.route.penalties import Penalties, Scale
from solver.kernels.route.structs import Walk
from solver.kernels.solution.limits import FleetLimit, Sector
from solver.kernels.solution.prizes import Prizes
from solver.kernels.tuning import KernelTuning
from solver.native import Array, Matrix, Shared, Struct, struct


class Move(IntEnum):
    """The operators on its wheel. Each does the job of the full loop's with that name, and is reported with it."""

    STRINGS = 0
    CLUSTER = 1
    TAILS = 2
    VAN_TYPE = 3
    REMOVE_ROUTE = 4


@struct
class LinkedStop(Struct):
    node: int
    route: int  # NOWHERE for a customer who is unassigned or removed
    before: int  # stops
    after: int
    km_in: float
    km_out: float
    drive_out: float
    weight: float


@struct
class TimeSegment(Struct):
    """The times of some stops in a row (Vidal, Crainic, Gendreau and Prins, 2013)."""

    duration: float  # the shortest, waits and time warp included
    warp: float
    early: float  # the starts that give it
    late: float


@struct
class Timing(Struct):
    head: TimeSegment  # from the depot up to this stop
    tail: TimeSegment  # from this stop to the depot


@struct
class LinkedRoute(Struct):
    """A route's totals."""

    slot: int  # as in the Solution
    van: int
    customers: int
    spare_kg: float  # kg
    barrier: float  # the excess load that any further customer adds; NEVER if it is another thread's
    per_km: float
    km: float
    load: float
    duration: float
    window_warp: float
    time_warp: float  # a day that is too long included
    excess_load: float
    cost: float


@struct
class LinkedSolution(Struct):
    stops: Array[LinkedStop]
    routes: Array[LinkedRoute]  # the slots, then an empty one of each van type
    slots: int  # all from here on are unused
    cost: float  # skip costs included


@struct
class Marks(Struct):
    """A set of numbers, in the order in which they were added."""

    items: Array[int]
    count: int
    has: Array[bool]


@struct
class Journal(Struct):
    """What this iteration has changed, and how it was."""

    stops: Marks
    old_stops: Array[LinkedStop]
    routes: Marks
    old_routes: Array[LinkedRoute]
    openings: Marks  # stops whose next leg is new or may be long, so that the neighbours would not lead to it
    removed: Array[int]
    removed_count: int
    prices: float  # of those dropped, less those recalled


@struct
class Gap(Struct):
    """The best position so far for the customer who is being inserted."""

    stop: int  # that they would follow
    price: float


@struct
class PlainSearch(Struct):
    """One for each SearchState, whose rules, prices and limits it follows."""

    problem: Shared[Problem]
    rng: Shared[Rng]
    walk: Shared[Walk]
    scale: Shared[Scale]
    penalties: Shared[Penalties]
    prizes: Shared[Prizes]
    fleet: Shared[FleetLimit]
    sector: Shared[Sector]
    tuning: Shared[KernelTuning]
    # The day.
    near_km: Matrix[float]  # to each of Problem.neighbours, the shorter way
    visits: Array[TimeSegment]  # for each stop, the times of that stop alone
    tracks_duration: bool  # it costs something, or may be too long
    has_skills: bool
    has_sizes: bool
    has_optional: bool
    # Where the search stands.
    current: LinkedSolution
    timings: Array[Timing]  # for each stop, on a day with windows
    late_routes: int  # of this thread's
    overloaded_routes: int
    others_are_sound: bool
    served: int
    vans: int
    best: LinkedSolution
    has_new_best: bool
    unsaved: Marks  # the routes in which the best differs
    moves: Array[OperatorRecord]  # a wheel whose slices stay as they are, as following the scores did worse
    # Scratch.
    journal: Journal
    gap: Gap
    seed: int
    keys: Array[float]
    sequence: Array[int]
