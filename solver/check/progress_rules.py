"""The rules of a day under way: what is done stays, parcels stay in their van, drones are met, and it is now."""

import math

from solver.check.context import TOLERANCE, CheckContext, CheckedRoute, CheckedWaypoint, Spot
from solver.check.leeway import Leeway
from solver.check.verdict import Rule
from solver.model.day import Customer, Node
from solver.model.day.standing import Standing, needs_loading
from solver.model.faults import quoted
from solver.model.plan import Plan, Sortie, Stop, VanState

_RULE, _MARGIN_KWH = Rule.UNDER_WAY, 1e-3


def check_progress(context: CheckContext, checked: CheckedRoute) -> None:
    """Comes before the other rules, and notes on the tour what they must excuse."""
    if not (progress := context.day.progress):
        if checked.route.out_of_service:
            context.at(checked.route.van).broken(_RULE, "is out of service, but the day has no progress")
        return
    checked.leeway = Leeway(progress.now, progress.late_s)
    standing, spot = context.standings.get(checked.route.van), context.at(checked.route.van)
    if held := context.held.get(checked.route.van):
        _check_held(context, spot, checked, held)
    if standing and standing.reached >= 0:
        if standing.van is not checked.van:
            spot.broken(_RULE, f"has begun its day as a van of type {quoted(standing.van.id)}")
        elif _check_fixed_stops(context, checked, standing):
            _check_flown(context, checked, standing)
            _note_choices(checked)
            _check_parcels(context, checked, standing)
            _check_way_home(context, checked, standing)
    elif checked.route.out_of_service:
        spot.broken(_RULE, "has not left, so its route cannot end on the way")
    _check_now(context, checked)


def check_vans_out(context: CheckContext, plan: Plan) -> None:
    """After all routes."""
    routes = {route.van: route for route in plan.routes}
    for name, standing in context.standings.items():
        if standing.is_out and name not in routes:
            context.at(name).broken(_RULE, "has left, but has no route")
    holders = {parcel: name for name, standing in context.standings.items() for parcel in standing.aboard}
    for route in plan.routes:
        for call in route.calls:
            place, holder = context.places.get(call.id), holders.get(str(call.id), route.van)
            if isinstance(place, Customer) and needs_loading(place) and holder != route.van:
                context.at(route.van, place=call.id).broken(_RULE, f"its parcel is in {quoted(holder)}, which has left")
    for van in context.day.fleet:
        idle = sum(one.van_type == van.id and one.out_of_service for one in context.held.values())
        used = sum(route.van_type == van.id for route in plan.routes)
        if idle:
            message = f"{used} vans of type {quoted(van.id)} have a route, but {idle} of {van.count} cannot leave"
            context.at().at_most(_RULE, used, max(0, van.count - idle), "count", message)


def _check_held(context: CheckContext, spot: Spot, checked: CheckedRoute, held: VanState) -> None:
    if held.out_of_service:
        spot.broken(_RULE, "is out of service")
    if held.ready_s is not None:
        spot.at_least(_RULE, checked.route.stops[0].departure_s, held.ready_s, "s", "leaves before it was said to")
    if held.soc is not None:
        checked.leeway.start_kwh = held.soc * checked.van.battery_kwh
    _note_drone_levels(context, checked, held.drones)


def _note_drone_levels(context: CheckContext, checked: CheckedRoute, socs: dict[str, float]) -> None:
    for sortie in checked.route.sorties:
        if sortie.drone in socs and (drone := context.drone_types.get(sortie.drone_type)):
            checked.leeway.drone_kwh[sortie.drone_type, sortie.drone] = socs[sortie.drone] * drone.battery_kwh


def _is_same(stop: Stop, planned: Stop) -> bool:
    if "waypoint" in (stop.kind, planned.kind):
        return stop.kind == planned.kind and stop.location == planned.location
    return str(stop.id) == str(planned.id)


