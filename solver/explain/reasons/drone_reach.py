"""What a drone could do at best: fullest battery, one parcel, from and to whichever of its van's stops suit it."""

import numpy as np

from solver.explain.reasons.hops import Hops
from solver.explain.reasons.network import SLACK_KWH, SLACK_LOAD, SLACK_S, Mask, Nodes, RoadNetwork
from solver.explain.reasons.van_reach import VanReach
from solver.model.day import DroneType
from solver.model.geometry import direct_km
from solver.model.reading.numbers import Floats
from solver.travel.legs import DronePower, flight_s

_CELLS_AT_ONCE = 50_000  # few enough for a matrix product to stay on one thread
_DISTANCES_A_FLIGHT = 3  # timing a flight is this much work


class DroneReach:
    """Arrays by node, which hold for the customers `asked` about. Each mask is false only where that is certain."""

    def __init__(self, van: VanReach, drone: DroneType, asked: Mask) -> None:
        self.van, self.drone, network = van, drone, van.network
        network.effort.spend(passes=4)
        self.collects = (network.pickup_kg > 0) | (network.pickup_m3 > 0)
        self.lifts = network.weight_kg <= drone.payload_kg + SLACK_LOAD
        self.holds = network.volume_m3 <= (np.inf if drone.payload_m3 is None else drone.payload_m3) + SLACK_LOAD
        self.can_take_off = drone.battery_kwh * (drone.start_soc - drone.min_launch_soc) >= -SLACK_KWH
        stops_on_the_way = van.can_stop & (network.is_customer | network.is_station)
        self.braves_wind = drone.flies_in(network.day.wind_kmh)
        self.can_fly = (
            self.can_take_off
            and van.can_drive
            and bool(drone.same_stop_recovery or stops_on_the_way.any() or (drone.en_route and van.home != van.goal))
        )
        self.is_barred = np.array([zone is not None for zone in network.zones])
        self._stops = np.flatnonzero(van.can_stop)
        self._power = DronePower.of(drone)
        if not drone.en_route:
            self._stops = self._stops[network.may_launch[self._stops]]
        self.has_base = len(self._stops) > 0
        self._hops = Hops(network, drone, self._stops)
        carried = asked & ~self.collects & self.lifts & self.holds & self.can_fly
        carried &= ~self.is_barred & self.braves_wind & self.has_base
        self._bound_energy(np.flatnonzero(carried))
        self._bound_time(np.flatnonzero(carried & self.in_range))
        self.can_serve = carried & self.in_range & self.in_time

    def _bound_energy(self, customers: Nodes) -> None:
        network = self.van.network
        self.nearest_km, self._out_km, self._back_km = np.zeros((3, network.size))
        if len(customers) and self._hops.are_direct:
            self._out_km = self._back_km = self.nearest_km
            self.nearest_km[customers] = _nearest_km(network, customers, self._stops)
        for batch in [] if self._hops.are_direct else _batches(customers, self._stops):
            network.effort.spend(distances=_DISTANCES_A_FLIGHT * len(batch) * len(self._stops))
            self.nearest_km[batch] = self._hops.ground_km(batch, self._stops).min(axis=1)
            self._out_km[batch], self._back_km[batch] = (
                km.min(axis=1) for km in self._hops.out_and_back(batch, self._stops)
            )
        self.has_way = self._out_km + self._back_km < np.inf
        out_s, back_s = (np.where(self.has_way, flight_s(self.drone, km), 0) for km in (self._out_km, self._back_km))
        flying_kwh = out_s * self._power.flying(network.weight_kg) + back_s * self._power.empty
        self.least_kwh = flying_kwh + network.drone_service_s * self._power.idle
        self.in_range = self.has_way & (self.least_kwh <= self.drone.usable_kwh + SLACK_KWH)

    def _bound_time(self, customers: Nodes) -> None:
        van, network = self.van, self.van.network
        self.at_door_s, self.working_s, leave_by_s = (
            np.full(network.size, worst) for worst in (np.inf, np.inf, -np.inf)
        )
        self.start_s = self.at_door_s
        self.in_time = np.zeros(network.size, np.bool_)
        for stride in (64, 8, 1):  # a few of the stops are enough to clear most customers
            stops = self._stops[::stride]
            if not network.effort.has_room_for(work := _DISTANCES_A_FLIGHT * len(customers) * len(stops)):
                self.in_time[customers] = True  # not proven late; what is proven of the others stands
                return
            network.effort.spend(distances=work)
            for batch in _batches(customers, stops):
                self.at_door_s[batch], self.working_s[batch], leave_by_s[batch] = self._best_times(batch, stops)
            self.start_s = network.earliest_start_s(self.at_door_s)
            self.in_time = van.loaded_in_time & (self.start_s + network.drone_service_s <= leave_by_s + SLACK_S)
            self.in_time &= self.working_s <= van.longest_s + SLACK_S
            customers = customers[~self.in_time[customers]]

    def _best_times(self, customers: Nodes, stops: Nodes) -> tuple[Floats, Floats, Floats]:
        """The earliest arrival, the van's least working time, and the latest departure."""
        van, drone, network = self.van, self.drone, self.van.network
        spare_kwh = self.drone.usable_kwh + SLACK_KWH - self.least_kwh[customers, None]

        def hop_s(km: Floats, least_km: Floats, power: Floats | float) -> Floats:
            longer_s = flight_s(drone, np.minimum(km, 1e30)) - flight_s(drone, least_km[customers, None])
            return np.where(longer_s * power <= spare_kwh, flight_s(drone, km), np.inf)

        out_km, back_km = self._hops.out_and_back(customers, stops)
        out_s = drone.launch_s + hop_s(out_km, self._out_km, self._power.flying(network.weight_kg[customers, None]))
        back_s = hop_s(back_km, self._back_km, self._power.empty) + drone.recovery_s
        launch_s = np.maximum(
            van.arrival_s[stops], van.with_parcel_s(network.ready_s[customers, None], van.out_s[stops])
        )
        travel_s = (van.out_s[stops] + out_s).min(axis=1) + (back_s + van.homeward_s[stops]).min(axis=1)
        working_s = travel_s + network.drone_service_s[customers]
        return (launch_s + out_s).min(axis=1), working_s, (van.leave_by_s[stops] - back_s).max(axis=1)


def _batches(customers: Nodes, stops: Nodes) -> list[Nodes]:
    return np.array_split(customers, 1 + len(customers) * len(stops) // _CELLS_AT_ONCE) if len(customers) else []


def _nearest_km(network: RoadNetwork, customers: Nodes, stops: Nodes) -> Floats:
    """Straight lines through space rank the stops as distances do, and a matrix product gives them all at once."""
    network.effort.spend(lookups=len(customers) * len(stops) // 2, passes=4)
    geographic = network.day.geographic
    doors, vans = network.points[customers], network.van_points[stops]
    space = np.vstack([doors, vans])
    if geographic:
        lon, lat = np.radians(space).T
        space = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    space = space - np.median(space[len(doors) :], axis=0)  # small numbers keep their precision when squared
    at_stops = space[len(doors) :].T.copy()
    half_squares = (at_stops**2).sum(axis=0) / 2
    batches = _batches(np.arange(len(doors)), stops)
    nearest = [(half_squares - space[batch] @ at_stops).argmin(axis=1) for batch in batches]
    return direct_km(doors, vans[np.concatenate(nearest)], geographic)
