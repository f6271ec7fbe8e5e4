"""The day as the kernels see it: km, seconds, kg and kWh, with thresholds in kWh rather than fractions."""

from solver.kernels.airspace import Airspace, Airways
from solver.kernels.tuning import RouteParams
from solver.native import Array, Matrix, Struct, struct

DEPOT = 0
NOWHERE = -1
NEVER = 1e30
NO_ROAD = 1e7  # in km and in seconds: no shift is that long
TINY = 1e-9


@struct
class Window(Struct):
    early: float
    late: float


@struct
class Node(Struct):
    early: float  # when a customer's first window opens
    late: float  # and the last closes, its `grace` included
    service: float
    weight: float
    charger: int  # if it charges, its position in Van.chargers
    charges: bool  # it is a station, or a depot with a charger
    is_customer: bool
    required: bool
    by_van: bool
    by_drone: bool
    is_depot: bool
    is_loading: bool  # stands for the loading of one trip: see Walk.dock
    windows: Array[Window]  # in order; empty unless there are several
    grace: float  # the last seconds of each window, in which service is late
    per_late: float  # the price of such a second
    drone_service: float
    door: int  # the row of the air's matrices to which a drone delivers. A node's own row is where a van stands
    skip_cost: float
    volume: float
    pickup_kg: float
    pickup_m3: float
    ready: float  # when the parcel is at the depot
    parking: float
    margin_share: float  # the share of the usual margin that its window gets: see route/forecast.py
    least_margin: float  # seconds, where sampled days have shown the usual one to be too small
    site: int  # the same for nodes of one location
    remoteness: float  # km by air from the nearest depot
    hours: Window  # of a depot
    reload: float
    awaits_loading: bool  # in a day under way: its parcel is in no van yet
    rank: int  # of a required customer: see problem/ranks.py
    wins_ties: bool  # against another of the same rank
    worth: float  # both as one factor on the prize, to steer the search
    earlier_van: int  # the type that had it in an earlier plan
    change_cost: float  # for any other type


@struct
class Drone(Struct):
    kind: int  # position in day.drones
    number: int  # from 1, among its van's drones of that kind
    twins: int  # the drones of a van that share this are alike before they have flown
    pace: float  # seconds a km
    payload: float
    payload_m3: float
    max_parcels: int
    empty_draw: float  # kWh a second
    draw_per_kg: float
    idle_draw: float
    seconds_per_kwh: float  # turns missing energy into lateness, so that one penalty covers both
    swaps: bool
    charge_rate: float  # zero if it swaps
    start_kwh: float
    limit_kwh: float
    launch_floor: float
    landing_floor: float
    reach: float  # km, with no parcel and the wind behind it
    reserve: float  # the share of a flight's energy that it lands with, if that is more than its floor
    usable: float  # the most that one sortie can draw
    launch_s: float
    recovery_s: float
    same_stop: bool
    per_kwh: float
    per_km: float
    climb: float  # seconds, for each hop
    max_radius: float
    max_wait: float
    en_route: bool
    airways: Airways
    ready: float  # for its first take-off
    first_launch: float  # the first position in a route at which it may take off


@struct
class Peak(Struct):
    start: float
    end: float
    floor: float


@struct
class BreakRule(Struct):
    number: int  # position in the van type's breaks
    early: float
    late: float
    duration: float


@struct
class CurveSegment(Struct):
    """A part of a charging curve."""

    until: float  # the level where it ends; NEVER for the last
    pace: float  # seconds a kWh


@struct
class Charger(Struct):
    """A station, or a depot that charges, as one van type finds it."""

    segments: Array[CurveSegment]
    setup: float
    fee: float
    surcharge: float  # for a kWh, beyond what driving is priced at
    is_limited: bool  # by its hours or its plugs
    opens: float
    closes: float
    first_plug: int  # all plugs of the day are numbered in a row
    plugs: int  # zero if there are enough for all


@struct
class StartState(Struct):
    """How a van goes on from the middle of its day. All zero for one that begins it."""

    on_road: bool  # its first stop stands for the place where it is, and nothing can be loaded there
    leaves_at_once: bool  # as was reported, unless a break cannot wait
    reloads_first: bool  # it is back at its depot, so its first trip takes time to load as well
    allowed_deficit: float  # kWh by which it cannot help arriving at its next stop below its floor
    aboard_kg: float  # on the road, whether or not it is delivered
    aboard_m3: float
    sunk_cost: float  # of its way home, which it drives even with no route
    worked: float  # seconds before `begin`


