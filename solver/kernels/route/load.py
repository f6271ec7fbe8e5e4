"""What a route carries, trip by trip (rules 3 and 10). Excess volume and customers are counted as excess weight."""

from solver.kernels.legs import fill_kwh
from solver.kernels.problem import NEVER, Problem, Van
from solver.kernels.route.edits import is_depot
from solver.kernels.route.structs import Load, Route
from solver.kernels.route.under_way import unloaded_on_first_trip
from solver.native import inlined, kernel


@kernel
def excess_of(problem: Problem, van: Van, kg: float, m3: float) -> float:
    return max(0.0, kg - van.capacity) + max(0.0, m3 - van.capacity_m3) * problem.kg_per_m3


@kernel
def hand_over(load: Load, last: Load, collected: float) -> None:
    load.ahead, load.collected = last.ahead - load.delivered, last.collected + collected
    load.after = load.ahead + load.collected
    load.before = max(last.before, load.after)


@kernel
def load_up(load: Load, total: float) -> None:
    load.before, load.ahead, load.collected, load.after = total, total - load.delivered, 0.0, total - load.delivered


@kernel
def weigh_trip(problem: Problem, van: Van, route: Route, first: int, end: int) -> None:
    """Stops from `first` up to `end`, each with what is delivered there and, in `early`, when that is ready."""
    cargo, depot = route.cargo, problem.nodes[van.reload_depot]
    kg, m3, ready = 0.0, 0.0, -NEVER
    for index in range(first, end):
        kg, m3, ready = kg + cargo[index].kg.delivered, m3 + cargo[index].m3.delivered, max(ready, cargo[index].early)
        cargo[index].trip = first
    if van.start_state.on_road and first == 0:
        kg, m3 = van.start_state.aboard_kg, van.start_state.aboard_m3
        route.excess_load += unloaded_on_first_trip(problem, route, end)
    load_up(cargo[first].kg, kg)
    load_up(cargo[first].m3, m3)
    for index in range(first + 1, end):
        node = problem.nodes[route.stops[index].node]
        hand_over(cargo[index].kg, cargo[index - 1].kg, node.pickup_kg)
        hand_over(cargo[index].m3, cargo[index - 1].m3, node.pickup_m3)
    for index in range(first, min(end, route.size - 1)):
        fill_kwh(van, route.stops[index + 1].leg, cargo[index].kg.after)
    for index in range(end - 2, first - 1, -1):
        cargo[index].kg.after = max(cargo[index].kg.after, cargo[index + 1].kg.after)
        cargo[index].m3.after = max(cargo[index].m3.after, cargo[index + 1].m3.after)
    # A first trip whose parcels are always ready was loaded beforehand, so the depot need not be open for it.
    cargo[first].early = max(ready, depot.hours.early)
    reloads = first > 0 or van.start_state.reloads_first
    cargo[first].late = depot.hours.late - depot.reload * reloads if reloads or ready > -NEVER else NEVER
    route.excess_load += excess_of(problem, van, cargo[end - 1].kg.before, cargo[end - 1].m3.before)


@kernel
def weigh_trips(problem: Problem, van: Van, route: Route) -> None:
    for index in range(route.size):
        node, cargo = problem.nodes[route.stops[index].node], route.cargo[index]
        cargo.kg.delivered, cargo.m3.delivered, cargo.early = node.weight, node.volume, node.ready
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        cargo = route.cargo[sortie.launch]
        cargo.kg.delivered += sortie.flight.load
        cargo.m3.delivered += sortie.flight.volume
        for position in range(sortie.first, sortie.first + sortie.count):
            cargo.early = max(cargo.early, problem.nodes[route.parcels[position]].ready)
    first = 0
    for index in range(1, route.size - 1):
        if is_depot(problem, route, index):
            weigh_trip(problem, van, route, first, index)
            first, route.trips = index, route.trips + 1
    weigh_trip(problem, van, route, first, route.size)


@inlined
def note_load(problem: Problem, van: Van, route: Route, load: float, customers: int) -> None:
    route.customers, route.load, route.trips = customers, load, 1
    route.excess_load = max(0, customers - van.max_customers) * problem.parcel_kg
    if van.tracks_cargo:
        weigh_trips(problem, van, route)
    else:
        route.excess_load += max(0.0, load - van.capacity)
