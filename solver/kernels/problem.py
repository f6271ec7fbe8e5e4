"""The day as the kernels see it: km, seconds, kg and kWh, with thresholds in kWh rather than fractions."""

from solver.native import Array, Matrix, Struct, struct

DEPOT = 0
NOWHERE = -1
NEVER = 1e30
NO_ROAD = 1e7  # in km and in seconds: no shift is that long
TINY = 1e-9


@struct
class Node(Struct):
    early: float
    late: float
    service: float
    drone_service: float
    weight: float
    charge_rate: float  # kWh a second; above zero at stations only
    setup: float
    skip_cost: float
    is_customer: bool
    required: bool
    by_van: bool
    by_drone: bool


@struct
class Drone(Struct):
    kind: int  # position in day.drones
    pace: float  # seconds a km
    payload: float
    max_parcels: int
    empty_draw: float  # kWh a second
    draw_per_kg: float
    idle_draw: float
    seconds_per_kwh: float  # turns missing energy into lateness, so that one penalty covers both
    swaps: bool
    charge_rate: float  # zero if it swaps
    start: float
    limit: float
    launch_floor: float
    landing_floor: float
    reach: float  # km, with no parcel
    usable: float  # the most that one sortie can draw
    launch_s: float
    recovery_s: float
    same_stop: bool
    per_kwh: float
    per_km: float


@struct
class Peak(Struct):
    start: float
    end: float
    floor: float


@struct
class Van(Struct):
    count: int
    pace: float  # seconds for one unit of Problem.drive
    capacity: float
    begin: float
    end: float
    electric: bool  # whether its battery can ever bind
    kwh_per_km: float
    charge_rate: float
    start: float
    limit: float
    departure_floor: float
    arrival_floor: float
    fixed: float  # its drones' included
    per_km: float  # energy included
    per_second: float
    reach: float  # of its furthest-flying drone
    drones: Array[Drone]  # one for each drone aboard, those of a kind next to each other
    peaks: Array[Peak]


@struct
class Problem(Struct):
    nodes: Array[Node]  # the depot, customers, stations
    vans: Array[Van]  # one for each type
    customers: Array[int]  # those that the search tries to serve
    first_station: int
    km: Matrix[float]
    km_into: Matrix[float]  # transposed, so that all the ways into a node are one row
    drive: Matrix[float]
    drive_into: Matrix[float]
    air_km: Matrix[float]
    longest_km: float
    hop_km: float  # how far a customer usually is from their fifth neighbour
    has_gaps: bool
    loop_km: float  # from the depot to itself, for a van that only launches drones
    loop_drive: float
    neighbours: Matrix[int]  # for each node, the nearest of `customers`, starting with itself if it is one
    max_stops: int  # on one route
    max_parcels: int
