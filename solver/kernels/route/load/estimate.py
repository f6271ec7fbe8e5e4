"""What one more customer, or a reload more or less, would do to a route's load, in constant time."""

from solver.kernels.problem import Node, Problem, Van
from solver.kernels.route.load.walk import excess_of
from solver.kernels.route.structs import Cargo, Load, Route
from solver.kernels.route.under_way import unloaded_excess
from solver.native import kernel


@kernel
def added_excess_anywhere(problem: Problem, van: Van, route: Route, node: Node) -> float:
    """The part that does not depend on the place. Unless the van tracks its cargo, that is all."""
    excess = problem.parcel_kg * (route.customers >= van.max_customers)
    if van.tracks_cargo:
        return excess
    return excess + max(0.0, route.load + node.weight - van.capacity) - max(0.0, route.load - van.capacity)


@kernel
def trip_excess(problem: Problem, van: Van, cargo: Cargo) -> float:
    return excess_of(problem, van, max(cargo.kg.before, cargo.kg.after), max(cargo.m3.before, cargo.m3.after))


@kernel
def added_excess_after(problem: Problem, van: Van, cargo: Cargo, node: Node) -> float:
    """For serving the customer next after the stop that has this cargo."""
    kg = max(cargo.kg.before + node.weight, cargo.kg.after + node.pickup_kg)
    m3 = max(cargo.m3.before + node.volume, cargo.m3.after + node.pickup_m3)
    excess = 0.0
    if van.outset.on_road and cargo.trip == 0:  # its parcel is counted already, or is not to be had
        kg = max(cargo.kg.before, cargo.kg.after + node.pickup_kg - node.weight)
        m3 = max(cargo.m3.before, cargo.m3.after + node.pickup_m3 - node.volume)
        excess = unloaded_excess(problem, node)
    return excess + excess_of(problem, van, kg, m3) - trip_excess(problem, van, cargo)


@kernel
def excess_alone(problem: Problem, van: Van, node: Node) -> float:
    """On a trip of their own."""
    return excess_of(problem, van, max(node.weight, node.pickup_kg), max(node.volume, node.pickup_m3))


@kernel
def added_excess_by_reload(problem: Problem, van: Van, cargo: Cargo) -> float:
    """For reloading next after the stop that has this cargo: zero or less."""
    kg, m3 = cargo.kg, cargo.m3
    first = excess_of(problem, van, kg.before - kg.ahead, m3.before - m3.ahead)
    second = excess_of(problem, van, kg.after - kg.collected, m3.after - m3.collected)
    return first + second - trip_excess(problem, van, cargo)


@kernel
def merged_peak(first: Load, second: Load) -> float:
    return max(first.before + second.before, first.collected + max(second.before, second.after))


@kernel
def fits_without_reload(problem: Problem, van: Van, route: Route, index: int) -> bool:
    first, second = route.cargo[index - 1], route.cargo[index]
    return excess_of(problem, van, merged_peak(first.kg, second.kg), merged_peak(first.m3, second.m3)) == 0
