"""How much energy each sortie needs, worked out backwards before any time is known."""

from solver.kernels.problem import Van
from solver.kernels.route.sorties.flight import follows
from solver.kernels.route.structs import Route
from solver.native import kernel


@kernel
def find_drone_needs(van: Van, route: Route) -> None:
    rest = 0.0
    for index in range(route.sortie_count - 1, -1, -1):
        sortie = route.sorties[index]
        drone = van.drones[sortie.drone]
        if not follows(route, index + 1, sortie.drone):
            rest = 0.0
        sortie.need = max(drone.launch_floor, sortie.expected + max(drone.landing_floor, sortie.reserve))
        rest = max(sortie.need, sortie.expected + rest)
        sortie.target = min(drone.limit, rest)


@kernel
def expect_debits(van: Van, route: Route) -> None:
    """At each recovery the van sets aside all that the drone can use, whether or not there is time to give it."""
    booked = 0.0
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        drone = van.drones[sortie.drone]
        if not follows(route, index - 1, sortie.drone):
            booked = drone.start
        booked -= sortie.expected
        if drone.charge_rate > 0 and follows(route, index + 1, sortie.drone):
            debit = max(0.0, route.sorties[index + 1].target - booked)
            route.stops[sortie.recovery - (sortie.end.back > 0)].debit += debit
            booked += debit
