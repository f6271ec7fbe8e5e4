"""The points that drones fly between, as the rows of their matrices.

On a map a van stands on the road and a drone delivers to the door. So a node's own row is where the van stands, and a
customer whom either may serve has a further row, after those of all nodes.
"""

import numpy as np

from solver.model.day import Customer, Day
from solver.model.geometry import points_of

_ROUNDING_KG = 0.001


class AirRows:
    def __init__(self, day: Day) -> None:
        nodes, surveyed = day.nodes, day.travel.surveyed
        locations = [node.location for node in nodes]
        self.doors = np.arange(len(nodes))  # for each node, the row to which a drone delivers
        no_launch = []
        payload_kg = max((drone.payload_kg for drone in day.flying_drones), default=None)
        for number, node in enumerate(nodes):
            is_drone_only = isinstance(node, Customer) and node.serve_by == "drone"
            if payload_kg is None or is_drone_only or not surveyed.parking:
                continue
            locations[number] = day.travel.van_location(node.location)
            is_barred = surveyed.forbids_launch(node.location)
            if is_barred:
                no_launch.append(number)
            is_apart = is_barred or locations[number] != node.location
            if is_apart and isinstance(node, Customer) and _may_be_flown(node, payload_kg):
                self.doors[number] = len(locations)
                locations.append(node.location)
        self.points = points_of(locations)
        self.no_launch = np.array(no_launch, np.intp)  # the rows in a tunnel or on a motorway


def _may_be_flown(customer: Customer, payload_kg: float) -> bool:
    return customer.serve_by != "van" and not customer.has_pickup and customer.weight_kg <= payload_kg + _ROUNDING_KG
