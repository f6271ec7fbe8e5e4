"""A van that drives east to a, b and c, which lie 10 km apart and must be served in that order."""

from solver.model.day import NO_LIMITS, day_from
from solver.model.replan_request import replanned_day
from solver.solve import solve
from tests.solver.days import customer, depot, van

MINUTE = 60
OPTIONS = {"max_iterations": 400}


def eastwards(**fields):
    customers = [customer(name, x, time_window=[0, (x + 10) * MINUTE]) for name, x in (("a", 10), ("b", 20), ("c", 30))]
    fleet = [van(battery_kwh=20, cost_per_km=1, fixed_cost=100)]
    return {"depot": depot(0, 600 * MINUTE), "customers": customers, "fleet": fleet, "options": OPTIONS} | fields


def planned(value):
    day = day_from(value)
    return day, solve(day)


def replanned(before, minute=None, *vans, add=(), cancel=(), options=None, **progress):
    request = {"add": list(add), "cancel": list(cancel), "options": options}
    if minute is not None:
        request["progress"] = {"now": minute * MINUTE, "vans": list(vans)} | progress
    day = replanned_day(*before, request, NO_LIMITS)
    return day, solve(day)


def at(last_stop, minute=None, name="ev-1", **fields):
    return {"van": name, "last_stop": last_stop, "departure": minute and minute * MINUTE} | fields


def course(plan, index=0):
    return [stop.id for stop in plan.routes[index].stops]


def left_out(plan):
    return {entry.id: entry.reason for entry in plan.unassigned}


def warned(plan):
    return " | ".join(warning.message for warning in plan.warnings)
