"""Which customers no plan can serve."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from solver.explain.reasons.drone_reach import DroneReach
from solver.explain.reasons.effort import TooMuchWorkError
from solver.explain.reasons.network import Mask, RoadNetwork, Ways
from solver.explain.reasons.obstacles import Hurdle, Obstacle, drone_obstacles, van_obstacles
from solver.explain.reasons.van_reach import VanReach, direct_trip_works
from solver.explain.reasons.wording import Explanation, FleetReasons, only_its_vans
from solver.model.day import Day, VanType
from solver.model.plan import Reason

_NO_BEARING_ON_REACH = {"id", "count", "peak_hours", "fixed_cost", "cost_per_kwh", "cost_per_km", "cost_per_hour"}
_REASONS: dict[Hurdle, Reason] = {
    Hurdle.DRONE_LIFT: "no_drone",
    Hurdle.DRONE_RANGE: "no_drone",
    Hurdle.ROAD: "no_road",
    Hurdle.VAN_RANGE: "out_of_range",
    Hurdle.TIME: "window_unreachable",
}


def unservable_customers(
    day: Day, among: Sequence[int] | None = None, ways: Ways | None = None
) -> dict[int, Explanation]:
    """Returns by node the customers (of `among`, or of all) that provably no plan can serve.

    With the drones' `ways`, as `RoadNetwork` takes them, it also finds those that are too far round the zones.
    """
    if not len(day.customers if among is None else among):
        return {}
    network = RoadNetwork(day, ways)
    fleet = FleetReasons(day)
    asked = network.is_customer if among is None else np.isin(np.arange(network.size), among)
    distinct = {
        (van.model_dump_json(exclude=_NO_BEARING_ON_REACH), network.allowed_for(van).tobytes()): van
        for van in day.van_types
        if van.count
    }
    vans = list(distinct.values())
    fits, is_taken = np.zeros((2, network.size), np.bool_)
    for van in vans:
        fits |= (fits_this := network.fits_in(van))
        is_taken |= fits_this & network.allowed_for(van)
    unservable = {node: fleet.too_heavy(day.customers[node - 1]) for node in _nodes(asked & ~fits)}
    unservable |= {node: fleet.not_allowed(day.customers[node - 1]) for node in _nodes(asked & fits & ~is_taken)}
    with suppress(TooMuchWorkError):
        closest = _ClosestCalls(network.size)
        for node in _nodes(_beyond_reach(network, vans, asked & is_taken, closest)):
            why = closest.explanation(node) or fleet.no_drone(day.customers[node - 1])
            unservable[node] = why._replace(detail=why.detail + only_its_vans(day.customers[node - 1]))
    return dict(sorted(unservable.items()))


class _ClosestCalls:
    """For each customer, the obstacle that stopped the van or drone that came closest to serving it."""

    def __init__(self, size: int) -> None:
        self._tries = np.zeros(size, int)
        self._hurdle = np.full(size, -1)
        self._shortfall = np.zeros(size)
        self._sentence = np.empty(size, object)

    def note(self, failed: Mask, obstacles: Iterable[Obstacle]) -> None:
        self._tries += failed
        with np.errstate(invalid="ignore"):  # a shortfall is infinity less infinity only where it does not apply
            for hurdle, applies, shortfall, sentence in obstacles:
                is_closer = (hurdle > self._hurdle) | (hurdle == self._hurdle) & (shortfall < self._shortfall)
                told = failed & applies & is_closer
                self._hurdle[told], self._sentence[told] = hurdle, sentence
                np.copyto(self._shortfall, shortfall, where=told)
                failed = failed & np.logical_not(applies)

    def explanation(self, node: int) -> Explanation | None:
        if not self._tries[node]:
            return None
        sentence = self._sentence[node](node)
        others = " No other van or drone can serve it either." if self._tries[node] > 1 else ""
        return Explanation(_REASONS[Hurdle(self._hurdle[node])], sentence[0].upper() + sentence[1:] + others)


def _beyond_reach(network: RoadNetwork, vans: list[VanType], doubtful: Mask, closest: _ClosestCalls) -> Mask:
    """Tries every van and drone. A customer stays doubtful for as long as each of them meets an obstacle."""
    for van in vans:
        if doubtful.any():
            doubtful &= ~direct_trip_works(network, van)
    for van in vans:
        taken = network.fits_in(van) & network.allowed_for(van)
        if not (doubtful & taken).any():
            continue
        reach = VanReach(network, van)
        doubtful &= ~reach.can_stop
        closest.note(doubtful & taken & network.van_may_stop, van_obstacles(reach))
        for drone in network.day.drones_on(van):
            asked = doubtful & taken & network.drone_may_serve
            flights = DroneReach(reach, drone, asked)
            doubtful &= ~flights.can_serve
            closest.note(doubtful & asked, drone_obstacles(flights))
    return doubtful


def _nodes(mask: Mask) -> list[int]:
    nodes: list[int] = np.flatnonzero(mask).tolist()
    return nodes