def _check_fixed_stops(context: CheckContext, checked: CheckedRoute, standing: Standing) -> bool:
    """Returns whether they are all there."""
    stops, planned, done, leeway = checked.route.stops, standing.route.stops, standing.done, checked.leeway
    reached = done
    if standing.reached > done:
        reached = next((at for at in range(done + 1, len(stops)) if stops[at].kind != "waypoint"), len(stops))
    for position, old in [*enumerate(planned[: done + 1]), (reached, planned[standing.reached])]:
        if position >= len(stops) or not _is_same(stops[position], old):
            what = "has been to" if position <= done else "is at, or driving to,"
            context.at(checked.route.van, position).broken(_RULE, f"{what} {quoted(old.id)}, which must stay this stop")
            return False
    leeway.done, leeway.reached, leeway.start_kwh = done, reached, planned[0].arrival_kwh
    for position in range(done + 1):
        _check_done_stop(context.at(checked.route.van, position, stops[position].id), checked, standing, position)
    if reached > done and (standing.is_reported_home or not standing.report):
        old, spot = planned[standing.reached], context.at(checked.route.van, reached, stops[reached].id)
        leeway.reached_kwh = standing.departure_kwh if standing.report else old.arrival_kwh
        arrival_s = standing.departure_s if standing.report else old.arrival_s
        spot.equal(_RULE, "arrival_s", stops[reached].arrival_s, arrival_s, "s")
    _note_drone_levels(context, checked, standing.drone_socs)
    return True


def _check_done_stop(spot: Spot, checked: CheckedRoute, standing: Standing, position: int) -> None:
    """As planned, but not after the departure that was reported. Only a break may put that off."""
    stop, old, latest_s = checked.route.stops[position], standing.route.stops[position], standing.departure_s
    is_last = position == standing.done and not standing.is_reported_home
    spot.equal(_RULE, "arrival_s", stop.arrival_s, min(old.arrival_s, latest_s), "s")
    spot.equal(_RULE, "start_s", stop.start_s, min(old.start_s, latest_s), "s")
    spot.equal(_RULE, "charge_kwh", stop.charge_kwh, old.charge_kwh, "kWh")
    spot.equal(
        _RULE, "departure_kwh", stop.departure_kwh, standing.departure_kwh if is_last else old.departure_kwh, "kWh"
    )
    rests = any(one.stop == position and one.start_s >= latest_s - TOLERANCE["s"] for one in checked.route.breaks)
    if is_last and (rests or checked.route.out_of_service or _recalls(checked, standing)):
        spot.at_least(_RULE, stop.departure_s, latest_s, "s", "leaves before it was said to")
    else:
        spot.equal(_RULE, "departure_s", stop.departure_s, latest_s if is_last else min(old.departure_s, latest_s), "s")


def _recalls(checked: CheckedRoute, standing: Standing) -> bool:
    firsts = {str(sortie.visits[0].id) for sortie in standing.airborne}
    return any(
        s.visits and str(s.visits[0].id) in firsts and s.recovery_stop == standing.done for s in checked.route.sorties
    )


def _check_flown(context: CheckContext, checked: CheckedRoute, standing: Standing) -> None:
    stops, planned = checked.route.stops, standing.route.stops
    by_visits = {tuple(str(visit.id) for visit in sortie.visits): sortie for sortie in checked.route.sorties}
    for old in standing.flown:
        spot = context.at(checked.route.van, old.launch_stop, old.visits[0].id, old.drone)
        sortie = by_visits.get(tuple(str(visit.id) for visit in old.visits))
        if sortie is None or not 0 <= sortie.launch_stop <= sortie.recovery_stop < len(stops):
            spot.broken(_RULE, "has taken off, and must keep its visits")
            continue
        checked.leeway.flown.add(id(sortie))
        if sortie.drone_type != old.drone_type or not _is_same(stops[sortie.launch_stop], planned[old.launch_stop]):
            spot.broken(_RULE, "has taken off, so neither its drone nor its launch can change")
        spot.equal(_RULE, "takeoff_s", sortie.takeoff_s, old.takeoff_s, "s")
        spot.equal(_RULE, "takeoff_kwh", sortie.takeoff_kwh, old.takeoff_kwh, "kWh")
        for visit, old_visit in zip(sortie.visits, old.visits, strict=True):
            spot.equal(_RULE, "start_s", visit.start_s, old_visit.start_s, "s")
        if old.recovery_stop <= standing.done:
            spot.equal(_RULE, "recovery_stop", sortie.recovery_stop, old.recovery_stop, "count")
            spot.equal(_RULE, "aboard_s", sortie.aboard_s, old.aboard_s, "s")
            spot.equal(_RULE, "recharge_kwh", sortie.recharge_kwh, old.recharge_kwh, "kWh")
        else:
            _check_meeting(context, spot, checked, standing, old, sortie)


