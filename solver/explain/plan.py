"""The routes together: who is left out, the totals and the summary."""

from collections.abc import Mapping, Sequence
from math import fsum

from solver.explain.breaks import break_warnings
from solver.explain.changes import van_changes
from solver.explain.day_index import DayIndex
from solver.explain.idle_vehicles import idle_warnings
from solver.explain.names import named_routes
from solver.explain.plugs import note_plugs_and_queues
from solver.explain.reasons import Explanation, FleetReasons, limits_in_the_way, unservable_customers
from solver.explain.rounding import round_figures, rounded_timetable
from solver.explain.route import build_route
from solver.explain.waits import wait_warnings
from solver.model.day import Customer, Day
from solver.model.faults import Notice
from solver.model.plan import Balance, Cost, Plan, Route, Search, Summary, Unassigned
from solver.model.timetable import TimedRoute


def build_plan(
    day: Day,
    routes: list[TimedRoute],
    search: Search,
    *,
    final: bool = True,
    warnings: Sequence[Notice] = (),
    unservable: Mapping[int, Explanation] | None = None,
    cheapest: tuple[float, float] | None = None,
    names: Sequence[str] | None = None,
) -> Plan:
    """A caller that already has `unservable_customers(day)` passes it as `unservable`, to save proving it again.

    For a balanced plan, `cheapest` is the cost and the longest working day of the cheapest plan found. Without
    `names` for the routes, they take the names and the order of the day's `initial_plan`, if it has one.
    """
    day_index = DayIndex(day)
    fleet = FleetReasons(day)
    named = named_routes(day, routes) if names is None else dict(zip(names, routes, strict=True))
    timetable = {name: rounded_timetable(day_index, route) for name, route in named.items()}
    built = [build_route(day_index, route, name) for name, route in timetable.items()]
    note_plugs_and_queues(day_index, built)
    unserved = _unserved(day, routes)
    if unservable is None:
        unservable = unservable_customers(day, among=list(unserved))
    no_room = [node for node, customer in unserved.items() if node not in unservable and customer.skip_cost is None]
    # The routes of a day under way have a past, which takes no further stop.
    limits = limits_in_the_way(day_index, [*timetable.values()], built, no_room) if no_room and not day.progress else {}
    cost = _cost(built, list(unserved.values()))
    summary = summary_of(day_index, built, list(unserved.values()))
    if cheapest:
        summary.balance = _balance(cost.total, *cheapest)
    plan = Plan(
        name=day.name,
        currency=day.currency,
        date=day.date,
        timezone=day.timezone,
        final=final,
        summary=summary,
        cost=cost,
        routes=built,
        unassigned=[
            _unassigned(customer, unservable.get(node) or fleet.left_out(customer, len(routes), limits.get(node, "")))
            for node, customer in unserved.items()
        ],
        warnings=[*warnings, *wait_warnings(day_index, list(timetable.values()), built), *break_warnings(day, built)],
        search=search.model_copy(deep=True),
        changes=van_changes(day.initial_plan.routes, built) if day.initial_plan else [],
        metadata=day.metadata,
    )
    plan.warnings += idle_warnings(day, built, {node for node in unservable if node in unserved})
    round_figures(plan)
    return plan


def _unserved(day: Day, routes: list[TimedRoute]) -> dict[int, Customer]:
    served = {stop.node for route in routes for stop in route.stops}
    served.update(visit.node for route in routes for sortie in route.sorties for visit in sortie.visits)
    return {node: customer for node, customer in enumerate(day.customers, start=1) if node not in served}


def _unassigned(customer: Customer, why: Explanation) -> Unassigned:
    return Unassigned(
        id=customer.id, reason=why.reason, detail=why.detail, location=customer.location, metadata=customer.metadata
    )


def _cost(routes: list[Route], unserved: list[Customer]) -> Cost:
    parts = {name: fsum(getattr(route.cost, name) for route in routes) for name in Cost.model_fields if name != "total"}
    parts["skipped"] = fsum(customer.skip_cost or 0.0 for customer in unserved)
    return Cost(total=fsum(parts.values()), **parts)


def _balance(cost: float, cheapest_cost: float, cheapest_longest_day_s: float) -> Balance:
    extra_cost = max(0.0, cost - cheapest_cost)
    return Balance(
        cheapest_cost=cheapest_cost,
        cheapest_longest_day_s=cheapest_longest_day_s,
        extra_cost=extra_cost,
        extra_share=extra_cost / cheapest_cost if cheapest_cost > 0 else 0.0,
    )


def summary_of(day_index: DayIndex, routes: list[Route], unserved: list[Customer]) -> Summary:
    sorties = [sortie for route in routes for sortie in route.sorties]
    charges = [charge for route in routes for charge in route.charge_plan]
    van_kwh = [charge.charge_kwh for charge in charges if charge.kind == "van"]
    drone_kwh = [charge.charge_kwh for charge in charges if charge.kind == "drone"]
    start_s = min((route.start_s for route in routes), default=None)
    end_s = max((route.end_s for route in routes), default=None)
    return Summary(
        customers=len(day_index.day.customers),
        served=len(day_index.day.customers) - len(unserved),
        unassigned=len(unserved),
        required_unassigned=sum(customer.skip_cost is None for customer in unserved),
        vans=len(routes),
        drones=sum(len({sortie.drone for sortie in route.sorties}) for route in routes),
        van_deliveries=sum(stop.kind == "customer" for route in routes for stop in route.stops),
        drone_deliveries=sum(len(sortie.visits) for sortie in sorties),
        sorties=len(sorties),
        van_charges=len(van_kwh),
        drone_charges=len(drone_kwh),
        van_distance_km=fsum(route.distance_km for route in routes),
        drone_distance_km=fsum(route.drone_distance_km for route in routes),
        van_energy_kwh=fsum(route.energy_kwh for route in routes),
        drone_energy_kwh=fsum(route.drone_energy_kwh for route in routes),
        van_charge_kwh=fsum(van_kwh),
        drone_charge_kwh=fsum(drone_kwh),
        start_s=start_s,
        end_s=end_s,
        start=None if start_s is None else day_index.text(start_s),
        end=None if end_s is None else day_index.text(end_s),
        longest_day_s=max((route.working_s or 0.0 for route in routes), default=None),
        queue_s=fsum(charge.queue_s for charge in charges),
    )
