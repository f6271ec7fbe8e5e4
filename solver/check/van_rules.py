"""The rules for a van: its route, its load, its battery and its driver."""

from itertools import pairwise

from solver.check.audit import TOLERANCE, Audit, Span, Spot, Tour, check_delivery
from solver.check.verdict import Rule
from solver.model.day import Customer, Node, Station, VanType
from solver.model.plan import Stop

_STATED_LEVEL_SLACK = 10  # stated levels may be rounded to a watt-hour; the floors are tested on recomputed ones


def check_van(audit: Audit, tour: Tour) -> None:
    """Call after check_sorties, which notes on the tour what the drones ask of the van."""
    _check_outline(audit, tour)
    van, stops = tour.van, tour.route.stops
    level_kwh = van.battery_kwh * van.start_soc
    for position, (stop, place) in enumerate(zip(stops, tour.places, strict=True)):
        spot = audit.at(tour.route.van, position, stop.id)
        if position:
            level_kwh -= _check_drive(audit, spot, tour, position)
            floor_kwh = van.battery_kwh * van.min_arrival_soc
            spot.at_least(Rule.VAN_BATTERY, level_kwh, floor_kwh, "kWh", "arrives below min_arrival_soc")
        spot.equal(Rule.VAN_BATTERY, "arrival_kwh", stop.arrival_kwh, level_kwh, "kWh", _STATED_LEVEL_SLACK)
        if isinstance(place, Customer):
            tour.driver_busy[position].append(check_delivery(spot, place, stop, "van"))
            tour.load_kg += place.weight_kg
        _check_stay(spot, stop, place, tour.driver_busy[position])
        _check_charge(spot, stop, place, van, level_kwh)
        level_kwh += stop.charge_kwh - tour.given_to_drones_kwh[position]
        spot.equal(Rule.VAN_BATTERY, "departure_kwh", stop.departure_kwh, level_kwh, "kWh", _STATED_LEVEL_SLACK)
        if position < len(stops) - 1:
            _check_reserve(spot, van, stop.departure_s, level_kwh)
        else:
            spot.at_least(Rule.VAN_BATTERY, level_kwh, 0, "kWh", "gives its drones more energy than it has")
    audit.at(tour.route.van).at_most(Rule.LOAD, tour.load_kg, van.capacity_kg, "kg", "the load is over capacity_kg")
    audit.costs["van_fixed"].append(van.fixed_cost)
    audit.costs["drone_fixed"] += [audit.drone_types[name].fixed_cost * count for name, count in van.drones.items()]


def _check_outline(audit: Audit, tour: Tour) -> None:
    route, places, last = tour.route, tour.places, len(tour.places) - 1
    for position, place in enumerate(places):
        if (place.kind == "depot") != (position in (0, last)):
            message = "a route has the depot as its first and last stop, and nowhere else"
            audit.at(route.van, position, place.id).broken(Rule.ROUTE, message)
        elif position and last > 1 and place is places[position - 1]:
            audit.at(route.van, position, place.id).broken(Rule.ROUTE, "the same place is two stops in a row")
    if not route.sorties and not any(isinstance(place, Customer) for place in places):
        audit.at(route.van).broken(Rule.ONCE, "serves nobody: an unused van has no route")
    begins_s, ends_s = audit.day.working_hours(tour.van)
    first_s, last_s = route.stops[0].arrival_s, route.stops[last].departure_s
    audit.at(route.van, 0).at_least(Rule.ROUTE, first_s, begins_s, "s", "starts before its shift or the depot's window")
    audit.at(route.van, last).at_most(Rule.ROUTE, last_s, ends_s, "s", "ends after its shift or the depot's window")
    audit.costs["time"].append((last_s - begins_s) / 3600 * tour.van.cost_per_hour)


def _check_drive(audit: Audit, spot: Spot, tour: Tour, position: int) -> float:
    """Returns the kWh that the drive to this stop takes."""
    van, stops = tour.van, tour.route.stops
    road = audit.road(tour.places[position - 1], tour.places[position], van)
    if road is None:
        spot.broken(Rule.ROUTE, "there is no road here from the stop before")
        return 0.0
    km, seconds = road
    spot.equal(Rule.ROUTE, "arrival_s", stops[position].arrival_s, stops[position - 1].departure_s + seconds, "s")
    audit.costs["van_energy"].append(km * van.kwh_per_km * van.cost_per_kwh)
    audit.costs["distance"].append(km * van.cost_per_km)
    return km * van.kwh_per_km


def _check_stay(spot: Spot, stop: Stop, place: Node, work: list[Span]) -> None:
    if stop.kind != place.kind:
        spot.broken(Rule.ROUTE, f"its kind is {place.kind}, not {stop.kind}")
    spot.at_least(Rule.ROUTE, stop.departure_s, stop.arrival_s, "s", "leaves before it arrives")
    for begins_s, ends_s in work:
        spot.at_least(Rule.MEETING, begins_s, stop.arrival_s, "s", "the driver's work starts before the van arrives")
        spot.at_most(Rule.MEETING, ends_s, stop.departure_s, "s", "the driver's work ends after the van leaves")
    lasting = sorted(span for span in work if span[1] - span[0] > TOLERANCE["s"])
    for earlier, later in pairwise(lasting):
        spot.at_most(Rule.MEETING, earlier[1], later[0], "s", "the driver does two things at once")


def _check_charge(spot: Spot, stop: Stop, place: Node, van: VanType, arrival_kwh: float) -> None:
    rule = Rule.VAN_BATTERY
    spot.at_least(rule, stop.charge_kwh, 0, "kWh", "charge_kwh is negative")
    if not isinstance(place, Station):
        spot.at_most(rule, stop.charge_kwh, 0, "kWh", "charges where there is no station")
    elif stop.charge_kwh > TOLERANCE["kWh"]:
        power_kw = min(place.power_kw, van.max_charge_kw or place.power_kw)
        done_s = stop.start_s + stop.charge_kwh / power_kw * 3600
        limit_kwh = van.battery_kwh * van.max_charge_soc
        spot.at_least(rule, stop.start_s, stop.arrival_s + place.setup_s, "s", "charges before setup_s is over")
        spot.at_most(rule, done_s, stop.departure_s, "s", "leaves before the charge is complete")
        spot.at_most(rule, arrival_kwh + stop.charge_kwh, limit_kwh, "kWh", "charges past max_charge_soc")


def _check_reserve(spot: Spot, van: VanType, departure_s: float, level_kwh: float) -> None:
    floor_soc, message = van.min_departure_soc, "leaves below min_departure_soc"
    for peak in van.peak_hours:
        begins_s, ends_s = peak.time_window
        if begins_s <= departure_s < ends_s - TOLERANCE["s"] and peak.min_departure_soc > floor_soc:
            floor_soc, message = peak.min_departure_soc, "leaves below the min_departure_soc of its peak hours"
    spot.at_least(Rule.VAN_BATTERY, level_kwh, van.battery_kwh * floor_soc, "kWh", message)
