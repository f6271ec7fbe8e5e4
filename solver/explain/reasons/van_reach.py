"""Where a van of one type could stop at best.

Distance, energy and time are each bounded on their own, over all paths. The load of other parcels, peak hours, setup
times and the energy given to drones are left out; all of that only ever makes things harder.
"""

from functools import partial

import numpy as np

from solver.explain.reasons.network import DEPOT, SLACK_KG, SLACK_KWH, SLACK_S, Mask, Network, least_labels
from solver.model.day import VanType
from solver.model.reading.numbers import Floats


def direct_trip_works(network: Network, van: VanType) -> Mask:
    """By node: depot, customer, depot, with no charging. This settles most customers at the price of two rows."""
    begins_s, ends_s = network.day.working_hours(van)
    start_s = np.maximum(begins_s + network.road_s(van, DEPOT, homeward=False)[0], network.opens_s)
    back_s = start_s + network.service_s + network.road_s(van, DEPOT, homeward=True)[0]
    there_kwh = van.battery_kwh * van.start_soc - network.road_kwh(van, DEPOT, homeward=False)[0]
    back_kwh = there_kwh - network.road_kwh(van, DEPOT, homeward=True)[0]
    in_time = (start_s <= network.closes_s) & (back_s <= ends_s)
    in_range = (there_kwh >= van.battery_kwh * van.min_departure_soc) & (
        back_kwh >= van.battery_kwh * van.min_arrival_soc
    )
    works: Mask = network.van_may_stop & (network.weight_kg <= van.capacity_kg) & in_time & in_range
    return works


class VanReach:
    """Arrays by node. `has_road`, `in_range` and `in_time` are false only where that is certain."""

    def __init__(self, network: Network, van: VanType) -> None:
        self.network, self.van = network, van
        self.begins_s, self.ends_s = network.day.working_hours(van)
        self.start_kwh = van.battery_kwh * van.start_soc
        self.limit_kwh = van.battery_kwh * van.max_charge_soc
        self.arrival_floor_kwh = van.battery_kwh * van.min_arrival_soc
        self.departure_floor_kwh = van.battery_kwh * van.min_departure_soc
        self.can_set_out = self.start_kwh >= self.departure_floor_kwh - SLACK_KWH
        self.allowed = network.van_may_stop & (network.weight_kg <= van.capacity_kg + SLACK_KG)
        self.allowed[0] = False  # a route never passes through the depot
        self._shortcuts = self.allowed & (not network.direct_is_best)

        self.out_km, self.back_km = self._shortest_km(homeward=False), self._shortest_km(homeward=True)
        self.has_road = np.isfinite(self.out_km + self.back_km)
        self.arrival_kwh, self.needed_kwh = self._most_on_arrival_kwh(), self._least_on_departure_kwh()
        self.in_range = self.can_set_out & (self._most_on_leaving_kwh(self.arrival_kwh) >= self.needed_kwh - SLACK_KWH)
        self.arrival_s, self.leave_by_s = self._earliest_arrival_s(), self._latest_departure_s()
        self.start_s = np.maximum(self.arrival_s, network.opens_s)
        self.back_s = self._earliest_return_s()
        self.in_time = (self.start_s <= network.closes_s + SLACK_S) & (self.back_s <= self.ends_s + SLACK_S)
        self.in_time &= self.start_s + network.service_s <= self.leave_by_s + SLACK_S

        self.can_stop = self.allowed & self.has_road & self.in_range & self.in_time
        self.can_stop[0], self.arrival_s[0], self.leave_by_s[0] = self.can_set_out, self.begins_s, self.ends_s

    def _shortest_km(self, homeward: bool) -> Floats:
        return least_labels(0, partial(self.network.road_km, homeward=homeward), lambda km: km, self._shortcuts)

    def _most_on_leaving_kwh(self, arrival_kwh: Floats) -> Floats:
        kwh = np.where(self.network.is_station, np.maximum(arrival_kwh, self.limit_kwh), arrival_kwh)
        keeps_floors = (arrival_kwh >= self.arrival_floor_kwh - SLACK_KWH) & (
            kwh >= self.departure_floor_kwh - SLACK_KWH
        )
        return np.where(keeps_floors, kwh, -np.inf)

    def _most_on_arrival_kwh(self) -> Floats:
        legs = partial(self.network.road_kwh, self.van, homeward=False)
        relays = self._shortcuts | self.network.is_station
        return -least_labels(-self.start_kwh, legs, lambda label: -self._most_on_leaving_kwh(-label), relays)

    def _least_on_departure_kwh(self) -> Floats:
        def least_on_arrival(departure_kwh: Floats) -> Floats:
            kwh = np.maximum(departure_kwh, self.departure_floor_kwh)
            can_charge_it = self.network.is_station & (kwh <= self.limit_kwh + SLACK_KWH)
            return np.where(can_charge_it, self.arrival_floor_kwh, np.maximum(kwh, self.arrival_floor_kwh))

        legs = partial(self.network.road_kwh, self.van, homeward=True)
        needed = least_labels(self.arrival_floor_kwh, legs, least_on_arrival, self._shortcuts | self.network.is_station)
        return np.maximum(needed, self.departure_floor_kwh)

    def _earliest_arrival_s(self) -> Floats:
        def earliest_departure(arrival_s: Floats) -> Floats:
            start_s = np.maximum(arrival_s, network.opens_s)
            return np.where(start_s <= network.closes_s + SLACK_S, start_s + network.service_s, np.inf)

        network = self.network
        legs = partial(network.road_s, self.van, homeward=False)
        arrival_s = least_labels(self.begins_s, legs, earliest_departure, self._shortcuts)
        floor_kwh = np.where(network.is_station, 0, self.departure_floor_kwh).clip(min=self.arrival_floor_kwh)
        return np.maximum(arrival_s, self.begins_s + self._driving_and_charging_s(self.out_km, floor_kwh))

    def _latest_departure_s(self) -> Floats:
        def before_service(minus_departure_s: Floats) -> Floats:
            start_s = np.minimum(-minus_departure_s - network.service_s, network.closes_s)
            return np.where(start_s >= network.opens_s - SLACK_S, -start_s, np.inf)

        network = self.network
        legs = partial(network.road_s, self.van, homeward=True)
        return -least_labels(-self.ends_s, legs, before_service, self._shortcuts)

    def _earliest_return_s(self) -> Floats:
        trip_s = self._driving_and_charging_s(self.out_km + self.back_km, self.arrival_floor_kwh)
        return self.begins_s + trip_s + self.network.service_s

    def _driving_and_charging_s(self, km: Floats, to_spare_kwh: Floats | float) -> Floats:
        """The least time for `km`, with what the battery lacks charged at the day's best power."""
        van, day = self.van, self.network.day
        km = np.where(np.isfinite(km), km, 0)
        driving_s = km * (3600 / van.speed_kmh if day.travel.duration_s is None else 0)
        power_kw = min(max((station.power_kw for station in day.stations), default=np.inf), van.max_charge_kw or np.inf)
        lacking_kwh = np.maximum(km * van.kwh_per_km + to_spare_kwh - self.start_kwh - SLACK_KWH, 0)
        return np.asarray(driving_s + lacking_kwh / power_kw * 3600)
