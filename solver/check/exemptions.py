"""In a day under way: which parts of a route are past choosing, and so past the rules."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.model.plan import Parcel, Sortie


class AsFlown(NamedTuple):
    """What the earlier plan shows of a flight, in the wind of its own time."""

    arrival_s: float
    landing_kwh: float


@dataclass
class Exemptions:
    """The default is that of a route with none. Positions are those of the route's stops."""

    now_s: float = -math.inf
    late_s: float = 0.0
    start_kwh: float | None = None
    done: int = -1
    reached: int = -1  # the last fixed stop
    meetings: set[int] = field(default_factory=set)  # where it must go for the drones that are in the air
    first_choice: float = 0  # the first customer after all of those; infinite if it only drives home
    delivers_on_the_way: bool = False  # to the meetings
    arrived: int = -1  # a stop after those that are done, if its arrival there is known
    arrived_kwh: float = 0.0
    pulled_over_at: int = -1  # a waypoint at which it stands
    loaded_at: int = -1  # where the trip under way was loaded
    parcels: Mapping[str, Parcel] = field(default_factory=dict)  # what was loaded there and is not yet settled
    flown: dict[int, AsFlown] = field(default_factory=dict)  # by the identities of the sorties that have taken off
    drone_kwh: dict[tuple[str, str], float] = field(default_factory=dict)  # reported, by type and name

    @property
    def bound(self) -> int:
        return max(self.reached, *self.meetings, -1)

    @property
    def only_drives_home(self) -> bool:
        return self.first_choice == math.inf

    def has_flown(self, sortie: Sortie) -> bool:
        return id(sortie) in self.flown

    def has_no_choice(self, sorties: list[Sortie]) -> bool:
        """The van only drives home from its last meeting, and launches no further drone."""
        return self.only_drives_home and all(map(self.has_flown, sorties))

    def has_begun(self, position: int, start_s: float) -> bool:
        """Of the service, loading or charge at that stop. It began under what the day said then."""
        return position == self.arrived and start_s < self.now_s

    def must_call_at(self, position: int) -> bool:
        return position <= self.reached or position in self.meetings

    def may_be_low_at(self, position: int) -> bool:
        """A van that is below a floor does nothing but make for its drones, a charger or home."""
        is_by_choice = position >= self.first_choice or (self.delivers_on_the_way and position < self.bound)
        return position <= self.reached or not is_by_choice
