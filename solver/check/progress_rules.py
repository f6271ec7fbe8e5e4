"""The rules of a day under way: what is done stays, parcels stay in their van, drones are met, and it is now."""

import math

from solver.check.context import TOLERANCE, CheckContext, CheckedRoute, CheckedWaypoint, Spot, driving_kwh
from solver.check.exemptions import AsFlown, Exemptions
from solver.check.verdict import Rule
from solver.model.day import Customer, Node
from solver.model.day.route_progress import RouteProgress, needs_loading
from solver.model.faults import quoted
from solver.model.plan import Plan, Sortie, Stop, VanState

_RULE, _MARGIN_KWH = Rule.UNDER_WAY, 1e-3


def check_progress(context: CheckContext, checked: CheckedRoute) -> None:
    """Comes before the other rules, and notes on the tour what they must excuse."""
    if not (reported := context.day.progress):
        if checked.route.out_of_service:
            context.at(checked.route.van).broken(_RULE, "is out of service, but the day has no progress")
        return
    checked.exemptions = Exemptions(reported.now, reported.late_s)
    progress = context.progress_by_van.get(checked.route.van)
    spot = context.at(checked.route.van)
    if held := context.held.get(checked.route.van):
        _check_held(context, spot, checked, held)
    if progress and progress.reached >= 0:
        if progress.van is not checked.van:
            spot.broken(_RULE, f"has begun its day as a van of type {quoted(progress.van.id)}")
        elif _check_fixed_stops(context, checked, progress):
            _check_flown(context, checked, progress)
            _note_choices(checked)
            _check_parcels(context, checked, progress)
            _check_way_home(context, checked, progress)
    elif checked.route.out_of_service:
        spot.broken(_RULE, "has not left, so its route cannot end on the way")
    _check_now(context, checked)


def check_vans_out(context: CheckContext, plan: Plan) -> None:
    """After all routes."""
    routes = {route.van: route for route in plan.routes}
    for name, progress in context.progress_by_van.items():
        if progress.is_out and name not in routes:
            context.at(name).broken(_RULE, "has left, but has no route")
    holders = {parcel: name for name, progress in context.progress_by_van.items() for parcel in progress.aboard}
    for route in plan.routes:
        for call in route.calls:
            place = context.places.get(call.id)
            holder = holders.get(str(call.id), route.van)
            if isinstance(place, Customer) and needs_loading(place) and holder != route.van:
                context.at(route.van, place=call.id).broken(_RULE, f"its parcel is in {quoted(holder)}, which has left")
    for van in (one for one in context.day.van_types if not one.names):  # a vehicle cannot stand in for another
        idle = sum(one.van_type == van.id and one.van not in routes for one in context.held.values())
        used = sum(route.van_type == van.id for route in plan.routes)
        if idle:
            message = (
                f"{used} vans of type {quoted(van.id)} have a route, but {idle} of {van.count} were reported and stay"
            )
            context.at().at_most(_RULE, used, max(0, van.count - idle), "count", message)


def _check_held(context: CheckContext, spot: Spot, checked: CheckedRoute, held: VanState) -> None:
    if held.out_of_service:
        spot.broken(_RULE, "is out of service")
    if held.ready_s is not None:
        spot.at_least(_RULE, checked.route.stops[0].departure_s, held.ready_s, "s", "leaves before it was said to")
    if held.soc is not None:
        checked.exemptions.start_kwh = held.soc * checked.van.battery_kwh
    _note_drone_levels(context, checked, held.drones)


def _note_drone_levels(context: CheckContext, checked: CheckedRoute, socs: dict[str, float]) -> None:
    for sortie in checked.route.sorties:
        if sortie.drone in socs and (drone := context.drone_types.get(sortie.drone_type)):
            checked.exemptions.drone_kwh[sortie.drone_type, sortie.drone] = socs[sortie.drone] * drone.battery_kwh


def _is_same(stop: Stop, planned: Stop) -> bool:
    if "waypoint" in (stop.kind, planned.kind):
        return stop.kind == planned.kind and stop.location == planned.location
    return str(stop.id) == str(planned.id)


