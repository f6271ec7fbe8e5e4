"""A day's places as the kernels' nodes."""

import numpy as np

from solver.kernels.problem import NEVER, Node, Window
from solver.model.day import Customer, Day, Depot, Station
from solver.model.day import Node as Place
from solver.model.geometry import direct_km, points_of
from solver.native import Arena
from solver.problem.margins import SLACK_S
from solver.travel.legs import HOUR_S


def window_of(opens: float, closes: float) -> Window:
    return Window(max(-NEVER, opens), min(NEVER, closes + SLACK_S))


def fill_customer(node: Node, customer: Customer, arena: Arena) -> None:
    if windows := [window_of(opens, closes + customer.max_late_s) for opens, closes in customer.windows]:
        node.early, node.late = windows[0].early, windows[-1].late
        if customer.max_late_s and windows[0].late < NEVER:
            node.grace, node.per_late = customer.max_late_s, customer.late_cost_per_hour / HOUR_S
    if len(windows) > 1:
        node.windows = arena.array_of(Window, windows)
    node.service, node.drone_service, node.parking = customer.service_s, customer.drone_service_s, customer.parking_s
    node.weight, node.volume = customer.weight_kg, customer.volume_m3
    node.pickup_kg, node.pickup_m3 = customer.pickup_kg, customer.pickup_m3
    node.ready = -NEVER if customer.ready_time is None else customer.ready_time
    node.is_customer = True
    node.required = customer.skip_cost is None
    node.skip_cost = customer.skip_cost or 0.0
    node.by_van = customer.serve_by != "drone"
    node.by_drone = customer.serve_by != "van" and not customer.has_pickup


def node_of(place: Place, arena: Arena) -> Node:
    node = Node(early=-NEVER, late=NEVER, ready=-NEVER)
    if isinstance(place, Customer):
        fill_customer(node, place, arena)
    if isinstance(place, Station | Depot):
        node.charges = place.power_kw is not None
    if isinstance(place, Depot):
        node.is_depot = True
        node.hours = window_of(*place.time_window)
        node.reload = place.reload_s
    return node


def nodes_of(day: Day, arena: Arena) -> list[Node]:
    places = day.nodes
    nodes = [node_of(place, arena) for place in places]
    points = points_of(place.location for place in places)
    depots = points[[node.is_depot for node in nodes]]
    remoteness = np.min([direct_km(points, depot, day.geographic) for depot in depots], axis=0).tolist()
    sites: dict[tuple[float, float], int] = {}
    for node, place, km in zip(nodes, places, remoteness, strict=True):
        node.site = sites.setdefault(place.location.east_north, len(sites))
        node.remoteness = km
    return nodes