def _check_meeting(
    context: CheckContext, spot: Spot, checked: CheckedRoute, standing: Standing, old: Sortie, sortie: Sortie
) -> None:
    stops, at = checked.route.stops, sortie.recovery_stop
    if not _is_same(stops[at], expected := standing.route.stops[old.recovery_stop]):
        is_called_back = at == checked.leeway.reached or (checked.route.out_of_service and at == len(stops) - 1)
        if not (is_called_back and (checked.route.out_of_service or not _could_meet(context, checked, standing))):
            spot.broken(_RULE, f"is in the air, and expects to be met at {quoted(expected.id)}")
    if at < len(stops) - 1:
        before, after = range(at, -1, -1), range(at, len(stops))
        checked.leeway.meetings |= {next(p for p in way if stops[p].kind != "waypoint") for way in (before, after)}


def _could_meet(context: CheckContext, checked: CheckedRoute, standing: Standing) -> bool:
    """Whether the battery would surely have lasted for the meetings and the way home."""
    planned, reached = standing.route.stops, checked.leeway.reached
    last = max(sortie.recovery_stop for sortie in standing.airborne)
    ahead = [context.places.get(stop.id) for stop in planned[standing.reached : last + 2] if stop.kind != "waypoint"]
    places = [*filter(None, ahead), checked.end_depot]
    roads = [context.road(one, other, checked.van) for i, one in enumerate(places) for other in places[i + 1 :]]
    longest_km = max((road[0] if road else math.inf for road in roads), default=0.0)
    drones_kwh = sum(context.drone_types[sortie.drone_type].battery_kwh for sortie in standing.airborne)
    legs = min(len(places) - 1, 2 * len(standing.airborne) + 1 + checked.van.max_trips)
    return checked.route.stops[reached].arrival_kwh > legs * longest_km * checked.van.kwh_per_km + drones_kwh


def _note_choices(checked: CheckedRoute) -> None:
    leeway = checked.leeway
    chosen = [
        at for at, place in enumerate(checked.places) if isinstance(place, Customer) and not leeway.must_call_at(at)
    ]
    leeway.first_choice = next((at for at in chosen if at > leeway.bound), math.inf)
    leeway.delivers_on_the_way = bool(chosen) and chosen[0] < leeway.bound


def _check_parcels(context: CheckContext, checked: CheckedRoute, standing: Standing) -> None:
    """Until it is loaded again, a van delivers only what it has."""
    if standing.loaded_at < 0:
        return
    route, has = checked.route, standing.aboard | standing.settled
    depots = (at for at, place in enumerate(checked.places[:-1]) if place.kind == "depot" and at > standing.done)
    is_loaded_there = standing.loaded_at == standing.reached
    reload = next((at for at in depots if not (is_loaded_there and at == checked.leeway.reached)), len(route.stops))
    calls = [(at, stop.id) for at, stop in enumerate(route.stops[:reload])]
    calls += [(one.launch_stop, visit.id) for one in route.sorties if one.launch_stop < reload for visit in one.visits]
    for position, name in calls:
        if isinstance(place := context.places.get(name), Customer) and needs_loading(place) and str(name) not in has:
            context.at(route.van, position, name).broken(
                _RULE, "its parcel is not in the van, which has left its depot"
            )


