"""Whether a straight flight enters a no-fly zone. Flights and edges are straight in the day's coordinates."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from solver.check.distances import KM_PER_DEGREE, offset_km
from solver.model.day import GeoPoint, Location, NoFlyZone
from solver.model.reading.numbers import Floats


class Area:
    """One zone, in km from its centre or first corner. A point is a complex number: east, and north."""

    def __init__(self, zone: NoFlyZone) -> None:
        self.zone = zone
        self._origin = zone.locations[0]
        self._corners = np.array([self._flat(corner) for corner in zone.locations])
        self.extent_km = zone.radius_km or float(np.abs(self._corners).max())

    def depth_km(self, start: Location, end: Location) -> float:
        """How far inside the flight gets, at least; 0 if it stays out."""
        a = self._flat(start)
        step = complex(*offset_km(start, end, at_lat=self._origin.east_north[1]))
        nearest_km = abs(a + step * (min(1, max(0, -(a / step).real)) if step else 0))
        if self.zone.center or nearest_km >= self.extent_km:
            return max(0.0, self.extent_km - nearest_km)
        return max((self._depth_at(a + share * step) for share in self._probes(a, step)), default=0.0)

    def _flat(self, location: Location) -> complex:
        return complex(*offset_km(self._origin, location, at_lat=self._origin.east_north[1]))

    @cached_property
    def _edges(self) -> np.typing.NDArray[np.complex128]:
        return np.asarray(np.roll(self._corners, -1) - self._corners)

    def _probes(self, a: complex, step: complex) -> Iterator[float]:
        """Shares of the flight: its ends, and the middle of each piece that the border cuts it into."""
        yield from (0.0, 1.0)
        if step:
            seen = (self._corners - a) / step  # the flight now runs from 0 to 1 along the real axis
            cuts = np.unique(np.clip([0, 1, *_crossings(seen)], 0, 1))
            yield from ((cuts[:-1] + cuts[1:]) / 2).tolist()

    def _depth_at(self, point: complex) -> float:
        seen = self._corners - point
        edges = self._edges
        if np.count_nonzero(_crossings(seen) > 0) % 2 == 0:
            return 0.0
        along = np.clip(-(seen * edges.conj()).real / np.maximum(np.abs(edges) ** 2, 1e-300), 0, 1)
        return float(np.abs(seen + along * edges).min())


def _crossings(corners: np.typing.NDArray[np.complex128]) -> Floats:
    """Where a ring crosses the real axis."""
    following = np.roll(corners, -1)
    crosses = (corners.imag > 0) != (following.imag > 0)
    p = corners[crosses]
    q = following[crosses]
    return np.asarray(p.real + (q.real - p.real) * p.imag / (p.imag - q.imag))


class NoFlyZones:
    def __init__(self, zones: list[NoFlyZone]) -> None:
        self._areas = [Area(zone) for zone in zones]
        self._norths = np.array([zone.locations[0].east_north[1] for zone in zones])
        self._extents_km = np.array([area.extent_km for area in self._areas])

    def entered(self, start: Location, end: Location) -> Iterator[tuple[NoFlyZone, float]]:
        """Each zone that the flight enters, and how deeply. Most are too far north or south to need a look."""
        south, north = sorted([start.east_north[1], end.east_north[1]])
        is_geographic = isinstance(start, GeoPoint)
        away_km = np.maximum(south - self._norths, self._norths - north) * (KM_PER_DEGREE if is_geographic else 1)
        for index in np.flatnonzero(away_km < self._extents_km).tolist():
            if depth_km := self._areas[index].depth_km(start, end):
                yield self._areas[index].zone, depth_km
