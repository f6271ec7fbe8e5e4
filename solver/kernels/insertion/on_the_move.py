"""The positions for a new sortie that begins or ends between two stops."""

import math

from solver.kernels.air.courses import course_of, locate, nearest_open_share, nearest_share
from solver.kernels.air.sight import apart_km
from solver.kernels.insertion.flight_estimate import estimate_sortie
from solver.kernels.insertion.structs import Inserter
from solver.kernels.legs import flight_kwh, flight_seconds, seconds_of
from solver.kernels.problem import NEVER, NOWHERE, TINY, Drone
from solver.kernels.route.compatibility import may_carry, may_span
from solver.kernels.route.flight import flight_cost, follows, measure_path
from solver.kernels.route.structs import Route
from solver.kernels.route.waypoints import STEPS, drive_on, hop_guess_s, meet, put_rendezvous
from solver.native import kernel


@kernel
def offer_between(inserter: Inserter, route: Route, launch: float, recovery: float, base: float) -> None:
    problem, insertion, sortie, flight = inserter.problem, inserter.insertion, inserter.sortie, inserter.flight
    van = problem.vans[route.van]
    drone = van.drones[insertion.drone]
    sortie.launch = insertion.stop = put_rendezvous(problem, route, launch, True, sortie.start)
    sortie.recovery = insertion.recovery = put_rendezvous(problem, route, recovery, False, sortie.end)
    in_order = sortie.launch - sortie.start.back <= sortie.recovery - sortie.end.back
    spans = may_span(drone, route, sortie.launch - sortie.start.back, sortie.recovery - sortie.end.back)
    if in_order and spans and sortie.start.back + sortie.end.back > 0:
        inserter.path[0], insertion.start, insertion.end = insertion.customer, sortie.start.back, sortie.end.back
        measure_path(problem, drone, route, sortie, inserter.path, 0, 1, flight, -NEVER)
        inserter.walk.work += 50
        cost = base + flight_cost(drone, flight.km, flight.kwh)
        if flight.kwh <= drone.usable and cost < inserter.by_drone.bound:
            estimate_sortie(inserter, van, route, insertion.drone, cost)


@kernel
def roll_past(
    inserter: Inserter, route: Route, drone: Drone, first: float, last: float, nearest: float, km: float
) -> tuple[float, float]:
    """A launch before the position nearest to the customer, and a recovery after it, that keep the van rolling."""
    problem, rendezvous, customer = inserter.problem, inserter.sortie.start, inserter.insertion.customer
    node = problem.nodes[customer]
    door = problem.airspace.marks[node.door].point
    leg = route.stops[math.ceil(nearest)].leg
    ratio = min(inserter.tuning.waypoints.van_speed, drone.pace * leg.km / max(seconds_of(leg), 1.0))
    ratio = min(ratio, 1 - TINY)  # or else the drone would never catch up
    half = (flight_seconds(drone, km) + node.drone_service / 2) / math.sqrt(1 - ratio * ratio)
    launch = drive_on(route, nearest, half, first)
    index = put_rendezvous(problem, route, launch, True, rendezvous)
    takeoff = route.stops[index].arrival - rendezvous.back * seconds_of(route.stops[index].leg)
    away = max(hop_guess_s(drone, rendezvous.point, door), node.early - takeoff) + node.drone_service
    recovery = meet(problem, route, drone, launch, last, door, away, rendezvous)
    if recovery == last and launch > first:
        put_rendezvous(problem, route, last, False, rendezvous)
        away = node.drone_service + hop_guess_s(drone, door, rendezvous.point)
        launch = min(launch, meet(problem, route, drone, last, first, door, away, rendezvous))
    inserter.walk.work += 120
    return launch, recovery


@kernel
def offer_while_aboard(inserter: Inserter, route: Route, first: float, last: float, spare: float, base: float) -> None:
    """Offers sorties between two positions. A flight of over `spare` seconds makes the day end later."""
    problem, policy, customer = inserter.problem, inserter.policy, inserter.insertion.customer
    van, node, airspace = problem.vans[route.van], problem.nodes[customer], problem.airspace
    drone, air_km = van.drones[inserter.insertion.drone], problem.air_km[node.door]
    radius, first_leg = min(drone.reach / 2, drone.max_radius), math.floor(first) + 1
    for index in range(first_leg, math.ceil(last) + 1):
        before, stop = route.stops[index - 1], route.stops[index]
        inserter.walk.work += 4
        if (
            air_km[before.node] + air_km[stop.node] - stop.leg.km * van.stretch > 2 * radius
            or before.arrival > node.late
        ):
            continue
        course = course_of(airspace, before.node, stop.node)
        if course == NOWHERE:
            continue
        share, square = nearest_share(airspace, before.node, stop.node, course, airspace.marks[node.door].point)
        km = math.sqrt(square)
        open_share = nearest_open_share(airspace, course, share)
        if open_share != share:
            share = open_share
            locate(airspace, before.node, stop.node, course, share, inserter.sortie.start.point)
            km = apart_km(inserter.sortie.start.point, airspace.marks[node.door].point)
        seconds = 2 * flight_seconds(drone, km)
        least = base + flight_cost(drone, 2 * km, flight_kwh(drone, seconds, 0.0))
        least += policy.per_drone_second * seconds
        least += van.per_second * max(0.0, seconds + node.drone_service - spare)
        inserter.walk.work += 10
        if km > radius or least >= inserter.by_drone.bound or (share == 0 and index > first_leg):
            continue
        nearest = min(last, max(first, index - 1 + share))
        launch, recovery = roll_past(inserter, route, drone, first, last, nearest, km)
        may_pay_to_wait = van.per_second == 0 or km > inserter.tuning.waypoints.far_out * radius
        for pulls_over in range(1 + may_pay_to_wait):
            if pulls_over:  # for the shortest flight
                launch, recovery = nearest, min(last, nearest + (not drone.same_stop) * 2 / STEPS)
            offer_between(inserter, route, launch, recovery, base)


@kernel
def offer_on_the_move(inserter: Inserter, route: Route, base: float) -> None:
    """Offers sorties in each stretch of the route for which a drone that may use waypoints is aboard."""
    van, insertion, number = inserter.problem.vans[route.van], inserter.insertion, 0
    node = inserter.problem.nodes[insertion.customer]
    for slot in range(len(van.drones)):
        drone, first, since = van.drones[slot], 0.0, route.stops[0].arrival
        able = drone.en_route and may_carry(drone, node)
        while True:
            flies_again = follows(route, number, slot)
            sortie = route.sorties[number if flies_again else 0]
            last = sortie.launch - sortie.start.back if flies_again else route.size - 1.0
            if able and (first < last or last % 1 > 0):  # or else it is aboard at one stop only
                insertion.drone, insertion.sortie, insertion.parcel = slot, number, 0
                spare = (sortie.critical if flies_again else route.end) - since
                offer_while_aboard(inserter, route, first, last, spare, base)
            if not flies_again:
                break
            first, since, number = sortie.recovery - sortie.end.back, sortie.aboard, number + 1
