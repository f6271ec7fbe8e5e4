"""A day and its plan cut down to one van, for its driver: nothing of other vans' customers is left.

Both are built from the fields that are named here, so that a new field stays out until somebody has thought about it.
"""

import math
from dataclasses import replace
from statistics import fmean

from solver.explain.day_index import DayIndex
from solver.explain.plan import summary_of
from solver.explain.rounding import round_figures
from solver.model.day import Day
from solver.model.day.travel import MATRICES
from solver.model.faults import Notice, quoted, refusal
from solver.model.plan import Cost, Plan, Risk, Route, UnderWay, VanChange

SHARED_IN_DAY = (
    *("name", "currency", "date", "timezone", "depot", "depots", "stations"),
    *("drones", "no_fly_zones", "wind", "uncertainty", "options"),
)
SHARED_IN_PLAN = ("name", "currency", "date", "timezone", "final", "search", "roads_id")
VANS_NAMED = 10
RISK_DIGITS = 6


def of_van(day: Day, plan: Plan, van: str | None) -> tuple[Day, Plan]:
    """With no `van`, both come back whole. A van that a re-plan keeps at its depot has a plan with no route."""
    if van is None:
        return day, plan
    routes = [route for route in plan.routes if route.van == van]
    of_others = _served_by_others(plan, van)
    changes = _changes(plan, van, of_others)
    if not routes and not changes:
        raise refusal(f"the plan has no van named {quoted(van)}", _names(plan), "van")
    under_way = _under_way(plan.under_way, van, of_others)
    own = {str(call.id) for route in routes for call in route.calls}
    own |= {str(name) for route in routes for name in route.returns}
    own |= {str(name) for change in changes for name in change.lost}
    if under_way:
        own |= {str(name) for state in under_way.vans for name in state.aboard}
    own -= of_others
    own_day = _day(day, routes, own)
    unassigned = [entry for entry in plan.unassigned if str(entry.id) in own]
    left_out = {str(entry.id) for entry in unassigned}
    unserved = [customer for customer in own_day.customers if str(customer.id) in left_out]
    summary = summary_of(DayIndex(own_day), routes, unserved)
    round_figures(summary)
    return own_day, Plan.model_construct(
        **{name: getattr(plan, name) for name in SHARED_IN_PLAN},
        summary=summary,
        cost=routes[0].cost if routes else Cost(),
        risk=_risk(own_day, routes, plan.risk.days) if plan.risk else None,
        routes=routes,
        unassigned=unassigned,
        warnings=_warnings(plan, van),
        under_way=under_way,
        changes=changes,
    )


def _names(plan: Plan) -> str:
    if not plan.routes:
        return "no van goes out"
    names = ", ".join(quoted(route.van) for route in plan.routes[:VANS_NAMED])
    return f"its vans are {names} and more" if len(plan.routes) > VANS_NAMED else f"its vans are {names}"


def _served_by_others(plan: Plan, van: str) -> set[str]:
    others = [route for route in plan.routes if route.van != van]
    stops = {str(stop.id) for route in others for stop in route.stops if stop.kind == "customer"}
    return stops | {str(visit.id) for route in others for sortie in route.sorties for visit in sortie.visits}


def _changes(plan: Plan, van: str, of_others: set[str]) -> list[VanChange]:
    return [
        change.model_copy(update={"lost": [name for name in change.lost if str(name) not in of_others]})
        for change in plan.changes
        if change.van == van
    ]


def _under_way(under_way: UnderWay | None, van: str, of_others: set[str]) -> UnderWay | None:
    """A pickup of the trip under way counts as aboard, though another van may take it over."""
    if under_way is None:
        return None
    states = [
        state.model_copy(update={"aboard": [name for name in state.aboard if str(name) not in of_others]})
        for state in under_way.vans
        if state.van == van
    ]
    return UnderWay(now_s=under_way.now_s, now=under_way.now, vans=states)


def _day(day: Day, routes: list[Route], own: set[str]) -> Day:
    """It has no `initial_plan`, and so no `progress`: the van's earlier route may have had others' customers.

    Its customers name no `vans`, since it has no other van.
    """
    rows = [row for row, place in enumerate(day.nodes) if place.kind != "customer" or str(place.id) in own]
    matrices = {name: matrix[rows][:, rows] for name in MATRICES if (matrix := getattr(day.travel, name)) is not None}
    types = [van for van in day.fleet if van.id == routes[0].van_type] if routes else day.fleet
    return Day.model_construct(
        **{name: getattr(day, name) for name in SHARED_IN_DAY},
        customers=[customer.model_copy(update={"vans": []}) for customer in day.customers if str(customer.id) in own],
        fleet=[van.model_copy(update={"count": len(routes)}) for van in types],
        vehicles=[vehicle for vehicle in day.vehicles if routes and vehicle.id == routes[0].van],
        travel=day.travel.model_copy(update=matrices),
    )


def _warnings(plan: Plan, van: str) -> list[Notice]:
    """Those about its route, which is now the first."""
    paths = [f"routes[{index}]" for index, route in enumerate(plan.routes) if route.van == van]
    return [
        replace(warning, path="routes[0]" + warning.path.removeprefix(path))
        for path in paths
        for warning in plan.warnings
        if warning.path.startswith(path)
    ]


def _risk(day: Day, routes: list[Route], days: int) -> Risk:
    can_be_late = {str(one.id) for one in day.customers if one.windows and one.windows[-1][1] < math.inf}
    calls = [call for route in routes for call in route.calls if str(call.id) in can_be_late]
    late = [1 - call.on_time for call in calls if call.on_time is not None]
    flat = [sortie.flat for route in routes for sortie in route.sorties if sortie.flat is not None]
    return Risk(
        late=round(fmean(late or [0.0]), RISK_DIGITS),
        worst_late=round(max(late, default=0.0), RISK_DIGITS),
        stranded=sum(route.stranded or 0.0 for route in routes),
        flat=round(fmean(flat or [0.0]), RISK_DIGITS),
        overtime=sum(route.overtime or 0.0 for route in routes),
        days=days,
    )
