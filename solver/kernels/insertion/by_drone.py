"""The positions for a customer's parcel on a route's drones: a sortie of its own, or one that is flown anyway."""

from solver.kernels.air.sight import apart_km
from solver.kernels.insertion.flight_estimate import estimate_sortie
from solver.kernels.insertion.on_the_move import offer_on_the_move
from solver.kernels.insertion.structs import Inserter, Reload
from solver.kernels.legs import flight_kwh, hop_seconds, idle_kwh
from solver.kernels.problem import NEVER, NO_ROAD, NOWHERE, Problem
from solver.kernels.route.compatibility import may_carry, may_span
from solver.kernels.route.estimates import lateness_from_waiting
from solver.kernels.route.flight import flight_cost, follows, measure_path, warp_in_flight
from solver.kernels.route.penalties import penalty
from solver.kernels.route.structs import Route, Sortie
from solver.native import copy_items, kernel


@kernel
def offer_in_gap(inserter: Inserter, route: Route, customer: int, first: int, last: int, base: float) -> None:
    """New sorties for the drone of `inserter.insertion`, which is aboard from stop `first` to `last`."""
    problem, insertion, flight, shortlist = inserter.problem, inserter.insertion, inserter.flight, inserter.by_drone
    van, node = problem.vans[route.van], problem.nodes[customer]
    drone = van.drones[insertion.drone]
    way_km = drone.airways.km[node.door]
    flight.time_warp, flight.load, insertion.start, insertion.end = 0.0, node.weight, 0.0, 0.0
    inserter.walk.work += 5 + 2 * (last - first)
    for launch in range(first, last + 1):
        start = route.stops[launch].node
        out = way_km[start]
        out_s = hop_seconds(drone, out, start, node.door)
        out_kwh = flight_kwh(drone, out_s, node.weight) + idle_kwh(drone, node.drone_service)
        if out_kwh > drone.usable or base + flight_cost(drone, out, out_kwh) >= shortlist.bound:
            continue
        if out >= NO_ROAD or problem.air_km[node.door][start] > drone.max_radius:
            continue
        flight.earliest, flight.latest = node.early - out_s, node.late - out_s
        flight.not_before = flight.earliest - drone.max_wait
        missed = max(0.0, route.stops[launch].arrival - flight.latest)
        if base + penalty(inserter.penalties, missed, 0.0, 0.0) >= shortlist.bound:
            continue
        takeoff, shortest = max(route.stops[launch].arrival, flight.earliest) - missed, NEVER
        for recovery in range(launch, min(last, launch + inserter.tuning.insertion.longest_sortie) + 1):
            end = route.stops[recovery].node
            home = hop_seconds(drone, way_km[end], node.door, end)
            flight.km, flight.kwh = out + way_km[end], out_kwh + flight_kwh(drone, home, 0.0)
            inserter.walk.work += 3
            if home >= shortest or flight.kwh > drone.usable or not may_span(drone, route, launch, recovery):
                continue
            too_far = drone.max_radius < NEVER and end != start and problem.air_km[start][end] > drone.max_radius
            if too_far or flight.km >= NO_ROAD:
                continue
            flight.duration = out_s + home + node.drone_service
            flight.patience = flight.duration + 2 * drone.max_wait
            cost = base + flight_cost(drone, flight.km, flight.kwh)
            late = lateness_from_waiting(route, recovery, takeoff + flight.duration)
            if cost + late * inserter.penalties.time_warp < shortlist.bound:
                insertion.stop, insertion.recovery = launch, recovery
                inserter.walk.work += 15
                # Once the van need not wait, a later stop is only worth it if it is nearer.
                if not estimate_sortie(inserter, van, route, insertion.drone, cost):
                    shortest = home


@kernel
def offer_new_sorties(
    inserter: Inserter, route: Route, customer: int, nearest: int, furthest: int, base: float
) -> None:
    van, node = inserter.problem.vans[route.van], inserter.problem.nodes[customer]
    position, idle_twins = 0, NOWHERE
    for slot in range(len(van.drones)):
        drone = van.drones[slot]
        able = may_carry(drone, node)
        if not follows(route, position, slot):
            able &= drone.twins != idle_twins  # idle twins offer the same positions
            idle_twins = drone.twins
        first = 0
        while True:
            flies_again = follows(route, position, slot)
            last = route.size - 1
            if flies_again:
                last = route.sorties[position].launch - (route.sorties[position].start.back > 0)
            if able and first <= furthest and last >= nearest:
                inserter.insertion.drone, inserter.insertion.sortie, inserter.insertion.parcel = slot, position, 0
                offer_in_gap(
                    inserter,
                    route,
                    customer,
                    max(first, nearest - inserter.tuning.insertion.longest_sortie),
                    last,
                    base,
                )
            if not flies_again:
                break
            first, position = route.sorties[position].recovery, position + 1


