"""From a day to the Problem that the kernels read."""

from collections.abc import Collection

import numpy as np

from solver.kernels.problem import NEVER, Drone, Node, Peak, Problem, Van
from solver.model.day import Customer, Day, DroneType, Station, VanType
from solver.model.day import Node as Place
from solver.native import Arena
from solver.problem.matrices import add_matrices

HOUR_S = 3600
# Sums of floats may miss a bound that exact arithmetic meets. These are far inside the checker's tolerances.
SLACK_S, SLACK_KG = 1e-5, 1e-7
PEAK_MARGIN_S = 0.02  # the checker's tolerance must not move a departure into a peak
OVERFULL = 1.5  # how far past its capacity a penalised route has room to grow


def node_of(place: Place) -> Node:
    node = Node(early=-NEVER, late=NEVER)
    if isinstance(place, Station):
        node.charge_rate, node.setup = place.power_kw / HOUR_S, place.setup_s
    elif isinstance(place, Customer):
        if windows := place.windows:
            node.early, node.late = max(-NEVER, windows[0][0]), min(NEVER, windows[-1][1] + SLACK_S)
        node.service, node.drone_service, node.weight = place.service_s, place.drone_service_s, place.weight_kg
        node.is_customer, node.required, node.skip_cost = True, place.skip_cost is None, place.skip_cost or 0.0
        node.by_van, node.by_drone = place.serve_by != "drone", place.serve_by != "van"
    return node


def drone_of(kind: int, given: DroneType) -> Drone:
    full, watt = given.battery_kwh, 1 / 1000 / HOUR_S
    rate = (given.charge_power_kw or 0) / HOUR_S if given.recharge == "charge" else 0.0
    drone = Drone(kind=kind, pace=HOUR_S / given.speed_kmh, payload=given.payload_kg + SLACK_KG)
    drone.max_parcels, drone.same_stop = given.max_customers or 2**31, given.same_stop_recovery
    drone.empty_draw = given.self_w_per_kg * given.self_weight_kg * watt
    drone.draw_per_kg, drone.idle_draw = given.payload_w_per_kg * watt, given.idle_power_w * watt
    drone.seconds_per_kwh = 1 / max(drone.empty_draw, drone.idle_draw, full / HOUR_S)
    drone.swaps, drone.charge_rate, drone.start = given.recharge == "swap", rate, full * given.start_soc
    drone.limit = full * given.max_charge_soc if rate else drone.start
    drone.launch_floor, drone.landing_floor = full * given.min_launch_soc, full * given.min_landing_soc
    drone.usable = max(drone.start, drone.limit) - drone.landing_floor
    drone.reach = (drone.usable + 1e-8) / (drone.empty_draw * drone.pace) if drone.empty_draw else NEVER
    drone.launch_s, drone.recovery_s = given.launch_s, given.recovery_s
    drone.per_kwh, drone.per_km = given.cost_per_kwh, given.cost_per_km
    return drone


def drones_of(day: Day, van: VanType) -> list[Drone]:
    """Those that can ever take off."""
    return [
        drone_of(kind, drone)
        for kind, drone in enumerate(day.drones)
        for _ in range(van.drones.get(drone.id, 0))
        if drone.start_soc >= max(drone.min_launch_soc, drone.min_landing_soc)
    ]


def van_of(day: Day, given: VanType, arena: Arena) -> Van:
    full, drones, (begin, end) = given.battery_kwh, drones_of(day, given), day.working_hours(given)
    peaks = [
        Peak(peak.time_window[0] - PEAK_MARGIN_S, peak.time_window[1], full * peak.min_departure_soc)
        for peak in given.peak_hours
    ]
    van = Van(capacity=given.capacity_kg + SLACK_KG, begin=begin, end=end + SLACK_S, kwh_per_km=given.kwh_per_km)
    van.count = given.count if begin <= end and given.start_soc >= given.min_departure_soc else 0
    van.pace = 1.0 if day.travel.duration_s is not None else HOUR_S / given.speed_kmh
    van.start, van.charge_rate = full * given.start_soc, (given.max_charge_kw or NEVER) / HOUR_S
    van.departure_floor, van.arrival_floor = full * given.min_departure_soc, full * given.min_arrival_soc
    drains = given.kwh_per_km > 0 or any(drone.charge_rate for drone in drones)
    van.electric = drains or van.start < max([van.arrival_floor, *(peak.floor for peak in peaks)])
    van.limit = full * given.max_charge_soc * van.electric
    van.fixed = given.fixed_cost + sum(drone.fixed_cost * given.drones.get(drone.id, 0) for drone in day.drones)
    van.per_km = given.cost_per_km + given.kwh_per_km * given.cost_per_kwh
    van.per_second = given.cost_per_hour / HOUR_S
    van.reach = max((drone.reach for drone in drones), default=0.0)
    van.drones, van.peaks = arena.array_of(Drone, drones), arena.array_of(Peak, peaks)
    return van


def most_on_a_route(day: Day) -> int:
    lightest_first = np.cumsum(sorted(customer.weight_kg for customer in day.customers))
    capacity = max(van.capacity_kg for van in day.fleet)
    return min(len(day.customers), int(np.searchsorted(lightest_first, OVERFULL * capacity, side="right")) + 2)


def problem_of(day: Day, hopeless: Collection[int], arena: Arena) -> Problem:
    nodes, vans = [node_of(place) for place in day.nodes], [van_of(day, van, arena) for van in day.fleet]
    payload = max((drone.payload for van in vans if van.count for drone in van.drones), default=-1.0)
    for node in nodes:
        node.by_drone = node.by_drone and node.weight <= payload
    customers = [number for number, node in enumerate(nodes) if node.is_customer and number not in hopeless]
    problem = Problem(nodes=arena.array_of(Node, nodes), vans=arena.array_of(Van, vans))
    problem.customers, problem.first_station = arena.array_of(int, customers), 1 + len(day.customers)
    problem.max_parcels = most_on_a_route(day) + 1
    station_stops = 64 + 2 * problem.max_parcels if day.stations else 0
    problem.max_stops = 2 + problem.max_parcels + station_stops
    add_matrices(problem, day, customers, arena)
    return problem
