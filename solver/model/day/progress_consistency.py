"""Progress that contradicts its plan, and a plan whose past contradicts the day."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from solver.model.day.places import Customer
from solver.model.day.standing import Standing, standings
from solver.model.day.under_way import DayProgress, VanProgress
from solver.model.faults import Notice, path_of, quoted
from solver.model.plan import Call, Plan, Route
from solver.model.reading.validation import nearest

if TYPE_CHECKING:
    from solver.model.day import Day, Node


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
        path, size = f"initial_plan.routes[{index}]", len(route.stops)
        if route.van in names:
            yield Notice(f"{path}.van", f"{quoted(route.van)} has two routes, so its progress is unclear")
        names.add(route.van)
        ends = route.stops[:1] + route.stops[-1:] * (not route.out_of_service)
        if size < 2 - route.out_of_service or any(stop.kind != "depot" for stop in ends):
            yield Notice(f"{path}.stops", "must start and end at a depot, for progress along it to be followed")
        for position, stop in enumerate(route.stops):
            is_placed = stop.location and 0 < (stop.fraction or 0) < 1 and position < size - 1
            if stop.kind == "waypoint" and not is_placed:
                yield Notice(f"{path}.stops[{position}]", "a waypoint needs its location, fraction and a next stop")
        for number, sortie in enumerate(route.sorties):
            if not (0 <= sortie.launch_stop <= sortie.recovery_stop < size and sortie.visits):
                yield Notice(f"{path}.sorties[{number}]", f"must serve someone, between stops 0 and {size - 1}")


def _report_faults(day: Day, progress: DayProgress, plan: Plan) -> Iterator[Notice]:
    if plan.under_way and progress.now < plan.under_way.now_s - 1e-3:
        message = f"is before {day.clock.text(plan.under_way.now_s)}, when initial_plan was made"
        yield Notice("progress.now", message, "to go back in time, re-plan the plan before it")
    chargers = [str(place.id) for place in day.nodes if not isinstance(place, Customer) and place.power_kw]
    for index, name in enumerate(progress.stations_out):
        if str(name) not in chargers:
            message = f"no station has the id {quoted(name)}"
            yield Notice(f"progress.stations_out[{index}]", message, _meant(str(name), chargers))
    routes = {route.van: route for route in plan.routes}
    types = {state.van: state.van_type for state in (plan.under_way.vans if plan.under_way else [])}
    types |= {route.van: route.van_type for route in plan.routes}
    first_with: dict[str, int] = {}
    for index, report in enumerate(progress.vans):
        if report.van not in types:
            faults = [Notice("van", f"initial_plan has no van {quoted(report.van)}", _meant(report.van, list(types)))]
        elif first_with.setdefault(report.van, index) != index:
            faults = [Notice("van", f"{quoted(report.van)} is already in progress.vans[{first_with[report.van]}]")]
        else:
            faults = [*_stop_faults(day, report, routes.get(report.van)), *_drone_faults(day, report, routes, types)]
        yield from (fault.under(f"progress.vans[{index}]") for fault in faults)


def _meant(name: str, known: list[str]) -> str | None:
    return f"did you mean {quoted(meant)}?" if (meant := nearest(name, known)) else None


def _stop_faults(day: Day, report: VanProgress, route: Route | None) -> Iterator[Notice]:
    last = len(route.stops) - 1 if route else 0
    if report.last_stop > last:
        message = f"is {report.last_stop}, but the last stop of {quoted(report.van)} is {last}"
        yield Notice("last_stop", message, "it is a position in the route's stops, from 0, and no id")
    elif route and report.out_of_service and route.stops[report.last_stop].kind == "waypoint":
        yield Notice("last_stop", "is a waypoint, where no route can end", "name the stop before it")
    elif (
        route and report.departure is not None and report.departure < route.stops[0].arrival_s * bool(report.last_stop)
    ):
        message = f"is before {quoted(report.van)} begins its route, at {day.clock.text(route.stops[0].arrival_s)}"
        yield Notice("departure", message)


def _drone_faults(day: Day, report: VanProgress, routes: dict[str, Route], types: dict[str, str]) -> Iterator[Notice]:
    carried = next((van.drones for van in day.fleet if van.id == types[report.van]), {})
    names = [f"{kind}-{number + 1}" for kind, count in carried.items() for number in range(count)]
    names += [sortie.drone for sortie in routes[report.van].sorties] if report.van in routes else []
    for name in report.drones:
        if name not in names:
            message = f"{quoted(report.van)} has no drone {quoted(name)}"
            yield Notice(path_of(("drones", name)), message, _meant(name, names))


def _past_faults(day: Day, plan: Plan) -> Iterator[Notice]:
    known, places = standings(day), {str(place.id): place for place in day.nodes}
    now, followed = day.progress.now if day.progress else 0.0, {standing.path for standing in known}
    for index, route in enumerate(plan.routes):
        if (path := f"initial_plan.routes[{index}]") not in followed and route.stops[0].departure_s < now:
            yield Notice(f"{path}.van_type", f"the van has left, but the fleet has no {quoted(route.van_type)}")
    out = [standing for standing in known if standing.reached >= 0]
    for index, van in enumerate(day.fleet):
        if (left := sum(standing.van is van for standing in out)) > van.count:
            yield Notice(f"fleet[{index}].count", f"is {van.count}, but {left} of these vans have begun their day")
    for standing in out:
        faults = [*_place_faults(standing, places), *_vehicle_faults(day, standing)]
        yield from (fault.under(standing.path) for fault in faults)
    visits = Counter(str(call.id) for one in out for call, _ in _bound_calls(one) if _is_at_customer(call))
    for name in (name for name, count in visits.items() if count > 1):
        yield Notice("initial_plan.routes", f"serves {quoted(name)} twice in the part that is done")


def _is_at_customer(call: Call) -> bool:
    return getattr(call, "kind", "customer") == "customer"


def _bound_calls(standing: Standing) -> Iterator[tuple[Call, str]]:
    """What no re-plan can leave out, with its path."""
    stops, positions = standing.route.stops, set(range(standing.reached + 1))
    for sortie in [] if standing.out_of_service else standing.airborne:
        first = last = sortie.recovery_stop
        while stops[first].kind == "waypoint":  # it lies on the leg between two places
            first -= 1
        while stops[last].kind == "waypoint":
            last += 1
        positions |= {first, last}
    yield from ((stops[at], f"stops[{at}]") for at in sorted(positions) if stops[at].kind != "waypoint")
    for index, sortie in enumerate(standing.route.sorties):
        if any(sortie is flown for flown in standing.flown):
            yield from ((visit, f"sorties[{index}].visits[{n}]") for n, visit in enumerate(sortie.visits))


def commitments(known: list[Standing]) -> dict[str, str]:
    """By id, why a customer can no longer be taken out of the day."""
    return {
        str(call.id): _commitment(standing, call)
        for standing in known
        for call, _ in _bound_calls(standing)
        if _is_at_customer(call)
    }


def _commitment(standing: Standing, call: Call) -> str:
    van, stops = quoted(standing.route.van), standing.route.stops
    if any(call is stop for stop in stops[: standing.done + 1]):
        return f"{van} has been there"
    if call is stops[standing.reached]:
        return f"{van} is there, or on its way there"
    return (
        f"a drone of {van} has taken off for it" if str(call.id) in standing.settled else f"{van} meets a drone there"
    )


def _place_faults(standing: Standing, places: dict[str, Node]) -> Iterator[Notice]:
    for call, path in _bound_calls(standing):
        kind, place = getattr(call, "kind", "customer"), places.get(str(call.id))
        if place is None or place.kind != kind:
            message = f"{quoted(call.id)} is no {kind} of the day, but {_commitment(standing, call)}"
            hint = "keep it in the day" + ", and list it in progress.stations_out" * (kind == "station")
            yield Notice(f"{path}.id", message, hint)


def _vehicle_faults(day: Day, standing: Standing) -> Iterator[Notice]:
    van, stops = standing.van, standing.route.stops
    home, goal = (day.depot_at(node).id for node in day.depots_of(van))
    for position, stop in enumerate(stops):
        own = goal if position == standing.end else home
        is_past = position < standing.reached or standing.route.out_of_service
        if stop.kind == "depot" and str(stop.id) != str(own) and not (is_past and str(stop.id) == str(goal)):
            yield Notice(f"stops[{position}].id", f"is {quoted(stop.id)}, but the van's depot is {quoted(own)}")
    for kind, count in Counter(kind for kind, _ in {(one.drone_type, one.drone) for one in standing.flown}).items():
        if count > van.drones.get(kind, 0):
            yield Notice("sorties", f"{count} drones of type {quoted(kind)} have flown, which is more than it carries")
    for index, taken in enumerate(standing.route.breaks):
        if taken.stop <= standing.done and not (0 <= taken.index < len(van.breaks) and taken.stop >= 0):
            yield Notice(f"breaks[{index}]", "has been taken, but the van has no such break")
