"""What the search for a customer's position works on."""

from enum import IntEnum

from solver.kernels.insertion.policy import RepairPolicy
from solver.kernels.problem import Problem
from solver.kernels.rng import Rng
from solver.kernels.route.penalties import Penalties, Scale
from solver.kernels.route.structs import Flight, Route, Sortie, Stop, Walk
from solver.kernels.tuning import KernelTuning
from solver.native import Array, Matrix, Shared, Struct, struct


class Reload(IntEnum):
    """Whether a van stop brings a reload with it."""

    NONE = 0
    BEFORE = 1
    AFTER = 2


@struct
class Insertion(Struct):
    """Somewhere to put a customer."""

    customer: int
    route: int  # a slot
    opens_route: bool
    van: int  # the type that the route changes to, or NOWHERE
    stop: int  # the position that a van stop would get, or a new sortie's launch
    reload: int  # a Reload
    recovery: int  # of a new sortie
    start: float  # of a sortie: the `back` of its two rendezvous points
    end: float
    drone: int  # of a new sortie, else NOWHERE
    sortie: int  # the position of the sortie, new or joined; NOWHERE for a van stop
    parcel: int  # the position in that sortie
    bias: float  # steers the choice, but is no part of the cost
    estimate: float  # with the bias
    exact: bool


@struct
class Shortlist(Struct):
    insertions: Array[Insertion]  # best first
    count: int
    length: int
    bound: float  # an estimate must be below it to get on


@struct
class Inserter(Struct):
    """Estimates positions and prices them on copies of a route. It cannot reach a solution."""

    problem: Shared[Problem]
    rng: Shared[Rng]
    walk: Shared[Walk]
    penalties: Shared[Penalties]
    scale: Shared[Scale]
    tuning: Shared[KernelTuning]
    policy: Shared[RepairPolicy]
    insertion: Insertion  # being estimated
    flight: Flight  # of that position, if it is on a sortie
    sortie: Sortie  # its ends, if they are new and not both at stops
    launch: Stop  # stand-ins for waypoints
    recovery: Stop
    path: Array[int]  # that flight's customers
    by_van: Shortlist
    by_drone: Shortlist
    trial: Route  # being priced
    winner: Insertion
    chosen: Route  # with the winner's customer
    known_legs: Array[int]  # a hash table of the legs whose stations are known
    leg_stations: Matrix[int]