@struct
class Van(Struct):
    count: int
    pace: float  # seconds for one unit of RoadMatrices.drive
    seconds_per_km: float  # of a typical short leg. With a matrix of durations, `pace` is 1 and says nothing of that
    capacity: float
    begin: float
    end: float
    flexible: bool  # work begins when the search chooses
    max_duration: float  # of a flexible van; for another, it is part of `end`
    simple_time: bool  # nothing but driving, service and one window a customer decides its times
    tracks_cargo: bool  # its routes have a Cargo for each stop, as one sum does not tell whether the load fits
    electric: bool  # whether its battery can ever bind
    kwh_per_km: float
    start_kwh: float
    limit_kwh: float
    departure_floor: float
    arrival_floor: float
    fixed: float  # its drones' included
    per_km: float  # energy included
    per_second: float
    overtime_from: float  # the end of its shift, which `end` may be after
    per_overtime: float  # for a second, on top of the wage
    token: float  # what a km costs the search where it costs the carrier nothing
    reach: float  # of its furthest-flying drone
    en_route: bool  # one of its drones may use waypoints
    stretch: float  # km by air for a km of its road, at most
    drones: Array[Drone]  # one for each drone aboard, those of a kind next to each other
    peaks: Array[Peak]
    chargers: Array[Charger]
    breaks: Array[BreakRule]  # by when their windows close
    start_depot: int
    end_depot: int
    reload_depot: int
    start_state: StartState
    loop_km: float  # from the one to the other, for a van that only launches drones
    loop_drive: float
    max_trips: int
    max_customers: int
    capacity_m3: float
    stand_ins: Array[int]  # other types that could take over its routes as they are, if the load fits
    serves: Array[bool]  # for each node, whether it may serve it; empty if it may serve all


@struct
class OnTime(Struct):
    """For `options.on_time`. Without it, all is zero."""

    enabled: bool
    price: float  # of a second of margin that a window lacks; zero while that is time warp
    score: float  # the standard deviations of delay that a window allows for
    van_score: float  # the same where a delay would strand the van
    drone_score: float  # or run a drone flat
    day_sd: float
    drive_sd: float
    service_sd: float
    flight_sd: float
    van_reserve: float  # the share of its energy that a van may use on top
    sd_per_reserve: float  # the standard deviation of that energy, for a kWh of reserve
    worst_day: float  # how far each factor is above 1 on a day that a drone must still survive
    worst_drive: float
    worst_service: float
    worst_flight: float


@struct
class RoadMatrices(Struct):
    """Only legs.py reads them."""

    km: Matrix[float]
    km_into: Matrix[float]  # transposed, so that all the ways into a node are one row
    drive: Matrix[float]
    drive_into: Matrix[float]


@struct
class Problem(Struct):
    nodes: Array[Node]  # the depot, customers, stations, further depots
    vans: Array[Van]  # one for each type
    customers: Array[int]  # those that the search tries to serve
    ranks: int  # of required customers
    first_station: int
    stations: int
    drawbacks: Array[float]  # for each station, the km of detour that its slowness and its prices are worth
    plugs: int  # at the chargers that have too few for all
    plugs_held_until: Array[float]  # for each, by charges that the search does not plan
    has_limited_chargers: bool
    roads: RoadMatrices
    air_km: Matrix[float]  # straight, whatever is in the way
    airspace: Airspace
    on_time: OnTime
    tuning: RouteParams = RouteParams()
    longest_km: float
    hop_km: float  # how far a customer usually is from their fifth neighbour
    has_gaps: bool
    has_drones: bool
    has_drone_only: bool  # customers whom no van may drive to
    has_cargo: bool  # some van tracks it
    has_change_costs: bool
    has_windows: bool
    has_parking: bool
    has_choice_of_windows: bool
    has_lateness: bool  # some customer has a `grace`
    dearest_lateness: float  # the highest `per_late`
    has_incompatible_stops: bool  # stops that suit one van type may not suit another, for their depots or customers
    parcel_kg: float  # a typical one: what a customer too many counts as in excess load
    kg_per_m3: float  # the same for excess volume
    neighbourhood: int  # how many of a customer's neighbours have their routes looked at, at most
    neighbours: Matrix[int]  # for each node, the nearest of `customers`, starting with itself if it is one
    max_breaks: int  # on one route
    max_stops: int
    max_parcels: int
