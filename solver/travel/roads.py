"""What a router said about some places, in a form that can be kept."""

import hashlib
import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from solver.model.day import Day
from solver.model.day.surveyed import Leg, Stretch, Surveyed
from solver.model.geometry import points_of
from solver.model.location import GeoPoint, Location
from solver.model.path import Point
from solver.model.reading.numbers import Floats

NO_WAY = -1

_ARRAYS = ("points", "roadsides", "nearest_km", "network_km", "tenths")
_MAPPINGS = ("courses", "no_launch_stretches", "no_stopping")  # stored as JSON, unless they are empty

Rows = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Roads:
    """Places are known by their coordinates, so ids may change and customers at one address share a row."""

    points: Floats
    roadsides: Floats  # where a van stops for each
    nearest_km: Floats  # from each to any road
    network_km: Floats  # and to the roads that hang together
    tenths: NDArray[np.int32]  # of a metre, then of a second, as OSRM gives them; from row to column
    max_snap_km: float
    courses: Mapping[Leg, str] = field(default_factory=dict)  # see courses.py
    no_launch_stretches: Mapping[Leg, Sequence[Stretch]] = field(default_factory=dict)  # of those courses
    no_stopping: Mapping[Point, str] = field(default_factory=dict)  # the class of road, where a van should not stop

    @cached_property
    def id(self) -> str:
        """The same for the same roads."""
        digest = hashlib.sha256()
        for array in self._arrays().values():
            digest.update(np.ascontiguousarray(array).data)
        return digest.hexdigest()[:32]

    def rows_of(self, points: Floats) -> Rows:
        """-1 for a point that is not known."""
        rows = {tuple(point): row for row, point in enumerate(self.points.tolist())}
        return np.array([rows.get(tuple(point), -1) for point in points.tolist()], dtype=np.intp)

    def cover(self, day: Day) -> bool:
        return self.max_snap_km == day.travel.max_snap_km and bool((self.rows_of(places_of(day)) >= 0).all())

    def onto(self, day: Day) -> Day:
        """The day with its matrices filled in, as `solve` and `check` need it. The roads must cover it."""
        rows = self.rows_of(places_of(day))
        distance_km, duration_s = (_matrix(tenths[np.ix_(rows, rows)]) for tenths in self.tenths)
        distance_km /= 10_000
        duration_s /= 10 / day.travel.duration_factor
        travel = day.travel.model_copy(update={"distance_km": distance_km, "duration_s": duration_s})
        measured = day.model_copy(update={"travel": travel.with_surveyed(self._surveyed(day, rows))})
        # Flights that are in the air or over were measured from where their plan had the van.
        return measured.parked_as_in(day.initial_plan) if day.progress and day.initial_plan else measured

    def _surveyed(self, day: Day, rows: Rows) -> Surveyed:
        parking: dict[Point, Location] = {}
        no_launch = set()
        for node, row in zip(day.nodes, rows.tolist(), strict=True):
            if self.nearest_km[row] <= self.max_snap_km:
                lon, lat = self.roadsides[row].tolist()
                parking[node.location.east_north] = GeoPoint(lat=lat, lon=lon)
            if self.class_at(row):
                no_launch.add(node.location.east_north)
        return Surveyed(parking, frozenset(no_launch), self.courses, self.no_launch_stretches)

    def class_at(self, row: int) -> str | None:
        """That of the road on which a van stops for this row, if it is one where no van should."""
        lon, lat = self.points[row].tolist()
        return self.no_stopping.get((lon, lat))

    def to_bytes(self) -> bytes:
        """NumPy's .npz. Jobs store it: add arrays, and change none."""
        file = io.BytesIO()
        np.savez(file, **self._arrays())
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        with np.load(io.BytesIO(data)) as saved:
            arrays = {name: saved[name] for name in _ARRAYS}
            mappings: dict[str, Any] = {
                name: dict(_tuples(json.loads(saved[name].tobytes()))) for name in _MAPPINGS if name in saved
            }
            return cls(**arrays, max_snap_km=float(saved["max_snap_km"]), **mappings)

    def _arrays(self) -> dict[str, Any]:
        arrays = {name: getattr(self, name) for name in (*_ARRAYS, "max_snap_km")}
        for name in _MAPPINGS:
            if mapping := getattr(self, name):
                arrays[name] = np.frombuffer(json.dumps(sorted(mapping.items())).encode(), np.uint8)
        return arrays


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def places_of(day: Day) -> Floats:
    """Each node's lon and lat, to the six decimals that OSRM works in."""
    return points_of(node.location for node in day.nodes).round(6)


def _matrix(tenths: NDArray[np.int32]) -> Floats:
    return np.where(tenths == NO_WAY, np.inf, tenths)
