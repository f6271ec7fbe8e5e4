"""What differs on a route that goes on from the middle of a day, or that is priced against an earlier plan."""

from solver.kernels.problem import Node, Problem, Van
from solver.kernels.route.structs import Route
from solver.native import kernel


@kernel
def change_cost(van: int, node: Node) -> float:
    """For giving the customer to this type of van."""
    return node.change_cost * (node.earlier_van != van)


@kernel
def replanning_cost(problem: Problem, van: Van, route: Route) -> float:
    """No part of the plan's cost. A van that is out pays only for what it adds to its way home."""
    cost = -van.start_state.sunk_cost
    for index in range(route.size if problem.has_change_costs else 0):
        cost += change_cost(route.van, problem.nodes[route.stops[index].node])
    for index in range(route.parcel_count if problem.has_change_costs else 0):
        cost += change_cost(route.van, problem.nodes[route.parcels[index]])
    return cost


@kernel
def unloaded_excess(problem: Problem, node: Node) -> float:
    """A parcel that is still at the depot counts as excess load on a trip that is under way."""
    return (problem.parcel_kg + node.weight) * node.awaits_loading


@kernel
def unloaded_on_first_trip(problem: Problem, route: Route, end: int) -> float:
    """The trip's stops end before `end`."""
    excess = 0.0
    for index in range(end):
        excess += unloaded_excess(problem, problem.nodes[route.stops[index].node])
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        for position in range(sortie.first, sortie.first + sortie.count * (sortie.launch - sortie.start.back < end)):
            excess += unloaded_excess(problem, problem.nodes[route.parcels[position]])
    return excess