def _check_fixed_stops(context: CheckContext, checked: CheckedRoute, progress: RouteProgress) -> bool:
    """Returns whether they are all there."""
    stops = checked.route.stops
    planned = progress.route.stops
    done = progress.done
    exemptions = checked.exemptions
    reached = done
    if progress.reached > done:
        reached = next((at for at in range(done + 1, len(stops)) if stops[at].kind != "waypoint"), len(stops))
    arrived = done + 1 if progress.has_arrived or progress.is_reported_home else -1
    if (
        not progress.report
        and done < reached < len(stops)
        and _arrives_alike(stops[reached], planned[progress.reached])
    ):
        arrived = reached
    for position, old in [
        *enumerate(planned[: done + 1 if arrived == reached else max(done, arrived) + 1]),
        (reached, planned[progress.reached]),
    ]:
        if position >= len(stops) or not _is_same(stops[position], old):
            what = "has been to" if position <= done else "is at, or driving to,"
            context.at(checked.route.van, position).broken(_RULE, f"{what} {quoted(old.id)}, which must stay this stop")
            return False
    exemptions.done = done
    exemptions.arrived = arrived
    exemptions.pulled_over_at = done + 1 if progress.has_arrived and reached > done + 1 else -1
    exemptions.reached = reached
    exemptions.start_kwh = planned[0].arrival_kwh
    exemptions.loaded_at = progress.loaded_at if progress.loaded_at <= done else reached
    exemptions.parcels = progress.parcels
    for position in range(done + 1):
        _check_done_stop(context.at(checked.route.van, position, stops[position].id), checked, progress, position)
    if arrived >= 0:
        old = planned[progress.reached if arrived == reached else arrived]
        exemptions.arrived_kwh = progress.departure_kwh if progress.report else old.arrival_kwh
        arrival_s = progress.departure_s if progress.report else old.arrival_s
        spot = context.at(checked.route.van, arrived, stops[arrived].id)
        spot.equal(_RULE, "arrival_s", stops[arrived].arrival_s, arrival_s, "s")
    _note_drone_levels(context, checked, progress.drone_socs)
    return True


def _arrives_alike(stop: Stop, planned: Stop) -> bool:
    """A van that is on plan may always be said to arrive as planned, whatever became of the waypoints on its way."""
    is_in_time = abs(stop.arrival_s - planned.arrival_s) <= TOLERANCE["s"]
    return is_in_time and abs(stop.arrival_kwh - planned.arrival_kwh) <= TOLERANCE["kWh"]


def _check_done_stop(spot: Spot, checked: CheckedRoute, progress: RouteProgress, position: int) -> None:
    """As planned, but not after the departure that was reported. Only a break may put that off."""
    stop = checked.route.stops[position]
    old = progress.route.stops[position]
    latest_s = progress.departure_s
    is_last = position == progress.done and not progress.is_reported_home
    spot.equal(_RULE, "arrival_s", stop.arrival_s, min(old.arrival_s, latest_s), "s")
    spot.equal(_RULE, "start_s", stop.start_s, min(old.start_s, latest_s), "s")
    spot.equal(_RULE, "charge_kwh", stop.charge_kwh, old.charge_kwh, "kWh")
    spot.equal(
        _RULE, "departure_kwh", stop.departure_kwh, progress.departure_kwh if is_last else old.departure_kwh, "kWh"
    )
    rests = any(one.stop == position and one.start_s >= latest_s - TOLERANCE["s"] for one in checked.route.breaks)
    if is_last and (rests or checked.route.out_of_service or _recalls(checked, progress)):
        spot.at_least(_RULE, stop.departure_s, latest_s, "s", "leaves before it was said to")
    else:
        spot.equal(_RULE, "departure_s", stop.departure_s, latest_s if is_last else min(old.departure_s, latest_s), "s")


def _recalls(checked: CheckedRoute, progress: RouteProgress) -> bool:
    firsts = {str(sortie.visits[0].id) for sortie in progress.airborne}
    return any(
        s.visits and str(s.visits[0].id) in firsts and s.recovery_stop == progress.done for s in checked.route.sorties
    )


def _check_flown(context: CheckContext, checked: CheckedRoute, progress: RouteProgress) -> None:
    stops = checked.route.stops
    planned = progress.route.stops
    by_visits = {tuple(str(visit.id) for visit in sortie.visits): sortie for sortie in checked.route.sorties}
    for old in progress.flown:
        spot = context.at(checked.route.van, old.launch_stop, old.visits[0].id, old.drone)
        sortie = by_visits.get(tuple(str(visit.id) for visit in old.visits))
        if sortie is None or not 0 <= sortie.launch_stop <= sortie.recovery_stop < len(stops):
            spot.broken(_RULE, "has taken off, and must keep its visits")
            continue
        checked.exemptions.flown[id(sortie)] = _as_flown(context, checked, progress, old, sortie)
        if sortie.drone_type != old.drone_type or not _is_same(stops[sortie.launch_stop], planned[old.launch_stop]):
            spot.broken(_RULE, "has taken off, so neither its drone nor its launch can change")
        spot.equal(_RULE, "takeoff_s", sortie.takeoff_s, old.takeoff_s, "s")
        spot.equal(_RULE, "takeoff_kwh", sortie.takeoff_kwh, old.takeoff_kwh, "kWh")
        for visit, old_visit in zip(sortie.visits, old.visits, strict=True):
            spot.equal(_RULE, "start_s", visit.start_s, old_visit.start_s, "s")
        if old.recovery_stop <= progress.done:
            spot.equal(_RULE, "recovery_stop", sortie.recovery_stop, old.recovery_stop, "count")
            spot.equal(_RULE, "aboard_s", sortie.aboard_s, old.aboard_s, "s")
            spot.equal(_RULE, "recharge_kwh", sortie.recharge_kwh, old.recharge_kwh, "kWh")
        else:
            _check_meeting(context, spot, checked, progress, old, sortie)


