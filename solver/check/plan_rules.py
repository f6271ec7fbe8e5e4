"""The rules about the plan as a whole: everyone once, no more vans than there are, and the true cost."""

import math
from collections import Counter

from solver.check.charger_rules import check_plugs
from solver.check.context import TOLERANCE, CheckContext, CheckedRoute, CheckedWaypoint
from solver.check.driver_rules import check_breaks, check_driver
from solver.check.drone_rules import check_sorties
from solver.check.parking_rules import check_parking
from solver.check.progress_rules import check_progress, check_vans_out
from solver.check.trip_rules import check_trips
from solver.check.van_rules import check_van
from solver.check.verdict import Rule, Verdict, Violation
from solver.check.waypoint_rules import check_waypoints, waypoint_of
from solver.model.day import Customer, Day, Node
from solver.model.faults import quoted
from solver.model.plan import Cost, Plan, Route


def check(day: Day, plan: Plan) -> Verdict:
    day.travel.require_measured()
    context = CheckContext(day)
    for route in plan.routes:
        context.appearances.update(stop.id for stop in route.stops if stop.kind != "waypoint")
        context.appearances.update(visit.id for sortie in route.sorties for visit in sortie.visits)
        _check_route(context, route)
    check_plugs(context)
    check_vans_out(context, plan)
    _check_fleet(context, plan)
    _check_customers(context, plan)
    parts = {name: math.fsum(amounts) for name, amounts in context.costs.items()}
    # Not validated: a wild plan's true cost may be past what a stated one is allowed.
    cost = Cost.model_construct(None, total=math.fsum(parts.values()), **parts)
    for name, true in cost:
        context.at().equal(Rule.COST, f"cost.{name}", getattr(plan.cost, name), true, "currency")
    return Verdict(valid=not context.violations, cost=cost, violations=context.violations)


class RouteChecker:
    """The rules that one route keeps or breaks on its own, for a caller that asks about many routes of one day."""

    def __init__(self, day: Day) -> None:
        self._context = CheckContext(day)

    def violations(self, route: Route) -> list[Violation]:
        self._context.violations = []
        _check_route(self._context, route)
        return self._context.violations


def _check_route(context: CheckContext, route: Route) -> None:
    if checked := _recognised(context, route):
        check_progress(context, checked)
        check_parking(context, checked)
        # In this order, as each notes on the route what it asks of the van and its driver.
        for check_part in (check_waypoints, check_sorties, check_van, check_trips, check_breaks, check_driver):
            check_part(context, checked)
        _price_lateness(context, route)


def _price_lateness(context: CheckContext, route: Route) -> None:
    """From the end of the last window that has opened. What was late before a re-plan costs the same."""
    for call in route.calls:
        customer = context.places.get(call.id)
        if isinstance(customer, Customer) and customer.late_cost_per_hour:
            ends_s = [closes_s for opens_s, closes_s in customer.windows if opens_s <= call.start_s + TOLERANCE["s"]]
            late_s = max(0.0, call.start_s - max(ends_s, default=math.inf))
            context.costs["lateness"].append(late_s / 3600 * customer.late_cost_per_hour)


def _recognised(context: CheckContext, route: Route) -> CheckedRoute | None:
    """A route that names what the day does not have cannot be followed any further."""
    found_before = len(context.violations)
    if route.van_type not in context.van_types:
        context.at(route.van).broken(Rule.ONCE, f"the day has no van type {quoted(route.van_type)}")
    elif context.day.kind_of(route.van, route.van_type) is None:
        context.at(route.van).broken(Rule.ONCE, f"the day has no such vehicle of type {quoted(route.van_type)}")
    elif (own := context.day.van_type_of(route)).names and not own.count:
        context.at(route.van).broken(Rule.ONCE, "is not on duty")
    fewest_stops = 1 if route.out_of_service and context.day.progress else 2
    if len(route.stops) < fewest_stops:
        context.at(route.van).broken(Rule.ROUTE, "a route has at least two stops: it starts and ends at a depot")
    places: list[Node | CheckedWaypoint] = []
    for position, stop in enumerate(route.stops):
        spot = context.at(route.van, position, stop.id)
        if stop.kind == "waypoint":
            places += filter(None, [waypoint_of(context, spot, stop, position in (0, len(route.stops) - 1))])
        elif stop.parked_at and type(stop.parked_at) is not type(context.day.depot.location):
            spot.broken(Rule.ROUTE, "parked_at is not of the day's kind of location")
        elif stop.id in context.places:
            places.append(context.places[stop.id])
        else:
            spot.broken(Rule.ROUTE, "the day has no such place")
    if len(context.violations) > found_before:
        return None
    van = context.day.van_type_of(route)
    start_depot, end_depot = map(context.day.depot_at, context.day.depots_of(van))
    return CheckedRoute(route, van, places, start_depot, end_depot)


def _check_fleet(context: CheckContext, plan: Plan) -> None:
    for name, routes in Counter(route.van for route in plan.routes).items():
        context.at(name).at_most(Rule.ONCE, routes, 1, "count", "the van has more than one route")
    for type_id, routes in Counter(route.van_type for route in plan.routes).items():
        if van := context.van_types.get(type_id):
            message = f"{routes} vans of type {quoted(type_id)} have a route, but the fleet has {van.count}"
            context.at().at_most(Rule.ONCE, routes, van.count, "count", message)


def _check_customers(context: CheckContext, plan: Plan) -> None:
    for entry in plan.unassigned:
        context.appearances[entry.id] += 1
        if isinstance(customer := context.places.get(entry.id), Customer):
            context.costs["skipped"].append(customer.skip_cost or 0.0)
        else:
            context.at(place=entry.id).broken(Rule.ONCE, "is listed as unassigned, but is no customer of the day")
    for customer in context.day.customers:
        if (times := context.appearances[customer.id]) != 1:
            message = f"appears {times} times" if times else "is neither served nor listed as unassigned"
            context.at(place=customer.id).broken(Rule.ONCE, message, abs(times - 1), "count")
