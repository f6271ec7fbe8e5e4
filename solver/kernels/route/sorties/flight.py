"""The time and energy of a sortie's path (rules 6 and 8)."""

from solver.kernels.problem import NEVER, TINY, Drone, Problem
from solver.kernels.route.structs import Flight, Route, Sortie
from solver.native import Array, kernel


@kernel
def measure_path(
    problem: Problem, drone: Drone, start: int, parcels: Array[int], first: int, count: int, end: int, flight: Flight
) -> None:
    """Windows are folded into one take-off window, as in Vidal et al. (2013)."""
    aboard = 0.0
    for index in range(first, first + count):
        aboard += problem.nodes[parcels[index]].weight
    flight.load, flight.km, flight.kwh, flight.time_warp = aboard, 0.0, 0.0, 0.0
    here, elapsed, earliest, latest = start, 0.0, -NEVER, NEVER
    for index in range(first, first + count + 1):
        there = parcels[index] if index < first + count else end
        km = problem.air_km[there][here]
        flight.km += km
        flight.kwh += km * drone.pace * (drone.empty_draw + drone.draw_per_kg * aboard)
        elapsed += km * drone.pace
        if index < first + count:
            node = problem.nodes[there]
            wait, late = max(0.0, node.early - elapsed - latest), max(0.0, earliest + elapsed - node.late)
            earliest = max(earliest, node.early - elapsed) - wait
            latest = min(latest, node.late - elapsed) + late
            elapsed += wait - late + node.drone_service
            flight.kwh += (wait + node.drone_service) * drone.idle_draw
            flight.time_warp += late
            here, aboard = there, aboard - node.weight
    flight.duration, flight.earliest, flight.latest = elapsed, earliest, latest


@kernel
def measure(problem: Problem, route: Route, sortie: Sortie) -> None:
    drone = problem.vans[route.van].drones[sortie.drone]
    start, end = route.stops[sortie.launch].node, route.stops[sortie.recovery].node
    measure_path(problem, drone, start, route.parcels, sortie.first, sortie.count, end, sortie.flight)


@kernel
def may_span(drone: Drone, route: Route, launch: int, recovery: int) -> bool:
    return drone.same_stop or 0 < recovery - launch < route.size - 1


@kernel
def can_fly(problem: Problem, route: Route, sortie: Sortie) -> bool:
    """The rules that do not depend on time. The search never breaks these, not even at a penalty."""
    drone = problem.vans[route.van].drones[sortie.drone]
    fits = sortie.flight.load <= drone.payload and sortie.count <= drone.max_parcels
    return fits and sortie.flight.kwh <= drone.usable + TINY and may_span(drone, route, sortie.launch, sortie.recovery)


@kernel
def flight_cost(drone: Drone, km: float, kwh: float) -> float:
    return km * drone.per_km + kwh * drone.per_kwh


@kernel
def follows(route: Route, index: int, drone: int) -> bool:
    """Whether there is a sortie at `index`, flown by `drone`."""
    return 0 <= index < route.sortie_count and route.sorties[index].drone == drone
