"""What keeps a customer off each route of a plan: a limit of the van, a window, or a break.

This is no proof, as it takes the routes as they are. It tries the customer at each place among a van's stops, and
names the limit that stops the place which gets furthest.
"""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from solver.explain.day_index import DayIndex
from solver.explain.words import duration, time_of_day
from solver.model.day import Customer, VanType, span
from solver.model.day.vehicles import Break
from solver.model.plan import Route, Stop, Trip
from solver.model.reading.numbers import Floats
from solver.model.timetable import TimedRoute

_MOST_WORK = 1_000_000  # places tried, so that a large day with many left out is not held up
_WORK_FOR_A_ROUTE = 1000
_PLACES_TRIED_WITH_BREAKS = 4
_MOST_NAMED = 3
_SLACK = 1e-6


def limits_in_the_way(
    day_index: DayIndex, timetable: Sequence[TimedRoute], routes: Sequence[Route], nodes: Sequence[int]
) -> dict[int, str]:
    """A sentence for each of these customers, or for the first of them if they are very many."""
    day, rooms = day_index.day, []
    for timed, route in zip(timetable, routes, strict=True):
        calls = [(one.node, stop) for one, stop in zip(timed.stops, route.stops, strict=True) if not one.waypoint]
        rooms.append((_Room(day_index, day.van_types[timed.van_type], calls, route.trips), 1))
    used = Counter(timed.van_type for timed in timetable)
    for kind, van in enumerate(day.van_types):
        if van.count > used[kind]:
            ends = [(depot, None) for depot in day.depots_of(van)]
            rooms.append((_Room(day_index, van, ends, []), van.count - used[kind]))
    sentences, work = {}, 0
    for node in nodes:
        customer = day.customers[node - 1]
        limits = Counter[str]()
        for room, vans in rooms:
            limit = room.limit_of_van(customer)
            if limit is None and work < _MOST_WORK and customer.serve_by != "drone":
                limit = room.limit_of_stops(node, customer)
                work += _WORK_FOR_A_ROUTE + len(room.nodes) * (1 + 100 * len(room.van.breaks))
            limits[limit or ""] += vans
        work += 20 * len(rooms)
        if work > 2 * _MOST_WORK:
            break
        sentences[node] = _sentence(limits)
    return sentences


def _sentence(limits: Counter[str]) -> str:
    """The empty limit stands for vans on which none was found."""
    named = [(limit, vans) for limit, vans in limits.most_common() if limit][:_MOST_NAMED]
    if not named:
        return ""
    if limits.total() == 1:
        return f" The van {named[0][0]}."
    parts = [f"{vans:,} van{'s' if vans > 1 else ''} {limit}" for limit, vans in named]
    return f" As the routes stand, {'; '.join(parts)}."


