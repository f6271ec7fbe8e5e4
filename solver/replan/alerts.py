"""Warnings about the rules that a re-plan can no longer keep, and about news that a driver must have."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

from solver.check.airspace import NoFlyZones
from solver.explain.words import duration, time_of_day
from solver.model.day import DroneType, Location
from solver.model.faults import Notice, quoted
from solver.model.plan import Plan, Route, Sortie
from solver.replan.day_state import DayState
from solver.replan.van_under_way import VanUnderWay
from solver.travel.legs import DronePower

# Less than this is rounding.
_KWH = 2e-4
_S = 0.02


def alerts(state: DayState, vans: Mapping[str, VanUnderWay], plan: Plan) -> list[Notice]:
    """The vans first, and then the customers who are served late."""
    found, late = [], []
    zones = NoFlyZones(state.day.no_fly_zones)
    for index, route in enumerate(plan.routes):
        own = []
        if (van := vans.get(route.van)) and van.progress.reached >= 0:
            own += [*_halt(van, route), *_van_levels(van, route), *_hours(van, route), *_overload(van, route)]
            own += _drones(van, route, zones)
        if van:
            own += _chargers_out(van, route)
        found += [notice.under(f"routes[{index}]") for notice in own]
        late += [notice.under(f"routes[{index}]") for notice in _late(state, route)]
    return found + late


def _halt(van: VanUnderWay, route: Route) -> Iterator[Notice]:
    name = quoted(route.van)
    stop = route.stops[-1]
    path = f"stops[{len(route.stops) - 1}]"
    if not route.out_of_service:
        return
    if van.progress.out_of_service:
        yield Notice(path, f"van {name} is out of service at {quoted(stop.id)}, where its route ends", "send help")
    elif stop.arrival_kwh < -_KWH:
        hint = "stop it, and report it with the stop that it is at and a departure after now"
        yield Notice(path, f"van {name} will run flat on its way to {quoted(stop.id)}", hint)
    else:
        message = f"van {name} cannot get from {quoted(stop.id)} to its depot, with {stop.departure_soc:.0%} charge"
        yield Notice(path, f"{message} and the chargers that are open, so it stays there", "send help")


def _van_levels(van: VanUnderWay, route: Route) -> Iterator[Notice]:
    name = quoted(route.van)
    first = max(0, van.progress.done)
    last = len(route.stops) - 1
    for position in range(first, last if route.out_of_service else last + 1):
        stop = route.stops[position]
        path = f"stops[{position}]"
        floor_kwh = min(van.departure_floor_kwh(stop.departure_s + off_s) for off_s in (-_S, _S))
        if position > first and stop.arrival_kwh < van.arrival_floor_kwh - _KWH:
            below = f"below its min_arrival_soc of {van.type.min_arrival_soc:.0%}"
            yield Notice(path, f"van {name} reaches {quoted(stop.id)} with {stop.arrival_soc:.1%} charge, {below}")
        elif position < last and stop.kind != "waypoint" and stop.departure_kwh < floor_kwh - _KWH:
            below = f"below its floor of {floor_kwh / van.type.battery_kwh:.0%}"
            yield Notice(path, f"van {name} leaves {quoted(stop.id)} with {stop.departure_soc:.1%} charge, {below}")


def _overload(van: VanUnderWay, route: Route) -> Iterator[Notice]:
    """A pickup can no longer be left, but the parcels that were to leave the van first are still aboard."""
    most_m3 = math.inf if van.type.capacity_m3 is None else van.type.capacity_m3
    for position, stop in list(enumerate(route.stops))[van.progress.done + 1 :]:
        if (stop.load_kg or 0) > van.type.capacity_kg + 1e-5 or (stop.load_m3 or 0) > most_m3 + 1e-5:
            yield Notice(f"stops[{position}]", f"van {quoted(route.van)} is overloaded on leaving {quoted(stop.id)}")
            return


def _hours(van: VanUnderWay, route: Route) -> Iterator[Notice]:
    name = quoted(route.van)
    clock = van.state.day.clock
    overtime_s = route.end_s - van.state.day.latest_end_s(van.type, route.start_s)
    if overtime_s > _S and not route.out_of_service:
        late = f"{duration(overtime_s)} after its day should end"
        yield Notice(
            f"stops[{len(route.stops) - 1}]", f"van {name} is back at {time_of_day(clock, route.end_s)}, {late}"
        )
    for taken in route.breaks:
        if (late_s := taken.start_s - van.closes_s(taken.index)) > _S:
            yield Notice("breaks", f"the driver of {name} takes a break {duration(late_s)} late")
    if route.out_of_service or van.progress.reached == van.progress.end:
        return
    for index in set(range(len(van.type.breaks))) - {taken.index for taken in route.breaks}:
        closes_s = van.closes_s(index)
        was_at_depot = any(one.kind == "depot" and one.arrival_s <= closes_s <= one.departure_s for one in route.stops)
        if route.start_s <= closes_s < route.end_s - _S and not was_at_depot:
            yield Notice("breaks", f"the driver of {name} misses the break due by {time_of_day(clock, closes_s)}")


def _chargers_out(van: VanUnderWay, route: Route) -> Iterator[Notice]:
    """Those at which the van was still to charge."""
    out = set(map(str, van.state.progress.stations_out))
    ahead = van.progress.route.stops[van.progress.done + 1 :]
    for name in dict.fromkeys(stop.id for stop in ahead if stop.charge_kwh > 0 and str(stop.id) in out):
        calls = (at for at, stop in enumerate(route.stops) if stop.id == name and at > van.progress.done)
        position = next(calls, None)
        path = "charge_plan" if position is None else f"stops[{position}]"
        yield Notice(path, f"the charger at {quoted(name)} is out, so van {quoted(route.van)} cannot charge there")


def _drones(van: VanUnderWay, route: Route, zones: NoFlyZones) -> Iterator[Notice]:
    types = {drone.id: drone for drone in van.state.day.drones}
    planned = {str(sortie.visits[0].id): sortie for sortie in van.progress.flown}
    for index, sortie in enumerate(route.sorties):
        earlier = planned.get(str(sortie.visits[0].id))
        if earlier and (earlier.recovery_stop > van.progress.done or sortie.aboard_s > van.state.now):
            who = f"drone {quoted(sortie.drone)} of van {quoted(route.van)}"
            drone = types[sortie.drone_type]
            warnings = [*_meeting(van, route, sortie, earlier, drone), *_flight_ahead(van, route, sortie, drone, zones)]
            yield from (Notice(f"sorties[{index}]", f"{who} {what}", hint) for what, hint in warnings)


_Warning = tuple[str, str | None]  # what happens to a drone, and what to do about it


def _meeting(van: VanUnderWay, route: Route, sortie: Sortie, earlier: Sortie, drone: DroneType) -> Iterator[_Warning]:
    stop = route.stops[sortie.recovery_stop]
    expected = van.progress.route.stops[earlier.recovery_stop]
    place = quoted(stop.id)
    if (stop.kind, stop.location) != (expected.kind, expected.location or stop.location):
        yield f"cannot be met where it expects, and is called back to {place}", "tell its operator"
    if stop.location and van.state.day.travel.surveyed.forbids_launch(stop.location):
        yield (
            f"cannot land at {place}, where the van stands in a tunnel or on a motorway",
            "land it nearby, and fetch it",
        )
    if sortie.landing_kwh < -_KWH:
        yield f"runs flat before it is taken aboard at {place}", "land it, and switch it off"
    elif sortie.landing_kwh < drone.battery_kwh * drone.min_landing_soc - _KWH:
        yield f"is down to {sortie.landing_soc:.1%} at {place}, below its min_landing_soc", None
    waits_s = sortie.aboard_s - drone.recovery_s - sortie.arrival_s
    if drone.max_wait_s is not None and waits_s > drone.max_wait_s + _S and stop is not route.stops[-1]:
        yield f"waits {duration(waits_s)} at {place}, which is over its max_wait_s", None


def _flight_ahead(
    van: VanUnderWay, route: Route, sortie: Sortie, drone: DroneType, zones: NoFlyZones
) -> Iterator[_Warning]:
    """The plan keeps a flight as it took off, whatever the day now says of wind and zones."""
    state = van.state
    landings = [route.stops[sortie.launch_stop].van_location, *(visit.location for visit in sortie.visits)]
    landings.append(route.stops[sortie.recovery_stop].van_location)
    vias = [*(visit.via for visit in sortie.visits), sortie.via]
    departures_s = [sortie.takeoff_s, *(visit.departure_s for visit in sortie.visits)]
    arrivals_s = [*(visit.arrival_s for visit in sortie.visits), sortie.arrival_s]
    entered: dict[str | int, None] = {}
    extra_kwh = 0.0
    for hop in (hop for hop, arrival_s in enumerate(arrivals_s) if arrival_s > state.now):
        path: list[Location] = [point for point in (landings[hop], *vias[hop], landings[hop + 1]) if point]
        for piece in pairwise(path if state.day.no_fly_zones else []):
            entered |= dict.fromkeys(zone.id for zone, depth_km in zones.entered(*piece) if depth_km > 1e-3)
        (hop_s,) = state.legs.hops(drone, [[point.east_north for point in path]])[1]
        load_kg = sum(visit.weight_kg for visit in sortie.visits[hop:])
        extra_kwh += max(0.0, hop_s - arrivals_s[hop] + departures_s[hop]) * DronePower.of(drone).flying(load_kg)
    for name in entered:
        yield (
            f"is in the air, and its way crosses the no-fly zone {quoted(name)}",
            "turn it away or land it, and fetch it",
        )
    if sortie.arrival_s > state.now and not drone.flies_in(state.day.wind_kmh):
        yield f"is in the air in a wind of {state.day.wind_kmh:g} km/h, which is too much for it", "land it"
    elif extra_kwh > _KWH and sortie.landing_kwh - extra_kwh < drone.battery_kwh * drone.min_landing_soc - _KWH:
        left = max(0.0, sortie.landing_kwh - extra_kwh) / drone.battery_kwh
        yield f"may be down to {left:.1%} in today's wind, below its min_landing_soc", "watch its battery"


def _late(state: DayState, route: Route) -> Iterator[Notice]:
    calls = [(f"stops[{position}]", stop) for position, stop in enumerate(route.stops)]
    visits = [(f"sorties[{i}].visits[{n}]", v) for i, one in enumerate(route.sorties) for n, v in enumerate(one.visits)]
    for path, call in (*calls, *visits):
        if call.late_s and call.departure_s >= state.now:
            message = f"{quoted(call.id)} is served {duration(call.late_s)} late"
            customer = state.customer(state.node_of.get(str(call.id), 0))
            own_s = customer.max_late_s if customer else 0.0
            if call.late_s > max(own_s, state.progress.late_s) + _S:
                field = "max_late_s" if own_s > state.progress.late_s else "late_s"
                message += f", which is more than {field}, as the van is bound to go there"
            yield Notice(path, message)