def _as_flown(
    context: CheckContext, checked: CheckedRoute, progress: RouteProgress, old: Sortie, sortie: Sortie
) -> AsFlown:
    """Only its wait for the van may differ from the plan, unless it is called back."""
    if old.recovery_stop <= progress.done:
        return AsFlown(-math.inf, old.landing_kwh)
    if not _is_same(checked.route.stops[sortie.recovery_stop], progress.route.stops[old.recovery_stop]):
        return AsFlown(old.visits[-1].departure_s, old.takeoff_kwh)
    drone = context.drone_types[old.drone_type]
    old_met_s = old.aboard_s - drone.recovery_s
    arrival_s = min(old.arrival_s, old_met_s) if old.arrival_s >= old.visits[-1].departure_s else old_met_s
    if old.recovery_stop == len(progress.route.stops) - 1:  # it is switched off as it arrives
        return AsFlown(arrival_s, old.landing_kwh)
    is_home = sortie.recovery_stop == len(checked.route.stops) - 1
    powered_until_s = arrival_s if is_home else sortie.aboard_s - drone.recovery_s
    return AsFlown(arrival_s, old.landing_kwh - drone.idle_power_w * (powered_until_s - old_met_s) / 3.6e6)


def _check_meeting(
    context: CheckContext, spot: Spot, checked: CheckedRoute, progress: RouteProgress, old: Sortie, sortie: Sortie
) -> None:
    stops = checked.route.stops
    at = sortie.recovery_stop
    if not _is_same(stops[at], expected := progress.route.stops[old.recovery_stop]):
        is_called_back = at == checked.exemptions.reached or (checked.route.out_of_service and at == len(stops) - 1)
        if not (is_called_back and (checked.route.out_of_service or not _could_meet(context, checked, progress))):
            spot.broken(_RULE, f"is in the air, and expects to be met at {quoted(expected.id)}")
    if at < len(stops) - 1:
        before = range(at, -1, -1)
        after = range(at, len(stops))
        checked.exemptions.meetings |= {next(p for p in way if stops[p].kind != "waypoint") for way in (before, after)}


def _could_meet(context: CheckContext, checked: CheckedRoute, progress: RouteProgress) -> bool:
    """Whether the battery would surely have lasted for the meetings and the way home."""
    planned = progress.route.stops
    reached = checked.exemptions.reached
    last = max(sortie.recovery_stop for sortie in progress.airborne)
    ahead = [context.places.get(stop.id) for stop in planned[progress.reached : last + 2] if stop.kind != "waypoint"]
    places = [*filter(None, ahead), checked.end_depot]
    roads = [context.road(one, other, checked.van) for i, one in enumerate(places) for other in places[i + 1 :]]
    longest_km = max((road[0] if road else math.inf for road in roads), default=0.0)
    drones_kwh = sum(context.drone_types[sortie.drone_type].battery_kwh for sortie in progress.airborne)
    legs = min(len(places) - 1, 2 * len(progress.airborne) + 1 + checked.van.max_trips)
    return checked.route.stops[reached].arrival_kwh > legs * driving_kwh(checked.van, longest_km) + drones_kwh


def _note_choices(checked: CheckedRoute) -> None:
    exemptions = checked.exemptions
    chosen = [
        at for at, place in enumerate(checked.places) if isinstance(place, Customer) and not exemptions.must_call_at(at)
    ]
    exemptions.first_choice = next((at for at in chosen if at > exemptions.bound), math.inf)
    exemptions.delivers_on_the_way = bool(chosen) and chosen[0] < exemptions.bound


def _check_parcels(context: CheckContext, checked: CheckedRoute, progress: RouteProgress) -> None:
    """Until it is loaded again, a van delivers only what it has."""
    if progress.loaded_at < 0:
        return
    route = checked.route
    has = progress.aboard.keys() | progress.settled
    depots = (at for at, place in enumerate(checked.places[:-1]) if place.kind == "depot" and at > progress.done)
    is_loaded_there = progress.loaded_at == progress.reached
    reload = next((at for at in depots if not (is_loaded_there and at == checked.exemptions.reached)), len(route.stops))
    calls = [(at, stop.id) for at, stop in enumerate(route.stops[:reload])]
    calls += [(one.launch_stop, visit.id) for one in route.sorties if one.launch_stop < reload for visit in one.visits]
    for position, name in calls:
        if isinstance(place := context.places.get(name), Customer) and needs_loading(place) and str(name) not in has:
            context.at(route.van, position, name).broken(
                _RULE, "its parcel is not in the van, which has left its depot"
            )


