"""What a router said about some places, in a form that can be kept."""

import hashlib
import io
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solver.model.day import Day
from solver.model.geometry import points_of
from solver.model.reading.numbers import Floats

NO_WAY = -1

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

    @cached_property
    def id(self) -> str:
        """The same for the same roads."""
        digest = hashlib.sha256()
        for field in fields(self):
            digest.update(np.ascontiguousarray(getattr(self, field.name)).data)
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
        return day.model_copy(update={"travel": travel})

    def to_bytes(self) -> bytes:
        """NumPy's .npz. Jobs store it: add arrays, and change none."""
        file = io.BytesIO()
        np.savez(file, **{field.name: getattr(self, field.name) for field in fields(self)})
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        with np.load(io.BytesIO(data)) as saved:
            arrays = (saved[name] for name in ("points", "roadsides", "nearest_km", "network_km", "tenths"))
            return cls(*arrays, max_snap_km=float(saved["max_snap_km"]))  # type: ignore[misc]


def places_of(day: Day) -> Floats:
    """Each node's lon and lat, to the six decimals that OSRM works in."""
    return points_of(node.location for node in day.nodes).round(6)


def _matrix(tenths: NDArray[np.int32]) -> Floats:
    return np.where(tenths == NO_WAY, np.inf, tenths)
