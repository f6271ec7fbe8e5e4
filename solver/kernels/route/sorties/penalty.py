"""What a drone's breaking a rule costs the search. It is all counted as time warp, so it needs no weight of its own."""

from solver.kernels.problem import TINY, Drone
from solver.kernels.route.structs import Flight
from solver.native import kernel


@kernel
def warp_below_floor(drone: Drone, level: float, floor: float) -> float:
    """The flying time that the missing energy stands for."""
    return max(0.0, floor - TINY - level) * drone.seconds_per_kwh


@kernel
def warp_in_flight(flight: Flight, takeoff: float) -> float:
    return flight.time_warp + max(0.0, takeoff - flight.latest)
