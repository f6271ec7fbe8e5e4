"""The rules about the plan as a whole: everyone once, no more vans than there are, and the true cost."""

import math
from collections import Counter

from solver.check.audit import Audit, Tour, Waypoint
from solver.check.charger_rules import check_plugs
from solver.check.driver_rules import check_breaks, check_driver
from solver.check.drone_rules import check_sorties
from solver.check.progress_rules import check_progress, check_vans_out
from solver.check.trip_rules import check_trips
from solver.check.van_rules import check_van
from solver.check.verdict import Rule, Verdict
from solver.check.waypoint_rules import check_waypoints, waypoint_of
from solver.model.day import Customer, Day, Node
from solver.model.faults import quoted
from solver.model.plan import Cost, Plan, Route


def check(day: Day, plan: Plan) -> Verdict:
    day.travel.require_measured()
    audit = Audit(day)
    for route in plan.routes:
        audit.appearances.update(stop.id for stop in route.stops if stop.kind != "waypoint")
        audit.appearances.update(visit.id for sortie in route.sorties for visit in sortie.visits)
        if tour := _recognised(audit, route):
            check_progress(audit, tour)
            # In this order: each notes on the tour what it asks of the van and its driver.
            for check_part in (check_waypoints, check_sorties, check_van, check_trips, check_breaks, check_driver):
                check_part(audit, tour)
    check_plugs(audit)
    check_vans_out(audit, plan)
    _check_fleet(audit, plan)
    _check_customers(audit, plan)
    parts = {name: math.fsum(amounts) for name, amounts in audit.costs.items()}
    # Not validated: a wild plan's true cost may be past what a stated one is allowed.
    cost = Cost.model_construct(None, total=math.fsum(parts.values()), **parts)
    for name, true in cost:
        audit.at().equal(Rule.COST, f"cost.{name}", getattr(plan.cost, name), true, "currency")
    return Verdict(valid=not audit.violations, cost=cost, violations=audit.violations)


def _recognised(audit: Audit, route: Route) -> Tour | None:
    """A route that names what the day does not have cannot be followed any further."""
    found_before = len(audit.violations)
    if route.van_type not in audit.van_types:
        audit.at(route.van).broken(Rule.ONCE, f"the day has no van type {quoted(route.van_type)}")
    if len(route.stops) < 2 - (route.out_of_service and audit.day.progress is not None):
        audit.at(route.van).broken(Rule.ROUTE, "a route has at least two stops: it starts and ends at a depot")
    places: list[Node | Waypoint] = []
    for position, stop in enumerate(route.stops):
        spot = audit.at(route.van, position, stop.id)
        if stop.kind == "waypoint":
            places += filter(None, [waypoint_of(audit, spot, stop, position in (0, len(route.stops) - 1))])
        elif stop.id in audit.places:
            places.append(audit.places[stop.id])
        else:
            spot.broken(Rule.ROUTE, "the day has no such place")
    if len(audit.violations) > found_before:
        return None
    van = audit.van_types[route.van_type]
    start_depot, end_depot = map(audit.day.depot_at, audit.day.depots_of(van))
    return Tour(route, van, places, start_depot, end_depot)


def _check_fleet(audit: Audit, plan: Plan) -> None:
    for name, routes in Counter(route.van for route in plan.routes).items():
        audit.at(name).at_most(Rule.ONCE, routes, 1, "count", "the van has more than one route")
    for type_id, routes in Counter(route.van_type for route in plan.routes).items():
        if van := audit.van_types.get(type_id):
            message = f"{routes} vans of type {quoted(type_id)} have a route, but the fleet has {van.count}"
            audit.at().at_most(Rule.ONCE, routes, van.count, "count", message)


def _check_customers(audit: Audit, plan: Plan) -> None:
    for entry in plan.unassigned:
        audit.appearances[entry.id] += 1
        if isinstance(customer := audit.places.get(entry.id), Customer):
            audit.costs["skipped"].append(customer.skip_cost or 0.0)
        else:
            audit.at(place=entry.id).broken(Rule.ONCE, "is listed as unassigned, but is no customer of the day")
    for customer in audit.day.customers:
        if (times := audit.appearances[customer.id]) != 1:
            message = f"appears {times} times" if times else "is neither served nor listed as unassigned"
            audit.at(place=customer.id).broken(Rule.ONCE, message, abs(times - 1), "count")