class _Room:
    """What one van has to spare. Its times are the earliest that it could drive, with no breaks and no drones."""

    def __init__(
        self, day_index: DayIndex, van: VanType, calls: Sequence[tuple[int, Stop | None]], trips: Sequence[Trip]
    ) -> None:
        self._day_index, self.van, self._trips = day_index, van, trips
        self.nodes = [node for node, _ in calls]
        self._stays = [self._stay(node, stop) for node, stop in calls]
        self._begins_s, self._ends_s = day_index.day.working_hours(van)
        self._legs = day_index.legs.between(van, self.nodes[:-1], self.nodes[1:])
        parking_s = [stop.parking_s if stop else 0.0 for _, stop in calls[1:]]
        self._drives_s = (self._legs.drive_s + parking_s).tolist()
        self._leaves_s, clock_s = [], self._begins_s
        for (opens_s, _, busy_s), drive_s in zip(self._stays, self._drives_s, strict=False):
            self._leaves_s.append(max(clock_s, opens_s) + busy_s)
            clock_s = self._leaves_s[-1] + drive_s
        levels = [stop.arrival_kwh for _, stop in calls if stop] or [van.battery_kwh * van.start_soc]
        self._spare_kwh = min(levels) - van.battery_kwh * van.min_arrival_soc

    def _stay(self, node: int, stop: Stop | None) -> tuple[float, float, float]:
        """The window in which work may start there, and its seconds. A depot's or a charger's is left open."""
        customer = self._day_index.customer(node)
        if customer is None:
            is_busy = stop is not None and (stop.charge_kwh > 0 or stop.reload_s > 0)
            return -math.inf, math.inf, stop.departure_s - stop.start_s if stop and is_busy else 0.0
        windows = customer.allowed_starts or [(-math.inf, math.inf)]
        return windows[0][0], windows[-1][1], customer.service_s

    def limit_of_van(self, customer: Customer) -> str | None:
        van, trips = self.van, self._trips
        if not van.is_among(customer.vans):
            return "would have to be one of its vans"
        if not set(customer.requires) <= set(van.skills):
            return "would need a skill that it requires"
        if sum(trip.customers for trip in trips) >= (van.max_customers or math.inf):
            return f"would pass the max_customers of {van.max_customers:,}"
        for unit, field, capacity, delivered, collected in (
            ("kg", "kg", van.capacity_kg, customer.weight_kg, customer.pickup_kg),
            ("m³", "m3", van.capacity_m3, customer.volume_m3, customer.pickup_m3),
        ):
            loads = [(getattr(trip, f"load_{field}"), getattr(trip, f"pickup_{field}")) for trip in trips]
            least = min(max(out + delivered, back + collected) for out, back in loads or [(0.0, 0.0)])
            if capacity is not None and least > capacity + _SLACK:
                unless = " without another trip" if 0 < len(trips) < van.max_trips else ""
                return f"would pass the capacity_{field} of {capacity:,.10g} {unit}{unless}"
        return None

    def limit_of_stops(self, node: int, customer: Customer) -> str | None:
        """Each array has a value for each leg that the customer could be put into."""
        van, legs = self.van, self._day_index.legs
        there = legs.between(van, self.nodes[:-1], node)
        onward = legs.between(van, node, self.nodes[1:])
        opens_s, closes_s, service_s = stay = self._stay(node, None)
        at_door_s = there.arrival(np.array(self._leaves_s)) + customer.parking_s
        at_next_s = onward.arrival(np.maximum(at_door_s, opens_s) + service_s)
        with np.errstate(invalid="ignore"):  # where there is no road
            added_s = there.drive_s + customer.parking_s + service_s + onward.drive_s - self._drives_s
            added_kwh = there.least_kwh() + onward.least_kwh() - self._legs.least_kwh()
            working_s = added_s + sum(self._drives_s) + sum(busy_s for *_, busy_s in self._stays)
        longest_s = math.inf if van.max_duration_s is None else van.max_duration_s
        if van.flexible_start:
            is_short = working_s <= longest_s + _SLACK
        else:
            is_short = at_next_s <= self._latest_arrivals_s(self._begins_s + longest_s)
        by = " by more than its max_late_s" if customer.max_late_s else ""
        hours = "working hours and overtime" if van.max_overtime_s else "working hours"
        is_open = np.ones(len(added_s), np.bool_)
        for keeps, limit in (
            (np.isfinite(added_s), "would have no road to it and on"),
            (at_door_s <= closes_s + _SLACK, f"would miss its window{by}"),
            (at_next_s <= self._latest_arrivals_s(math.inf), "would miss its window or another customer's"),
            (at_next_s <= self._latest_arrivals_s(self._ends_s), f"would be back after the {hours} end at {{end}}"),
            (is_short, "would work longer than the max_duration_s of {longest}"),
        ):
            is_open &= keeps
            if not is_open.any():
                return limit.format(end=self._time(self._ends_s), longest=duration(van.max_duration_s or 0))
        places = sorted(np.flatnonzero(is_open).tolist(), key=lambda place: added_s[place])
        missed = [
            self._missed_break(place, stay, there.drive_s[place] + customer.parking_s, onward.drive_s[place])
            for place in places[:_PLACES_TRIED_WITH_BREAKS]
        ]
        if (rule := missed[0]) and all(missed):
            return f"could not fit in the break of {duration(rule.duration_s)} {self._when(rule)}, at a stop"
        if added_kwh[is_open].min() > self._spare_kwh + _SLACK:
            return "would need more charge than is planned" if self._trips else "would need to charge on the way"
        return None

    def _latest_arrivals_s(self, ends_s: float) -> Floats:
        """Returns the latest arrival at the end of each leg that keeps the later windows and is back by `ends_s`."""
        latest_s = [ends_s + _SLACK]
        for (_, closes_s, busy_s), drive_s in zip(self._stays[-2:0:-1], self._drives_s[:0:-1], strict=True):
            latest_s.append(min(closes_s + _SLACK, latest_s[-1] - drive_s - busy_s))
        return np.array(latest_s[::-1])

    def _missed_break(
        self, place: int, stay: tuple[float, float, float], there_s: float, onward_s: float
    ) -> Break | None:
        """Puts the customer in that leg, and returns the first break for which no choice of stops leaves time."""
        van = self.van
        rules = sorted(van.breaks, key=lambda rule: span(rule.time_window)[::-1])
        rules = [rule for rule in rules if span(rule.time_window)[1] >= self._begins_s]
        stays = [*self._stays[: place + 1], stay, *self._stays[place + 1 :]]
        drives_s = [0.0, *self._drives_s[:place], there_s, onward_s, *self._drives_s[place + 1 :]]
        longest_s = math.inf if van.flexible_start or van.max_duration_s is None else van.max_duration_s
        ends_s = min(self._ends_s, self._begins_s + longest_s)
        # The earliest clock with each number of breaks behind the driver. One who starts late enough has none due.
        closes_s = [span(rule.time_window)[1] for rule in rules]
        clocks_s = [self._begins_s, *(moment if van.flexible_start else math.inf for moment in closes_s)]
        for (opens_s, late_s, busy_s), drive_s in zip(stays, drives_s, strict=True):
            clocks_s = _with_breaks(rules, [clock_s + drive_s for clock_s in clocks_s])
            clocks_s = [max(now, opens_s) + busy_s if now <= late_s + _SLACK else math.inf for now in clocks_s]
            clocks_s = _with_breaks(rules, clocks_s)
        in_time = [taken for taken, back_s in enumerate(clocks_s) if back_s < math.inf and back_s <= ends_s + _SLACK]
        if any(taken == len(rules) or clocks_s[taken] <= closes_s[taken] for taken in in_time):
            return None
        return rules[max(in_time, default=0)] if rules else None

    def _when(self, rule: Break) -> str:
        opens_s, closes_s = span(rule.time_window)
        if opens_s == -math.inf:
            return f"that must start by {self._time(closes_s)}"
        return f"that must start between {self._time(opens_s)} and {self._time(closes_s)}"

    def _time(self, seconds: float) -> str:
        return time_of_day(self._day_index.day.clock, seconds)


def _with_breaks(rules: Sequence[Break], clocks_s: list[float]) -> list[float]:
    """Lowers each clock to what taking the next break here would give."""
    for taken, rule in enumerate(rules):
        opens_s, closes_s = span(rule.time_window)
        if clocks_s[taken] <= closes_s + _SLACK:
            clocks_s[taken + 1] = min(clocks_s[taken + 1], max(clocks_s[taken], opens_s) + rule.duration_s)
    return clocks_s
