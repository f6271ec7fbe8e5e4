"""Progress that contradicts its plan, and a plan whose past contradicts the day."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from solver.model.clock import DAY_S
from solver.model.day.places import Customer
from solver.model.day.route_progress import RouteProgress, routes_under_way, type_of_van
from solver.model.day.under_way import DayProgress, VanProgress
from solver.model.faults import Notice, path_of, quoted
from solver.model.plan import Call, Plan, Route
from solver.model.reading.validation import nearest

if TYPE_CHECKING:
    from solver.model.day import Day, Node

_BESIDE_THE_DAY_S = 6 * 3600  # A report may come this long before or after the vans' hours, even on another date.


def progress_faults(day: Day) -> list[Notice]:
    progress, plan = day.progress, day.initial_plan
    if progress is None:
        return []
    if plan is None:
        return [Notice("progress", "needs the initial_plan that it reports on", "add the plan as it came back")]
    # Each step relies on what the one before has seen to.
    return list(_outline_faults(plan)) or list(_report_faults(day, progress, plan)) or list(_past_faults(day, plan))


def _outline_faults(plan: Plan) -> Iterator[Notice]:
    names: set[str] = set()
    for index, route in enumerate(plan.routes):
        path = f"initial_plan.routes[{index}]"
        size = len(route.stops)
        if route.van in names:
            yield Notice(f"{path}.van", f"{quoted(route.van)} has two routes, so its progress is unclear")
        names.add(route.van)
        ends = route.stops[:1] if route.out_of_service else route.stops[:1] + route.stops[-1:]
        fewest_stops = 1 if route.out_of_service else 2
        if size < fewest_stops or any(stop.kind != "depot" for stop in ends):
            yield Notice(f"{path}.stops", "must start and end at a depot, for progress along it to be followed")
        for position, stop in enumerate(route.stops):
            is_placed = stop.location and 0 < (stop.fraction or 0) < 1 and position < size - 1
            if stop.kind == "waypoint" and not is_placed:
                yield Notice(f"{path}.stops[{position}]", "a waypoint needs its location, fraction and a next stop")
        for number, sortie in enumerate(route.sorties):
            if not (0 <= sortie.launch_stop <= sortie.recovery_stop < size and sortie.visits):
                yield Notice(f"{path}.sorties[{number}]", f"must serve someone, between stops 0 and {size - 1}")


def _report_faults(day: Day, progress: DayProgress, plan: Plan) -> Iterator[Notice]:
    yield from _now_faults(day, progress.now, plan)
    chargers = [str(place.id) for place in day.nodes if not isinstance(place, Customer) and place.power_kw]
    for index, name in enumerate(progress.stations_out):
        if str(name) not in chargers:
            message = f"no station has the id {quoted(name)}"
            yield Notice(f"progress.stations_out[{index}]", message, _meant(str(name), chargers))
    routes = {route.van: route for route in plan.routes}
    named = {state.van: state.van_type for state in (plan.under_way.vans if plan.under_way else [])}
    named |= {route.van: route.van_type for route in plan.routes}
    named |= {vehicle.id: vehicle.type for vehicle in day.vehicles}
    counts = {van.id: van.count for van in day.fleet}
    first_with: dict[str, int] = {}
    for index, report in enumerate(progress.vans):
        type_id = type_of_van(day, plan, report.van)
        route = routes.get(report.van)
        if type_id is None:
            known = [*named, *(f"{van.id}-{van.count}" for van in day.van_types if not van.names)]
            faults = [Notice("van", f"the day has no van {quoted(report.van)}", _meant(report.van, known))]
        elif first_with.setdefault(report.van, index) != index:
            faults = [Notice("van", f"{quoted(report.van)} is already in progress.vans[{first_with[report.van]}]")]
        elif report.van not in named and list(named.values()).count(type_id) >= counts[type_id]:
            others = ", ".join(quoted(name) for name, kind in named.items() if kind == type_id)
            faults = [Notice("van", f"every van of type {quoted(type_id)} has another name already: {others}")]
        else:
            named[report.van] = type_id
            faults = [*_stop_faults(day, progress.now, report, route), *_drone_faults(day, report, route, type_id)]
        yield from (fault.under(f"progress.vans[{index}]") for fault in faults)


def _now_faults(day: Day, now: float, plan: Plan) -> Iterator[Notice]:
    if plan.under_way and now < plan.under_way.now_s - 1e-3:
        message = f"is before {day.clock.text(plan.under_way.now_s)}, when initial_plan was made"
        yield Notice("progress.now", message, "to go back in time, re-plan the plan before it")


def other_day_faults(day: Day) -> Iterator[Notice]:
    """Of a day whose progress is otherwise sound. A stored day is not asked, as earlier versions took such a time."""
    plan = day.initial_plan
    if not (day.progress and plan):
        return
    now = day.progress.now
    hours = [span_s for van in day.van_types for span_s in day.working_hours(van)]
    hours += [route.stops[-1].departure_s for route in plan.routes]
    first_s = min(hours)
    last_s = max(hours)
    if not min(0, first_s - _BESIDE_THE_DAY_S) <= now <= max(DAY_S, last_s + _BESIDE_THE_DAY_S):
        work = f"the vans work from {day.clock.text(first_s)} to {day.clock.text(last_s)}"
        hint = "give a time of the day that was planned, or post the other day as a new job"
        yield Notice("progress.now", f"is {day.clock.text(now)}, which is on another day: {work}", hint)


def _meant(name: str, known: list[str]) -> str | None:
    return f"did you mean {quoted(meant)}?" if (meant := nearest(name, known)) else None


def _stop_faults(day: Day, now: float, report: VanProgress, route: Route | None) -> Iterator[Notice]:
    van = quoted(report.van)
    if route is None:
        if report.last_stop:
            yield Notice("last_stop", f"is {report.last_stop}, but {van} has no route", "leave it out")
    elif "last_stop" not in report.model_fields_set:
        if route.stops[0].departure_s < now:
            message = f"is needed, as {van} was to leave at {day.clock.text(route.stops[0].departure_s)}"
            yield Notice("last_stop", message, "it is 0 if the van is still at its depot")
    elif report.last_stop >= len(route.stops):
        message = f"is {report.last_stop}, but the last stop of {van} is {len(route.stops) - 1}"
        yield Notice("last_stop", message, "it is a position in the route's stops, from 0, and no id")
    elif report.out_of_service and route.stops[report.last_stop].kind == "waypoint":
        yield Notice("last_stop", "is a waypoint, where no route can end", "name the stop before it")
    elif report.last_stop and report.departure is not None and report.departure < route.stops[0].arrival_s:
        yield Notice("departure", f"is before {van} begins its route, at {day.clock.text(route.stops[0].arrival_s)}")


def _drone_faults(day: Day, report: VanProgress, route: Route | None, type_id: str) -> Iterator[Notice]:
    kind = day.kind_of(report.van, type_id)
    carried = {} if kind is None else day.van_types[kind].drones
    names = [f"{kind}-{number + 1}" for kind, count in carried.items() for number in range(count)]
    names += [sortie.drone for sortie in route.sorties] if route else []
    for name in report.drones:
        if name not in names:
            message = f"{quoted(report.van)} has no drone {quoted(name)}"
            yield Notice(path_of(("drones", name)), message, _meant(name, names))


def _past_faults(day: Day, plan: Plan) -> Iterator[Notice]:
    known = routes_under_way(day)
    places = {str(place.id): place for place in day.nodes}
    now = day.progress.now if day.progress else 0.0
    followed = {progress.path for progress in known}
    for index, route in enumerate(plan.routes):
        if (path := f"initial_plan.routes[{index}]") not in followed and route.stops[0].departure_s < now:
            if any(van.id == route.van_type for van in day.fleet):
                message = f"the van has left, but vehicles has no {quoted(route.van)} of type {quoted(route.van_type)}"
                yield Notice(f"{path}.van", message)
            else:
                yield Notice(f"{path}.van_type", f"the van has left, but the fleet has no {quoted(route.van_type)}")
    out = [progress for progress in known if progress.reached >= 0]
    paths = {progress.route.van: progress.path for progress in out}
    for index, vehicle in enumerate(day.vehicles):
        if vehicle.id in paths and not vehicle.on_duty:
            message = f"is false, but the van has begun its day, on {paths[vehicle.id]}"
            yield Notice(f"vehicles[{index}].on_duty", message, "report it as out of service instead")
    for index, van in enumerate(day.fleet):
        if (left := sum(progress.van.id == van.id for progress in out)) > van.count:
            yield Notice(f"fleet[{index}].count", f"is {van.count}, but {left} of these vans have begun their day")
    for progress in out:
        faults = [*_place_faults(progress, places), *_vehicle_faults(day, progress)]
        yield from (fault.under(progress.path) for fault in faults)
    visits = Counter(str(call.id) for one in out for call, _ in _bound_calls(one) if _is_at_customer(call))
    for name in (name for name, count in visits.items() if count > 1):
        yield Notice("initial_plan.routes", f"serves {quoted(name)} twice in the part that is done")


def _is_at_customer(call: Call) -> bool:
    return getattr(call, "kind", "customer") == "customer"


def _bound_calls(progress: RouteProgress) -> Iterator[tuple[Call, str]]:
    """What no re-plan can leave out, with its path."""
    stops = progress.route.stops
    positions = set(range(progress.reached + 1))
    for sortie in [] if progress.out_of_service else progress.airborne:
        first = last = sortie.recovery_stop
        while stops[first].kind == "waypoint":  # it lies on the leg between two places
            first -= 1
        while stops[last].kind == "waypoint":
            last += 1
        positions |= {first, last}
    yield from ((stops[at], f"stops[{at}]") for at in sorted(positions) if stops[at].kind != "waypoint")
    for index, sortie in zip(progress.flown_positions, progress.flown, strict=True):
        yield from ((visit, f"sorties[{index}].visits[{n}]") for n, visit in enumerate(sortie.visits))


def commitments(known: list[RouteProgress]) -> dict[str, str]:
    """By id, why a customer can no longer be taken out of the day."""
    return {
        str(call.id): _commitment(progress, call)
        for progress in known
        for call, _ in _bound_calls(progress)
        if _is_at_customer(call)
    }


def _commitment(progress: RouteProgress, call: Call) -> str:
    van = quoted(progress.route.van)
    stops = progress.route.stops
    if any(call is stop for stop in stops[: progress.done + 1]):
        return f"{van} has been there"
    if call is stops[progress.reached]:
        return f"{van} is there, or on its way there"
    return (
        f"a drone of {van} has taken off for it" if str(call.id) in progress.settled else f"{van} meets a drone there"
    )


def _place_faults(progress: RouteProgress, places: dict[str, Node]) -> Iterator[Notice]:
    for call, path in _bound_calls(progress):
        kind = getattr(call, "kind", "customer")
        place = places.get(str(call.id))
        if place is None or place.kind != kind:
            message = f"{quoted(call.id)} is no {kind} of the day, but {_commitment(progress, call)}"
            hint = "keep it in the day"
            if kind == "station":
                hint += ", and list it in progress.stations_out"
            yield Notice(f"{path}.id", message, hint)


def _vehicle_faults(day: Day, progress: RouteProgress) -> Iterator[Notice]:
    van = progress.van
    stops = progress.route.stops
    home, goal = (day.depot_at(node).id for node in day.depots_of(van))
    for position, stop in enumerate(stops):
        own = goal if position == progress.end else home
        is_past = position < progress.reached or progress.route.out_of_service
        if stop.kind == "depot" and str(stop.id) != str(own) and not (is_past and str(stop.id) == str(goal)):
            yield Notice(f"stops[{position}].id", f"is {quoted(stop.id)}, but the van's depot is {quoted(own)}")
    for kind, count in Counter(kind for kind, _ in {(one.drone_type, one.drone) for one in progress.flown}).items():
        if count > van.drones.get(kind, 0):
            yield Notice("sorties", f"{count} drones of type {quoted(kind)} have flown, which is more than it carries")
    for index, taken in enumerate(progress.route.breaks):
        if taken.stop <= progress.done and not (0 <= taken.index < len(van.breaks) and taken.stop >= 0):
            yield Notice(f"breaks[{index}]", "has been taken, but the van has no such break")
