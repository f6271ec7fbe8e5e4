"""Where a van of one type could stop at best.

Distance, energy and time are each bounded on their own, over all paths. Other parcels, peak hours, setup and reload
times and the energy given to drones are left out; all of that only ever makes things harder.
"""

from functools import partial

import numpy as np

from solver.explain.reasons.chargers import ChargerBounds
from solver.explain.reasons.network import SLACK_KWH, SLACK_S, Mask, RoadNetwork
from solver.model.day import VanType
from solver.model.day.times import span
from solver.model.reading.numbers import Floats
from solver.travel.legs import leg_of_length


def direct_trip_works(network: RoadNetwork, van: VanType) -> Mask:
    """Says for each node whether a trip there and back works with no charging. This settles most customers cheaply."""
    network.effort.spend(passes=2)
    home, goal = (np.array([node]) for node in network.day.depots_of(van))
    begins_s, ends_s = network.day.working_hours(van)
    out_s = network.road_s(van, home, homeward=False)[0] + network.parking_s
    rest_s = network.service_s + network.road_s(van, goal, homeward=True)[0] + sum(one.duration_s for one in van.breaks)
    back_s = network.earliest_start_s(np.maximum(begins_s, network.ready_s) + out_s) + rest_s
    in_time = (back_s <= ends_s) & (network.ready_s <= network.day.depot_at(int(home[0])).time_window[1])
    if van.max_duration_s is not None:
        in_time &= (out_s + rest_s if van.flexible_start else back_s - begins_s) <= van.max_duration_s
    there_kwh = van.battery_kwh * van.start_soc - network.road_kwh(van, home, homeward=False)[0]
    back_kwh = there_kwh - network.road_kwh(van, goal, homeward=True)[0]
    in_range = (there_kwh >= van.battery_kwh * van.min_departure_soc) & (
        back_kwh >= van.battery_kwh * van.min_arrival_soc
    )
    works: Mask = network.van_may_stop & network.fits_in(van) & network.allowed_for(van) & in_time & in_range
    return works


