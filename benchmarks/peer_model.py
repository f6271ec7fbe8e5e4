"""A day in PyVRP's terms, which are whole numbers."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.model.day import Customer, Day, VanType
from solver.model.reading.numbers import Floats

if TYPE_CHECKING:
    import pyvrp

STEPS = (1, 10, 60, 100, 1000)  # parts of a km, a minute, a kg or a price
NOISE = 1e-6
FORBIDDEN = 1 << 44  # PyVRP's own length for a road that a vehicle may not take; as a duration it would overflow


class Scale:
    """The coarsest step in which all the figures are whole, which on the public days is the one PyVRP is tuned on.

    If there is none it is the finest, and figures are rounded to the safe side: needs up, bounds down.
    """

    def __init__(self, *figures: ArrayLike, per: float = 1, finer_by: int = 1) -> None:
        arrays = [np.ravel(np.asarray(array, np.float64)) for array in figures]
        exact = (step for step in STEPS if all(_is_whole(array, step / per) for array in arrays))
        self.step = next(exact, STEPS[-1]) * finer_by / per

    def need(self, figure: ArrayLike) -> NDArray[np.int64]:
        return np.asarray(np.ceil(np.multiply(figure, self.step) - NOISE), np.int64)

    def bound(self, figure: ArrayLike) -> NDArray[np.int64]:
        return np.asarray(np.floor(np.multiply(figure, self.step) + NOISE), np.int64)


def _is_whole(figures: Floats, step: float) -> bool:
    parts = (part * step for part in np.array_split(figures, 1 + len(figures) // 100_000))
    return all(np.allclose(part, np.rint(part), rtol=0, atol=NOISE) for part in parts)


class PeerModel:
    """PyVRP's locations are the day's nodes, its clients the customers and its vehicle types `vans`, each in order."""

    def __init__(self, day: Day, km: Floats) -> None:
        self.day, self.km, self.vans = day, km, [van for van in day.fleet if van.count]
        self.depots = [node for node, place in enumerate(day.nodes) if place.kind == "depot"]
        customers, vans = day.customers, self.vans
        self.end_s = max(day.working_hours(van)[1] for van in vans)
        self.driving_s = km * (3600 / vans[0].speed_kmh) if day.travel.duration_s is None else day.travel.duration_s
        # Where all vans have one rate, money is counted in km, so that a cost is a distance.
        self.base_rate = vans[0].cost_per_km if len({van.cost_per_km for van in vans}) == 1 else 1
        self.rates = Scale([van.cost_per_km / self.base_rate for van in vans])
        prices = [*(van.fixed_cost for van in vans), *(customer.skip_cost or 0 for customer in customers)]
        self.distance = Scale(km, np.divide(prices, self.base_rate))
        # PyVRP's penalties have a limited range, so a minute and a kg keep up with the unit of cost.
        times = [(*self.window(one), one.service_s, one.ready_time or 0) for one in customers]
        hours = [(*day.working_hours(van), van.max_duration_s or 0) for van in vans]
        self.time = Scale(self.driving_s, times, hours, per=60, finer_by=round(self.rates.step))
        loads, capacities = [(one.weight_kg, one.pickup_kg) for one in customers], [van.capacity_kg for van in vans]
        uneven = STEPS[-1] if self.distance.step == STEPS[-1] else 1
        self.load = Scale(loads, capacities, finer_by=round(self.rates.step) * uneven)

    def data(self) -> "pyvrp.ProblemData":
        import pyvrp

        day = self.day
        barred = [tuple(_barred_from(day, van)) for van in self.vans]
        profiles = list(dict.fromkeys(barred))
        # PyVRP's type stubs misdescribe arrays.
        distances: list[Any] = [_without(self.distance.need(self.km), nodes) for nodes in profiles]
        durations: list[Any] = [_without(self.time.need(self.driving_s), ())] * len(profiles)
        return pyvrp.ProblemData(
            locations=[pyvrp.Location(*place.location.east_north) for place in day.nodes],
            clients=[pyvrp.Client(node, **self._client(one)) for node, one in enumerate(day.customers, start=1)],
            depots=[pyvrp.Depot(node, **self._span(*day.depot_at(node).time_window)) for node in self.depots],
            vehicle_types=[
                pyvrp.VehicleType(van.count, profile=profiles.index(nodes), **self._vehicle(van))
                for van, nodes in zip(self.vans, barred, strict=True)
            ],
            distance_matrices=distances,
            duration_matrices=durations,
        )

    def _client(self, customer: Customer) -> dict[str, Any]:
        return self._span(*self.window(customer)) | {
            "delivery": [int(self.load.need(customer.weight_kg))],
            "pickup": [int(self.load.need(customer.pickup_kg))],
            "service_duration": int(self.time.need(customer.service_s)),
            "release_time": int(self.time.need(max(0, customer.ready_time or 0))),
            "prize": self._money(customer.skip_cost or 0),
            "required": customer.skip_cost is None,
        }

    def _vehicle(self, van: VanType) -> dict[str, Any]:
        start, end = map(self.depots.index, self.day.depots_of(van))
        fields: dict[str, Any] = {
            "capacity": [int(self.load.bound(van.capacity_kg))],
            "start_depot": start,
            "end_depot": end,
            "fixed_cost": self._money(van.fixed_cost),
            "unit_distance_cost": int(self.rates.need(van.cost_per_km / self.base_rate)),
        }
        if van.max_trips > 1:
            fields |= {"reload_depots": [start], "max_reloads": van.max_trips - 1}
        if van.max_duration_s is not None and van.flexible_start:
            fields["shift_duration"] = int(self.time.bound(van.max_duration_s))
        return fields | self._span(*self.shift(van))

    def shift(self, van: VanType) -> tuple[float, float]:
        """With a fixed start, a longest day is just an earlier end."""
        begins_s, ends_s = self.day.working_hours(van)
        if van.max_duration_s is None or van.flexible_start:
            return begins_s, ends_s
        return begins_s, min(ends_s, begins_s + van.max_duration_s)

    def window(self, customer: Customer) -> tuple[float, float]:
        opens_s, closes_s = customer.windows[0] if customer.windows else (0, np.inf)
        return max(0, opens_s), self.end_s if closes_s == np.inf else closes_s

    def _span(self, opens_s: float, closes_s: float) -> dict[str, Any]:
        early = int(self.time.need(opens_s))
        return {"tw_early": early, "tw_late": max(early, int(self.time.bound(closes_s)))}

    def _money(self, price: float) -> int:
        return round(price / self.base_rate * self.distance.step * self.rates.step)


def _barred_from(day: Day, van: VanType) -> list[int]:
    return [node for node, one in enumerate(day.customers, start=1) if not set(one.requires) <= set(van.skills)]


def _without(matrix: NDArray[np.int64], nodes: tuple[int, ...]) -> NDArray[np.int64]:
    matrix[list(nodes), :] = matrix[:, list(nodes)] = FORBIDDEN
    np.fill_diagonal(matrix, 0)
    return matrix
