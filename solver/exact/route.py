"""The mixed-integer model of one van, with its drones, serving exactly the given customers."""

import math
from dataclasses import dataclass

from solver.exact.clock import VanClock
from solver.exact.driver import keep_tasks_apart
from solver.exact.drones import DroneModel
from solver.exact.path import Path, PossibleStop
from solver.exact.program import Program, ProgramSolution, total
from solver.exact.shift import Shift
from solver.exact.sortie import PossibleSortie
from solver.exact.van_battery import VanBattery
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit


@dataclass(frozen=True)
class Pricing:
    """What is known about the cheapest route for an assignment. Both amounts include the fixed costs."""

    bound: float
    cost: float = math.inf
    route: TimedRoute | None = None


class RouteModel:
    def __init__(
        self, program: Program, shift: Shift, customers: frozenset[int], station_visits: int, *, fly: bool = True
    ) -> None:
        self._program, self._shift = program, shift
        self._path = path = Path(program, shift, customers, station_visits)
        self._clock = clock = VanClock(program, shift, path)
        self._drone_models = [DroneModel(program, shift, path, clock, kind, customers) for kind in shift.drones if fly]
        sorties = [sortie for drone_model in self._drone_models for sortie in drone_model.sorties]
        recharges = [by_stop for drone_model in self._drone_models for by_stop in drone_model.recharges.values()]
        given_to_drones = {stop: total(by_stop.get(stop, 0.0) for by_stop in recharges) for stop in path.stops}
        self._battery = VanBattery(program, shift, path, clock, given_to_drones)
        keep_tasks_apart(program, shift, path, clock, sorties)
        for node in sorted(customers):
            by_van = total(stop.made for stop in path.stops if stop.node == node)
            program.require(by_van + total(sortie.serves(node) for sortie in sorties) == 1)

    def price(self, *, cutoff: float = math.inf, max_nodes: int | None = None) -> Pricing:
        """Routes that cost `cutoff` or more are not looked for."""
        fixed_cost = self._shift.fixed_cost
        outcome = self._program.minimise(cutoff=cutoff - fixed_cost, max_nodes=max_nodes)
        if outcome.solution is None:
            return Pricing(fixed_cost + outcome.bound)
        return Pricing(
            fixed_cost + outcome.bound, fixed_cost + outcome.solution.cost, self._timetable(outcome.solution)
        )

    def _timetable(self, solution: ProgramSolution) -> TimedRoute:
        stops = [self._path.first, *(leg.target for leg in self._path.followed(solution))]
        sorties = [
            self._timed_sortie(solution, drone_model, sortie, number, stops)
            for drone_model in self._drone_models
            for number, roster in enumerate(drone_model.rosters(solution), 1)
            for sortie in roster
        ]
        sorties.sort(key=lambda sortie: sortie.launch_stop)
        return TimedRoute(self._shift.van_type, [self._timed_stop(solution, stop) for stop in stops], sorties)

    def _timed_stop(self, solution: ProgramSolution, stop: PossibleStop) -> TimedStop:
        shift, clock = self._shift, self._clock
        arrival_s = shift.seconds(solution[clock.arrival[stop]])
        timed = TimedStop(stop.node, arrival_s, arrival_s, shift.seconds(solution[clock.departure[stop]]))
        if stop in clock.service_start:
            timed.start_s = shift.seconds(solution[clock.service_start[stop]])
        elif stop in self._battery.charge and (charge := _kwh(solution[self._battery.charge[stop]])):
            timed.start_s = arrival_s + shift.stations[stop.node].setup_s
            timed.charge_kwh = charge
        return timed

    def _timed_sortie(
        self,
        solution: ProgramSolution,
        drone_model: DroneModel,
        sortie: PossibleSortie,
        number: int,
        stops: list[PossibleStop],
    ) -> TimedSortie:
        shift = self._shift
        outward = next(flight for flight in sortie.outward if solution.chose(flight.flown))
        homeward = next(flight for flight in sortie.homeward if solution.chose(flight.flown))
        visits: list[TimedVisit] = []
        here, now = outward.stop.node, solution[sortie.launch.end]
        for node in outward.drone_path.customers:
            km = shift.air_km[here][node] if visits else outward.km
            arrival = now + km / sortie.drone.speed_kmh
            start = max(arrival, shift.window(node)[0])
            here = node
            now = start + shift.drone_service(node)
            visits.append(TimedVisit(node, shift.seconds(arrival), shift.seconds(start), shift.seconds(now)))
        return TimedSortie(
            drone_type=sortie.drone_type,
            drone_number=number,
            launch_stop=stops.index(outward.stop),
            recovery_stop=stops.index(homeward.stop),
            takeoff_s=shift.seconds(solution[sortie.launch.end]),
            aboard_s=shift.seconds(solution[sortie.recovery.end]),
            recharge_kwh=_kwh(solution[total(drone_model.recharges[sortie].values())]),
            visits=visits,
        )


def _kwh(amount: float) -> float:
    """The solver's rounding is not a charge."""
    return amount if amount > 1e-6 else 0.0