class VanReach:
    """Arrays by node. Each mask is false only where that is certain. The van starts at `home` and ends at `goal`."""

    def __init__(self, network: RoadNetwork, van: VanType) -> None:
        network.effort.spend(passes=6)
        self.network, self.van = network, van
        self.home, self.goal = network.day.depots_of(van)
        self.depot = network.day.depot_at(self.home)
        self.chargers = ChargerBounds(network, van)
        self.allowed = network.van_may_stop & network.fits_in(van) & network.allowed_for(van)
        self.allowed[self.home] = van.max_trips > 1
        self._shortcuts = self.allowed & (not network.direct_is_best)
        self._bound_distance()
        self._bound_energy()
        self._bound_time()
        self.can_stop = self.allowed & self.has_road & self.in_range & self.in_time
        self.can_drive = self.can_set_out and (self.home == self.goal or self._can_reach_goal())
        self.can_stop[[self.home, self.goal]] = self.can_drive
        self._add_the_ends_of_the_route()

    def _bound_distance(self) -> None:
        network = self.network
        self.out_km = network.least_labels(self.home, 0, partial(network.road_km, homeward=False), self._shortcuts)
        self.back_km = network.least_labels(self.goal, 0, partial(network.road_km, homeward=True), self._shortcuts)
        self.has_road = np.isfinite(self.out_km + self.back_km)

    def _bound_energy(self) -> None:
        van, network = self.van, self.network
        self.start_kwh = van.battery_kwh * van.start_soc
        self.limit_kwh = van.battery_kwh * van.max_charge_soc
        self.arrival_floor_kwh = van.battery_kwh * van.min_arrival_soc
        self.departure_floor_kwh = van.battery_kwh * van.min_departure_soc
        self.set_out_kwh = max(self.start_kwh, self.limit_kwh if self.depot.power_kw else 0)
        self.can_set_out = self.set_out_kwh >= self.departure_floor_kwh - SLACK_KWH
        self._charges = self.chargers.at_station.copy()
        self._charges[self.home] = van.max_trips > 1 and self.depot.power_kw is not None
        relays = self._shortcuts | self._charges
        out_legs, back_legs = (partial(network.road_kwh, van, homeward=homeward) for homeward in (False, True))
        self.arrival_kwh = -network.least_labels(
            self.home, -self.set_out_kwh, out_legs, relays, lambda label: -self._most_on_leaving_kwh(-label)
        )
        needed_kwh = network.least_labels(
            self.goal, self.arrival_floor_kwh, back_legs, relays, self._least_on_arrival_kwh
        )
        self.needed_kwh = np.maximum(needed_kwh, self.departure_floor_kwh)
        self.in_range = self.can_set_out & (self._most_on_leaving_kwh(self.arrival_kwh) >= self.needed_kwh - SLACK_KWH)

    def _most_on_leaving_kwh(self, arrival_kwh: Floats) -> Floats:
        kwh = np.where(self._charges, np.maximum(arrival_kwh, self.limit_kwh), arrival_kwh)
        keeps_floors = (arrival_kwh >= self.arrival_floor_kwh - SLACK_KWH) & (
            kwh >= self.departure_floor_kwh - SLACK_KWH
        )
        return np.where(keeps_floors, kwh, -np.inf)

    def _least_on_arrival_kwh(self, departure_kwh: Floats) -> Floats:
        kwh = np.maximum(departure_kwh, self.departure_floor_kwh)
        can_charge_it = self._charges & (kwh <= self.limit_kwh + SLACK_KWH)
        return np.where(can_charge_it, self.arrival_floor_kwh, np.maximum(kwh, self.arrival_floor_kwh))

    def _bound_time(self) -> None:
        van, network = self.van, self.network
        self.begins_s, self.ends_s = network.day.working_hours(van)
        self.longest_s = np.inf if van.max_duration_s is None else van.max_duration_s
        if not van.flexible_start:
            self.ends_s = min(self.ends_s, self.begins_s + self.longest_s)
        self.out_s = self._driving_s(homeward=False)
        self.homeward_s = self._driving_s(homeward=True)
        self.arrival_s = self._earliest_arrival_s()
        self.leave_by_s = self._latest_departure_s()
        self.loaded_in_time = network.ready_s <= self.depot.time_window[1] + 2 * SLACK_S
        self.at_door_s = np.maximum(self.arrival_s, self.with_parcel_s(network.ready_s, self.out_s)) + network.parking_s
        self.start_s = network.earliest_start_s(self.at_door_s)
        self.working_s = self._least_working_s()
        self.in_time = self.loaded_in_time & (self.start_s + network.service_s <= self.leave_by_s + SLACK_S)
        self.in_time &= self.working_s <= min(self.longest_s, self.ends_s - self.begins_s) + SLACK_S

    def with_parcel_s(self, ready_s: Floats, driving_s: Floats) -> Floats:
        """When a parcel that is ready then can be that far from the depot."""
        return np.maximum(ready_s, self.begins_s) + driving_s

    def _driving_s(self, homeward: bool) -> Floats:
        if self.network.day.travel.duration_s is None:
            return leg_of_length(self.van, self.back_km if homeward else self.out_km).drive_s
        legs = partial(self.network.road_s, self.van, homeward=homeward)
        return self.network.least_labels(self.goal if homeward else self.home, 0, legs, self._shortcuts)

    def _earliest_arrival_s(self) -> Floats:
        def earliest_departure(arrival_s: Floats) -> Floats:
            return network.earliest_start_s(arrival_s + network.parking_s) + network.service_s

        network = self.network
        legs = partial(network.road_s, self.van, homeward=False)
        arrival_s = network.least_labels(self.home, self.begins_s, legs, self._shortcuts, earliest_departure)
        floor_kwh = np.where(network.is_customer, self.departure_floor_kwh, 0).clip(min=self.arrival_floor_kwh)
        charging_s = self._charging_s(self.out_km, floor_kwh)
        charged_s = np.where(charging_s > 0, self.chargers.opens_s - 2 * SLACK_S + charging_s, -np.inf)
        return np.maximum(np.maximum(arrival_s, charged_s), self.begins_s + self.out_s + charging_s)

    def _latest_departure_s(self) -> Floats:
        def before_parking(minus_departure_s: Floats) -> Floats:
            return network.parking_s - network.latest_start_s(-minus_departure_s - network.service_s)

        network = self.network
        legs = partial(network.road_s, self.van, homeward=True)
        return -network.least_labels(self.goal, -self.ends_s, legs, self._shortcuts, before_parking)

    def _least_working_s(self) -> Floats:
        """A break may fall in a charge or in parking, but not in driving or service."""
        network = self.network
        busy_s = self.out_s + network.service_s + self.homeward_s
        standing_s = network.parking_s + self._charging_s(self.out_km + self.back_km, self.arrival_floor_kwh)
        resting_s = np.zeros(network.size)
        for closes_s, duration_s in sorted((span(one.time_window)[1], one.duration_s) for one in self.van.breaks):
            if self.begins_s <= closes_s and not self.van.flexible_start:
                at_work_until_s = self.begins_s + busy_s + np.maximum(standing_s, resting_s)
                resting_s += np.where(closes_s < at_work_until_s - 2 * SLACK_S, duration_s, 0.0)
        return np.asarray(busy_s + np.maximum(standing_s, resting_s))

    def _charging_s(self, km: Floats, to_spare_kwh: Floats | float) -> Floats:
        """The least time to charge what the battery lacks for `km`, at the day's best power."""
        driven_kwh = leg_of_length(self.van, np.where(np.isfinite(km), km, 0.0)).least_kwh()
        lacking_kwh = driven_kwh + to_spare_kwh - self.start_kwh - SLACK_KWH
        return np.asarray(np.maximum(lacking_kwh, 0) / self.chargers.best_kw * 3600)

    def _can_reach_goal(self) -> bool:
        has_energy = self.arrival_kwh[self.goal] >= self.arrival_floor_kwh - SLACK_KWH
        return bool(has_energy and self.arrival_s[self.goal] <= self.ends_s + SLACK_S)

    def _add_the_ends_of_the_route(self) -> None:
        """A drone may fly from and to the first and the last stop, which no path leads to or from."""
        self.arrival_s[self.home], self.out_s[self.home] = self.begins_s, 0
        self.leave_by_s[self.goal], self.homeward_s[self.goal] = self.ends_s, 0
