"""A route is the van's stops, the sorties between them, and the sorties' parcels.

Only the fields marked as decided make up the route. The rest follows from them.
"""

from solver.native import Array, Struct, struct


@struct
class Stop(Struct):
    node: int  # decided
    km: float  # from the stop before
    drive: float
    arrival: float
    departure: float
    latest: float  # arrival that makes nothing later than it is, or than it may be
    critical: float  # arrival that does not end the route later
    start: float  # of service or charging
    busy: float  # the stay, without waiting
    early_for: float  # the wait for windows to open, summed from the depot
    hover: float  # the delay on the way here that drones in the air can sit out
    tasks: int  # launches and recoveries
    required: float  # kWh on arrival to reach the next station; at a station, see `need`
    level: float  # kWh on departure
    room: float  # kWh more that the last station could have given
    charge_pace: float  # seconds a kWh there
    waited: float  # since then, so that a longer charge would not show here
    debit: float  # kWh that drones recovered here are expected to take
    need: float  # at a station: kWh to hold after charging, to reach the next one
    rest: float  # the same, to finish the route
    fill: float  # kWh held after charging
    charge: float


@struct
class Flight(Struct):
    """A sortie's path, which is the same whenever it takes off."""

    load: float
    km: float
    kwh: float
    duration: float  # back at the van is max(take-off, earliest) + duration
    earliest: float
    latest: float
    time_warp: float  # that no take-off time avoids


@struct
class Sortie(Struct):
    drone: int  # decided: position in Van.drones
    launch: int  # decided: positions in Route.stops
    recovery: int
    first: int  # decided: its part of Route.parcels
    count: int
    flight: Flight
    expected: float  # kWh, idling included
    need: float  # kWh at take-off for this sortie
    target: float  # the same for this and all later ones, within the charge limit
    hold: float  # it does not take off earlier
    takeoff: float
    aboard: float
    takeoff_kwh: float
    landing_kwh: float
    best_landing_kwh: float  # had it charged whenever it could
    hover: float  # seconds more that it could wait for the van
    latest: float  # take-off; as for a stop
    critical: float


@struct
class Route(Struct):
    van: int  # decided: position in Problem.vans
    size: int  # stops, the depot at both ends included; zero while the route is unused
    sortie_count: int
    parcel_count: int
    customers: int
    load: float
    end: float
    effort: float  # seconds under way, less the wait for windows to open
    cost: float
    time_warp: float  # seconds by which windows and the shift are missed
    excess_load: float
    energy_deficit: float  # kWh that the van lacks
    unconfirmed: bool  # its figures are optimistic: see evaluation.schedule
    stops: Array[Stop]
    sorties: Array[Sortie]  # by drone, then in the order flown
    parcels: Array[int]  # decided: customers, in the order of the sorties


@struct
class Flyer(Struct):
    """One drone, during a walk along a route."""

    sortie: int
    due: int  # the stop of its next launch or recovery, or -1
    airborne: bool
    ready: float  # when that can start
    since: float  # aboard
    charge_rate: float
    level: float
    best_level: float
    target: float
    booked: float  # its level if it had received all that was taken off the van's battery for it


@struct
class Walk(Struct):
    """The van, during a walk along a route."""

    optimistic: bool  # it may go back for a longer charge or a later take-off
    clock: float
    level: float
    source: int  # the last station stop, or 0
    room: float
    charge_pace: float
    waited: float
    slack: float  # how much longer the charge at `source` could take before a window is missed
    flyers: Array[Flyer]
    proof: Route  # the last exact schedule
    work: int  # roughly nanoseconds, but the same on every run
