"""The drones' ways between all places, round the zones and in the wind."""

from dataclasses import dataclass

import numpy as np

from solver.kernels import entries
from solver.kernels.airspace import Airspace, Airways, Fence, Mark, Pathfinder, Point, Way
from solver.kernels.problem import NEVER, NO_ROAD
from solver.model.day import Day, DroneType
from solver.model.day.zones import Zones
from solver.model.geometry import direct_km
from solver.model.reading.numbers import Floats
from solver.native import Arena
from solver.problem.air_rows import AirRows
from solver.problem.courses import add_courses
from solver.problem.matrices import air_matrix
from solver.travel.air.obstacles import obstacles_of
from solver.travel.air.wind import air_km, drift_of
from solver.travel.legs import HOUR_S, DronePower

FENCE_EDGES = 16
FENCES_IN_A_GROUP = 6
ROWS_AT_ONCE = 128  # keeps numpy's temporaries small
PLANE_STRETCH = 1.25  # at most, over the area of one day
# Beyond these, flights to and from waypoints are straight or not made.
MOST_CORNER_WAYS = 6_000_000  # of 32 bytes each
MOST_WAYPOINT_CORNERS = 1000  # the search goes through them all for each such flight that a zone is in the way of


@dataclass
class AirNetwork:
    """What drones of one speed share."""

    airways: Airways
    km: Floats
    air_km: Floats


