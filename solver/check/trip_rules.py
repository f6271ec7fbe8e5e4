"""The rules for a van's trips: where and when it loads, and what it carries."""

import math
from itertools import pairwise

from solver.check.audit import Audit, Spot, Task, Tour
from solver.check.verdict import Rule
from solver.model.day import Customer, Depot, VanType
from solver.model.faults import quoted


def check_trips(audit: Audit, tour: Tour) -> None:
    van, places, whole = tour.van, tour.places, audit.at(tour.route.van)
    # For each stop, the customers whose parcels leave the van there.
    served = [
        [*([place] if isinstance(place, Customer) else []), *tour.flown_from.get(position, [])]
        for position, place in enumerate(places)
    ]
    starts = [0, *(position for position in range(1, len(places) - 1) if isinstance(places[position], Depot))]
    whole.at_most(Rule.ONCE, sum(map(len, served)), van.max_customers or math.inf, "count", "is over max_customers")
    whole.at_most(Rule.TRIPS, len(starts), van.max_trips, "count", "sets out from a depot more often than max_trips")
    for first, after_last in pairwise([*starts, len(places)]):
        spot, trip = audit.at(tour.route.van, first, places[first].id), served[first:after_last]
        if first and places[first] is not tour.start_depot:
            spot.broken(Rule.TRIPS, f"a van reloads only at its start depot, which is {quoted(tour.start_depot.id)}")
        _check_loading(spot, tour, first, [customer for here in trip for customer in here])
        _check_load(spot, van, trip)


def _check_loading(spot: Spot, tour: Tour, position: int, customers: list[Customer]) -> None:
    ready_times = [customer.ready_time for customer in customers if customer.ready_time is not None]
    if not position and not ready_times:
        return  # the van begins its day loaded
    rule, begins_s = Rule.TRIPS, tour.route.stops[position].start_s
    loaded_s, closes_s = begins_s + (tour.start_depot.reload_s if position else 0), tour.start_depot.time_window[1]
    tour.driver_busy[position].append(Task(begins_s, loaded_s, rule, "loading"))
    spot.at_least(rule, begins_s, max(ready_times, default=-math.inf), "s", "loads before a parcel's ready_time")
    spot.at_most(rule, loaded_s, closes_s, "s", "loads after the depot closes")
    for launch_s in tour.launches_begin_s[position]:
        spot.at_least(rule, launch_s, loaded_s, "s", "launches a drone before the van is loaded")


def _check_load(spot: Spot, van: VanType, trip: list[list[Customer]]) -> None:
    most_kg = _fullest([[(one.weight_kg, one.pickup_kg) for one in here] for here in trip])
    spot.at_most(Rule.LOAD, most_kg, van.capacity_kg, "kg", "the load is over capacity_kg")
    if van.capacity_m3 is not None:
        most_m3 = _fullest([[(one.volume_m3, one.pickup_m3) for one in here] for here in trip])
        spot.at_most(Rule.LOAD, most_m3, van.capacity_m3, "m3", "the load is over capacity_m3")


def _fullest(trip: list[list[tuple[float, float]]]) -> float:
    """The most aboard, once loaded or on leaving a stop, given what is delivered and collected at each stop."""
    most = aboard = math.fsum(delivered for here in trip for delivered, _ in here)
    for here in trip:
        aboard += sum(collected - delivered for delivered, collected in here)
        most = max(most, aboard)
    return most
