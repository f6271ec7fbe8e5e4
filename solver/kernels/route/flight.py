"""The time, energy and cost of a sortie's path (rules 6, 8, 13 and 14).

A rule that a sortie breaks counts as time warp, so sorties need no penalty weight of their own.
"""

from solver.kernels.air.sight import straight
from solver.kernels.air.ways import way_to_point
from solver.kernels.legs import flight_kwh, flight_seconds, hop_seconds, idle_kwh
from solver.kernels.problem import NEVER, NO_ROAD, TINY, Drone, Problem, Van
from solver.kernels.route.structs import Flight, Route, Sortie
from solver.kernels.route.windows import EARLY_S, chosen_window
from solver.native import Array, kernel

DOORSTEP_KM = 0.005


@kernel
def keeps_radius(problem: Problem, drone: Drone, route: Route, sortie: Sortie, node: int, at_the_end: bool) -> bool:
    """Whether a door is within `max_radius` of the launch, or else the recovery, which is at or before `node`."""
    marks, start = problem.airspace.marks, route.stops[sortie.launch].node
    to_waypoint = at_the_end and sortie.end.back > 0
    if sortie.start.back == 0 and not to_waypoint:
        return start == node or problem.air_km[node][start] <= drone.max_radius
    a, b = sortie.start.point if sortie.start.back > 0 else marks[start].point, marks[node].point
    return straight(problem.airspace, drone.airways, a, sortie.end.point if to_waypoint else b)[0] <= drone.max_radius


@kernel
def measure_path(
    problem: Problem,
    drone: Drone,
    route: Route,
    sortie: Sortie,
    parcels: Array[int],
    first: int,
    count: int,
    flight: Flight,
    takeoff: float,
) -> None:
    """Measures the path between the sortie's ends. A path that is not allowed takes more energy than the drone has.

    Windows are folded into one take-off window, as in Vidal et al. (2013).
    Where a customer has several, `takeoff` chooses. With -NEVER, they are taken to be open between them too.
    """
    start, end = route.stops[sortie.launch].node, route.stops[sortie.recovery].node
    aboard, flight.volume, flight.by_hand, flight.loiter = 0.0, 0.0, 0.0, 0.0
    for index in range(first, first + count):
        node, air_km = problem.nodes[parcels[index]], problem.air_km[parcels[index]]
        aboard, flight.volume = aboard + node.weight, flight.volume + node.volume
        if node.by_van and min(air_km[start], air_km[end]) < DOORSTEP_KM:
            flight.by_hand += node.service + 1
    flight.load, flight.km, flight.kwh, flight.time_warp = aboard, 0.0, 0.0, 0.0
    here, elapsed, earliest, latest, not_before, wait = start, 0.0, -NEVER, NEVER, -NEVER, 0.0
    allowed, due, flight.per_late = True, NEVER, 0.0
    for index in range(first, first + count + 1):
        homewards = index == first + count
        there, rendezvous = (end, sortie.end) if homewards else (problem.nodes[parcels[index]].door, sortie.start)
        if rendezvous.back > 0 and (homewards or index == first):
            door = here if homewards else there
            km, through, _ = way_to_point(problem.airspace, drone.airways, door, rendezvous.point, homewards)
            seconds = flight_seconds(drone, through)
        else:
            km = drone.airways.km[there][here]
            seconds = hop_seconds(drone, km, here, there)
        if drone.max_radius < NEVER:
            allowed &= keeps_radius(problem, drone, route, sortie, there, homewards)
        flight.first_hop, flight.last_hop = seconds if index == first else flight.first_hop, seconds
        flight.km += km
        flight.kwh += flight_kwh(drone, seconds, aboard)
        elapsed += seconds
        if not homewards:
            node = problem.nodes[parcels[index]]
            opens, closes, allowed = node.early, node.late, allowed and node.by_drone
            if takeoff > -NEVER:
                opens, closes = chosen_window(node, min(max(takeoff, earliest), latest) + elapsed, sortie.waits)
            wait, late = max(0.0, opens - elapsed - latest), max(0.0, earliest + elapsed - closes)
            if opens - elapsed - drone.max_wait > earliest:
                not_before = opens - elapsed - drone.max_wait
            earliest = max(earliest, opens - elapsed) - wait
            latest = min(latest, closes - elapsed) + late
            if node.grace > 0:
                due = min(due, closes - node.grace - elapsed)
                flight.per_late += node.per_late
            elapsed += wait - late + node.drone_service
            flight.kwh += idle_kwh(drone, wait + node.drone_service)
            flight.time_warp, flight.loiter = flight.time_warp + late, flight.loiter + max(0.0, wait - EARLY_S)
            here, aboard = there, aboard - node.weight
    flight.duration, flight.earliest, flight.latest = elapsed, earliest, latest
    flight.due = min(latest, max(due, earliest))
    flight.not_before, flight.patience = min(not_before, latest), elapsed - wait + 2 * drone.max_wait
    flight.time_warp += not_before - flight.not_before
    if flight.km >= NO_ROAD or not allowed:
        flight.kwh += 2 * drone.usable + 1


@kernel
def measure_at(problem: Problem, route: Route, sortie: Sortie, takeoff: float) -> None:
    drone = problem.vans[route.van].drones[sortie.drone]
    measure_path(problem, drone, route, sortie, route.parcels, sortie.first, sortie.count, sortie.flight, takeoff)


@kernel
def measure(problem: Problem, route: Route, sortie: Sortie) -> None:
    measure_at(problem, route, sortie, -NEVER)


@kernel
def flight_cost(drone: Drone, km: float, kwh: float) -> float:
    return km * drone.per_km + kwh * drone.per_kwh


@kernel
def follows(route: Route, index: int, drone: int) -> bool:
    """Whether there is a sortie at `index`, flown by `drone`."""
    return 0 <= index < route.sortie_count and route.sorties[index].drone == drone


@kernel
def warp_below_floor(drone: Drone, level: float, floor: float) -> float:
    """The flying time that the missing energy stands for."""
    return max(0.0, floor - TINY - level) * drone.seconds_per_kwh


@kernel
def warp_in_flight(flight: Flight, takeoff: float) -> float:
    return flight.time_warp + max(0.0, takeoff - flight.latest)


@kernel
def nuisance_cost(problem: Problem, van: Van, flight: Flight) -> float:
    """No part of the plan's cost.

    It takes away the gain of flying a parcel to the door that the driver stands at, and among plans of equal cost
    it keeps a drone out of a garden sooner than it saves km.
    """
    doorstep = van.per_second * flight.by_hand + van.per_km * DOORSTEP_KM * (flight.by_hand > 0)
    return doorstep + van.token * flight.loiter * problem.tuning.km_per_loitered_second
