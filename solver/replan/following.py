"""Taking a van through some of the stops that its plan had ahead of it."""

import math
from collections.abc import Callable, Collection, Sequence
from functools import partial

from solver.model.day import Customer, Depot
from solver.model.plan import Sortie, Stop
from solver.replan.drive import NEGLIGIBLE_KWH, Drive
from solver.replan.squadron import Flight, as_planned, lateness_s, service_start_s, take_off_at


class Follower:
    """Nothing is done before `now`, or, by a van that is on plan, before its planned time."""

    def __init__(self, drive: Drive, launches: Sequence[Sortie] = ()) -> None:
        self.drive, self.launches = drive, launches
        self.scene, self.standing, self.planned = drive.scene, drive.standing, drive.standing.route
        self.too_late: list[int] = []  # planned positions
        self.loaded_at = self.standing.loaded_at
        self.too_low: list[int] = []  # on arriving or leaving, after the fixed stops
        self.late_sorties: list[Sortie] = []
        self._free_s = 0.0  # the driver
        self._may_charge_next = False  # the search, at this very stop, which must then know the van's level on arrival

    def follow(self, positions: Sequence[int], pauses: bool = True) -> None:
        """If it `pauses` at the last of them, a charge or a loading that has not begun is left to the search."""
        for position in positions:
            self._arrive(position)
            self._stay(position, pauses and position == positions[-1])

    def _not_before(self, planned_s: float) -> float:
        return self.scene.now if self.standing.report else planned_s

    def _arrive(self, position: int) -> None:
        drive, standing, planned = self.drive, self.standing, self.planned.stops[position]
        if drive.route.stops:
            place = next(stop for stop in self.planned.stops[position:] if stop.kind != "waypoint")
            drive.go(self.scene.node_of[str(place.id)], drive.stop_at(planned, 0.0).waypoint)
        else:
            drive.route.stops.append(drive.stop_at(planned, planned.arrival_s))
        if position > standing.reached:
            drive.lowest_kwh = min(drive.lowest_kwh, drive.level)
            self.too_low += [position] * (drive.level < drive.arrival_floor - NEGLIGIBLE_KWH)
        elif standing.is_reported_home:
            drive.stop.arrival_s = drive.stop.start_s = drive.stop.departure_s = standing.departure_s
            drive.stop.arrival_kwh = drive.level = standing.departure_kwh
        elif not standing.report:
            drive.stop.arrival_s = drive.stop.start_s = drive.stop.departure_s = planned.arrival_s
            drive.stop.arrival_kwh = drive.level = planned.arrival_kwh

    def _stay(self, position: int, pauses: bool) -> None:
        drive, planned, stop = self.drive, self.planned.stops[position], self.drive.stop
        has_begun = not self.standing.report and planned.start_s < self.scene.now
        is_open = pauses and not has_begun and position != self.standing.loaded_at
        if planned.charge_kwh > 0 and has_begun:
            drive.go_on_charging(planned)
        elif planned.charge_kwh > 0 and stop.node in self.scene.chargers and not is_open:
            plugged_s = self._not_before(planned.start_s - self.scene.chargers[stop.node].setup_s)
            ready_s = self._parcels_ready_s(position) if planned.kind == "depot" else -math.inf
            drive.charge_to(planned.arrival_kwh + planned.charge_kwh, max(plugged_s, ready_s))
        self._free_s = stop.arrival_s
        self._may_charge_next = is_open and planned.kind == "depot" and stop.node in self.scene.chargers
        for _, _, task in sorted(self._tasks(position, planned, pauses, is_open), key=lambda task: task[:2]):
            task()
        if position < self.standing.end or not pauses:
            leaves_s = self.scene.now if pauses else self._not_before(planned.departure_s)
            stop.departure_s = max(stop.departure_s, leaves_s if position < self.standing.end else -math.inf)
        if not (pauses or stop.waypoint) and position > self.standing.reached:
            floor_kwh = drive.departure_floor(stop.departure_s) if position < self.standing.end else 0.0
            self.too_low += [position] * (drive.level < floor_kwh - NEGLIGIBLE_KWH)

    def _tasks(
        self, at: int, planned: Stop, pauses: bool, is_open: bool
    ) -> list[tuple[float, int, Callable[[], None]]]:
        """Each with its planned start. A drone that is already waiting comes first."""
        drive, tasks = self.drive, list[tuple[float, int, Callable[[], None]]]()
        if planned.kind == "customer":
            tasks.append((planned.start_s, 2, partial(self._serve, at)))
        elif planned.kind == "depot" and at < self.standing.end and not is_open:
            tasks.append((planned.start_s, 0, partial(self._load, at)))
        for flight in drive.flights:
            if flight.planned.recovery_stop == at:
                waits = self.standing.report and flight.arrival_s <= drive.stop.arrival_s
                met_s = -math.inf if waits else flight.planned.aboard_s - flight.drone.recovery_s
                tasks.append((met_s, 0, partial(self._recover, flight.planned)))
        for sortie in self.launches:
            if sortie.launch_stop == at:
                drone = self.scene.day.drones[drive.slots[sortie.drone][0]]
                tasks.append((sortie.takeoff_s - drone.launch_s, 1, partial(self._launch, sortie)))
                if sortie.recovery_stop == at:
                    met_s = max(sortie.aboard_s - drone.recovery_s, sortie.takeoff_s + 1e-6)
                    tasks.append((met_s, 0, partial(self._recover, sortie)))
        for one in self.planned.breaks:
            has_begun = not self.standing.report and one.start_s < self.scene.now
            precedes_task = any(start_s > one.start_s for start_s, _, _ in tasks) and not self.standing.report
            if one.stop == at and one.index in drive.breaks_left and (has_begun or precedes_task or not pauses):
                tasks.append((one.start_s, 3, partial(self._rest, one.index, one.start_s)))
        return tasks

    def _work(self, start_s: float, seconds: float) -> None:
        self._free_s = start_s + seconds if seconds else self._free_s
        self.drive.stop.departure_s = max(self.drive.stop.departure_s, start_s + seconds)

    def _serve(self, position: int) -> None:
        stop, stops = self.drive.stop, self.drive.route.stops
        customer = self.scene.day.customers[stop.node - 1]
        before = next(one.node for one in reversed(stops[:-1]) if not one.waypoint)
        parked_s = stop.arrival_s + self.scene.legs.parking_s(before, stop.node)
        ready_s = max(self._free_s, parked_s, self._not_before(self.planned.stops[position].start_s))
        stop.start_s = ready_s if ready_s < self.scene.now else service_start_s(customer.windows, ready_s)
        self._work(stop.start_s, customer.service_s)
        if lateness_s(customer.windows, stop.start_s) > self.scene.progress.late_s:
            self.too_late.append(position)

    def _parcels_ready_s(self, position: int) -> float:
        nodes = (self.scene.node_of.get(str(call.id), 0) for call in self.standing.trip_from(position))
        customers = (place for node in nodes if isinstance(place := self.scene.nodes[node], Customer))
        return max((one.ready_time for one in customers if one.ready_time is not None), default=-math.inf)

    def _load(self, position: int) -> None:
        stop, planned, depot = self.drive.stop, self.planned.stops[position], self.scene.nodes[self.drive.stop.node]
        assert isinstance(depot, Depot)
        if not stop.charge_kwh:  # or else the loading begins with the charge
            stop.start_s = max(self._free_s, self._not_before(planned.start_s), self._parcels_ready_s(position))
        self._work(max(stop.start_s, self._free_s), depot.reload_s * (position > 0))
        self._free_s, self.loaded_at = max(self._free_s, stop.start_s), position

    def _rest(self, index: int, planned_s: float) -> None:
        self._free_s = self.drive.rest(index, max(self._free_s, self._not_before(planned_s)))

    def _launch(self, sortie: Sortie) -> None:
        drive, slot = self.drive, self.drive.slots[sortie.drone]
        drone, state = self.scene.day.drones[slot[0]], drive.aboard.pop(slot)
        timed = as_planned(self.scene, sortie, slot)
        timed.launch_stop, timed.takeoff_kwh = drive.position, state.kwh
        free_s = (
            self._free_s if drone.launch_s else max(drive.stop.arrival_s, drive.stop.start_s * (not timed.launch_stop))
        )
        takeoff_s = max(max(free_s, self.scene.now) + drone.launch_s, state.from_s, sortie.takeoff_s)
        if takeoff_s > sortie.takeoff_s + 0.002:
            take_off_at(self.scene, timed, takeoff_s)
        late_s = (lateness_s(self.scene.day.customers[one.node - 1].windows, one.start_s) for one in timed.visits)
        self.late_sorties += [sortie] * (max(late_s) > self.scene.progress.late_s)
        drive.route.sorties.append(timed)
        drive.flights.append(drive.flight(sortie))
        self._work(timed.takeoff_s - drone.launch_s, drone.launch_s)

    def _recover(self, sortie: Sortie) -> None:
        drive = self.drive
        flight = next(one for one in drive.flights if one.planned is sortie)
        takes_s = flight.drone.recovery_s
        free_s = self._free_s if takes_s else drive.stop.arrival_s
        is_past = self.standing.is_reported_home and sortie.recovery_stop == self.standing.end
        met_s = max(free_s, flight.arrival_s, -math.inf if is_past else self._not_before(sortie.aboard_s - takes_s))
        kwh = 0.0 if self._may_charge_next else _next_level(flight)
        drive.recover(flight, met_s, sortie.recovery_stop == self.standing.end, kwh)
        self._work(met_s, takes_s)


