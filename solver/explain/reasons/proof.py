"""Which customers no plan can serve."""

from collections.abc import Sequence

import numpy as np

from solver.explain.reasons import wording
from solver.explain.reasons.drone_reach import best_flights, launch_stops
from solver.explain.reasons.network import SLACK_KG, Network, Nodes
from solver.explain.reasons.van_reach import VanReach, direct_trip_works
from solver.explain.reasons.wording import Explanation, Obstacle
from solver.model.day import Day, DroneType, VanType

# Van types times roads. Past it the proofs would hold up the search, and they are given up: that is always truthful.
_MAX_WORK = 2e8
_NO_BEARING_ON_REACH = {"id", "count", "peak_hours", "fixed_cost", "cost_per_kwh", "cost_per_km", "cost_per_hour"}


def hopeless_customers(day: Day, among: Sequence[int] | None = None) -> dict[int, Explanation]:
    """By node number, the customers (of `among`, or of all) that provably no plan can serve."""
    doubtful = np.array(range(1, len(day.customers) + 1) if among is None else among, dtype=np.intp)
    if not len(doubtful):
        return {}
    network = Network(day)
    vans = list({van.model_dump_json(exclude=_NO_BEARING_ON_REACH): van for van in day.fleet if van.count}.values())
    most_kg = max(van.capacity_kg for van in vans)
    is_heavy = network.weight_kg[doubtful] > most_kg + SLACK_KG
    hopeless = {node: wording.too_heavy(day.customers[node - 1], most_kg) for node in doubtful[is_heavy].tolist()}
    doubtful = doubtful[~is_heavy]
    for van in vans:
        doubtful = doubtful[~direct_trip_works(network, van)[doubtful]]
    relays = 1 + len(day.stations) if network.direct_is_best else network.size
    if len(vans) * relays * network.size <= _MAX_WORK:
        hopeless |= _proven(network, vans, doubtful)
    return dict(sorted(hopeless.items()))


def _proven(network: Network, vans: list[VanType], doubtful: Nodes) -> dict[int, Explanation]:
    """Tries every van and drone; a customer stays in `obstacles` for as long as each of them has met one."""
    obstacles: dict[int, list[Obstacle]] = {node: [] for node in doubtful.tolist()}
    for van in vans:
        if carried := [node for node in obstacles if network.weight_kg[node] <= van.capacity_kg + SLACK_KG]:
            reach = VanReach(network, van)
            for node in carried:
                if reach.can_stop[node]:
                    del obstacles[node]
                elif network.van_may_stop[node]:
                    obstacles[node].append(wording.van_obstacle(reach, node))
            for drone in network.day.drones_on(van):
                flyable = [node for node in carried if node in obstacles and network.drone_may_serve[node]]
                _try_drone(reach, drone, np.array(flyable, dtype=np.intp), obstacles)
    return {node: wording.verdict(network.day, node, met) for node, met in obstacles.items()}


def _try_drone(reach: VanReach, drone: DroneType, customers: Nodes, obstacles: dict[int, list[Obstacle]]) -> None:
    stops = launch_stops(reach, drone)
    can_lift = reach.network.weight_kg[customers] <= drone.payload_kg + SLACK_KG
    for node in customers[~can_lift].tolist():
        obstacles[node].append(wording.over_payload(reach, drone, node))
    customers = customers[can_lift]
    if not len(stops):
        for node in customers.tolist():
            obstacles[node].append(wording.grounded(reach, drone))
        return
    for stride in (64, 8, 1):  # a few of the stops are enough to clear most customers
        flights = best_flights(reach, drone, stops[::stride], customers)
        fails = ~(flights.in_range & flights.in_time)
        for node in customers[~fails].tolist():
            del obstacles[node]
        customers = customers[fails]
    for row, node in zip(np.flatnonzero(fails).tolist(), customers.tolist(), strict=True):
        obstacles[node].append(wording.flight_obstacle(reach, drone, node, flights, row))
