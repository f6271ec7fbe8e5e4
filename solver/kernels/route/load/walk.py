"""What a route carries."""

from solver.kernels.problem import Problem, Van
from solver.kernels.route.structs import Route
from solver.native import kernel


@kernel
def weigh_route(problem: Problem, van: Van, route: Route) -> None:
    load, customers = 0.0, route.parcel_count
    for index in range(route.size):
        node = problem.nodes[route.stops[index].node]
        load, customers = load + node.weight, customers + node.is_customer
    for index in range(route.sortie_count):
        load += route.sorties[index].flight.load
    route.customers, route.load, route.excess_load = customers, load, max(0.0, load - van.capacity)
