"""The rules for a drone: its sorties, its meetings with the van and its battery."""

import math
from collections import Counter, defaultdict

from solver.check.air_rules import check_hop, check_wait, check_wind
from solver.check.context import (
    TOLERANCE,
    CheckContext,
    CheckedRoute,
    CheckedWaypoint,
    DriverTask,
    Spot,
    check_delivery,
    check_server,
)
from solver.check.verdict import Rule
from solver.model.day import Customer, DroneType, Node
from solver.model.faults import quoted
from solver.model.plan import Sortie
from solver.model.plan.route import unloaded_at

_JOULES_PER_KWH = 3.6e6


def check_sorties(context: CheckContext, checked: CheckedRoute) -> None:
    by_drone: defaultdict[tuple[str, str], list[Sortie]] = defaultdict(list)
    for sortie in sorted(checked.route.sorties, key=lambda sortie: (sortie.takeoff_s, sortie.launch_stop)):
        if _can_be_followed(context, checked, sortie):
            by_drone[sortie.drone_type, sortie.drone].append(sortie)
    for type_id, flying in Counter(type_id for type_id, _ in by_drone).items():
        carried = checked.van.drones.get(type_id, 0)
        message = f"flies {flying} drones of type {quoted(type_id)}, but carries {carried}"
        context.at(checked.route.van).at_most(Rule.SORTIE, flying, carried, "count", message)
    for (type_id, _), sorties in by_drone.items():
        _check_drone(context, checked, context.drone_types[type_id], sorties)


def _spot(context: CheckContext, checked: CheckedRoute, sortie: Sortie, place: str | int | None = None) -> Spot:
    return context.at(checked.route.van, sortie.launch_stop, place, sortie.drone).unless(
        checked.exemptions.has_flown(sortie)
    )


def _can_be_followed(context: CheckContext, checked: CheckedRoute, sortie: Sortie) -> bool:
    spot = context.at(checked.route.van, sortie.launch_stop, drone=sortie.drone)
    found_before = len(context.violations)
    if sortie.drone_type not in context.drone_types:
        spot.broken(Rule.SORTIE, f"the day has no drone type {quoted(sortie.drone_type)}")
    if not 0 <= sortie.launch_stop <= sortie.recovery_stop < len(checked.places):
        message = f"must run between stops 0 and {len(checked.places) - 1}, and not backwards"
        spot.broken(Rule.SORTIE, f"{message}: it is recovered at stop {sortie.recovery_stop}")
    for visit in sortie.visits:
        if not isinstance(context.places.get(visit.id), Customer):
            _spot(context, checked, sortie, visit.id).broken(Rule.SORTIE, "the day has no such customer")
    turns = [*sortie.via, *(turn for visit in sortie.visits for turn in visit.via)]
    if any(type(turn) is not type(context.day.depot.location) for turn in turns):
        spot.broken(Rule.ZONES, "has a turning point that is not of the day's kind of location")
    return len(context.violations) == found_before


def _check_drone(context: CheckContext, checked: CheckedRoute, drone: DroneType, sorties: list[Sortie]) -> None:
    """Follows one drone through its day."""
    rule, full_kwh = Rule.DRONE_BATTERY, drone.battery_kwh
    level_kwh = full_kwh * drone.start_soc
    exemptions = checked.exemptions
    resumes = next((sortie for sortie in sorties if not exemptions.has_flown(sortie)), None)
    for sortie, following in zip(sorties, [*sorties[1:], None], strict=True):
        spot = _spot(context, checked, sortie)
        if drone.recharge == "swap":
            level_kwh = full_kwh * drone.start_soc
        elif exemptions.has_flown(sortie):
            level_kwh = sortie.takeoff_kwh
        elif sortie is resumes and exemptions.now_s > -math.inf:  # it may count on less than it has
            level_kwh = min(sortie.takeoff_kwh, exemptions.drone_kwh.get((drone.id, sortie.drone), level_kwh))
        spot.equal(rule, "takeoff_kwh", sortie.takeoff_kwh, level_kwh, "kWh")
        spot.at_least(rule, level_kwh, full_kwh * drone.min_launch_soc, "kWh", "takes off below min_launch_soc")
        onward = _spot(context, checked, following) if following and exemptions.has_flown(sortie) else spot
        _check_handling(spot, onward, checked, drone, sortie, following)
        level_kwh -= _check_flight(context, checked, drone, sortie)
        spot.equal(rule, "landing_kwh", sortie.landing_kwh, level_kwh, "kWh")
        spot.at_least(rule, level_kwh, full_kwh * drone.min_landing_soc, "kWh", "lands below min_landing_soc")
        until_s = following.takeoff_s if following else checked.route.stops[-1].departure_s
        _check_recharge(spot, onward, drone, sortie.recharge_kwh, level_kwh, until_s - sortie.aboard_s)
        level_kwh += sortie.recharge_kwh
        checked.given_to_drones_kwh[sortie.recovery_stop] += sortie.recharge_kwh