@kernel
def detour_by_points(problem: Problem, sortie: Sortie, parcel: int, before: int, door: int, after: int) -> float:
    """The km that a further door between two rows adds in straight lines, to a sortie that has a waypoint."""
    marks = problem.airspace.marks
    a = sortie.start.point if parcel == 0 and sortie.start.back > 0 else marks[before].point
    b = sortie.end.point if parcel == sortie.count and sortie.end.back > 0 else marks[after].point
    return apart_km(a, marks[door].point) + apart_km(marks[door].point, b) - apart_km(a, b)


@kernel
def offer_shared_sorties(inserter: Inserter, route: Route, customer: int, base: float) -> None:
    problem, insertion, flight, path = inserter.problem, inserter.insertion, inserter.flight, inserter.path
    van, node = problem.vans[route.van], problem.nodes[customer]
    air_km = problem.air_km[node.door]
    inserter.walk.work += 3 * route.sortie_count
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        drone, old = van.drones[sortie.drone], sortie.flight
        if sortie.count >= drone.max_parcels or old.load + node.weight > drone.payload:
            continue
        start, end = route.stops[sortie.launch].node, route.stops[sortie.recovery].node
        on_the_move = sortie.start.back + sortie.end.back > 0
        for parcel in range(sortie.count + 1 if on_the_move or air_km[start] + air_km[end] <= drone.reach else 0):
            before = problem.nodes[route.parcels[sortie.first + parcel - 1]].door if parcel else start
            after = problem.nodes[route.parcels[sortie.first + parcel]].door if parcel < sortie.count else end
            detour = air_km[before] + air_km[after] - drone.airways.km[before][after]
            if on_the_move:
                detour = detour_by_points(problem, sortie, parcel, before, node.door, after)
            least_kwh = 0.0 if drone.airways.windy else flight_kwh(drone, detour * drone.pace, 0.0)
            inserter.walk.work += 4
            if (
                old.kwh + least_kwh > drone.usable
                or base + flight_cost(drone, detour, least_kwh) >= inserter.by_drone.bound
            ):
                continue
            copy_items(path, 0, route.parcels, sortie.first, parcel)
            copy_items(path, parcel + 1, route.parcels, sortie.first + parcel, sortie.count - parcel)
            path[parcel] = customer
            measure_path(problem, drone, route, sortie, path, 0, sortie.count + 1, flight, -NEVER)
            inserter.walk.work += 40
            if flight.kwh <= drone.usable and flight.volume <= drone.payload_m3:
                insertion.stop, insertion.recovery, insertion.drone = sortie.launch, sortie.recovery, NOWHERE
                insertion.sortie = index
                insertion.parcel = parcel
                insertion.start = sortie.start.back
                insertion.end = sortie.end.back
                was_late = warp_in_flight(old, sortie.takeoff)
                estimate = (
                    base
                    + flight_cost(drone, flight.km - old.km, flight.kwh - sortie.expected)
                    - inserter.penalties.time_warp * was_late
                )
                estimate_sortie(inserter, van, route, sortie.drone, estimate)


@kernel
def offer_flights(inserter: Inserter, route: Route, customer: int, base: float) -> None:
    air_km = inserter.problem.air_km[inserter.problem.nodes[customer].door]
    radius = inserter.problem.vans[route.van].reach / 2
    first, last = route.size, NOWHERE  # every sortie has one end within the radius
    inserter.walk.work += route.size
    for index in range(route.size):
        if air_km[route.stops[index].node] <= radius:
            first, last = min(first, index), index
    en_route = inserter.problem.vans[route.van].en_route
    if last != NOWHERE or en_route:
        inserter.insertion.exact, inserter.insertion.reload = False, Reload.NONE.value
        offer_shared_sorties(inserter, route, customer, base)
        offer_new_sorties(inserter, route, customer, first, last, base)
    if en_route:
        offer_on_the_move(inserter, route, base)
