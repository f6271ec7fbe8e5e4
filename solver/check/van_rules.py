"""The rules for a van: its route, its hours and its battery."""

import math
from itertools import pairwise

from solver.check.charger_rules import check_charge
from solver.check.context import (
    TOLERANCE,
    CheckContext,
    CheckedRoute,
    CheckedWaypoint,
    Spot,
    check_delivery,
    check_server,
    driving_kwh,
)
from solver.check.verdict import Rule
from solver.model.day import Customer, VanType
from solver.model.faults import quoted

_STATED_LEVEL_SLACK = 10  # stated levels may be rounded to a watt-hour; the floors are tested on recomputed ones


def check_van(context: CheckContext, checked: CheckedRoute) -> None:
    _check_outline(context, checked)
    _check_hours(context, checked)
    van, stops, exemptions = checked.van, checked.route.stops, checked.exemptions
    level_kwh = van.battery_kwh * van.start_soc if exemptions.start_kwh is None else exemptions.start_kwh
    for position, stop in enumerate(stops):
        spot = context.at(checked.route.van, position, stop.id).unless(position <= exemptions.done)
        floors = spot.unless(exemptions.may_be_low_at(position))
        if position:
            level_kwh -= _check_drive(context, spot.unless(position == exemptions.arrived), checked, position)
            if position == exemptions.arrived:
                level_kwh = exemptions.arrived_kwh
            floor_kwh = van.battery_kwh * van.min_arrival_soc
            floors.at_least(Rule.VAN_BATTERY, level_kwh, floor_kwh, "kWh", "arrives below min_arrival_soc")
            if exemptions.reached < position and exemptions.may_be_low_at(position):
                spot.at_least(Rule.VAN_BATTERY, level_kwh, 0, "kWh", "runs flat")
        spot.equal(Rule.VAN_BATTERY, "arrival_kwh", stop.arrival_kwh, level_kwh, "kWh", _STATED_LEVEL_SLACK)
        _check_stay(spot, checked, position)
        check_charge(context, spot, checked, position, level_kwh)
        level_kwh += stop.charge_kwh - checked.given_to_drones_kwh[position]
        spot.equal(Rule.VAN_BATTERY, "departure_kwh", stop.departure_kwh, level_kwh, "kWh", _STATED_LEVEL_SLACK)
        level_kwh = stop.departure_kwh if position <= exemptions.done else level_kwh
        if stop.kind == "waypoint":
            floor_kwh = van.battery_kwh * van.min_arrival_soc
            floors.at_least(Rule.VAN_BATTERY, level_kwh, floor_kwh, "kWh", "leaves a waypoint below min_arrival_soc")
        elif position < len(stops) - 1:
            _check_reserve(floors, van, stop.departure_s, level_kwh)
        elif position > exemptions.reached:
            spot.at_least(Rule.VAN_BATTERY, level_kwh, 0, "kWh", "gives its drones more energy than it has")
    context.costs["van_fixed"].append(van.fixed_cost)
    context.costs["drone_fixed"] += [context.drone_types[name].fixed_cost * count for name, count in van.drones.items()]


def _check_outline(context: CheckContext, checked: CheckedRoute) -> None:
    route, places, last, exemptions = checked.route, checked.places, len(checked.places) - 1, checked.exemptions
    for position, depot, verb in ((0, checked.start_depot, "starts"), (last, checked.end_depot, "ends")):
        if places[position] is not depot and not (verb == "ends" and route.out_of_service and exemptions.reached >= 0):
            message = f"a route has its van's depots as first and last stop, and this van {verb} at {quoted(depot.id)}"
            context.at(route.van, position, places[position].id).broken(Rule.ROUTE, message)
    calls = [(position, place) for position, place in enumerate(places) if not isinstance(place, CheckedWaypoint)]
    for (_, before), (position, place) in pairwise(calls):
        if place is before and len(calls) > 2 and position > exemptions.bound + 1:  # under way, it may plug in again
            context.at(route.van, position, place.id).broken(Rule.ROUTE, "the same place is two stops in a row")
    if exemptions.done < 0 and not route.sorties and not any(isinstance(place, Customer) for place in places):
        context.at(route.van).broken(Rule.ONCE, "serves nobody: an unused van has no route")


