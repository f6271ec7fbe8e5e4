"""Why a `must_use` vehicle serves nobody."""

from collections.abc import Collection, Iterator

from solver.model.day import Day, VanType
from solver.model.day.skills import may_serve
from solver.model.faults import Notice, quoted
from solver.model.plan import Route


def idle_warnings(day: Day, routes: list[Route], unservable: Collection[int]) -> Iterator[Notice]:
    at_work = {route.van for route in routes if route.serves_somebody}
    idle = {vehicle.id: at for at, vehicle in enumerate(day.vehicles) if vehicle.must_use and vehicle.id not in at_work}
    if not idle:
        return
    wanted = {vehicle.id for vehicle in day.vehicles if vehicle.must_use}
    for van, allowed in zip(day.van_types, may_serve(day), strict=True):
        if names := [name for name in van.names if name in idle]:
            nodes = [node for node in range(1, 1 + len(day.customers)) if allowed[node] and node not in unservable]
            why = _cause(day, van, nodes, len(wanted))
            for name in names:
                yield Notice(f"vehicles[{idle[name]}].must_use", f"{quoted(name)} serves nobody: {why}")


def _cause(day: Day, van: VanType, nodes: list[int], wanted: int) -> str:
    """`nodes` are the customers whom the van is allowed to serve, and `wanted` counts the `must_use` vehicles."""
    begins_s, ends_s = day.working_hours(van)
    if ends_s < begins_s:
        return "its shift lies outside its depots' hours"
    can_charge = day.depot_at(day.depots_of(van)[0]).power_kw is not None
    if van.start_soc < van.min_departure_soc and not can_charge and not day.progress:
        return "its start_soc is below its min_departure_soc, and its depot has no charger"
    if len(day.customers) < wanted:
        return f"there are more vehicles that must be used ({wanted:,}) than customers ({len(day.customers):,})"
    if not nodes:
        return "each customer that can be served needs another van, by its vans or its skills"
    if all(day.customers[node - 1].weight_kg > van.capacity_kg for node in nodes):
        return f"each parcel that it may take weighs more than its {van.capacity_kg:,g} kg"
    if day.progress:
        return "the search found nothing that it can still do in the rest of the day"
    return "the search found no customer that it can serve within its hours, load and range, and that others can spare"
