"""The most that the day's chargers can do for a van of one type."""

import numpy as np

from solver.explain.reasons.network import SLACK_S, RoadNetwork
from solver.model.charging import Charger
from solver.model.day import Station, VanType, span


class ChargerBounds:
    """Queues and prices are left out. A station counts if it is open at some time during the van's hours."""

    def __init__(self, network: RoadNetwork, van: VanType) -> None:
        day = network.day
        begins_s, ends_s = day.working_hours(van)
        home = day.depot_at(day.depots_of(van)[0])
        is_open = [_is_open(station, begins_s, ends_s) for station in day.stations]
        usable: list[Charger] = [station for station, counts in zip(day.stations, is_open, strict=True) if counts]
        usable += [home] if home.power_kw else []
        self.at_station = network.is_station.copy()
        self.at_station[network.is_station] = is_open
        self.opens_s = min((span(charger.time_window or (None, None))[0] for charger in usable), default=-np.inf)
        best_kw = max((_most_kw(charger, charger.power_kw) for charger in usable), default=np.inf)
        self.best_kw = min(best_kw, _most_kw(van, van.max_charge_kw))


def _is_open(station: Station, begins_s: float, ends_s: float) -> bool:
    opens_s, closes_s = span(station.time_window or (None, None))
    return not station.time_window or max(opens_s, begins_s) <= min(closes_s, ends_s) + 2 * SLACK_S


def _most_kw(part: Charger | VanType, cap_kw: float | None) -> float:
    return min(cap_kw or np.inf, max((step.kw for step in part.charge_curve), default=np.inf))
