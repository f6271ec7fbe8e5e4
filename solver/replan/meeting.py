"""Where each van that has begun its day is free to be planned again: after its fixed stops, and its drones' return."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from solver.model.day import Station
from solver.model.day.standing import Standing
from solver.replan.drive import NEGLIGIBLE_KWH, Drive
from solver.replan.following import Follower, anchors, usable_positions
from solver.replan.scene import Scene
from solver.replan.squadron import flight_to
from solver.replan.way_home import way_home
from solver.travel.air.detour import turning_points

DETOURS = 6  # the stations nearest to a van that cannot get to a meeting as it is


class Harm(NamedTuple):
    """Worst first."""

    is_stranded: bool
    misses_meeting: bool
    van_lacks_kwh: float
    drones_lack_kwh: float
    overtime_s: float


@dataclass
class Start:
    drive: Drive  # up to the stop at which the search takes over
    home: Drive | None  # the whole route if it gets no more work; None if it cannot go on
    planned_at: int  # that stop's position in the earlier route
    loaded_at: int  # and that of the depot stop at which its trip was loaded
    is_recalled: bool = False  # its drones come back to it, as it cannot get to them

    @property
    def harm(self) -> Harm:
        home = self.home or self.drive
        lack_kwh = self.drive.arrival_floor - home.lowest_kwh
        return Harm(
            self.home is None,
            self.is_recalled,
            lack_kwh if lack_kwh > NEGLIGIBLE_KWH else 0.0,
            self.drive.drones_lack_kwh,
            max(0.0, home.stop.arrival_s - home.latest_end_s - 0.005),
        )


def starts_of(scene: Scene, standings: list[Standing]) -> list[Start]:
    """The plugs go first to the vans that hold them, then to those that are on plan."""
    drives = [Drive(scene, standing) for standing in standings if standing.reached >= 0]
    for drive in drives:
        scene.book(drive.turns)
        drive.turns = []
    starts: dict[int, Start] = {}
    for index, drive in sorted(enumerate(drives), key=lambda entry: entry[1].standing.report is not None):
        starts[index] = _start_of(drive)
        scene.book(starts[index].drive.turns)
        starts[index].drive.turns = []
    return [starts[index] for index in range(len(drives))]


def _start_of(drive: Drive) -> Start:
    standing, stops = drive.standing, drive.standing.route.stops
    if standing.out_of_service:
        return halted(drive, standing.done)
    # A drone that is flying to the end of the route waits there, whatever the van does meanwhile.
    meetings = [
        one for one in standing.airborne if one.recovery_stop < standing.end or standing.reached == standing.end
    ]
    needed = {at for at in anchors(stops, meetings) | {standing.reached} if at > standing.done}
    last = max(needed, default=standing.done)
    planned = usable_positions(drive, last, meetings)
    fixed = [at for at in planned if at <= standing.reached]
    if last > standing.reached:
        if start := _as_planned(drive, planned, needed):
            return start
        bare = [at for at in planned if at in needed or stops[at].kind == "depot"]
        options = [_through(drive, bare)[0], *_by_a_station(drive, fixed, bare[len(fixed) :])]
        if (best := min(options, key=lambda start: start.harm)).home:
            return best
    start, _ = _through(drive, fixed)
    if last > standing.reached:
        _recall(start.drive)
        start.home, start.is_recalled = _way_on(start.drive), True
    return start if start.home else halted(start.drive, start.planned_at)


def _way_on(drive: Drive) -> Drive | None:
    return way_home(drive) if min(drive.level, drive.lowest_kwh) > -NEGLIGIBLE_KWH else None


def _through(drive: Drive, positions: list[int]) -> tuple[Start, Follower]:
    follower = Follower(drive.copy())
    follower.follow(positions)
    last = positions[-1] if positions else drive.standing.done
    return Start(follower.drive, _way_on(follower.drive), last, follower.loaded_at), follower


def _as_planned(drive: Drive, positions: list[int], needed: set[int]) -> Start | None:
    """With the deliveries on the way to the meeting, as long as they harm nothing."""
    while True:
        start, follower = _through(drive, positions)
        if not (too_late := [at for at in follower.too_late if at not in needed]):
            leaves_low = follower.too_low or _leaves_low(start)
            return None if any(start.harm) or leaves_low else start
        positions = [at for at in positions if at != too_late[0]]


def _leaves_low(start: Start) -> bool:
    drive, home = start.drive, start.home
    if home is None or home.position == drive.position:
        return False
    stop = home.route.stops[drive.position]
    level = drive.level + stop.charge_kwh - drive.stop.charge_kwh
    return level < drive.departure_floor(stop.departure_s) - NEGLIGIBLE_KWH


def _by_a_station(drive: Drive, fixed: list[int], ahead: list[int]) -> list[Start]:
    """A charge first, of enough for the meetings and the way home. The drones have to wait for it."""
    scene, van, direct = drive.scene, drive.van, _through(drive, fixed + ahead)[0]
    if (direct.home and not direct.harm.van_lacks_kwh) or drive.standing.route.stops[ahead[0]].kind == "waypoint":
        return []
    before = _through(drive, fixed)[0].drive
    stations = [node for node, place in scene.chargers.items() if isinstance(place, Station)]
    km = scene.legs.km(before.stop.node, stations).tolist() if stations else []
    options = []
    for _, node in sorted(pair for pair in zip(km, stations, strict=True) if pair[0] < math.inf)[:DETOURS]:
        trial = _after_charging(before, node, math.inf, ahead)
        if trial.home:  # then once more, without what it would bring home unused
            full = van.battery_kwh * van.max_charge_soc
            reserve = max(trial.drive.departure_floor(trial.drive.stop.departure_s), trial.drive.arrival_floor)
            spare = min(trial.home.level - trial.drive.arrival_floor, trial.drive.level - reserve)
            options += [trial, _after_charging(before, node, full - max(0.0, spare - 0.01), ahead)]
    return options


def _after_charging(before: Drive, node: int, kwh: float, ahead: list[int]) -> Start:
    drive = before.copy()
    if node != drive.stop.node or drive.stop.charge_kwh or drive.is_as_reported:
        drive.go(node)
        drive.lowest_kwh = min(drive.lowest_kwh, drive.level)
    drive.charge_to(kwh, max(drive.scene.now, drive.stop.departure_s))
    start, _ = _through(drive, ahead)
    if node == start.drive.route.stops[drive.position + 1].node:
        start.home = None  # the meeting is at that very station
    return start


def halted(drive: Drive, planned_at: int) -> Start:
    _recall(drive)
    return Start(drive, None, planned_at, drive.standing.loaded_at, is_recalled=True)


def _recall(drive: Drive) -> None:
    """Every drone in the air makes its visits, and then flies to where the van stands."""
    scene, here, flights = drive.scene, drive.scene.point_of(drive.stop), []
    for old in drive.flights:
        via = turning_points(scene.day, scene.point_of(old.timed.visits[-1]), here)
        old.timed.via, drive.is_cut_off = via or [], drive.is_cut_off or via is None
        flights.append(flight_to(scene, old.planned, old.timed, [drive.point_at(old.planned.launch_stop), here]))
    drive.flights = flights
    for flight in sorted(flights, key=lambda one: one.arrival_s):
        drive.recover(flight, max(drive.stop.departure_s, flight.arrival_s, scene.now))
