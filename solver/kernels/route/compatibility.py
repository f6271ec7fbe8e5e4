"""Who may serve whom: which van may make a stop, and which drone may fly a sortie.

The search never breaks these rules on purpose, not even at a penalty. Insertions ask here first, and `tidy` in
solution/removal.py takes out what another edit has made incompatible. The walk asks too, so a route on which an edit
has left something incompatible is never feasible.
"""

from solver.kernels.problem import TINY, Drone, Node, Problem, Van
from solver.kernels.route.structs import Route, Sortie
from solver.native import kernel


@kernel
def may_serve(van: Van, node: int) -> bool:
    """Whether the van, or one of its drones, may serve the node."""
    return len(van.serves) == 0 or van.serves[node]


@kernel
def may_stop_at(problem: Problem, van: Van, number: int) -> bool:
    """Whether the van may stop at the node, between the two ends of its route."""
    node = problem.nodes[number]
    if node.is_customer:
        return node.by_van and may_serve(van, number)
    return not node.is_depot or number == van.reload_depot


@kernel
def may_carry(drone: Drone, node: Node) -> bool:
    return node.weight <= drone.payload and node.volume <= drone.payload_m3


@kernel
def may_span(drone: Drone, route: Route, launch: float, recovery: float) -> bool:
    return launch >= drone.first_launch and (drone.same_stop or 0 < recovery - launch < route.size - 1)


@kernel
def suits_drone(drone: Drone, route: Route, sortie: Sortie) -> bool:
    if sortie.flight.load > drone.payload or sortie.flight.volume > drone.payload_m3:
        return False
    launch, recovery = sortie.launch - sortie.start.back, sortie.recovery - sortie.end.back
    return sortie.count <= drone.max_parcels and may_span(drone, route, launch, recovery)


@kernel
def can_fly(problem: Problem, route: Route, sortie: Sortie) -> bool:
    """Whether the sortie keeps the rules that do not depend on time."""
    drone = problem.vans[route.van].drones[sortie.drone]
    return suits_drone(drone, route, sortie) and sortie.flight.kwh <= drone.usable + TINY


@kernel
def own_depot(van: Van, route: Route, index: int) -> int:
    """The one that the van must use, if that stop is at a depot."""
    if index == 0:
        return van.start_depot
    return van.reload_depot if index < route.size - 1 else van.end_depot


@kernel
def count_incompatible(problem: Problem, van: Van, route: Route) -> int:
    """The customers, depots and trips that the van may not have. The walk asks `suits_drone` at each recovery."""
    count = max(0, route.trips - van.max_trips)
    if route.stops[0].node != van.start_depot or route.stops[route.size - 1].node != van.end_depot:
        count += 1
    if len(van.serves) or problem.has_drone_only or route.trips > 1:
        for index in range(1, route.size - 1):
            count += not may_stop_at(problem, van, route.stops[index].node)
    for index in range(route.parcel_count if len(van.serves) else 0):
        count += not may_serve(van, route.parcels[index])
    return count