def _check_handling(
    spot: Spot, onward: Spot, checked: CheckedRoute, drone: DroneType, sortie: Sortie, following: Sortie | None
) -> None:
    checked.driver_busy[sortie.launch_stop].append(DriverTask(sortie.takeoff_s - drone.launch_s, sortie.takeoff_s))
    if not checked.exemptions.has_flown(sortie):
        checked.launches_begin_s[sortie.launch_stop].append(sortie.takeoff_s - drone.launch_s)
    checked.driver_busy[sortie.recovery_stop].append(DriverTask(sortie.aboard_s - drone.recovery_s, sortie.aboard_s))
    if not drone.same_stop_recovery and sortie.recovery_stop - sortie.launch_stop in (0, len(checked.places) - 1):
        spot.broken(Rule.SORTIE, "ends where it began, which same_stop_recovery forbids")
    if not drone.en_route and "waypoint" in (
        checked.places[sortie.launch_stop].kind,
        checked.places[sortie.recovery_stop].kind,
    ):
        spot.broken(Rule.WAYPOINTS, "uses a waypoint, but its type is not en_route")
    if following:
        if following.launch_stop < sortie.recovery_stop:
            onward.broken(Rule.SORTIE, f"is launched again at stop {following.launch_stop}, before its recovery stop")
        launch_begins_s = following.takeoff_s - drone.launch_s
        onward.at_least(Rule.SORTIE, launch_begins_s, sortie.aboard_s, "s", "is launched again before it is aboard")


def _check_parcels(spot: Spot, drone: DroneType, customers: list[Customer]) -> None:
    weight_kg = math.fsum(customer.weight_kg for customer in customers)
    spot.at_most(Rule.SORTIE, weight_kg, drone.payload_kg, "kg", "its parcels weigh more than payload_kg")
    if drone.payload_m3 is not None:
        volume_m3 = math.fsum(customer.volume_m3 for customer in customers)
        spot.at_most(Rule.SORTIE, volume_m3, drone.payload_m3, "m3", "its parcels take more room than payload_m3")
    spot.at_least(Rule.SORTIE, len(customers), 1, "count", "serves nobody")
    spot.at_most(Rule.SORTIE, len(customers), drone.max_customers or math.inf, "count", "is over max_customers")