def _check_way_home(context: CheckContext, checked: CheckedRoute, progress: RouteProgress) -> None:
    """A van is given up, or goes below its floor, only if it has no plain way round that."""
    route = checked.route
    bound = checked.exemptions.bound
    spot = context.at(route.van, bound, route.stops[bound].id)
    floor_kwh = checked.van.battery_kwh * checked.van.min_arrival_soc
    if progress.out_of_service:
        if not route.out_of_service or len(route.stops) > progress.done + 1:
            spot.broken(_RULE, "is out of service, so its route ends here, and says so")
    elif route.out_of_service:
        if _has_plain_way_home(context, checked, bound, 0.0):
            spot.broken(_RULE, "is given up, though it can get home")
    elif any(stop.arrival_kwh < floor_kwh - _MARGIN_KWH for stop in route.stops[bound + 1 :]):
        is_low_before = any(
            stop.arrival_kwh < floor_kwh for stop in route.stops[checked.exemptions.reached + 1 : bound + 1]
        )
        if not is_low_before and _has_plain_way_home(context, checked, bound, floor_kwh):
            spot.broken(_RULE, "goes below min_arrival_soc, though it can get home above it")


def _has_plain_way_home(context: CheckContext, checked: CheckedRoute, position: int, floor_kwh: float) -> bool:
    """Directly, or by one station that is always open."""
    here = checked.places[position]
    van = checked.van
    stop = checked.route.stops[position]

    def reaches(origin: Node | CheckedWaypoint, destination: Node, kwh: float) -> bool:
        road = None if isinstance(origin, CheckedWaypoint) else context.road(origin, destination, van)
        return road is not None and kwh - driving_kwh(van, road[0]) > floor_kwh + _MARGIN_KWH

    level_kwh = stop.departure_kwh - stop.charge_kwh
    full_kwh = van.battery_kwh * van.max_charge_soc
    stations = [one for one in context.day.stations if str(one.id) not in context.stations_out and not one.time_window]
    return reaches(here, checked.end_depot, level_kwh) or any(
        one is not here and reaches(here, one, level_kwh) and reaches(one, checked.end_depot, full_kwh)
        for one in stations
    )


def _check_now(context: CheckContext, checked: CheckedRoute) -> None:
    """Nothing that has not begun starts in the past, and no charge goes on at a station that is out."""
    route = checked.route
    exemptions = checked.exemptions
    now_s = checked.exemptions.now_s
    progress = context.progress_by_van.get(route.van)
    is_on_plan = progress and not progress.report and exemptions.reached >= 0
    planned = progress.route.stops[progress.reached] if progress and is_on_plan else None
    for position, stop in list(enumerate(route.stops))[exemptions.done + 1 :]:
        spot = context.at(route.van, position, stop.id)
        place = checked.places[position]
        has_begun = position == exemptions.reached and planned and abs(stop.start_s - planned.start_s) <= TOLERANCE["s"]
        has_begun = bool(has_begun and stop.start_s < now_s)
        if (isinstance(place, Customer) or stop.charge_kwh > TOLERANCE["kWh"]) and not has_begun:
            spot.at_least(_RULE, stop.start_s, now_s, "s", "starts before now")
        if position < len(route.stops) - 1 and (
            position >= exemptions.reached or position == exemptions.pulled_over_at
        ):
            spot.at_least(_RULE, stop.departure_s, now_s, "s", "leaves before now")
        if stop.charge_kwh > TOLERANCE["kWh"] and str(stop.id) in context.stations_out:
            power_kw = (place.power_kw or 0.0) if not isinstance(place, Customer | CheckedWaypoint) else 0.0
            before_kwh = power_kw * max(0.0, now_s - stop.start_s) / 3600
            spot.at_most(_RULE, stop.charge_kwh, before_kwh, "kWh", "charges at a station that is out")
    for sortie in route.sorties:
        if not exemptions.has_flown(sortie):
            spot = context.at(route.van, sortie.launch_stop, drone=sortie.drone)
            spot.at_least(_RULE, sortie.takeoff_s, now_s, "s", "takes off before now")
    begun = {(one.index, round(one.start_s)) for one in progress.route.breaks} if progress else set()
    for one in route.breaks:
        if one.stop > exemptions.done and (one.index, round(one.start_s)) not in begun:
            context.at(route.van, one.stop).at_least(_RULE, one.start_s, now_s, "s", "a break starts before now")