def _check_way_home(context: CheckContext, checked: CheckedRoute, standing: Standing) -> None:
    """A van is given up, or goes below its floor, only if it has no plain way round that."""
    route, bound = checked.route, checked.leeway.bound
    spot, floor_kwh = (
        context.at(route.van, bound, route.stops[bound].id),
        checked.van.battery_kwh * checked.van.min_arrival_soc,
    )
    if standing.out_of_service:
        if not route.out_of_service or len(route.stops) > standing.done + 1:
            spot.broken(_RULE, "is out of service, so its route ends here, and says so")
    elif route.out_of_service:
        if _has_plain_way_home(context, checked, bound, 0.0):
            spot.broken(_RULE, "is given up, though it can get home")
    elif any(stop.arrival_kwh < floor_kwh - _MARGIN_KWH for stop in route.stops[bound + 1 :]):
        is_low_before = any(
            stop.arrival_kwh < floor_kwh for stop in route.stops[checked.leeway.reached + 1 : bound + 1]
        )
        if not is_low_before and _has_plain_way_home(context, checked, bound, floor_kwh):
            spot.broken(_RULE, "goes below min_arrival_soc, though it can get home above it")


def _has_plain_way_home(context: CheckContext, checked: CheckedRoute, position: int, floor_kwh: float) -> bool:
    """Directly, or by one station that is always open."""
    here, van, stop = checked.places[position], checked.van, checked.route.stops[position]

    def reaches(origin: Node | CheckedWaypoint, destination: Node, kwh: float) -> bool:
        road = None if isinstance(origin, CheckedWaypoint) else context.road(origin, destination, van)
        return road is not None and kwh - road[0] * van.kwh_per_km > floor_kwh + _MARGIN_KWH

    level_kwh, full_kwh = stop.departure_kwh - stop.charge_kwh, van.battery_kwh * van.max_charge_soc
    stations = [one for one in context.day.stations if str(one.id) not in context.stations_out and not one.time_window]
    return reaches(here, checked.end_depot, level_kwh) or any(
        one is not here and reaches(here, one, level_kwh) and reaches(one, checked.end_depot, full_kwh)
        for one in stations
    )


def _check_now(context: CheckContext, checked: CheckedRoute) -> None:
    """Nothing that has not begun starts in the past, and no charge goes on at a station that is out."""
    route, leeway, now_s = checked.route, checked.leeway, checked.leeway.now_s
    standing = context.standings.get(route.van) if leeway.reached >= 0 else None
    planned = standing.route.stops[standing.reached] if standing and not standing.report else None
    for position, stop in list(enumerate(route.stops))[leeway.done + 1 :]:
        spot, place = context.at(route.van, position, stop.id), checked.places[position]
        has_begun = position == leeway.reached and planned and abs(stop.start_s - planned.start_s) <= TOLERANCE["s"]
        has_begun = bool(has_begun and stop.start_s < now_s)
        if (isinstance(place, Customer) or stop.charge_kwh > TOLERANCE["kWh"]) and not has_begun:
            spot.at_least(_RULE, stop.start_s, now_s, "s", "starts before now")
        if position < len(route.stops) - 1 and position >= leeway.reached:
            spot.at_least(_RULE, stop.departure_s, now_s, "s", "leaves before now")
        if stop.charge_kwh > TOLERANCE["kWh"] and str(stop.id) in context.stations_out:
            power_kw = (place.power_kw or 0.0) if not isinstance(place, Customer | CheckedWaypoint) else 0.0
            before_kwh = power_kw * max(0.0, now_s - stop.start_s) / 3600
            spot.at_most(_RULE, stop.charge_kwh, before_kwh, "kWh", "charges at a station that is out")
    for sortie in route.sorties:
        if not leeway.has_flown(sortie):
            spot = context.at(route.van, sortie.launch_stop, drone=sortie.drone)
            spot.at_least(_RULE, sortie.takeoff_s, now_s, "s", "takes off before now")
    begun = {(one.index, round(one.start_s)) for one in standing.route.breaks} if standing else set()
    for one in route.breaks:
        if one.stop > leeway.done and (one.index, round(one.start_s)) not in begun:
            context.at(route.van, one.stop).at_least(_RULE, one.start_s, now_s, "s", "a break starts before now")
