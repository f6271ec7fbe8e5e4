"""How much energy is needed where, worked out backwards before any time is known (rules 5 and 8)."""

from solver.kernels.model import Problem, Van
from solver.kernels.route.flight import follows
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
        rest = max(drone.launch_floor, sortie.expected + max(drone.landing_floor, rest))
        sortie.need = max(drone.launch_floor, sortie.expected + drone.landing_floor)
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
            route.stops[sortie.recovery].debit += debit
            booked += debit


@kernel
def find_van_needs(problem: Problem, van: Van, route: Route) -> None:
    need = rest = van.arrival_floor
    for index in range(route.size - 1, -1, -1):
        stop = route.stops[index]
        floor = van.departure_floor if index < route.size - 1 else 0.0
        stop.need, stop.rest = max(floor, need) + stop.debit, max(floor, rest) + stop.debit
        stop.required = van.arrival_floor if stop.node >= problem.first_station else max(van.arrival_floor, stop.need)
        driven = stop.km * van.kwh_per_km
        need, rest = stop.required + driven, max(van.arrival_floor, stop.rest) + driven
