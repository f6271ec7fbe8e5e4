"""What a sortie costs the search beyond its price. A broken rule counts as time warp, so it needs no weight."""

from solver.kernels.problem import TINY, Drone, Van
from solver.kernels.route.sorties.flight import DOORSTEP_KM
from solver.kernels.route.structs import Flight
from solver.native import kernel

KM_PER_LOITERED_SECOND = 0.05


@kernel
def warp_below_floor(drone: Drone, level: float, floor: float) -> float:
    """The flying time that the missing energy stands for."""
    return max(0.0, floor - TINY - level) * drone.seconds_per_kwh


@kernel
def warp_in_flight(flight: Flight, takeoff: float) -> float:
    return flight.time_warp + max(0.0, takeoff - flight.latest)


@kernel
def nuisance_cost(van: Van, flight: Flight) -> float:
    """No part of the plan's cost.

    It takes away the gain of flying a parcel to the door that the driver stands at, and among plans of equal cost
    it keeps a drone out of a garden sooner than it saves km.
    """
    doorstep = van.per_second * flight.by_hand + van.per_km * DOORSTEP_KM * (flight.by_hand > 0)
    return doorstep + van.token * flight.loiter * KM_PER_LOITERED_SECOND
