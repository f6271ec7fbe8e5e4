"""The driver does one thing at a time: serving, launching or recovering (rule 7)."""

from dataclasses import dataclass
from itertools import combinations

from solver.exact.clock import VanClock
from solver.exact.path import ByStop, Path
from solver.exact.program import Linear, Program, total
from solver.exact.shift import Shift
from solver.exact.sortie import PossibleSortie


@dataclass(frozen=True)
class _Task:
    at: ByStop
    start: Linear
    hours: float
    drone: object  # shared by tasks that are already in order: those of one sortie, or of a lone drone


def keep_tasks_apart(
    program: Program, shift: Shift, path: Path, clock: VanClock, sorties: list[PossibleSortie]
) -> None:
    tasks = [
        _Task({stop: stop.made}, start, shift.van_service(stop.node), None)
        for stop, start in clock.service_start.items()
    ]
    for sortie in sorties:
        drone = sortie.drone_type if shift.van.drones[sortie.drone.id] == 1 else sortie
        tasks += [
            _Task(meeting.at, meeting.start, meeting.hours, drone) for meeting in (sortie.launch, sortie.recovery)
        ]
    tasks = [task for task in tasks if task.hours > 0]

    for one, other in combinations(tasks, 2):
        shared = [stop for stop in one.at if stop in other.at]
        if not shared or one.drone == other.drone:
            continue
        one_first = program.decision()
        other_first = program.decision()
        program.require(one_first + other_first <= 1)
        for stop in shared:
            program.require(one.at[stop] + other.at[stop] - stop.made <= one_first + other_first)
        for first, second, chosen in ((one, other, one_first), (other, one, other_first)):
            program.require_order(first.start + first.hours, second.start, when=chosen, span=shift.length + first.hours)

    for stop in path.stops:  # implied, but it tightens the relaxation
        work = total(task.hours * task.at[stop] for task in tasks if stop in task.at)
        program.require(work <= clock.departure[stop] - clock.arrival[stop])
