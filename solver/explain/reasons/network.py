"""The day's places as arrays by node number, and best paths between them."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.explain.reasons.effort import Effort
from solver.model.day import Day, NoFlyZone, VanType
from solver.model.day.skills import may_serve
from solver.model.day.zones import Zones
from solver.model.geometry import points_of
from solver.model.reading.numbers import Floats
from solver.travel.legs import Leg, Legs

Nodes = NDArray[np.intp]
Mask = NDArray[np.bool_]
# By drone type: the km through the air round the zones, out and back. A row is a door, and a column a stop.
Ways = Mapping[str, tuple[Floats, Floats]]

# The checker's tolerances: what it would pass is not unservable.
SLACK_S, SLACK_KWH, SLACK_LOAD = 0.01, 1e-4, 1e-6
_ROWS_AT_ONCE = 32


class RoadNetwork:
    def __init__(self, day: Day, ways: Ways | None = None) -> None:
        self.ways = ways or {}

        def by_node(values: Iterable[float], elsewhere: float = 0) -> Floats:
            return np.array([elsewhere, *values, *[elsewhere] * (len(day.stations) + len(day.depots))], np.float64)

        customers = day.customers
        self.day = day
        self.clock = day.clock
        self.effort = Effort(day)
        self.points = points_of(node.location for node in day.nodes)
        self.van_points = points_of(day.van_locations)
        self.size = len(self.points)
        self.is_customer = by_node(1 for _ in customers) > 0
        self.is_station = np.array([node.kind == "station" for node in day.nodes])
        self.weight_kg = by_node(customer.weight_kg for customer in customers)
        self.volume_m3 = by_node(customer.volume_m3 for customer in customers)
        self.pickup_kg = by_node(customer.pickup_kg for customer in customers)
        self.pickup_m3 = by_node(customer.pickup_m3 for customer in customers)
        self.ready_s = by_node((-np.inf if c.ready_time is None else c.ready_time for c in customers), -np.inf)
        self.service_s = by_node(customer.service_s for customer in customers)
        self.drone_service_s = by_node(customer.drone_service_s for customer in customers)
        self.van_may_stop = (by_node(customer.serve_by != "drone" for customer in customers) > 0) | self.is_station
        self.drone_may_serve = by_node(customer.serve_by != "van" for customer in customers) > 0
        self.parking_s = by_node(customer.parking_s for customer in customers)
        if self.parking_s.any():  # at a shared address the van may be parked already
            at_address = Counter(map(tuple, self.points.tolist()))
            self.parking_s *= [at_address[tuple(point)] == 1 for point in self.points.tolist()]
        self.opens_s, self.closes_s = _windows(day, self.size)
        # Without a matrix the triangle inequality holds, and no detour is ever shorter or quicker.
        self.direct_is_best = day.travel.distance_km is None
        self._direct_rows: dict[int, Floats] = {}
        self._legs = Legs(day)
        self._may_serve = {id(van): met for van, met in zip(day.van_types, may_serve(day), strict=True)}

    @cached_property
    def zones(self) -> list[NoFlyZone | None]:
        """Gives each node a zone that the node is inside of, or None."""
        return Zones(self.day).around(self.points) if self.day.no_fly_zones else [None] * self.size

    @cached_property
    def may_launch(self) -> Mask:
        """Says for each node whether a van that stops there may launch and recover drones."""
        surveyed = self.day.travel.surveyed
        zones = Zones(self.day).around(self.van_points) if surveyed.parking and self.day.no_fly_zones else self.zones
        places = zip(self.day.nodes, zones, strict=True)
        return np.array([zone is None and not surveyed.forbids_launch(node.location) for node, zone in places])

    def fits_in(self, van: VanType) -> Mask:
        fits: Mask = np.maximum(self.weight_kg, self.pickup_kg) <= van.capacity_kg + SLACK_LOAD
        if van.capacity_m3 is not None:
            fits &= np.maximum(self.volume_m3, self.pickup_m3) <= van.capacity_m3 + SLACK_LOAD
        return fits

    def allowed_for(self, van: VanType) -> Mask:
        return np.asarray(self._may_serve[id(van)])

    def earliest_start_s(self, from_s: Floats) -> Floats:
        """Returns each node's first moment from `from_s` on that lies in a window, or inf if there is none."""
        starts_s = np.where(from_s <= self.closes_s + SLACK_S, np.maximum(from_s, self.opens_s), np.inf)
        return np.asarray(starts_s.min(axis=0))

    def latest_start_s(self, until_s: Floats) -> Floats:
        starts_s = np.where(until_s >= self.opens_s - SLACK_S, np.minimum(until_s, self.closes_s), -np.inf)
        return np.asarray(starts_s.max(axis=0))

    def road_km(self, nodes: Nodes, homeward: bool) -> Floats:
        """A row for each of `nodes`: from it to every place, or when `homeward` from every place to it."""
        self.effort.spend(lookups=len(nodes) * self.size)
        if not self.direct_is_best:
            return self._legs.km(*self._ends(nodes, homeward))
        missing = [node for node in nodes.tolist() if node not in self._direct_rows]
        self.effort.spend(distances=len(missing) * self.size)
        km = self._legs.km(*self._ends(np.array(missing, np.intp), homeward))
        self._direct_rows.update(zip(missing, km, strict=True))
        return np.array([self._direct_rows[node] for node in nodes.tolist()])

    def road_s(self, van: VanType, nodes: Nodes, homeward: bool) -> Floats:
        return self._rows(van, nodes, homeward).drive_s

    def road_kwh(self, van: VanType, nodes: Nodes, homeward: bool) -> Floats:
        return self._rows(van, nodes, homeward).least_kwh()

    def _rows(self, van: VanType, nodes: Nodes, homeward: bool) -> Leg[Floats]:
        return self._legs.between(van, *self._ends(nodes, homeward), self.road_km(nodes, homeward))

    def _ends(self, nodes: Nodes, homeward: bool) -> tuple[Nodes, Nodes]:
        everywhere = np.arange(self.size)
        return (everywhere, nodes[:, None]) if homeward else (nodes[:, None], everywhere)

    def least_labels(
        self,
        depot: int,
        at_depot: float,
        legs: Callable[[Nodes], Floats],
        relays: Mask,
        passing: Callable[[Floats], Floats] = lambda labels: labels,
    ) -> Floats:
        """The least label with which each place can be reached from `depot`, by way of `relays`.

        A leg adds to the label, and `passing` turns the labels on reaching the places into those on leaving them (inf
        where that is not allowed). It must be monotone, but may lower a label, as a station does; so this corrects
        labels until none improves, taking the least first.
        """
        reached: Floats = at_depot + legs(np.array([depot]))[0]
        spread = np.full(self.size, np.inf)
        while True:
            self.effort.spend(passes=1)
            leaving = passing(reached)
            due = np.flatnonzero(relays & (leaving < spread))
            if not len(due):
                return reached
            due = due[np.argsort(leaving[due])[:_ROWS_AT_ONCE]]
            spread[due] = leaving[due]
            reached = np.minimum(reached, (leaving[due, None] + legs(due)).min(axis=0))


def _windows(day: Day, size: int) -> tuple[Floats, Floats]:
    """Row k has each node's k-th window. A node with fewer repeats its last."""
    windows = [customer.allowed_starts for customer in day.customers]
    rows = max([1, *map(len, windows)])
    spans = np.tile([-np.inf, np.inf], (size, rows, 1))
    if nodes := [node for node, own in enumerate(windows, start=1) if own]:
        spans[nodes] = [own + own[-1:] * (rows - len(own)) for own in windows if own]
    return spans[..., 0].T.copy(), spans[..., 1].T.copy()
