"""A leg's km, time and energy, and a drone's time and power. No other Python code of the solver works these out.

`solver/kernels/legs.py` is the same for the kernels. The checker has arithmetic of its own.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from solver.model.day import Day, DroneType, VanType
from solver.model.geometry import direct_km, points_of
from solver.model.path import Point
from solver.model.reading.numbers import Floats
from solver.travel.air.wind import air_km, drift_of

HOUR_S = 3600.0
_KWH_PER_JOULE = 1 / 1000 / HOUR_S

Amount = TypeVar("Amount", float, Floats)
Nodes = int | Sequence[int] | NDArray[np.intp]


@dataclass(frozen=True)
class Leg(Generic[Amount]):
    """A van's drive from one place to another, or an array of such drives. With no road, every figure is infinite."""

    van: VanType
    km: Amount
    drive_s: Amount  # without parking

    def arrival(self, leave_s: Amount) -> Amount:
        return leave_s + self.drive_s

    def leave_by(self, arrive_s: Amount) -> Amount:
        return arrive_s - self.drive_s

    def kwh(self, load_kg: float) -> Amount:
        """With that load aboard as the leg begins. No rate depends on the load, as a day has no field for that."""
        if self.van.kwh_per_km:
            return self.km * self.van.kwh_per_km
        return np.where(np.isinf(self.km), np.inf, 0.0)[()]  # type: ignore[return-value]

    def least_kwh(self) -> Amount:
        """A lower bound for any load, as a proof needs."""
        return self.kwh(0.0)

    def cost(self, load_kg: float) -> Amount:
        """Of its km and its energy, and not of the driver's time."""
        return self.km * self.van.cost_per_km + self.kwh(load_kg) * self.van.cost_per_kwh

    def part(self, share: float) -> "Leg[Amount]":
        """Between two waypoints, or a waypoint and a place."""
        return Leg(self.van, self.km * share, self.drive_s * share)


def leg_of_length(van: VanType, km: Amount) -> Leg[Amount]:
    """At the van's own speed, between no places in particular. It gives rates and lower bounds."""
    return Leg(van, km, km * (HOUR_S / van.speed_kmh))


class Legs:
    """The legs between a day's places, by node number."""

    def __init__(self, day: Day) -> None:
        self._day, self._travel = day, day.travel
        self._points = points_of(place.location for place in day.nodes)

    def km(self, origins: Nodes, destinations: Nodes) -> Floats:
        """The two broadcast against each other."""
        if self._travel.distance_km is None:
            km = direct_km(self._points[origins], self._points[destinations], self._day.geographic)
            return km * self._travel.road_factor
        return self._travel.distance_km[origins, destinations]

    def between(self, van: VanType, origins: Nodes, destinations: Nodes, km: Floats | None = None) -> Leg[Floats]:
        """A caller that has kept their `km` passes them, to save working them out again."""
        km = self.km(origins, destinations) if km is None else km
        if self._travel.duration_s is None:
            return leg_of_length(van, km)
        return Leg(van, km, self._travel.duration_s[origins, destinations])

    def along(self, van: VanType, path: Sequence[int]) -> list[Leg[float]]:
        legs = self.between(van, list(path[:-1]), list(path[1:]))
        return [Leg(van, km, drive_s) for km, drive_s in zip(legs.km.tolist(), legs.drive_s.tolist(), strict=True)]

    def one(self, van: VanType, origin: int, destination: int) -> Leg[float]:
        return self.along(van, [origin, destination])[0]

    def parking_s(self, origin: int, destination: int) -> float:
        """At the end of the leg. A van that stays at one address has parked already."""
        customers = self._day.customers
        if not (0 < destination <= len(customers) and customers[destination - 1].parking_s):
            return 0.0
        stays = (self._points[origin] == self._points[destination]).all()
        return 0.0 if stays else customers[destination - 1].parking_s

    def hops(self, drone: DroneType, hops: list[list[Point]]) -> tuple[list[float], list[float]]:
        """The km and the seconds of each flight between two landings, given with its turning points."""
        pieces = np.array([piece for hop in hops for piece in pairwise(hop)])
        firsts = np.cumsum([0, *(len(hop) - 1 for hop in hops[:-1])])
        ends = pieces[:, 0], pieces[:, 1], self._day.geographic
        km = direct_km(*ends)
        # No drone takes off in a wind as fast as itself. One that is up already is timed as if in still air.
        wind = self._day.wind if self._day.wind_kmh < drone.speed_kmh else None
        through_air_km = air_km(*ends, drift_of(wind, drone.speed_kmh), km)
        seconds = flight_s(drone, np.add.reduceat(through_air_km, firsts))
        return np.add.reduceat(km, firsts).tolist(), seconds.tolist()


def flight_s(drone: DroneType, through_air_km: Amount) -> Amount:
    """Of one hop between two landings."""
    return through_air_km * (HOUR_S / drone.speed_kmh) + drone.climb_s


@dataclass(frozen=True)
class DronePower:
    """In kWh a second."""

    empty: float
    per_kg: float
    idle: float  # between take-off and recovery, when it is not travelling

    @classmethod
    def of(cls, drone: DroneType) -> "DronePower":
        watts = drone.self_w_per_kg * drone.self_weight_kg, drone.payload_w_per_kg, drone.idle_power_w
        return cls(*(amount * _KWH_PER_JOULE for amount in watts))

    def flying(self, load_kg: Amount) -> Amount:
        return self.empty + self.per_kg * load_kg

    def sortie_kwh(self, hops_s: Sequence[float], parcels_kg: Sequence[float], idle_s: float = 0.0) -> float:
        """Each hop but the last ends at a customer, where the drone leaves a parcel."""
        flying = sum(seconds * self.flying(sum(parcels_kg[hop:], 0.0)) for hop, seconds in enumerate(hops_s))
        return flying + self.idle * idle_s
