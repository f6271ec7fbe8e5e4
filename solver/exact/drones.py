"""The van's drones of one type: which flies which sorties in turn, and on what charge (rules 6 and 8)."""

from itertools import permutations

from solver.exact.clock import VanClock
from solver.exact.drone_paths import DronePath, possible_paths
from solver.exact.path import Path, PossibleStop
from solver.exact.program import Linear, Program, ProgramSolution, total
from solver.exact.shift import Shift
from solver.exact.sortie import PossibleSortie


class DroneModel:
    def __init__(
        self, program: Program, shift: Shift, path: Path, clock: VanClock, drone_type: int, customers: frozenset[int]
    ) -> None:
        self._program, self._shift, self._drone = program, shift, shift.drones[drone_type]
        by_first_customer: dict[int, list[DronePath]] = {}
        for drone_path in possible_paths(shift, self._drone, customers):
            by_first_customer.setdefault(drone_path.customers[0], []).append(drone_path)
        self.sorties = [
            PossibleSortie(program, shift, path, clock, drone_type, drone_paths)
            for drone_paths in by_first_customer.values()
        ]

        self._opens = {sortie: program.decision() for sortie in self.sorties}  # it is a drone's first
        self._follows = {pair: program.decision() for pair in permutations(self.sorties, 2)}
        self._take_turns(path, clock.departure[path.last])

        self.recharges: dict[PossibleSortie, dict[PossibleStop, Linear]] = {sortie: {} for sortie in self.sorties}
        for sortie, level in self._takeoff_levels().items():
            program.require(level >= self._kwh(self._drone.min_launch_soc) * sortie.flown)
            program.require(level - sortie.kwh >= self._kwh(self._drone.min_landing_soc) * sortie.flown)

    def rosters(self, solution: ProgramSolution) -> list[list[PossibleSortie]]:
        """Returns the sorties of each drone that flies, in order."""
        successor = {a: b for (a, b), follows in self._follows.items() if solution.chose(follows)}
        rosters = [[sortie] for sortie, opens in self._opens.items() if solution.chose(opens)]
        for roster in rosters:
            while roster[-1] in successor:
                roster.append(successor[roster[-1]])
        return rosters

    def _kwh(self, soc: float) -> float:
        return soc * self._drone.battery_kwh

    def _flies_again(self, sortie: PossibleSortie) -> Linear:
        return total(follows for (before, _), follows in self._follows.items() if before is sortie)

    def _take_turns(self, path: Path, route_end: Linear) -> None:
        program = self._program
        length = self._shift.length
        most = len(self.sorties)
        drones = min(self._shift.van.drones[self._drone.id], most)
        program.require(total(self._opens.values()) <= drones)
        for sortie in self.sorties:
            after_another = total(follows for (_, after), follows in self._follows.items() if after is sortie)
            program.require(self._opens[sortie] + after_another == sortie.flown)
            program.require(self._flies_again(sortie) <= sortie.flown)
        turn = {sortie: program.amount(most - 1) for sortie in self.sorties}  # times alone allow a ring of instant ones
        for (before, after), follows in self._follows.items():
            program.require_order(before.recovery.end, after.launch.start, when=follows, span=length)
            program.require_order(before.recovery.position, after.launch.position, when=follows, span=len(path.stops))
            program.require_order(turn[before] + 1, turn[after], when=follows, span=most)
        # Implied, but they tighten the relaxation.
        for leg in path.legs:
            program.require(total(sortie.away[leg] for sortie in self.sorties) <= drones * leg.driven)
        program.require(
            total(sortie.recovery.end - sortie.launch.start for sortie in self.sorties) <= drones * route_end
        )

    def _takeoff_levels(self) -> dict[PossibleSortie, Linear]:
        program, drone = self._program, self._drone
        start = self._kwh(drone.start_soc)
        fullest = self._kwh(max(drone.start_soc, drone.max_charge_soc))
        if drone.recharge == "swap":
            return {sortie: start * sortie.flown for sortie in self.sorties}
        takeoff = {sortie: start * opens for sortie, opens in self._opens.items()}
        passed_on = {sortie: Linear() for sortie in self.sorties}
        for (before, after), follows in self._follows.items():
            level = program.amount(fullest)
            program.require(level <= fullest * follows)
            passed_on[before] += level
            takeoff[after] += level
        for sortie in self.sorties:
            landing = takeoff[sortie] - sortie.kwh
            left_over = landing + self._recharge(sortie, landing) - passed_on[sortie]
            program.require(left_over >= 0)
            program.require(left_over <= fullest * (sortie.flown - self._flies_again(sortie)))
        return takeoff

    def _recharge(self, sortie: PossibleSortie, landing: Linear) -> Linear:
        program, drone = self._program, self._drone
        limit = self._kwh(drone.max_charge_soc)
        for stop, here in sortie.recovery.at.items():
            self.recharges[sortie][stop] = program.amount(limit, prefer_low=True)
            program.require(self.recharges[sortie][stop] <= limit * here)
        recharge = total(self.recharges[sortie].values())

        # Charging after a drone's last sortie gains nothing. One that lands above the limit cannot be charged.
        plugged_in = self._flies_again(sortie)
        above_limit = max(self._kwh(drone.start_soc) - limit, 0.0)
        if above_limit:
            plugged_in = program.decision()
            program.require(plugged_in <= self._flies_again(sortie))
        program.require(recharge <= limit * plugged_in)
        program.require(landing + recharge <= limit * sortie.flown + above_limit * (sortie.flown - plugged_in))

        power_kw = drone.charge_power_kw or 0.0
        for (before, after), follows in self._follows.items():
            if before is sortie:
                in_time = power_kw * (after.launch.end - sortie.recovery.end)
                program.require_order(recharge, in_time, when=follows, span=limit + power_kw * self._shift.length)
        return recharge