def _next_level(flight: Flight) -> float:
    return (flight.planned.landing_kwh + flight.planned.recharge_kwh) * (flight.planned.recharge_kwh > 0)


def usable_positions(drive: Drive, last: int, sorties: Collection[Sortie]) -> list[int]:
    """From the stops that are done up to `last`: without cancelled customers, and stops that have lost their use."""
    scene, standing, stops = drive.scene, drive.standing, drive.standing.route.stops
    needed = anchors(stops, sorties) | {standing.reached, *(one.launch_stop for one in standing.flown)}

    def is_of_use(stop: Stop) -> bool:
        node = scene.node_of.get(str(stop.id)) if stop.kind != "waypoint" else None
        return (
            node is not None
            and scene.nodes[node].kind == stop.kind
            and (stop.kind != "station" or node in scene.chargers)
        )

    return [at for at in range(standing.done + 1, last + 1) if at in needed or is_of_use(stops[at])]


def anchors(stops: list[Stop], sorties: Collection[Sortie]) -> set[int]:
    """The positions of their launches and recoveries and, for a waypoint, of the places at the ends of its leg."""
    found = {position for sortie in sorties for position in (sortie.launch_stop, sortie.recovery_stop)}
    for position in list(found):
        for step in (-1, 1):
            at = position
            while stops[at].kind == "waypoint":
                at += step
            found.add(at)
    return found
