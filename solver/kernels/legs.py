"""A leg's km, time and energy, and a drone's time and power. No other kernel reads the road matrices or the rates.

`solver/travel/legs.py` is the same for Python. The checker has arithmetic of its own.
"""

from solver.kernels.problem import Drone, Problem, Van
from solver.native import Array, Struct, kernel, struct


@struct
class Leg(Struct):
    """The way from one stop of a route to the next."""

    km: float
    drive: float  # seconds
    parking: float  # seconds at its end. The kernels count a van as arrived once it has parked
    kwh: float  # for an empty van, until the walk of a van that tracks its cargo has weighed the load


@kernel
def leg_km(problem: Problem, start: int, end: int) -> float:
    return problem.roads.km[start][end]


@kernel
def km_from(problem: Problem, start: int) -> Array[float]:
    return problem.roads.km[start]


@kernel
def km_into(problem: Problem, end: int) -> Array[float]:
    """Returns the km from every node. In a loop over many starts, this is kinder to the cache than `leg_km`."""
    return problem.roads.km_into[end]


@kernel
def drive_seconds(problem: Problem, van: Van, start: int, end: int) -> float:
    return problem.roads.drive[start][end] * van.pace


@kernel
def drive_seconds_into(problem: Problem, van: Van, start: int, end: int) -> float:
    """Returns the same as `drive_seconds`, and is quicker in a loop over many starts."""
    return problem.roads.drive_into[end][start] * van.pace


@kernel
def parking_seconds(problem: Problem, start: int, end: int) -> float:
    if problem.has_parking and problem.nodes[start].site != problem.nodes[end].site:
        return problem.nodes[end].parking
    return 0.0


@kernel
def leg_seconds(problem: Problem, van: Van, start: int, end: int) -> float:
    """Driving and parking, for estimates and the plain loop. A walk asks `arrival_after`."""
    return drive_seconds(problem, van, start, end) + parking_seconds(problem, start, end)


@kernel
def leg_seconds_into(problem: Problem, van: Van, start: int, end: int) -> float:
    return drive_seconds_into(problem, van, start, end) + parking_seconds(problem, start, end)


@kernel
def look_up(problem: Problem, van: Van, start: int, end: int, leg: Leg) -> None:
    leg.km = leg_km(problem, start, end)
    leg.drive = drive_seconds(problem, van, start, end)
    leg.parking = parking_seconds(problem, start, end)
    fill_kwh(van, leg, 0.0)


@kernel
def seconds_of(leg: Leg) -> float:
    return leg.drive + leg.parking


@kernel
def arrival_after(leg: Leg, leave: float) -> float:
    """When a van that leaves at that time has parked at the leg's end."""
    return leave + seconds_of(leg)


@kernel
def passing_after(leg: Leg, leave: float, share: float) -> float:
    """When a van that leaves at that time has driven that share of the leg."""
    return leave + share * leg.drive


@kernel
def leave_by_for(leg: Leg, arrive: float) -> float:
    """The inverse of `arrival_after`."""
    return arrive - seconds_of(leg)


@kernel
def fill_kwh(van: Van, leg: Leg, load: float) -> None:
    """`load` is the kg aboard as the leg begins. No rate depends on the load, as a day has no field for that."""
    leg.kwh = leg.km * van.kwh_per_km


@kernel
def detour_kwh(van: Van, km: float, leg: Leg) -> float:
    """An estimate for that many km near the leg. All legs have one rate, so the leg is not read."""
    return km * van.kwh_per_km


@kernel
def driving_cost(van: Van, km: float) -> float:
    """Returns the cost of a whole route's km, with their energy."""
    return km * van.per_km


@kernel
def price_per_km(van: Van) -> float:
    """An estimate, with the wage."""
    return van.per_km + van.per_second * van.seconds_per_km


@kernel
def flight_seconds(drone: Drone, air_km: float) -> float:
    """Returns the time of one hop between two landings, which is that long through the air."""
    return drone.climb + drone.pace * air_km


@kernel
def hop_seconds(drone: Drone, km: float, start: int, end: int) -> float:
    """Returns the time between two nodes whose way over the ground is that long."""
    return flight_seconds(drone, drone.airways.air_km[start][end] if drone.airways.windy else km)


@kernel
def flight_kwh(drone: Drone, seconds: float, load: float) -> float:
    return seconds * (drone.empty_draw + drone.draw_per_kg * load)


@kernel
def idle_kwh(drone: Drone, seconds: float) -> float:
    return seconds * drone.idle_draw
