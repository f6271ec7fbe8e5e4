"""A route is the van's stops, the sorties between them, and the sorties' parcels.

Only the fields marked as decided make up the route. The rest follows from them.
"""

from solver.kernels.airspace import Point
from solver.kernels.legs import Leg
from solver.kernels.problem import Node
from solver.native import Array, Struct, inlined, struct


@struct
class Stop(Struct):
    node: int  # decided
    leg: Leg  # from the stop before
    arrival: float
    departure: float
    latest: float  # arrival that makes nothing later than it is, or than it may be
    critical: float  # arrival that does not end the route later
    start: float  # of service or charging
    waits: bool  # between two windows, for the next, though it could serve late: see `choose_waits`
    turn: int  # of the service or the loading, among the driver's activities: see `next_turn`
    busy: float  # the stay, without waiting
    early_for: float  # the wait for windows to open, summed from the depot
    hover: float  # the delay on the way here that drones in the air can sit out
    tasks: int  # launches and recoveries
    required: float  # kWh on arrival to reach the next station; at a station, see `need`
    level: float  # kWh on departure
    headroom: float  # kWh more that the last station could have given
    charge_pace: float  # seconds a kWh there
    waited: float  # since then, so that a longer charge would not show here
    debit: float  # kWh that drones recovered here are expected to take
    need: float  # at a station: kWh to hold after charging, to reach the next one
    to_finish_kwh: float  # the same, to finish the route
    fill: float  # kWh held after charging
    charge: float
    free: float  # from when the driver could take a break, after the customer
    start_by: float  # the latest start of the route that keeps the windows up to here
    hold: float  # at a depot of a held route: it does not leave earlier
    reserve: float  # kWh to arrive with, in case it uses more than forecast
    top_up: float  # at a charger: kWh that it takes even if the plan needs none
    margin: float  # seconds by which it arrives before the window closes, in case it is late
    lag: float  # how late it may well leave


@struct
class Load(Struct):
    """Weight or volume at one stop. All but `delivered` are about the trip, on leaving the stop."""

    delivered: float  # here, and by the sorties launched here
    ahead: float  # yet to be delivered
    collected: float
    before: float  # the most aboard so far
    after: float  # the most aboard from now on


@struct
class Cargo(Struct):
    kg: Load
    m3: Load
    trip: int  # the stop at which this trip was loaded
    early: float  # at that stop: when loading may begin
    late: float


@struct
class TakenBreak(Struct):
    rule: int  # position in Van.breaks
    stop: int
    on_arrival: bool  # else once the driver is free
    start: float
    turn: int


@struct
class Flight(Struct):
    """A sortie's path, which is the same whenever it takes off, unless a customer has a choice of windows."""

    load: float
    volume: float
    by_hand: float  # seconds that the driver would take for those of its parcels whose door the van stops at
    loiter: float  # seconds past EARLY_S that it waits at its customers, whenever it takes off
    km: float
    kwh: float
    first_hop: float  # seconds
    last_hop: float
    duration: float  # back at the van is max(take-off, earliest) + duration
    earliest: float
    latest: float
    due: float  # a later take-off costs more for lateness
    per_late: float  # for a second, if all its customers are late
    time_warp: float  # that no take-off time avoids
    not_before: float  # an earlier take-off would have it wait too long at a customer
    patience: float  # seconds from take-off until it must be met, if it waits all it may at the end


@struct
class Rendezvous(Struct):
    """Where a sortie begins or ends: at its stop, or at a waypoint on the way there. See waypoints.py."""

    back: float  # decided: the share of the leg that is still to drive; zero at the stop
    point: Point  # of a waypoint
    leg_key: int  # of the leg that it lay on when that was worked out


@struct
class Sortie(Struct):
    drone: int  # decided: position in Van.drones
    launch: int  # decided: positions in Route.stops
    recovery: int
    first: int  # decided: its part of Route.parcels
    count: int
    start: Rendezvous
    end: Rendezvous
    flight: Flight
    expected: float  # kWh, idling included
    reserve: float  # kWh to land with, in case it uses more
    margin: float  # seconds by which it takes off before the latest time, in case it is late
    need: float  # kWh at take-off for this sortie
    target: float  # the same for this and all later ones, within the charge limit
    hold: float  # it does not take off earlier
    waits: bool  # as for a stop
    takeoff: float
    aboard: float
    launch_turn: int
    recovery_turn: int
    takeoff_kwh: float
    landing_kwh: float
    best_landing_kwh: float  # had it charged whenever it could
    hover: float  # seconds more that it could wait for the van
    latest: float  # take-off; as for a stop
    critical: float


