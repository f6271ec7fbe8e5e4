"""A plan from a file may hold only what the rules read, or stale figures. The page needs all of them, and right."""

from solver.explain import build_plan
from solver.model.day import Day, Location
from solver.model.path import Point
from solver.model.plan import Plan, Route, Sortie, Stop, UnderWay
from solver.model.timetable import NO_NODE, TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit, Waypoint


def recomputed(day: Day, plan: Plan) -> Plan:
    """The same valid plan, under the same van and drone names, with everything that follows from it worked out anew."""
    nodes = {str(place.id): node for node, place in enumerate(day.nodes)}
    timetable = [_timed_route(day, route, nodes) for route in plan.routes]
    rebuilt = build_plan(day, timetable, plan.search, final=plan.final, names=[route.van for route in plan.routes])
    rebuilt.warnings, rebuilt.summary.balance = plan.warnings, plan.summary.balance
    if day.progress:
        _keep_marks(day, rebuilt, plan)
    for route, original in zip(rebuilt.routes, plan.routes, strict=True):
        drones = {f"{sortie.drone_type}-{_number(original, sortie)}": sortie.drone for sortie in original.sorties}
        for stop, given in zip(route.stops, original.stops, strict=True):
            stop.path = given.path
        for sortie in route.sorties:
            sortie.drone = drones[sortie.drone]
        for charge in route.charge_plan:
            if charge.kind == "drone":
                charge.vehicle = drones[charge.vehicle]
    return rebuilt


def _keep_marks(day: Day, rebuilt: Plan, plan: Plan) -> None:
    """Why a customer is left out depends on the state of the day too."""
    rebuilt.under_way = plan.under_way or UnderWay(now_s=day.progress.now if day.progress else 0.0)
    reasons = {entry.id: entry for entry in plan.unassigned if entry.detail}
    rebuilt.unassigned = [reasons.get(entry.id, entry) for entry in rebuilt.unassigned]
    for route, original in zip(rebuilt.routes, plan.routes, strict=True):
        route.out_of_service, visits = original.out_of_service, {v.id: v for s in original.sorties for v in s.visits}
        pairs = [(visit, visits[visit.id]) for sortie in route.sorties for visit in sortie.visits]
        for call, given in (*zip(route.stops, original.stops, strict=True), *pairs):
            call.fixed, call.late_s = given.fixed, given.late_s
        for sortie in route.sorties:
            sortie.fixed = sortie.visits[0].fixed


def _timed_route(day: Day, route: Route, nodes: dict[str, int]) -> TimedRoute:
    stops = [_timed_stop(stop, nodes) for stop in route.stops]
    for timed, stop in zip(stops, route.stops, strict=True) if day.progress else ():  # some levels were reported
        timed.arrival_kwh, timed.departure_kwh = stop.arrival_kwh, stop.departure_kwh
    sorties = [
        TimedSortie(
            drone_type=[drone.id for drone in day.drones].index(sortie.drone_type),
            drone_number=_number(route, sortie),
            launch_stop=sortie.launch_stop,
            recovery_stop=sortie.recovery_stop,
            takeoff_s=sortie.takeoff_s,
            aboard_s=sortie.aboard_s,
            recharge_kwh=sortie.recharge_kwh,
            visits=[
                TimedVisit(nodes[str(v.id)], v.arrival_s, v.start_s, v.departure_s, _points(v.via))
                for v in sortie.visits
            ],
            via=_points(sortie.via),
            takeoff_kwh=sortie.takeoff_kwh if day.progress else None,
        )
        for sortie in route.sorties
    ]
    breaks = [TimedBreak(taken.index, taken.stop, taken.start_s) for taken in route.breaks]
    return TimedRoute([van.id for van in day.fleet].index(route.van_type), stops, sorties, breaks)


def _timed_stop(stop: Stop, nodes: dict[str, int]) -> TimedStop:
    times = stop.arrival_s, stop.start_s, stop.departure_s
    if stop.kind == "waypoint" and stop.fraction and stop.location:
        return TimedStop(NO_NODE, *times, waypoint=Waypoint(stop.fraction, stop.location.east_north))
    return TimedStop(nodes[str(stop.id)], *times, stop.charge_kwh)


def _points(locations: list[Location]) -> list[Point]:
    return [location.east_north for location in locations]


def _number(route: Route, sortie: Sortie) -> int:
    names = sorted({other.drone for other in route.sorties if other.drone_type == sortie.drone_type})
    return names.index(sortie.drone) + 1
