"""VROOM, the open solver that most services run, on the days that it can take."""

import multiprocessing
import signal
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from datetime import timedelta
from time import perf_counter
from typing import Any

import numpy as np

from benchmarks.arcs import road_matrix_km
from benchmarks.formats.parts import Json
from benchmarks.peer import peer_can_take
from benchmarks.peer_model import PeerModel, Scale
from benchmarks.peer_routes import Tour, score_tours
from benchmarks.runs import Score, benchmark_day
from solver.model.day import Day, VanType

# By exploration level: its number of searches times their depth, as a multiple of the first level's.
LEVEL_EFFORTS = (1, 4, 9, 16, 36, 48)
FINEST_PRICE = 1000  # parts of a unit of money
LARGEST_SUM = 2**31  # it refuses a day whose costs could add up to more than 32 bits
# It does not look at the clock while it builds its first plans, which on a large day can take many times the limit.
MOST_OVERRUN, OVERRUN_GRACE_S = 2, 5


def vroom_can_take(day: Day) -> bool:
    """It has no reloads, ready times or prices for skipping, and no longest day from a start that it chooses."""
    return (
        peer_can_take(day)
        and all(van.max_trips == 1 and not (van.flexible_start and van.max_duration_s) for van in day.fleet)
        and all(customer.skip_cost is None and not customer.ready_time for customer in day.customers)
    )


def score_with_vroom(value: Json, arcs: str | None = None) -> Score:
    """In a process of its own, which ends if VROOM runs far over its time."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        try:
            return process.submit(_score_or_die, value, arcs).result()
        except BrokenProcessPool:
            return Score(0, 0, 0, "no plan in time")


def _score_or_die(value: Json, arcs: str | None) -> Score:
    day = benchmark_day(value)
    model = VroomModel(PeerModel(day, road_matrix_km(day, arcs)))
    signal.setitimer(signal.ITIMER_REAL, MOST_OVERRUN * (day.options.time_limit_s or 0) + OVERRUN_GRACE_S)
    return model.best_score()


class VroomModel:
    """VROOM's locations are the day's nodes, a job's id is its customer's node, and a vehicle's its place in `vans`."""

    def __init__(self, model: PeerModel) -> None:
        import vroom

        self._model, day = model, model.day
        self.vans = [van for van in model.vans for _ in range(min(van.count, len(day.customers)))]
        times = [(*model.window(one), one.service_s) for one in day.customers]
        self._time = Scale(model.driving_s, times, [model.shift(van) for van in model.vans], per=60)
        dearest_leg = model.km.max() * max(van.cost_per_km for van in self.vans)
        dearest_plan = dearest_leg * (len(day.nodes) + 2 * len(self.vans)) + max(van.fixed_cost for van in self.vans)
        self._price = min(FINEST_PRICE, LARGEST_SUM / max(1, dearest_plan))
        names = {skill for van in self.vans for skill in van.skills}
        names |= {skill for customer in day.customers for skill in customer.requires}
        self._skills = {name: number for number, name in enumerate(sorted(names))}
        self._vroom = vroom

    def best_score(self) -> Score:
        """It shares its time among all the searches of a level, so a level that is too high leaves each too little.

        The lowest goes first, and shows which is the highest that the rest of the time allows.
        """
        limit_s = self._model.day.options.time_limit_s or 0
        first, first_s = self._solve(0, limit_s)
        if first_s * 2 > limit_s:
            return first
        level = max([1, *(n for n, effort in enumerate(LEVEL_EFFORTS) if first_s * (1 + effort) <= limit_s)])
        second, _ = self._solve(level, limit_s - first_s)
        return min(first, second, key=lambda score: (bool(score.fault), score.total))

    def _solve(self, level: int, limit_s: float) -> tuple[Score, float]:
        problem = self._input()
        began = perf_counter()
        solution = problem.solve(level, nb_threads=1, timeout=timedelta(seconds=limit_s))
        seconds = perf_counter() - began
        tours = [
            Tour(self.vans[route["vehicle"]], [step["id"] for step in route["steps"] if step["type"] == "job"])
            for route in solution.to_dict()["routes"]
        ]
        return score_tours(self._model, tours), seconds

    def _input(self) -> Any:
        model, vroom = self._model, self._vroom
        problem = vroom.Input()
        for rate in {van.cost_per_km for van in self.vans}:
            problem.set_durations_matrix(str(rate), self._time.need(model.driving_s))
            problem.set_costs_matrix(str(rate), np.rint(model.km * (rate * self._price)))
        problem.add_vehicle([self._vehicle(number, van) for number, van in enumerate(self.vans)])
        for node, customer in enumerate(model.day.customers, start=1):
            job = vroom.Job(
                node,
                node,
                default_service=int(self._time.need(customer.service_s)),
                delivery=vroom.Amount([int(model.load.need(customer.weight_kg))]),
                pickup=vroom.Amount([int(model.load.need(customer.pickup_kg))]),
                skills={self._skills[name] for name in customer.requires},
                time_windows=[self._span(*model.window(customer))],
            )
            problem.add_job(job)
        return problem

    def _vehicle(self, number: int, van: VanType) -> Any:
        return self._vroom.Vehicle(
            number,
            *self._model.day.depots_of(van),
            profile=str(van.cost_per_km),
            capacity=[int(self._model.load.bound(van.capacity_kg))],
            skills={self._skills[name] for name in van.skills},
            time_window=self._span(*self._model.shift(van)),
            costs=self._vroom.VehicleCosts(fixed=round(van.fixed_cost * self._price)),
        )

    def _span(self, opens_s: float, closes_s: float) -> Any:
        early = int(self._time.need(opens_s))
        return self._vroom.TimeWindow(early, max(early, int(self._time.bound(closes_s))))
