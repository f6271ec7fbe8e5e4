"""What a map adds to a day besides its matrices. Places are known by their coordinates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.model.location import Location
from solver.model.path import Point

Leg = tuple[Point, Point]  # its ends, to six decimals
Stretch = tuple[float, float]  # from one share of a leg's length to another


@dataclass(frozen=True)
class Surveyed:
    """Empty for a day that is not on a map."""

    parking: Mapping[Point, Location | None] = field(default_factory=dict)  # where a van stands for each place
    no_launch_places: frozenset[Point] = frozenset()  # those for which it stands in a tunnel or on a motorway
    courses: Mapping[Leg, str] = field(default_factory=dict)  # the encoded paths of the legs that may have waypoints
    no_launch_stretches: Mapping[Leg, Sequence[Stretch]] = field(default_factory=dict)  # of those legs

    def parked_at(self, place: Location) -> Location | None:
        return self.parking.get(place.east_north)

    def forbids_launch(self, place: Location) -> bool:
        """Where a launch is forbidden, a recovery is too."""
        return place.east_north in self.no_launch_places


def leg_between(origin: Location, destination: Location) -> Leg:
    (x1, y1), (x2, y2) = np.round([origin.east_north, destination.east_north], 6).tolist()
    return (x1, y1), (x2, y2)
