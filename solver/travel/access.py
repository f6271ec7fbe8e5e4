"""Which places a van cannot drive to, and why."""

from dataclasses import dataclass

import numpy as np

from solver.model.day import Customer, Day, Station
from solver.model.faults import Notice, quoted
from solver.model.geometry import direct_km
from solver.model.plan import Plan
from solver.travel.osrm import Bounds
from solver.travel.road_classes import NO_STOPPING
from solver.travel.roads import NO_WAY, Roads, places_of
from solver.travel.survey import DOORSTEP_KM

_LISTED = 20
_CHECK = "check its coordinates"


@dataclass(frozen=True)
class Hindrance:
    fact: str  # completes a sentence that starts with the place
    hint: str
    bars_vans: bool = True


class Access:
    def __init__(self, day: Day, roads: Roads, bounds: Bounds | None) -> None:
        self._day, self._nodes, self._bounds = day, day.nodes, bounds
        self._points = places_of(day)
        rows = roads.rows_of(self._points)
        self._nearest_km, self._network_km = roads.nearest_km[rows], roads.network_km[rows]
        self._road_classes = [roads.class_at(row) for row in rows.tolist()]
        self._on_road = self._nearest_km <= roads.max_snap_km
        self._is_depot = np.array([not isinstance(node, Customer | Station) for node in self._nodes])
        leads = (roads.tenths[0] != NO_WAY)[np.ix_(rows, rows)]
        self._is_served = leads[self._is_depot].any(axis=0) & leads[:, self._is_depot].any(axis=1)
        self._company = (leads & leads.T).sum(axis=1)  # places on the same roads, itself included
        self._hindrances = {node: found for node in range(len(rows)) if (found := self._hindrance(node))}

    def warnings(self) -> list[Notice]:
        """Depots first. If none of them has a road, that is why the other places are cut off."""
        paths = self._day.node_paths
        notices = [
            Notice(f"{paths[node]}.location", self._sentence(node) + self._consequence(node), hindrance.hint)
            for node, hindrance in sorted(self._hindrances.items(), key=lambda item: not self._is_depot[item[0]])
        ]
        if rest := notices[_LISTED:]:
            return [*notices[:_LISTED], Notice(rest[0].path, f"{len(rest):,} more such places are not listed")]
        return notices

    def explain(self, plan: Plan) -> None:
        """The search knows only that a matrix has no road. This puts the cause before each such reason."""
        nodes = {str(customer.id): node for node, customer in enumerate(self._day.customers, 1)}
        for customer in plan.unassigned:
            if (cause := self._cause(nodes[str(customer.id)])) and not customer.detail.startswith(cause):
                customer.detail = f"{cause} {customer.detail}"

    def _cause(self, node: int) -> str | None:
        if self._is_served[node]:
            return None
        if node in self._hindrances:
            return f"It {self._hindrances[node].fact}."
        depot = next(depot for depot in self._hindrances if self._is_depot[depot] and self._is_barred(depot))
        return f"The depot {self._hindrances[depot].fact}."

    def _hindrance(self, node: int) -> Hindrance | None:
        nearest_km, network_km = self._nearest_km[node], self._network_km[node]
        if not self._on_road[node]:
            return self._off_road(node)
        if self._is_cut_off(node):
            return Hindrance(f"is on an island, or on roads that do not join the rest: {self._gap(node)}", _CHECK)
        if road_class := self._road_classes[node]:
            fact = f"is reached {NO_STOPPING[road_class]}, where a van cannot stop and no drone is launched"
            hint = "move its coordinates to the street that serves it, or let Voltwing prepare the map with --map"
            return Hindrance(fact, hint, bars_vans=False)
        if nearest_km + DOORSTEP_KM < network_km <= self._day.travel.max_snap_km:
            fact = f"is on a piece of road that does not join the rest, so a van stops {_km(network_km)} from it"
            by_air = 'set its serve_by to "drone" or ' if isinstance(self._nodes[node], Customer) else ""
            hint = f"if water or a fence lies between, {by_air}lower travel.max_snap_km"
            return Hindrance(fact, hint, bars_vans=False)
        return None

    def _off_road(self, node: int) -> Hindrance:
        (lon, lat), away = self._points[node], _km(self._nearest_km[node])
        if self._bounds and not _within(self._bounds, lon, lat):
            hint = "lat and lon look swapped" if _within(self._bounds, lat, lon) else f"{_CHECK}, or use a larger map"
            return Hindrance(f"is outside the map, {away} from its nearest road", hint)
        fact = f"is {away} from the nearest road, and travel.max_snap_km is {self._day.travel.max_snap_km:g}"
        return Hindrance(fact, f"{_CHECK}{'' if self._bounds else ' and that the map covers it'}, or raise that limit")

    def _is_cut_off(self, node: int) -> bool:
        """Where a depot and the day's other places are apart, the fault is with whichever is alone."""
        if self._is_depot[node]:
            return self._is_barred(node)
        has_base = any(not self._is_barred(depot) for depot in np.flatnonzero(self._is_depot).tolist())
        return has_base and not self._is_served[node]

    def _is_barred(self, depot: int) -> bool:
        on_network = self._network_km <= self._day.travel.max_snap_km
        return bool(not self._on_road[depot] or self._company[depot] == 1 < self._company[on_network].max(initial=0))

    def _gap(self, node: int) -> str:
        if self._network_km[node] > self._day.travel.max_snap_km:
            return f"the nearest road that does is {_km(self._network_km[node])} away"
        others = self._on_road & (self._company > 1 if self._is_depot[node] else self._is_served)
        km = direct_km(self._points[others], self._points[node], geographic=True).min()
        return f"the nearest of the day's places on the other side is {_km(km)} away"

    def _sentence(self, node: int) -> str:
        return f"{quoted(self._nodes[node].id)} {self._hindrances[node].fact}"

    def _consequence(self, node: int) -> str:
        if not self._hindrances[node].bars_vans:
            return ""
        if self._is_depot[node]:
            return "; no van can leave it or reach it"
        return "; only a drone can serve it" if isinstance(self._nodes[node], Customer) else "; no van can charge there"


def _within(bounds: Bounds, lon: float, lat: float) -> bool:
    west, south, east, north = bounds
    return west <= lon <= east and south <= lat <= north


def _km(km: float) -> str:
    return f"{km:,.{3 if km < 0.1 else 2 if km < 1 else 1}f} km"
