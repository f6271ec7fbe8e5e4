"""The rules for a van's trips: where and when it loads, and what it carries."""

import math
from itertools import pairwise

from solver.check.context import CheckContext, CheckedRoute, DriverTask, Spot
from solver.check.verdict import Rule
from solver.model.day import Customer, Depot, VanType
from solver.model.faults import quoted
from solver.model.plan import Parcel


def check_trips(context: CheckContext, checked: CheckedRoute) -> None:
    van, places, whole = checked.van, checked.places, context.at(checked.route.van)
    exemptions = checked.exemptions
    # For each stop, the customers whose parcels leave the van there.
    served = [
        [*([place] if isinstance(place, Customer) else []), *checked.flown_from.get(position, [])]
        for position, place in enumerate(places)
    ]
    starts = [0, *(position for position in range(1, len(places) - 1) if isinstance(places[position], Depot))]
    has_a_choice = not exemptions.has_no_choice(checked.route.sorties) or exemptions.delivers_on_the_way
    most_customers = van.max_customers if van.max_customers and has_a_choice else math.inf
    whole.at_most(Rule.ONCE, sum(map(len, served)), most_customers, "count", "is over max_customers")
    trips = len(starts)
    if exemptions.only_drives_home and starts[-1] > 0 and not any(served[starts[-1] :]):
        trips -= 1  # it only passes the depot
    begun = sum(first < exemptions.bound or first <= exemptions.loaded_at for first in starts)
    whole.at_most(
        Rule.TRIPS, trips, max(van.max_trips, begun), "count", "sets out from a depot more often than max_trips"
    )
    for first, after_last in pairwise([*starts, len(places)]):
        spot, trip = context.at(checked.route.van, first, places[first].id), served[first:after_last]
        if first > max(0, exemptions.done) and places[first] is not checked.start_depot:
            spot.broken(Rule.TRIPS, f"a van reloads only at its start depot, which is {quoted(checked.start_depot.id)}")
        customers = [customer for here in trip for customer in here]
        if first > exemptions.done and (customers or exemptions.reached < 0):
            _check_loading(spot, checked, first, customers)
        bound, returns = 0, []
        if first < exemptions.bound or first == exemptions.loaded_at:
            bound = exemptions.bound - first + 1
        if first == exemptions.loaded_at:
            delivered = {str(customer.id) for customer in customers}
            returns = [parcel for name, parcel in exemptions.parcels.items() if name not in delivered]
        _check_load(spot.unless(after_last <= exemptions.done + 1), van, trip, returns, bound)


def _check_loading(spot: Spot, checked: CheckedRoute, position: int, customers: list[Customer]) -> None:
    to_load = [customer for customer in customers if str(customer.id) not in checked.exemptions.parcels]
    ready_times = [customer.ready_time for customer in to_load if customer.ready_time is not None]
    if not position and not ready_times:
        return  # the van begins its day loaded
    rule, begins_s = Rule.TRIPS, checked.route.stops[position].start_s
    loaded_s, closes_s = (
        begins_s + (checked.start_depot.reload_s if position else 0),
        checked.start_depot.time_window[1],
    )
    checked.driver_busy[position].append(DriverTask(begins_s, loaded_s, rule, "loading"))
    if (
        position == checked.exemptions.reached and begins_s < checked.exemptions.now_s
    ):  # it is plugged in, and can be loaded meanwhile
        begins_s = checked.route.stops[position].departure_s
    spot = spot.unless(
        position in checked.exemptions.meetings or checked.exemptions.reached < position < checked.exemptions.bound
    )
    spot.at_least(rule, begins_s, max(ready_times, default=-math.inf), "s", "loads before a parcel's ready_time")
    spot.at_most(rule, loaded_s, closes_s, "s", "loads after the depot closes")
    for launch_s in checked.launches_begin_s[position]:
        spot.at_least(rule, launch_s, loaded_s, "s", "launches a drone before the van is loaded")


def _check_load(spot: Spot, van: VanType, trip: list[list[Customer]], returns: list[Parcel], bound: int) -> None:
    """Under way, the first `bound` stops may overload a van whose parcels were to have left. It then gets no fuller."""
    changes_kg = [[(one.weight_kg, one.pickup_kg) for one in here] for here in trip]
    most_kg, given_kg = _fullest(changes_kg, math.fsum(one.weight_kg for one in returns), bound)
    spot.at_most(Rule.LOAD, most_kg, max(van.capacity_kg, given_kg), "kg", "the load is over capacity_kg")
    if van.capacity_m3 is not None:
        changes_m3 = [[(one.volume_m3, one.pickup_m3) for one in here] for here in trip]
        most_m3, given_m3 = _fullest(changes_m3, math.fsum(one.volume_m3 for one in returns), bound)
        spot.at_most(Rule.LOAD, most_m3, max(van.capacity_m3, given_m3), "m3", "the load is over capacity_m3")


def _fullest(trip: list[list[tuple[float, float]]], returned: float, bound: int) -> tuple[float, float]:
    """The most aboard, once loaded or on leaving a stop, given what is delivered and collected at each stop.

    Also the most at the first `bound` stops, before anything is unloaded there.
    """
    most = aboard = returned + math.fsum(delivered for here in trip for delivered, _ in here)
    given = 0.0
    for position, here in enumerate(trip):
        if position < bound:
            given = max(given, aboard + sum(collected for _, collected in here))
        aboard += sum(collected - delivered for delivered, collected in here)
        most = max(most, aboard)
    return most, given