def _check_hours(context: CheckContext, checked: CheckedRoute) -> None:
    (earliest_s, latest_s), (begins_s, ends_s), route = checked.hours, checked.work, checked.route
    exemptions, is_cut_short = checked.exemptions, route.out_of_service and checked.exemptions.reached >= 0
    has_no_choice = exemptions.has_no_choice(route.sorties)
    waits_for_drone = route.stops[-1].arrival_s <= latest_s and any(
        exemptions.has_flown(one) and one.aboard_s >= ends_s - TOLERANCE["s"] for one in route.sorties
    )
    first = context.at(route.van, 0).unless(exemptions.reached >= 0)
    last = context.at(route.van, len(route.stops) - 1).unless(has_no_choice or waits_for_drone or is_cut_short)
    first.at_least(
        Rule.ROUTE, route.stops[0].arrival_s, earliest_s, "s", "starts before its shift or the depot's window"
    )
    shift = "its shift and max_overtime_s," if checked.van.max_overtime_s else "its shift"
    last.at_most(Rule.ROUTE, ends_s, latest_s, "s", f"ends after {shift} or the depot's window")
    if checked.van.max_duration_s is not None:
        last.at_most(Rule.ROUTE, ends_s - begins_s, checked.van.max_duration_s, "s", "works longer than max_duration_s")
    context.costs["time"].append((ends_s - begins_s) / 3600 * checked.van.cost_per_hour)
    if (shift_ends_s := checked.van.shift[1]) is not None:
        context.costs["overtime"].append(max(0.0, ends_s - shift_ends_s) / 3600 * checked.van.overtime_cost_per_hour)


def _check_drive(context: CheckContext, spot: Spot, checked: CheckedRoute, position: int) -> float:
    """Returns the kWh that the drive to this stop takes."""
    van, stops = checked.van, checked.route.stops
    origin, destination, share = checked.drive_to(position)
    road = context.road(origin, destination, van)
    if road is None:
        spot.broken(Rule.ROUTE, "there is no road here from the stop before")
        return 0.0
    km, seconds = road[0] * share, road[1] * share
    spot.equal(Rule.ROUTE, "arrival_s", stops[position].arrival_s, stops[position - 1].departure_s + seconds, "s")
    kwh = driving_kwh(van, km)
    context.costs["van_energy"].append(kwh * van.cost_per_kwh)
    context.costs["distance"].append(km * van.cost_per_km)
    return kwh


def _check_stay(spot: Spot, checked: CheckedRoute, position: int) -> None:
    stop, place = checked.route.stops[position], checked.places[position]
    if stop.kind != place.kind:
        spot.broken(Rule.ROUTE, f"its kind is {place.kind}, not {stop.kind}")
    spot.at_least(Rule.ROUTE, stop.departure_s, stop.arrival_s, "s", "leaves before it arrives")
    if isinstance(place, Customer):
        is_bound = checked.exemptions.must_call_at(position)
        check_server(spot.unless(is_bound), checked.van, place, "van")
        spot = spot.unless(checked.exemptions.has_begun(position, stop.start_s))
        late_s = math.inf if is_bound else checked.exemptions.late_s
        checked.driver_busy[position].append(check_delivery(spot, place, stop, "van", late_s))
        if place.parking_s and place.location.east_north != checked.drive_to(position)[0].location.east_north:
            parked_s = stop.arrival_s + place.parking_s
            spot.at_least(Rule.WINDOWS, stop.start_s, parked_s, "s", "service starts before parking_s is over")


def _check_reserve(spot: Spot, van: VanType, departure_s: float, level_kwh: float) -> None:
    floor_soc, message = van.min_departure_soc, "leaves below min_departure_soc"
    for peak in van.peak_hours:
        begins_s, ends_s = peak.time_window
        if begins_s <= departure_s < ends_s - TOLERANCE["s"] and peak.min_departure_soc > floor_soc:
            floor_soc, message = peak.min_departure_soc, "leaves below the min_departure_soc of its peak hours"
    spot.at_least(Rule.VAN_BATTERY, level_kwh, van.battery_kwh * floor_soc, "kWh", message)
