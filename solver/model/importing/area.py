"""The day's area, to which a national file of stations or zones is cut."""

import math
import re
from collections.abc import Sequence

import numpy as np

from solver.model.faults import quoted, refusal
from solver.model.geometry import Plane
from solver.model.reading.numbers import Floats

DEFAULT_WITHIN_KM = 30.0
CUT_IT = "cut it to the day's area with --near"

_PLACE = re.compile(r"\s*([-+]?\d{1,3}(?:\.\d+)?)\s*,\s*([-+]?\d{1,3}(?:\.\d+)?)\s*")


class NearbyArea:
    """The box round the day's places, and all that is within some km of that box."""

    def __init__(self, near: Sequence[str], within_km: float | None) -> None:
        self.within_km = DEFAULT_WITHIN_KM if within_km is None else within_km
        if not 0 <= self.within_km < math.inf:
            raise refusal(f"must be 0 or more, not {quoted(within_km)}", path="within_km")
        points = np.array([_point(place) for place in near])
        self._plane = Plane((points[0, 0], points[:, 1].mean()), geographic=True)
        self._places = self._plane.flat(points)
        self._low = self._places.min(axis=0)
        self._high = self._places.max(axis=0)

    @property
    def outside(self) -> str:
        return f"it is more than {self.within_km:g} km from the day's area"

    def reaches(self, points: Floats, radius_km: float = 0) -> bool:
        """Whether the box round these points, each a lon and a lat, comes into the area."""
        flat = self._plane.flat(points)
        gaps = np.maximum(flat.min(axis=0) - self._high, self._low - flat.max(axis=0))
        return math.hypot(*np.maximum(gaps, 0)) <= self.within_km + radius_km

    def km_to_nearest(self, point: Floats) -> float:
        return float(np.hypot(*(self._places - self._plane.flat(point)).T).min())


def _point(place: str) -> tuple[float, float]:
    found = _PLACE.fullmatch(place)
    if not found or abs(float(found[1])) > 90 or abs(float(found[2])) > 180:
        raise refusal(f"{quoted(place)} is not a latitude and a longitude", "write it like 47.141,9.521", "near")
    return float(found[2]), float(found[1])
