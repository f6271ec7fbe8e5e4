"""The least that a drone flies between a customer and its van, given zones, wind and its radius."""

import numpy as np
import shapely

from solver.explain.reasons.network import Nodes, RoadNetwork
from solver.model.day import DroneType
from solver.model.geometry import Plane, direct_km
from solver.model.reading.numbers import Floats
from solver.travel.air.wind import air_km, drift_of

SLACK_KM = 0.001
_AT_LEAST = 0.99  # of a way round outlines that are a little larger than their zones, or of a distance on a plane


class Hops:
    """Distances are km through the air, a row for each customer and a column for each stop; inf if there is no way."""

    def __init__(self, network: RoadNetwork, drone: DroneType, stops: Nodes) -> None:
        self._network = network
        self._drone = drone
        self._stops = stops
        day = network.day
        self.are_direct = not (day.no_fly_zones or day.wind_kmh or drone.en_route or drone.max_radius_km is not None)
        self._drift = drift_of(day.wind, drone.speed_kmh)

    def ground_km(self, customers: Nodes, stops: Nodes) -> Floats:
        """Returns straight distances. A drone that may meet its van on the road is measured to the nearest road."""
        points, day = self._network.points, self._network.day
        if not self._drone.en_route:
            return direct_km(points[customers, None], self._network.van_points[stops], day.geographic)
        plane = Plane(day.depot.location.east_north, day.geographic)
        driven = shapely.convex_hull(shapely.multipoints(plane.flat(points[self._stops])))
        km = shapely.distance(driven, shapely.points(plane.flat(points[customers])))
        share = 0.0 if day.travel.on_map else _AT_LEAST if day.geographic else 1.0  # streets may lead anywhere
        return np.repeat(share * np.asarray(km)[:, None], len(stops), axis=1)

    def out_and_back(self, customers: Nodes, stops: Nodes) -> tuple[Floats, Floats]:
        network, drone, day = self._network, self._drone, self._network.day
        km = self.ground_km(customers, stops)
        if drone.en_route:
            out = back = km / (1 + day.wind_kmh / drone.speed_kmh)
        else:
            doors = network.points[customers, None]
            vans = network.van_points[stops]
            out, back = (air_km(a, b, day.geographic, self._drift, km) for a, b in ((vans, doors), (doors, vans)))
            if (ways := network.ways.get(drone.id)) is not None:
                out = np.maximum(out, _AT_LEAST * ways[0][np.ix_(customers, stops)])
                back = np.maximum(back, _AT_LEAST * ways[1][np.ix_(customers, stops)])
        if drone.max_radius_km is not None:
            out = np.where(km <= drone.max_radius_km + SLACK_KM, out, np.inf)
        return out, back
