"""What one more customer would do to a route's load, in constant time."""

from solver.kernels.problem import Node, Van
from solver.kernels.route.structs import Route
from solver.native import kernel


@kernel
def added_excess_load(van: Van, route: Route, node: Node) -> float:
    return max(0.0, route.load + node.weight - van.capacity) - route.excess_load
