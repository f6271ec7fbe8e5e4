"""Which stops the van makes, and in which order (rule 2)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, permutations

from solver.exact.program import Linear, Program, ProgramSolution, total
from solver.exact.shift import SLACK, Shift
from solver.travel.legs import HOUR_S


@dataclass(frozen=True, eq=False)
class PossibleStop:
    """A stop that the van may make, once. A station has one for each visit allowed, and the depot two."""

    node: int
    made: Linear


@dataclass(frozen=True, eq=False)
class PossibleLeg:
    origin: PossibleStop
    target: PossibleStop
    kwh: float
    hours: float
    cost: float
    driven: Linear


ByStop = dict[PossibleStop, Linear]


class Path:
    def __init__(self, program: Program, shift: Shift, customers: frozenset[int], station_visits: int) -> None:
        self._program, self._shift = program, shift
        self.first = PossibleStop(0, Linear(1.0))
        self.last = PossibleStop(0, Linear(1.0))
        by_van = [node for node in sorted(customers) if shift.customers[node].serve_by != "drone"]
        visits = [node for node in shift.stations for _ in range(station_visits)]
        self.stops = [self.first, *(PossibleStop(node, program.decision()) for node in by_van + visits), self.last]
        self.legs = [leg for origin, target in permutations(self.stops, 2) if (leg := self._leg(origin, target))]

        arrivals, departures = self._by_stop([leg.driven for leg in self.legs], lambda leg: 0.0)
        for stop in self.stops[1:]:
            program.require(arrivals[stop] == stop.made)
        for stop in self.stops[:-1]:
            program.require(departures[stop] == stop.made)
        self.position = self._number_the_stops()
        program.pay(total(leg.cost * leg.driven for leg in self.legs))

    def carry(
        self, limits: Callable[[PossibleLeg], tuple[float, float]], change: Callable[[PossibleLeg], float]
    ) -> tuple[ByStop, ByStop]:
        """An amount that travels with the van, on arriving at and on leaving each stop; 0 at stops not made.

        It is within `limits` as a leg begins, and changes by `change` on the way. A variable for each leg
        relaxes much more tightly than one for each stop with a big M.
        """
        amounts = []
        for leg in self.legs:
            low, high = limits(leg)
            above_low = self._program.amount(high - low)
            self._program.require(above_low <= (high - low + SLACK) * leg.driven)
            amounts.append(low * leg.driven + above_low)
        return self._by_stop(amounts, change)

    def connect(self, sources: ByStop, sinks: ByStop) -> dict[PossibleLeg, Linear]:
        """Requires a way along the route from the stop that is 1 in `sources` to the one that is 1 in `sinks`.

        Returns, for each leg, whether it lies between them.
        """
        between = {leg: self._program.amount(1) for leg in self.legs}
        for leg, share in between.items():
            self._program.require(share <= leg.driven)
        arriving, leaving = self._by_stop(list(between.values()), lambda leg: 0.0)
        for stop in self.stops:
            self._program.require(arriving[stop] + sources.get(stop, 0.0) == leaving[stop] + sinks.get(stop, 0.0))
        return between

    def followed(self, solution: ProgramSolution) -> list[PossibleLeg]:
        driven = [leg for leg in self.legs if solution.chose(leg.driven)]
        return sorted(driven, key=lambda leg: solution[self.position[leg.origin]])

    def _leg(self, origin: PossibleStop, target: PossibleStop) -> PossibleLeg | None:
        shift = self._shift
        van = self._shift.van
        a = origin.node
        b = target.node
        if origin is self.last or target is self.first or a == b != 0:
            return None
        leg = shift.legs[a][b]
        kwh = float(leg.kwh(0.0))
        hours = leg.drive_s / HOUR_S
        if math.isinf(leg.km) or shift.window(a)[0] + shift.van_service(a) + hours > shift.window(b)[1] + SLACK:
            return None
        if kwh > van.battery_kwh * (max(van.start_soc, van.max_charge_soc) - van.min_arrival_soc) + SLACK:
            return None
        return PossibleLeg(origin, target, kwh, hours, float(leg.cost(0.0)), self._program.decision())

    def _by_stop(self, amounts: list[Linear], change: Callable[[PossibleLeg], float]) -> tuple[ByStop, ByStop]:
        arriving = {stop: Linear() for stop in self.stops}
        leaving = {stop: Linear() for stop in self.stops}
        for leg, amount in zip(self.legs, amounts, strict=True):
            leaving[leg.origin] += amount
            arriving[leg.target] += amount + change(leg) * leg.driven
        return arriving, leaving

    def _number_the_stops(self) -> ByStop:
        """Positions rule out loops apart from the route, even those that take no time."""
        most = len(self.stops)
        position, leaving = self.carry(lambda leg: (0, 0) if leg.origin is self.first else (1, most - 2), lambda leg: 1)
        for stop in self.stops[1:-1]:
            self._program.require(leaving[stop] == position[stop])
        for earlier, later in pairwise(self.stops[1:-1]):
            if earlier.node == later.node:  # visits to a station are alike, so fix their order
                self._program.require(later.made <= earlier.made)
                self._program.require_order(position[earlier] + 2, position[later], when=later.made, span=most + 2)
        return position
