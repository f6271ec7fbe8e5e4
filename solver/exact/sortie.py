"""One possible sortie: its path, where it meets the van, its times and the energy that it draws (rules 6 to 8)."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.exact.clock import VanClock
from solver.exact.drone_paths import DronePath, flight_kwh
from solver.exact.path import ByStop, Path, PossibleStop
from solver.exact.program import Linear, Program, total
from solver.exact.shift import SLACK, Shift
from solver.travel.legs import HOUR_S, DronePower


@dataclass(frozen=True)
class PossibleHop:
    """A flight between a stop and one end of a drone's path."""

    drone_path: DronePath
    stop: PossibleStop
    km: float
    kwh: float
    flown: Linear


@dataclass(frozen=True)
class Meeting:
    """A launch or a recovery: work for the driver at one of the van's stops."""

    at: ByStop  # 1 at the stop where it happens
    position: Linear  # of that stop in the route
    start: Linear
    end: Linear
    hours: float


class PossibleSortie:
    """There is one for each drone type and first customer. All its amounts are 0 unless it is flown."""

    def __init__(
        self, program: Program, shift: Shift, path: Path, clock: VanClock, drone_type: int, drone_paths: list[DronePath]
    ) -> None:
        self._program = program
        self._shift = shift
        self._path = path
        self._clock = clock
        self.drone_type, self.drone = drone_type, shift.drones[drone_type]
        self.flown = program.decision()
        self.takes = {drone_path: program.decision() for drone_path in drone_paths}
        program.require(total(self.takes.values()) == self.flown)
        self.outward = [
            flight
            for drone_path in drone_paths
            for flight in self._flights(drone_path, drone_path.customers[0], drone_path.weight_kg)
        ]
        self.homeward = [
            flight for drone_path in drone_paths for flight in self._flights(drone_path, drone_path.customers[-1], 0.0)
        ]
        self.launch = self._meeting(self.outward, self.drone.launch_s / HOUR_S)
        self.recovery = self._meeting(self.homeward, self.drone.recovery_s / HOUR_S)
        self.away = path.connect(self.launch.at, self.recovery.at)  # the legs that the van drives without it
        driving = total(leg.hours * away for leg, away in self.away.items())
        program.require(self.launch.end + driving <= self.recovery.start)  # implied, but it tightens the relaxation
        if not self.drone.same_stop_recovery:
            self._recover_elsewhere()

        out_km, back_km = (total(f.km * f.flown for f in flights) for flights in (self.outward, self.homeward))
        km = out_km + self._of_drone_path(lambda drone_path: drone_path.km) + back_km
        back = self._time_of_return(out_km, back_km)
        idle_hours = self._idle_until(back) - self.launch.end - km / self.drone.speed_kmh
        flying_kwh = total(f.kwh * f.flown for f in self.outward + self.homeward) + self._of_drone_path(lambda t: t.kwh)
        self.kwh = flying_kwh + DronePower.of(self.drone).idle * HOUR_S * idle_hours
        program.pay(self.drone.cost_per_km * km + self.drone.cost_per_kwh * self.kwh)

    def serves(self, node: int) -> Linear:
        return self._of_drone_path(lambda drone_path: node in drone_path.customers)

    def _of_drone_path(self, measure: Callable[[DronePath], float]) -> Linear:
        return total(
            float(amount) * taken for drone_path, taken in self.takes.items() if (amount := measure(drone_path))
        )

    def _flights(self, drone_path: DronePath, end: int, aboard_kg: float) -> list[PossibleHop]:
        """The hops' shares need not be declared whole. They are whole once the drone's path and the stop are."""
        flights = []
        for stop in self._path.stops:
            km = self._shift.van_to_door_km[stop.node][end]
            kwh = flight_kwh(self.drone, km, aboard_kg)
            is_possible = stop.node not in drone_path.customers and self._shift.may_launch[stop.node]
            if is_possible and drone_path.kwh + kwh <= self.drone.usable_kwh + SLACK:
                flights.append(PossibleHop(drone_path, stop, km, kwh, self._program.amount(1)))
        self._program.require(total(flight.flown for flight in flights) == self.takes[drone_path])
        return flights

    def _meeting(self, flights: list[PossibleHop], hours: float) -> Meeting:
        program = self._program
        path = self._path
        clock = self._clock
        length = self._shift.length
        at = {stop: program.decision() for stop in dict.fromkeys(flight.stop for flight in flights)}
        position = program.amount(len(path.stops))
        start = program.amount(length, prefer_low=True)
        end = start + hours * self.flown
        program.require(end <= length * self.flown)
        for stop, here in at.items():
            program.require(here == total(flight.flown for flight in flights if flight.stop is stop))
            program.require(here <= stop.made)
            program.require_order(clock.arrival[stop], start, when=here, span=length)
            program.require_order(end, clock.departure[stop], when=here, span=length)
            program.require_order(path.position[stop], position, when=here, span=len(path.stops))
            program.require_order(position, path.position[stop], when=here, span=len(path.stops))
        return Meeting(at, position, start, end, hours)

    def _recover_elsewhere(self) -> None:
        program = self._program
        path = self._path
        launch = self.launch
        recovery = self.recovery
        for origin, target in [(path.first, path.last), *((stop, stop) for stop in path.stops)]:
            if origin in launch.at and target in recovery.at:
                program.require(launch.at[origin] + recovery.at[target] <= origin.made)
                program.require(launch.at[origin] + recovery.at[target] <= self.flown)

    def _time_of_return(self, out_km: Linear, back_km: Linear) -> Linear:
        program, speed = self._program, self.drone.speed_kmh
        reaches_first = self.launch.end + out_km / speed
        leaves_last = program.amount(self._shift.length)
        program.require(reaches_first <= self._of_drone_path(lambda drone_path: drone_path.latest_start))
        program.require(leaves_last >= reaches_first + self._of_drone_path(lambda drone_path: drone_path.hours))
        program.require(leaves_last >= self._of_drone_path(lambda drone_path: drone_path.earliest_end))
        back: Linear = leaves_last + back_km / speed
        program.require(back <= self.recovery.start)
        return back

    def _idle_until(self, back: Linear) -> Linear:
        """A drone idles until its recovery starts, except at the last stop: there it is home when it arrives."""
        if not DronePower.of(self.drone).idle or self._path.last not in self.recovery.at:
            return self.recovery.start
        hours_at_home = self._program.amount(self._shift.length)
        self._program.require(hours_at_home <= self._shift.length * self.recovery.at[self._path.last])
        self._program.require(hours_at_home <= self.recovery.start - back)
        return total([self.recovery.start, -hours_at_home])
