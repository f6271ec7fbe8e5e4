"""Warnings about the rules that a re-plan can no longer keep."""

import math
from collections.abc import Iterator

from solver.explain.words import duration, time_of_day
from solver.model.day import span
from solver.model.faults import Notice, quoted
from solver.model.plan import Plan, Route
from solver.replan.drive import Drive
from solver.replan.rest import Rest

_KWH, _S = 2e-4, 0.02  # less is rounding


def alerts(rest: Rest, plan: Plan) -> list[Notice]:
    """The vans first, and then the customers who are served late."""
    starts = {crew.name: crew.start for crew in rest.crews if crew.start}
    found = []
    for index, route in enumerate(plan.routes):
        if start := starts.get(route.van):
            own = [*_halt(start.drive, route), *_van_levels(start.drive, route), *_hours(start.drive, route)]
            own += _overload(start.drive, route)
            found += [one.under(f"routes[{index}]") for one in [*own, *_drones(start.drive, route, start.is_recalled)]]
    return found + [one.under(f"routes[{i}]") for i, route in enumerate(plan.routes) for one in _late(rest, route)]


def _halt(drive: Drive, route: Route) -> Iterator[Notice]:
    van, stop, path = quoted(route.van), route.stops[-1], f"stops[{len(route.stops) - 1}]"
    if route.out_of_service and drive.standing.out_of_service:
        yield Notice(path, f"van {van} is out of service at {quoted(stop.id)}, where its route ends")
    elif route.out_of_service and stop.arrival_kwh < -_KWH:
        hint = "stop it, and report it with the stop that it is at and a departure after now"
        yield Notice(path, f"van {van} will run flat on its way to {quoted(stop.id)}", hint)
    elif route.out_of_service:
        message = f"van {van} cannot get from {quoted(stop.id)} to its depot, with {stop.departure_soc:.0%} charge"
        yield Notice(path, f"{message} and the chargers that are open, so it stays there", "send help")


def _van_levels(drive: Drive, route: Route) -> Iterator[Notice]:
    van, done = quoted(route.van), drive.standing.done
    for position, stop in list(enumerate(route.stops))[max(0, done) : len(route.stops) - route.out_of_service]:
        floor_kwh = min(drive.departure_floor(stop.departure_s + off_s) for off_s in (-_S, _S))
        path, sets_out = f"stops[{position}]", position < len(route.stops) - 1 and stop.kind != "waypoint"
        if position > max(0, done) and stop.arrival_kwh < drive.arrival_floor - _KWH:
            below = f"below its min_arrival_soc of {drive.van.min_arrival_soc:.0%}"
            yield Notice(path, f"van {van} reaches {quoted(stop.id)} with {stop.arrival_soc:.1%} charge, {below}")
        elif sets_out and stop.departure_kwh < floor_kwh - _KWH:
            below = f"below its floor of {floor_kwh / drive.van.battery_kwh:.0%}"
            yield Notice(path, f"van {van} leaves {quoted(stop.id)} with {stop.departure_soc:.1%} charge, {below}")


def _overload(drive: Drive, route: Route) -> Iterator[Notice]:
    """A pickup can no longer be left, but the parcels that were to fly off first are still aboard."""
    most_m3 = math.inf if drive.van.capacity_m3 is None else drive.van.capacity_m3
    for position, stop in list(enumerate(route.stops))[drive.standing.done + 1 :]:
        if (stop.load_kg or 0) > drive.van.capacity_kg + 1e-5 or (stop.load_m3 or 0) > most_m3 + 1e-5:
            yield Notice(f"stops[{position}]", f"van {quoted(route.van)} is overloaded on leaving {quoted(stop.id)}")
            return


def _hours(drive: Drive, route: Route) -> Iterator[Notice]:
    van, clock, ends_s = quoted(route.van), drive.scene.day.clock, route.end_s
    if ends_s > drive.latest_end_s + _S and not route.out_of_service:
        late = f"{duration(ends_s - drive.latest_end_s)} after its day should end"
        yield Notice(f"stops[{len(route.stops) - 1}]", f"van {van} is back at {time_of_day(clock, ends_s)}, {late}")
    taken, has_ended = {one.index: one for one in route.breaks}, drive.standing.reached == drive.standing.end
    for index, rule in enumerate(drive.van.breaks):
        closes_s = span(rule.time_window)[1]
        if index in taken and taken[index].start_s > closes_s + _S:
            yield Notice(
                "breaks", f"the driver of {van} takes a break {duration(taken[index].start_s - closes_s)} late"
            )
        elif (
            index not in taken
            and index in drive.breaks_left
            and not has_ended
            and closes_s < ends_s - _S
            and not route.out_of_service
        ):
            yield Notice("breaks", f"the driver of {van} misses the break due by {time_of_day(clock, closes_s)}")


def _drones(drive: Drive, route: Route, is_recalled: bool) -> Iterator[Notice]:
    types, airborne = {one.id: one for one in drive.scene.day.drones}, drive.standing.airborne
    for index, sortie in enumerate(route.sorties):
        if not any(str(one.visits[0].id) == str(sortie.visits[0].id) for one in airborne):
            continue
        path, drone, place = f"sorties[{index}]", types[sortie.drone_type], quoted(route.stops[sortie.recovery_stop].id)
        who = f"drone {quoted(sortie.drone)} of van {quoted(route.van)}"
        waits_s = (sortie.aboard_s - drone.recovery_s - sortie.arrival_s) * (
            sortie.recovery_stop < len(route.stops) - 1
        )
        if is_recalled:
            hint = "no-fly zones bar the way: land it, and fetch it" if drive.is_cut_off else "tell its operator"
            yield Notice(path, f"{who} cannot be met where it expects, and is called back to {place}", hint)
        if sortie.landing_kwh < -_KWH:
            yield Notice(path, f"{who} runs flat before it is taken aboard at {place}", "land it, and switch it off")
        elif sortie.landing_kwh < drone.battery_kwh * drone.min_landing_soc - _KWH:
            yield Notice(path, f"{who} is down to {sortie.landing_soc:.1%} at {place}, below its min_landing_soc")
        if drone.max_wait_s is not None and waits_s > drone.max_wait_s + _S:
            yield Notice(path, f"{who} waits {duration(waits_s)} at {place}, which is over its max_wait_s")


def _late(rest: Rest, route: Route) -> Iterator[Notice]:
    calls = [(f"stops[{position}]", stop) for position, stop in enumerate(route.stops)]
    visits = [(f"sorties[{i}].visits[{n}]", v) for i, one in enumerate(route.sorties) for n, v in enumerate(one.visits)]
    for path, call in (*calls, *visits):
        if call.late_s and call.departure_s >= rest.scene.now:
            beyond = ", which is more than late_s, as the van is bound to go there"
            message = f"{quoted(call.id)} is served {duration(call.late_s)} late"
            yield Notice(path, message + beyond * (call.late_s > rest.scene.progress.late_s + _S))
