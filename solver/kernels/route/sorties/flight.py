"""The time and energy of a sortie's path (rules 6 and 8)."""

from solver.kernels.problem import NEVER, TINY, Drone, Problem
from solver.kernels.route.structs import Flight, Route, Sortie
from solver.kernels.route.windows import window_at
from solver.native import Array, kernel

DOORSTEP_KM = 0.005


@kernel
def measure_path(
    problem: Problem,
    drone: Drone,
    start: int,
    parcels: Array[int],
    first: int,
    count: int,
    end: int,
    flight: Flight,
    takeoff: float,
) -> None:
    """Windows are folded into one take-off window, as in Vidal et al. (2013).

    Where a customer has several, `takeoff` chooses. With -NEVER, they are taken to be open between them too.
    """
    aboard, flight.volume, flight.by_hand = 0.0, 0.0, 0.0
    for index in range(first, first + count):
        node, air_km = problem.nodes[parcels[index]], problem.air_km[parcels[index]]
        aboard, flight.volume = aboard + node.weight, flight.volume + node.volume
        if node.by_van and min(air_km[start], air_km[end]) < DOORSTEP_KM:
            flight.by_hand += node.service + 1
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
            opens, closes = node.early, node.late
            if takeoff > -NEVER:
                opens, closes = window_at(node, min(max(takeoff, earliest), latest) + elapsed)
            wait, late = max(0.0, opens - elapsed - latest), max(0.0, earliest + elapsed - closes)
            earliest = max(earliest, opens - elapsed) - wait
            latest = min(latest, closes - elapsed) + late
            elapsed += wait - late + node.drone_service
            flight.kwh += (wait + node.drone_service) * drone.idle_draw
            flight.time_warp += late
            here, aboard = there, aboard - node.weight
    flight.duration, flight.earliest, flight.latest = elapsed, earliest, latest


@kernel
def measure_at(problem: Problem, route: Route, sortie: Sortie, takeoff: float) -> None:
    drone = problem.vans[route.van].drones[sortie.drone]
    start, end = route.stops[sortie.launch].node, route.stops[sortie.recovery].node
    measure_path(problem, drone, start, route.parcels, sortie.first, sortie.count, end, sortie.flight, takeoff)


@kernel
def measure(problem: Problem, route: Route, sortie: Sortie) -> None:
    measure_at(problem, route, sortie, -NEVER)


@kernel
def may_span(drone: Drone, route: Route, launch: int, recovery: int) -> bool:
    return drone.same_stop or 0 < recovery - launch < route.size - 1


@kernel
def can_fly(problem: Problem, route: Route, sortie: Sortie) -> bool:
    """The rules that do not depend on time. The search never breaks these, not even at a penalty."""
    drone = problem.vans[route.van].drones[sortie.drone]
    fits = (
        sortie.flight.load <= drone.payload
        and sortie.flight.volume <= drone.payload_m3
        and sortie.count <= drone.max_parcels
    )
    return fits and sortie.flight.kwh <= drone.usable + TINY and may_span(drone, route, sortie.launch, sortie.recovery)


@kernel
def flight_cost(drone: Drone, km: float, kwh: float) -> float:
    return km * drone.per_km + kwh * drone.per_kwh


@kernel
def follows(route: Route, index: int, drone: int) -> bool:
    """Whether there is a sortie at `index`, flown by `drone`."""
    return 0 <= index < route.sortie_count and route.sorties[index].drone == drone
