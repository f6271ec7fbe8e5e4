"""How late each arrival and take-off could be, so that an insertion can be judged without a walk."""

from enum import IntEnum

from solver.kernels.legs import leave_by_for, seconds_of
from solver.kernels.problem import NEVER, NOWHERE, Drone, Problem, Van
from solver.kernels.route.breaks import before_breaks
from solver.kernels.route.driver import next_on_the_way
from solver.kernels.route.flight import follows
from solver.kernels.route.plugs import latest_plug_in
from solver.kernels.route.structs import Flyer, Route, Walk
from solver.kernels.route.windows import due_at, latest_start
from solver.native import inlined, kernel


class Keep(IntEnum):
    """What a walk back keeps, besides the route's end."""

    NOTHING = 0
    WINDOWS = 1  # a break is taken to move elsewhere if it must
    WINDOWS_AND_BREAKS = 2
    PUNCTUALITY = 3  # those, and nobody is served later for a price


@kernel
def latest_arrival(problem: Problem, van: Van, route: Route, index: int, leave_by: float, keep: int) -> float:
    """Serves a van whose times are not simple. The drones are left out."""
    stop, keep_places = route.stops[index], keep >= Keep.WINDOWS_AND_BREAKS
    rested_by = before_breaks(van, route, index, False, leave_by, keep_places)
    latest = min(leave_by - stop.busy, rested_by) if stop.charge > 0 else rested_by - stop.busy
    if keep != Keep.NOTHING:
        if van.tracks_cargo and route.cargo[index].trip == index:
            latest = min(max(latest, route.cargo[index].early), route.cargo[index].late)
        else:
            latest = latest_start(problem.nodes[stop.node], latest)
            if stop.margin > 0:
                latest = min(latest, problem.nodes[stop.node].late - stop.margin)
    return before_breaks(van, route, index, True, latest, keep_places)


@inlined
def step_back(route: Route, drone: Drone, flyer: Flyer, leave_by: float, keep: int) -> float:
    """Undo a drone's next task in reverse. Returns the latest start of it."""
    sortie = route.sorties[flyer.sortie]
    if not flyer.airborne:
        start = min(leave_by, flyer.ready) - drone.recovery_s
        flyer.airborne, flyer.due, flyer.ready = True, sortie.launch, start - sortie.flight.duration
        flyer.back = sortie.start.back
        return start
    sortie.latest = min(leave_by, flyer.ready, sortie.flight.latest - sortie.margin if keep != Keep.NOTHING else NEVER)
    if keep == Keep.PUNCTUALITY and sortie.flight.per_late > 0:
        sortie.latest = min(sortie.latest, max(sortie.takeoff, sortie.flight.due))
    flyer.airborne, flyer.due, flyer.sortie = False, -1, flyer.sortie - 1
    if follows(route, flyer.sortie, sortie.drone):
        before = route.sorties[flyer.sortie]
        recharge = (sortie.need - before.best_landing_kwh) / drone.charge_rate if drone.charge_rate > 0 else 0.0
        flyer.due, flyer.ready = before.recovery, sortie.latest - max(drone.launch_s, recharge)
        flyer.back = before.end.back
    return sortie.latest - drone.launch_s


@inlined
def walk_back_plainly(problem: Problem, route: Route, leave_by: float, windows: bool) -> None:
    for index in range(route.size - 1, -1, -1):
        stop = route.stops[index]
        node, latest = problem.nodes[stop.node], leave_by - stop.busy
        stop.latest, stop.hover = min(max(latest, node.early), node.late) if windows else latest, NEVER
        leave_by = leave_by_for(stop.leg, stop.latest)


@kernel
def walk_back(problem: Problem, van: Van, route: Route, walk: Walk, end: float, keep: int) -> None:
    windows, punctual = keep != Keep.NOTHING, keep == Keep.PUNCTUALITY and problem.has_lateness
    if van.simple_time and route.sortie_count == 0 and not punctual:
        walk_back_plainly(problem, route, end, windows)
        return
    for slot in range(len(van.drones)):
        walk.flyers[slot].due = -1
    for index in range(route.sortie_count):
        flyer = walk.flyers[route.sorties[index].drone]
        flyer.sortie, flyer.due, flyer.airborne, flyer.ready = index, route.sorties[index].recovery, False, NEVER
        flyer.back = route.sorties[index].end.back
    leave_by = end
    for index in range(route.size - 1, -1, -1):
        stop = route.stops[index]
        latest = leave_by - stop.busy
        if not van.simple_time:
            latest = latest_arrival(problem, van, route, index, leave_by, keep)
        elif windows:
            node = problem.nodes[stop.node]
            latest = min(max(latest, node.early), node.late)
        if punctual and problem.nodes[stop.node].grace > 0:
            due = max(stop.start, due_at(problem.nodes[stop.node], stop.start))
            latest = min(latest, before_breaks(van, route, index, True, due, True))
        if problem.has_limited_chargers and windows and stop.charge > 0:
            latest = latest_plug_in(walk, van.chargers[problem.nodes[stop.node].charger], route, index, latest)
        for slot in range(len(van.drones) if stop.tasks else 0):
            flyer = walk.flyers[slot]
            while flyer.due == index and flyer.back == 0:
                latest = min(latest, step_back(route, van.drones[slot], flyer, leave_by, keep))
        stop.latest, stop.hover = latest, NEVER
        leave_by = leave_by_for(stop.leg, latest)
        while van.en_route:
            slot = next_on_the_way(van, walk, index, -1)
            if slot == NOWHERE:
                break
            driven = (1 - walk.flyers[slot].back) * seconds_of(stop.leg)
            leave_by = step_back(route, van.drones[slot], walk.flyers[slot], leave_by + driven, keep) - driven


@kernel
def find_latest_starts(problem: Problem, van: Van, route: Route) -> None:
    route.stops[0].start_by = NEVER
    for index in range(1, route.size):
        before, stop = route.stops[index - 1], route.stops[index]
        under_way = before.departure - van.begin - before.early_for + seconds_of(stop.leg)
        stop.start_by = min(before.start_by, problem.nodes[stop.node].late - under_way)


@kernel
def note_critical(route: Route, spare: float) -> None:
    for index in range(route.size):
        route.stops[index].critical = route.stops[index].latest - spare
    for index in range(route.sortie_count):
        route.sorties[index].critical = route.sorties[index].latest - spare


@kernel
def find_deadlines(problem: Problem, route: Route, walk: Walk) -> None:
    """Needs an evaluated route. Deadlines are exact on a plain route, and a close guess with charging or drones."""
    van = problem.vans[route.van]
    walk.work += 10 + 3 * route.size + 10 * route.sortie_count
    needs_critical = van.per_second + van.per_overtime > 0 or van.flexible
    has_windows = problem.has_windows or problem.has_limited_chargers or not van.simple_time
    if needs_critical and has_windows:
        walk_back(problem, van, route, walk, route.end, Keep.NOTHING.value)
        note_critical(route, 0.0)
    walk_back(problem, van, route, walk, van.end, Keep.WINDOWS.value)
    if needs_critical and not has_windows:
        note_critical(route, van.end - route.end)
    if van.flexible:
        find_latest_starts(problem, van, route)
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        for passed in range(sortie.launch + 1, sortie.recovery + 1 if sortie.hover < NEVER else 0):
            route.stops[passed].hover = min(route.stops[passed].hover, sortie.hover)