class Air:
    def __init__(self, day: Day, arena: Arena) -> None:
        self.day = day
        self._arena = arena
        self._zones = Zones(day)
        self.rows = AirRows(day)
        self._points = self.rows.points
        self.plane = self._zones.plane
        self.direct_km = air_matrix(self._points, day.geographic)
        self.airspace = Airspace(day.geographic, Point(*self.plane.origin), len(self._points))
        self.airspace.date_line = self.plane.flat(np.array([180.0, 0.0]))[0]
        self.is_closed = np.zeros(len(self._points), np.bool_)
        self.is_coarse = False
        drones = day.flying_drones
        places = self.plane.flat(self._points)
        reach_km = min(NO_ROAD, PLANE_STRETCH * max(map(self._reach_km, drones), default=0))
        marks = np.pad(places, ((0, 0), (0, 4)))
        extent = places
        if day.travel.on_map and any(drone.en_route for drone in drones):
            extent = np.vstack([places, add_courses(self.airspace, day, self.plane, arena)])
        if day.no_fly_zones and drones:
            obstacles = obstacles_of(self._zones, places, extent, reach_km)
            self.is_closed, self.is_coarse = obstacles.is_closed, obstacles.is_coarse
            marks = np.vstack([marks, obstacles.corners])
            self._points = np.vstack([self._points, self.plane.points(obstacles.corners[:, :2])])
            self._add_fences(obstacles.rings)
        self.is_closed[self.rows.no_launch] = True
        self.airspace.marks = arena.array_of_rows(Mark, marks)
        self._sights = self._lines_of_sight(reach_km) if len(self.airspace.fences) else None
        groups: dict[float, list[DroneType]] = {}
        for drone in drones:
            groups.setdefault(self._group(drone), []).append(drone)
        self._networks = {speed: self._network(group, len(groups)) for speed, group in groups.items()}

    def network(self, drone: DroneType) -> AirNetwork:
        return self._networks[self._group(drone)]

    def ways(self) -> dict[str, tuple[Floats, Floats]]:
        """By drone type, the km through the air out and back, if zones are followed closely.

        A row is a node's door, a column a node's stop, and inf is no way.
        """
        if not self._sights or self.is_coarse:
            return {}
        doors = self.rows.doors
        found = {}
        for speed, network in self._networks.items():
            km = np.where(network.km < NO_ROAD, network.air_km, np.inf)
            if len(km) == len(doors):
                found[speed] = km.T, km
            else:
                found[speed] = km[: len(doors), doors].T, km[doors, : len(doors)]
        return {drone.id: found[self._group(drone)] for drone in self.day.flying_drones}

    def _group(self, drone: DroneType) -> float:
        return drone.speed_kmh if self.day.wind_kmh else 0.0

    def _reach_km(self, drone: DroneType) -> float:
        """Returns how far the drone flies downwind and empty, on a full battery."""
        kw = DronePower.of(drone).empty * HOUR_S
        hours = drone.battery_kwh * (1 - drone.min_landing_soc) / kw if kw else NEVER
        return hours * (drone.speed_kmh + self.day.wind_kmh) + 1e-3

    def _add_fences(self, rings: list[Floats]) -> None:
        fences = []
        offset = 0
        for ring in rings:
            for first in range(0, len(ring) - 1, FENCE_EDGES):
                run = ring[first : first + FENCE_EDGES + 1]
                middle = (run.min(axis=0) + run.max(axis=0)) / 2
                radius = np.hypot(*(run - middle).T).max() + 1e-9
                fences.append(Fence(Point(*middle), radius, offset + first, offset + first + len(run) - 1))
            offset += len(ring)
        self.airspace.fences = self._arena.array_of(Fence, in_groups(fences))
        self.airspace.posts = self._arena.array_of_rows(Point, np.vstack([np.empty((0, 2)), *rings]))

    def _lines_of_sight(self, reach_km: float) -> tuple[np.typing.NDArray[np.bool_], np.typing.NDArray[np.int64]]:
        """Which places see each other, and the starts and ends of the lines that lead to a corner, by their starts."""
        places = self.airspace.places
        marks = len(self._points)
        finder = Pathfinder(seen=self._arena.array(int, marks))
        seen = finder.seen.numpy()
        is_clear = np.zeros((places, places), np.bool_)
        corners = []
        origins = [*np.flatnonzero(~self.is_closed).tolist(), *range(places, marks)]
        for origin in origins:
            found = seen[: entries.look_around(self.airspace, finder, origin, reach_km)]
            if origin < places:
                is_clear[origin, found[found < places]] = True
            corners.append(found[found >= places])
        is_clear |= is_clear.T | np.diag(~self.is_closed)
        starts = np.repeat(np.array(origins, np.int64), [len(found) for found in corners])
        lines = np.stack([starts, np.concatenate([starts[:0], *corners])])
        lines = np.hstack([lines, lines[::-1, starts >= places]])
        return is_clear, lines[:, np.argsort(lines[0], kind="stable")]

    def _network(self, drones: list[DroneType], groups: int) -> AirNetwork:
        drift = drift_of(self.day.wind, drones[0].speed_kmh)
        geographic = self.day.geographic
        airways = Airways(bool(self.day.wind_kmh), Point(*drift), max(map(self._reach_km, drones)))
        km = through_air = np.where(self._sights[0], self.direct_km, NO_ROAD) if self._sights else self.direct_km
        if len(self.rows.no_launch):
            km = through_air = km.copy()
            km[self.rows.no_launch] = km[:, self.rows.no_launch] = NO_ROAD
        if airways.windy:
            places = self._points[: len(km)]
            through_air = np.empty_like(km)
            for rows in (slice(first, first + ROWS_AT_ONCE) for first in range(0, len(km), ROWS_AT_ONCE)):
                windy = air_km(places[rows, None], places, geographic, drift, km[rows])
                through_air[rows] = np.where(km[rows] < NO_ROAD, windy, NO_ROAD)
        airways.km = self._arena.share(float, km)
        airways.air_km = self._arena.share(float, through_air)
        network = AirNetwork(airways, km, through_air)
        if self._sights:
            airways.finder = self._pathfinder(self._sights[1], drift)
            corners = len(self._points) - len(km)
            is_affordable = (
                corners <= MOST_WAYPOINT_CORNERS and groups * len(km) * len(self._points) <= MOST_CORNER_WAYS
            )
            if is_affordable and any(drone.en_route for drone in drones):
                airways.to_corners = self._arena.matrix(Way, len(km), len(self._points))
            for origin in np.flatnonzero(~self.is_closed).tolist():
                entries.go_round(self.airspace, airways, origin)
        return network

    def _pathfinder(self, lines: np.typing.NDArray[np.int64], drift: tuple[float, float]) -> Pathfinder:
        arena = self._arena
        marks = len(self._points)
        geographic = self.day.geographic
        finder = Pathfinder(lines=arena.array(Way, lines.shape[1]), ways=arena.array(Way, marks))
        finder.heap = arena.array(int, lines.shape[1] + 1)
        finder.keys = arena.array(float, lines.shape[1] + 1)
        finder.first_line = arena.array(int, marks + 1)
        finder.first_line.numpy()[:] = np.searchsorted(lines[0], np.arange(marks + 1))
        if lines.size:
            table = finder.lines.numpy()
            a, b = self._points[lines]
            table["mark"], table["km"] = lines[1], (km := direct_km(a, b, geographic))
            table["out"], table["back"] = air_km(a, b, geographic, drift, km), air_km(b, a, geographic, drift, km)
        return finder


def in_groups(fences: list[Fence]) -> list[Fence]:
    """A tree of circles, halved again and again, so that a flight is tested against the few fences that it passes."""
    if len(fences) <= FENCES_IN_A_GROUP:
        return fences
    circles = np.array([(fence.middle.x, fence.middle.y, fence.radius) for fence in fences])
    middles = circles[:, :2]
    radii = circles[:, 2]
    low = middles.min(axis=0)
    high = middles.max(axis=0)
    order = np.argsort(middles[:, np.argmax(high - low)], kind="stable").tolist()
    half = len(fences) // 2
    members = [member for part in (order[:half], order[half:]) for member in in_groups([fences[i] for i in part])]
    middle = (low + high) / 2
    radius = (np.hypot(*(middles - middle).T) + radii).max() + 1e-9
    return [Fence(Point(*middle), radius, members=len(members)), *members]
