"""From a sortie as the kernels have it to the flights of a timetable, and a route's waypoints to its stops."""

import numpy as np

from solver.kernels import entries
from solver.kernels.airspace import Airspace, Way
from solver.kernels.problem import NOWHERE, Drone, Problem
from solver.kernels.route.driver import NEGLIGIBLE_S
from solver.kernels.route.structs import Rendezvous, Route
from solver.model.geometry import Plane
from solver.model.path import Point
from solver.model.timetable import NO_NODE, TimedRoute, TimedSortie, TimedStop, TimedVisit, Waypoint
from solver.native import Array

DIGITS = 10  # of a coordinate: enough for a millisecond of the slowest flight


def timed_sortie(problem: Problem, route: Route, index: int) -> TimedSortie:
    sortie, drones = route.sorties[index], problem.vans[route.van].drones
    drone = drones[sortie.drone]
    timed = TimedSortie(drone.kind, drone.number, sortie.launch, sortie.recovery, sortie.takeoff, sortie.aboard)
    if drone.charge_rate and index + 1 < route.sortie_count and route.sorties[index + 1].drone == sortie.drone:
        timed.recharge_kwh = max(0.0, route.sorties[index + 1].takeoff_kwh - sortie.landing_kwh)
    here: int | Rendezvous = sortie.start if sortie.start.back else route.stops[sortie.launch].node
    clock, waited = sortie.takeoff, 0.0
    for place in range(sortie.first, sortie.first + sortie.count):
        customer = route.parcels[place]
        node = problem.nodes[customer]
        seconds, via = _hop(problem, drone, node.door, here, False)
        arrival = clock + seconds
        passed = arrival + node.grace if sortie.waits else arrival
        start = max(arrival, next((w.early for w in node.windows if passed <= w.late + NEGLIGIBLE_S), node.early))
        here = node.door
        clock = start + node.drone_service
        waited = start - arrival
        timed.visits.append(TimedVisit(customer, arrival, start, clock, via))
    end = sortie.end if sortie.end.back else route.stops[sortie.recovery].node
    seconds, timed.via = _hop(problem, drone, problem.nodes[timed.visits[-1].node].door, end, True)
    if sortie.end.back or sortie.recovery < route.size - 1:  # what is too long a wait for the van is spent at the door
        excess = sortie.aboard - drone.recovery_s - clock - seconds - drone.max_wait
        timed.visits[-1].departure_s += max(0.0, min(excess, drone.max_wait - waited))
    return timed


def add_waypoints(problem: Problem, route: Route, timed: TimedRoute) -> None:
    """`timed` has the route's own stops, and its sorties in the route's order."""
    leaves_s = dict[float, float]()
    points = {}
    spans = []
    for index, flown in enumerate(timed.sorties):
        sortie = route.sorties[index]
        spans.append(span := (sortie.launch - sortie.start.back, sortie.recovery - sortie.end.back))
        for position, rendezvous, done_s in zip(
            span, (sortie.start, sortie.end), (flown.takeoff_s, flown.aboard_s), strict=True
        ):
            if rendezvous.back:
                leaves_s[position] = max(done_s, leaves_s.get(position, done_s))
                points[position] = _in_the_day(problem.airspace, [(rendezvous.point.x, rendezvous.point.y)])[0]
    positions = sorted([*range(len(timed.stops)), *leaves_s])
    stops = list[TimedStop]()
    for number, position in enumerate(positions):
        if position in leaves_s:
            leg_s = route.stops[int(position) + 1].leg.drive
            arrival_s = stops[-1].departure_s + (position - positions[number - 1]) * leg_s
            waypoint = Waypoint(position % 1, points[position])
            stops.append(TimedStop(NO_NODE, arrival_s, arrival_s, max(arrival_s, leaves_s[position]), 0.0, waypoint))
        else:
            stops.append(timed.stops[int(position)])
    number_of = {position: number for number, position in enumerate(positions)}
    for flown, (launch, recovery) in zip(timed.sorties, spans, strict=True):
        flown.launch_stop, flown.recovery_stop = number_of[launch], number_of[recovery]
    for taken in timed.breaks:
        taken.stop = number_of[taken.stop]
    timed.stops = stops


def _hop(
    problem: Problem, drone: Drone, customer: int, other: int | Rendezvous, outwards: bool
) -> tuple[float, list[Point]]:
    """The seconds and the turning points from a customer's door to another row or a waypoint, or the other way."""
    airspace, airways, corners = problem.airspace, drone.airways, []
    if isinstance(other, Rendezvous):
        _, air_km, corner = entries.way_to_point(airspace, airways, customer, other.point, outwards)
        if corner != NOWHERE:
            corners = _corners(airspace, airways.to_corners[customer], corner)
    else:
        air_km = airways.air_km[customer][other] if outwards else airways.air_km[other][customer]
        if airways.km[customer][other] != problem.air_km[customer][other]:
            low, high = sorted([customer, other])  # as when the way was found
            entries.spread(airspace, airways, low, airways.air_km[low][high] + airways.air_km[high][low] + 1e-6)
            corners = _corners(airspace, airways.finder.ways, entries.reach_place(airways, high))
            corners = corners if low == customer else corners[::-1]
    return drone.climb + air_km * drone.pace, _in_the_day(airspace, corners if outwards else corners[::-1])


def _corners(airspace: Airspace, ways: Array[Way], mark: int) -> list[Point]:
    """Returns the corners from the node at which the ways start, up to and including `mark`."""
    corners = []
    while mark >= airspace.places:
        corners.append((airspace.marks[mark].point.x, airspace.marks[mark].point.y))
        mark = ways[mark].mark
    return corners[::-1]


def _in_the_day(airspace: Airspace, flat: list[Point]) -> list[Point]:
    if not flat:
        return []
    plane = Plane((airspace.origin.x, airspace.origin.y), airspace.geographic)
    return [(east, north) for east, north in (plane.points(np.array(flat)).round(DIGITS) + 0.0).tolist()]
