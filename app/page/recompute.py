"""A plan from a file may hold only what the rules read, or stale figures. The page needs all of them, and right."""

from solver.explain import build_plan
from solver.model.day import Day
from solver.model.plan import Plan, Route, UnderWay
from solver.model.timetable import TimedRoute
from solver.model.timetable_of import Timetables, drone_slots


def recomputed(day: Day, plan: Plan) -> Plan:
    """The same valid plan, under the same van and drone names, with everything that follows from it worked out anew."""
    day = day.parked_as_in(plan)
    timetables = Timetables(day)
    timetable = [timetables.of(route) for route in plan.routes]
    if not day.progress:  # only then can a level differ from what the timetable gives, as it may have been reported
        for timed in timetable:
            _forget_levels(timed)
    rebuilt = build_plan(day, timetable, plan.search, final=plan.final, names=[route.van for route in plan.routes])
    rebuilt.warnings = plan.warnings
    rebuilt.summary.balance = plan.summary.balance
    if day.progress:  # why a customer is left out depends on the state of the day too
        reasons = {entry.id: entry for entry in plan.unassigned if entry.detail}
        rebuilt.unassigned = [reasons.get(entry.id, entry) for entry in rebuilt.unassigned]
        rebuilt.under_way = plan.under_way or UnderWay(now_s=day.progress.now)
    for route, original, timed in zip(rebuilt.routes, plan.routes, timetable, strict=True):
        _keep_drone_names(day, route, original, timed)
        for stop, given in zip(route.stops, original.stops, strict=True):
            stop.path = given.path
    return rebuilt


def _forget_levels(timed: TimedRoute) -> None:
    for stop in timed.stops:
        stop.arrival_kwh = stop.departure_kwh = None
        stop.fixed = False
    for sortie in timed.sorties:
        sortie.takeoff_kwh = None
        sortie.fixed = False


def _keep_drone_names(day: Day, route: Route, original: Route, timed: TimedRoute) -> None:
    slots = drone_slots(day, day.van_types[timed.van_type], original.sorties)
    names = {f"{day.drones[kind].id}-{number}": name for name, (kind, number) in slots.items()}
    for sortie in route.sorties:
        sortie.drone = names[sortie.drone]
    for charge in route.charge_plan:
        if charge.kind == "drone":
            charge.vehicle = names[charge.vehicle]