def _check_flight(context: CheckContext, checked: CheckedRoute, drone: DroneType, sortie: Sortie) -> float:
    """Returns the kWh that the sortie takes."""
    spot = _spot(context, checked, sortie)
    customers = [place for visit in sortie.visits if isinstance(place := context.places[visit.id], Customer)]
    weights_kg = [customer.weight_kg for customer in customers]
    aboard_kg = math.fsum(weights_kg)
    has_flown = checked.exemptions.has_flown(sortie)
    checked.flown_from[unloaded_at(checked.route.stops, sortie) if has_flown else sortie.launch_stop] += customers
    _check_parcels(spot, drone, customers)
    check_wind(spot, drone, context.day.wind)

    landings: list[Node | CheckedWaypoint] = [*customers, checked.places[sortie.recovery_stop]]
    here = launch = checked.van_location(sortie.launch_stop)
    now_s, flying_s, joules = sortie.takeoff_s, 0.0, 0.0
    for leg, there in enumerate(landings):
        landing = there.location if leg < len(customers) else checked.van_location(sortie.recovery_stop)
        via = sortie.visits[leg].via if leg < len(customers) else sortie.via
        km, leg_s = check_hop(context, _spot(context, checked, sortie, there.id), drone, [here, *via, landing], launch)
        joules += leg_s * (drone.self_w_per_kg * drone.self_weight_kg + drone.payload_w_per_kg * aboard_kg)
        context.costs["distance"].append(km * drone.cost_per_km)
        here, now_s, flying_s = landing, now_s + leg_s, flying_s + leg_s
        if leg < len(customers):
            visit = sortie.visits[leg]
            at_customer = _spot(context, checked, sortie, there.id)
            at_customer.equal(Rule.SORTIE, "arrival_s", visit.arrival_s, now_s, "s")
            check_server(at_customer, checked.van, customers[leg], "drone")
            check_delivery(at_customer, customers[leg], visit, "drone", checked.exemptions.late_s)
            check_wait(at_customer, drone, visit.departure_s - now_s - customers[leg].drone_service_s, "here")
            if customers[leg].has_pickup:
                at_customer.broken(Rule.LOAD, "has a pickup, and a drone collects nothing")
            now_s, aboard_kg = visit.departure_s, aboard_kg - weights_kg[leg]

    recovery_begins_s = sortie.aboard_s - drone.recovery_s
    spot.at_least(Rule.MEETING, recovery_begins_s, now_s, "s", "its recovery starts before it arrives")
    is_home = sortie.recovery_stop == len(checked.places) - 1
    if not is_home:
        check_wait(spot, drone, recovery_begins_s - now_s, "for its van")
    idle_s = max(0.0, (now_s if is_home else recovery_begins_s) - sortie.takeoff_s - flying_s)
    used_kwh = (joules + drone.idle_power_w * idle_s) / _JOULES_PER_KWH
    if as_flown := checked.exemptions.flown.get(id(sortie)):  # it may have its own figures, or those of today's wind
        meeting = context.at(checked.route.van, sortie.launch_stop, drone=sortie.drone)
        arrival_s = min(now_s, as_flown.arrival_s)
        meeting.at_least(Rule.MEETING, recovery_begins_s, arrival_s, "s", "its recovery starts before it arrives")
        most_kwh = max(sortie.takeoff_kwh - used_kwh, as_flown.landing_kwh)
        meeting.at_most(Rule.DRONE_BATTERY, sortie.landing_kwh, most_kwh, "kWh", "lands with more than it has left")
        used_kwh = sortie.takeoff_kwh - sortie.landing_kwh
    context.costs["drone_energy"].append(used_kwh * drone.cost_per_kwh)
    return used_kwh


def _check_recharge(
    spot: Spot, onward: Spot, drone: DroneType, given_kwh: float, landing_kwh: float, aboard_for_s: float
) -> None:
    """`onward` is the spot of the next sortie, which has to wait for the charge."""
    rule = Rule.DRONE_BATTERY
    spot.at_least(rule, given_kwh, 0, "kWh", "recharge_kwh is negative")
    if drone.recharge == "swap":
        spot.at_most(rule, given_kwh, 0, "kWh", "is recharged, but its battery is swapped")
        return
    possible_kwh = (drone.charge_power_kw or 0) * aboard_for_s / 3600
    onward.at_most(rule, given_kwh, possible_kwh, "kWh", "is given more than charge_power_kw can in its time aboard")
    if given_kwh > TOLERANCE["kWh"]:
        limit_kwh = drone.battery_kwh * drone.max_charge_soc
        spot.at_most(rule, landing_kwh + given_kwh, limit_kwh, "kWh", "is recharged past max_charge_soc")
