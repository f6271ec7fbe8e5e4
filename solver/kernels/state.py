"""Everything that one searching thread reads and writes."""

from enum import IntEnum

from solver.kernels.chance import Chance
from solver.kernels.model import Problem
from solver.kernels.route.structs import Flight, Route, Walk
from solver.native import Array, Matrix, Struct, struct

NOWHERE = -1


@struct
class Solution(Struct):
    routes: Array[Route]  # slots, used or not
    slots: int  # all from here on are unused
    route_of: Array[int]  # for each node; NOWHERE for a customer who is not served
    absent: Array[int]
    absent_count: int
    missing: int  # the required among the absent
    vans: int
    cost: float  # skip costs included
    late: float
    overload: float
    short: float


@struct
class Penalties(Struct):
    """What a broken rule costs the search, for a second, a kg and a kWh."""

    strict: bool  # no rule may be broken: a customer who does not fit stays absent
    late: float
    overload: float
    short: float
    effort: float  # no rule, but routes that take less time have room for more customers
    share: float  # of the iterations in which each rule should hold
    step: float  # how fast they adapt


@struct
class Place(Struct):
    """Somewhere to put a customer."""

    route: int
    stop: int  # the position that a van stop would get, or a new sortie's launch
    recovery: int  # of a new sortie
    drone: int  # of a new sortie, else NOWHERE
    sortie: int  # the position of the sortie, new or joined; NOWHERE for a van stop
    parcel: int  # the position in that sortie
    bias: float  # steers the choice, but is no part of the cost
    estimate: float  # with the bias
    exact: bool


@struct
class Shortlist(Struct):
    places: Array[Place]  # best first
    count: int
    length: int
    bound: float  # an estimate must be below it to get on


@struct
class Habits(Struct):
    """How customers are inserted in this iteration."""

    order: int  # a habits.Order
    keeps_ways: bool  # insert by Turn first, so that most are driven or flown as they were
    ejects: bool  # whoever makes a touched route late becomes pending too
    van_chance: float  # that one who could be flown is put on a van without looking
    drones_only: bool
    ignore_battery: bool
    eager: bool  # serve optional customers even at a loss, as several together may pay
    reckless: bool  # insert whatever it breaks, as the next customer may mend it
    thorough: bool  # before giving a customer up, look at every route and many places
    blink: float  # the chance of overlooking a place
    per_van_second: float  # bias
    per_drone_second: float
    per_sortie_kg: float
    per_sortie_kwh: float
    recalls: int  # how many absent customers get another try


class Turn(IntEnum):
    """When a pending customer is inserted, if they keep their ways. Stops come first, as sorties start from them."""

    ABSENT_STOP = 0
    DRIVEN = 1
    NEW_FLIGHT = 2
    FLOWN = 3


@struct
class Change(Struct):
    """What this iteration did to the current solution, and how to undo it."""

    touched: Array[int]
    count: int
    originals: Array[Route]  # of the touched routes
    is_touched: Array[bool]
    pending: Array[int]  # customers to be inserted
    pending_count: int
    turns: Array[int]  # a Turn for each node that is pending
    recalled: Array[int]  # those among them who were absent
    recalled_count: int
    dropped: int  # how many of the pending were left absent
    missed: bool  # whether one of those is required
    prices: float  # of those dropped, less those recalled
    kept_open: int  # a route that was given a station on purpose, or NOWHERE


class Phase(IntEnum):
    """The steps that are not on the wheel but are counted like its operators."""

    PHASE_1_VAN_ROUTES = 0
    PHASE_2_STATIONS = 1
    PHASE_3_DRONES = 2
    CROSSOVER = 3


@struct
class Operator(Struct):
    prior: float  # zero if it is not on the wheel
    edge: float  # where its slice of the wheel ends
    weight: float
    mean_work: float
    calls: int
    improvements: int
    new_bests: int
    work: int
    gain: float


@struct
class Search(Struct):
    problem: Problem
    chance: Chance
    walk: Walk
    current: Solution
    best: Solution
    change: Change
    penalties: Penalties
    habits: Habits
    operators: Array[Operator]
    phases: Array[Operator]
    iterations: int
    unit: float  # a typical running cost for one customer
    second: float  # a typical cost for a second of driving
    leeway: float  # what better placed stations might yet save in an iteration
    required_price: float  # more than serving a customer can cost
    prices: Array[float]  # for each customer, of being absent
    base_price: float  # of a required customer
    urgency: float  # how much a required customer's price rises in each iteration of absence
    until_complete: bool  # stop at the first solution that keeps the rules and misses nobody
    keep_fleet: bool  # a van is added or saved only for its true cost, never to dodge a penalty or a price
    allowed: Array[int]  # routes of each van type
    frozen: Array[bool]  # slots that are another thread's to change
    foreign: Array[bool]  # their customers
    seeds: Array[int]  # the customers around whom this thread works
    seed_count: int
    # Scratch space.
    used: Array[int]  # routes of each van type, while customers are inserted
    blanks: Array[Route]  # an evaluated empty route of each type
    trial: Route
    chosen: Route
    proof: Route
    flight: Flight
    path: Array[int]
    place: Place
    winner: Place
    by_van: Shortlist
    by_drone: Shortlist
    keys: Array[float]  # for each node
    order: Array[int]  # customers
    nearby: Array[int]  # slots
    seen: Array[int]  # for each slot, the last `stamp` at which it was
    stamp: int
    known_legs: Array[int]
    leg_stations: Matrix[int]
