"""The day's places as arrays by node number, and best paths between them."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from solver.model.day import Day, VanType
from solver.model.geometry import direct_km, points_of
from solver.model.reading.numbers import Floats

Nodes = NDArray[np.intp]
Mask = NDArray[np.bool_]

# The checker's tolerances: what it would pass is not hopeless.
SLACK_S, SLACK_KWH, SLACK_KG = 0.01, 1e-4, 1e-6
DEPOT = np.zeros(1, np.intp)
_ROWS_AT_ONCE = 32


class Network:
    def __init__(self, day: Day) -> None:
        def by_node(values: list[float], elsewhere: float) -> Floats:
            return np.array([elsewhere, *values, *[elsewhere] * len(day.stations)], dtype=np.float64)

        customers = day.customers
        windows = [customer.windows or [(-np.inf, np.inf)] for customer in customers]
        self.day = day
        self.points = points_of(node.location for node in day.nodes)
        self.size = len(self.points)
        self.is_station = np.arange(self.size) > len(customers)
        self.weight_kg = by_node([customer.weight_kg for customer in customers], 0)
        self.opens_s = by_node([spans[0][0] for spans in windows], -np.inf)
        self.closes_s = by_node([spans[-1][1] for spans in windows], np.inf)
        self.service_s = by_node([customer.service_s for customer in customers], 0)
        self.drone_service_s = by_node([customer.drone_service_s for customer in customers], 0)
        self.van_may_stop = by_node([customer.serve_by != "drone" for customer in customers], 1) > 0
        self.drone_may_serve = by_node([customer.serve_by != "van" for customer in customers], 0) > 0
        # Without a matrix the triangle inequality holds, and no detour is ever shorter or quicker.
        self.direct_is_best = day.travel.distance_km is None
        self._direct_rows: dict[int, Floats] = {}
        self._clock = day.clock

    def clock_text(self, seconds: float) -> str:
        """For a bound, which on an absurd day may lie past the end of the calendar."""
        return self._clock.text(seconds) if abs(seconds) < 1e9 else f"{seconds:.3g} s"

    def road_km(self, nodes: Nodes, homeward: bool) -> Floats:
        """A row for each of `nodes`: from it to every place, or when `homeward` from every place to it."""
        if (matrix := self.day.travel.distance_km) is not None:
            return matrix[:, nodes].T if homeward else matrix[nodes]
        for node in set(nodes.tolist()) - self._direct_rows.keys():
            km = direct_km(self.points[node], self.points, self.day.geographic)
            self._direct_rows[node] = km * self.day.travel.road_factor
        return np.array([self._direct_rows[node] for node in nodes.tolist()])

    def road_s(self, van: VanType, nodes: Nodes, homeward: bool) -> Floats:
        if (matrix := self.day.travel.duration_s) is not None:
            return matrix[:, nodes].T if homeward else matrix[nodes]
        return self.road_km(nodes, homeward) * (3600 / van.speed_kmh)

    def road_kwh(self, van: VanType, nodes: Nodes, homeward: bool) -> Floats:
        km = self.road_km(nodes, homeward)
        return km * van.kwh_per_km if van.kwh_per_km else np.where(np.isinf(km), np.inf, 0.0)


def least_labels(
    at_depot: float, legs: Callable[[Nodes], Floats], passing: Callable[[Floats], Floats], relays: Mask
) -> Floats:
    """The least label with which each place can be reached from the depot, by way of `relays`.

    A leg adds to the label, and `passing` turns the labels on reaching the places into those on leaving them (inf
    where that is not allowed). It must be monotone, but may lower a label, as a station does; so this corrects labels
    until none improves, taking the least first.
    """
    reached: Floats = at_depot + legs(DEPOT)[0]
    spread = np.full(len(reached), np.inf)
    while True:
        leaving = passing(reached)
        due = np.flatnonzero(relays & (leaving < spread))
        if not len(due):
            return reached
        due = due[np.argsort(leaving[due])[:_ROWS_AT_ONCE]]
        spread[due] = leaving[due]
        reached = np.minimum(reached, (leaving[due, None] + legs(due)).min(axis=0))