@struct
class Booking(Struct):
    """A van's time on a plug that other vans want too."""

    stop: int
    plug: int
    start: float
    end: float
    queued: bool  # behind another van
    holder: int  # in a Ledger: that of its route
    next: int  # in a Ledger: the plug's next entry, or 0


@struct
class Ledger(Struct):
    first: Array[int]  # for each plug, its earliest entry, or 0
    entries: Array[Booking]  # from 1
    count: int
    held_until: Array[float]  # that of the Problem


@struct
class Route(Struct):
    van: int  # decided: position in Problem.vans
    size: int  # stops, the depot at both ends included; zero while the route is unused
    sortie_count: int
    parcel_count: int
    customers: int
    trips: int
    break_count: int
    km: float
    load: float
    start: float  # when work begins. The stops' times may be those of an earlier start: see evaluation.py
    latest_start: float  # that keeps the route's end, whatever lateness costs
    safe_start: float  # the latest that leaves the windows their margins
    end: float
    duration: float
    effort: float  # seconds under way, less the wait for windows to open
    cost: float
    time_warp: float  # seconds by which windows and the shift are missed
    excess_load: float
    energy_deficit: float  # kWh that the van lacks
    unconfirmed: bool  # its figures are optimistic: see evaluation.schedule
    always_waits: bool  # all its stops and sorties have `waits`
    held: bool  # its depot stops have a `hold`
    seconds_bought: float  # seconds that it makes up by charging where that is faster but dearer
    seconds_buyable: float  # seconds that it could still make up in that way
    holder: int  # tells its own entries in the ledger from others'; 0 while it has none
    booking_count: int
    bookings: Array[Booking]  # made when it was last confirmed
    stops: Array[Stop]
    sorties: Array[Sortie]  # by drone, then in the order flown
    parcels: Array[int]  # decided: customers, in the order of the sorties
    cargo: Array[Cargo]  # for each stop, if the van tracks it
    breaks: Array[TakenBreak]  # in the order taken


@struct
class Forecast(Struct):
    """A moment on a day that differs from the forecast: see moments.py."""

    mean: float
    day: float  # the standard deviation that comes of the day's factor, which does not average out
    variance: float  # of the rest
    shared: float  # the covariance of that with the van's clock


@struct
class Flyer(Struct):
    """One drone, during a walk along a route."""

    sortie: int
    due: int  # the stop of its next launch or recovery, or -1
    back: float  # as in Rendezvous
    airborne: bool
    ready: float  # when that can start
    since: float  # aboard
    charge_rate: float
    level: float
    best_level: float
    target: float
    booked: float  # its level if it had received all that was taken off the van's battery for it
    forecast: Forecast  # when it is back, or recharged


@struct
class Walk(Struct):
    """The van, during a walk along a route."""

    optimistic: bool  # it may go back for a longer charge or a later take-off
    clock: float
    level: float
    source: int  # the last station stop, or 0
    headroom: float
    charge_pace: float
    waited: float
    slack: float  # how much longer the charge at `source` could take before a window is missed
    early_for: float
    next_break: int
    turns: int  # the activities so far
    forecast: Forecast  # of the clock
    aside: Forecast  # of the end of a service or a charge, beside which the drones' work goes on
    put_off: float  # how much later than an optimistic walk says things are really planned, for a longer charge
    dock: Node  # the loading at this depot stop, as if it were a customer
    charger: int  # that of `source`
    seconds_bought: float  # what is left of the route's
    plugs: int  # one of Plugs
    ledger: Ledger
    flyers: Array[Flyer]
    exact_schedule: Route  # the last exact schedule
    work: int  # roughly nanoseconds, but the same on every run


@inlined
def next_turn(walk: Walk) -> int:
    """The walk decides the order of the driver's activities, and records it by numbering them as it goes."""
    walk.turns += 1
    return walk.turns
