"""The van's battery during a walk (rule 5).

A station gives what the stretch to the next one needs. An optimistic walk then goes back and takes more wherever
that turns out to be free or necessary, as in Desaulniers et al. (2016).
"""

from solver.kernels.problem import NEVER, TINY, Node, Problem, Van
from solver.kernels.route.sorties.walk import owed_to_drones
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.breaks import rest, rest_when_free
from solver.kernels.route.time.driver import work_with_drones
from solver.kernels.route.time.walk import stay_to_load
from solver.native import inlined, kernel


@kernel
def borrow(van: Van, route: Route, walk: Walk, kwh: float) -> None:
    """Have the last station give `kwh` more than it did."""
    seconds = kwh * walk.charge_pace
    route.stops[walk.source].fill += kwh
    route.time_warp += max(0.0, seconds - walk.slack - TINY)
    route.unconfirmed |= route.sortie_count + len(van.peaks) > 0 or not van.simple_time
    walk.clock += max(0.0, seconds - walk.waited)
    walk.waited, walk.slack = max(0.0, walk.waited - seconds), max(0.0, walk.slack - seconds)
    walk.level += kwh
    walk.room -= kwh


@inlined
def keep_floor(van: Van, route: Route, walk: Walk, floor: float) -> None:
    if walk.level < floor - TINY:
        if walk.optimistic and walk.room > TINY:
            borrow(van, route, walk, min(walk.room, floor - walk.level))
        route.energy_deficit += max(0.0, floor - TINY - walk.level)
        walk.level = floor


@kernel
def charge_pace(van: Van, station: Node) -> float:
    return 1 / min(station.charge_rate, van.charge_rate)


@kernel
def top_up_last_station(van: Van, route: Route, walk: Walk, index: int, station: Node) -> None:
    """On reaching a station: the last one should have used the time since spent waiting, or more if it is faster."""
    if walk.optimistic and walk.room > TINY:
        faster = walk.charge_pace < charge_pace(van, station) - TINY
        seconds = walk.slack if faster else min(walk.slack, walk.waited)
        kwh = min(walk.room, route.stops[index].rest - walk.level, seconds / walk.charge_pace)
        saved = kwh * charge_pace(van, station)
        if kwh > TINY and saved > kwh * walk.charge_pace - walk.waited:
            borrow(van, route, walk, kwh)


@kernel
def plug_in(van: Van, route: Route, walk: Walk, index: int, station: Node) -> float:
    """Returns when the charge would end, counting the setup even if nothing is charged."""
    stop = route.stops[index]
    limit = van.limit - owed_to_drones(van, walk)
    wanted = stop.need if walk.optimistic else max(stop.need, stop.fill)
    charge = min(limit, wanted) - walk.level
    stop.charge = charge if charge > TINY else 0.0
    walk.level += stop.charge
    stop.fill = walk.level
    walk.source, walk.room, walk.charge_pace = index, max(0.0, limit - walk.level), charge_pace(van, station)
    walk.slack = NEVER
    return walk.clock + station.setup + stop.charge * walk.charge_pace


@kernel
def respect_peaks(van: Van, route: Route, walk: Walk) -> None:
    """Too low to leave in a peak hour: charge more beforehand or sit it out, whichever is quicker."""
    index = 0
    while index < len(van.peaks):
        peak = van.peaks[index]
        index += 1
        lack = peak.floor - walk.level
        if lack > TINY and peak.start <= walk.clock < peak.end:
            seconds = lack * walk.charge_pace
            quicker = seconds <= walk.slack and seconds - walk.waited < peak.end - walk.clock
            if walk.optimistic and lack <= walk.room and quicker:
                borrow(van, route, walk, lack)
            else:
                walk.waited += peak.end - walk.clock
                walk.clock = peak.end
            index = 0


@kernel
def stay_at_station(problem: Problem, van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    stop = route.stops[index]
    charged = plug_in(van, route, walk, index, node)
    rest(van, route, walk, index, True, NEVER)
    if stop.tasks:
        work_with_drones(problem, van, route, walk, index, node)
    rest_when_free(van, route, walk, index)
    if stop.charge > 0:
        stop.start = stop.arrival + node.setup
    unplug(route, walk, index, charged)


@kernel
def stay_at_charging_depot(problem: Problem, van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    """The charge begins when the loading does, as a stop has one `start_s`."""
    stop = route.stops[index]
    plug_in(van, route, walk, index, node)
    stay_to_load(problem, van, route, walk, index, stop.arrival + node.setup * (stop.charge > 0))
    charged = max(stop.start, stop.arrival + node.setup) + stop.charge * walk.charge_pace
    route.time_warp += max(0.0, charged - node.hours.late) * (stop.charge > 0)
    unplug(route, walk, index, charged)
    stop.busy = max(walk.dock.service, stop.busy - (stop.start - stop.arrival))
    walk.slack = max(0.0, node.hours.late - charged)


@kernel
def unplug(route: Route, walk: Walk, index: int, charged: float) -> None:
    stop = route.stops[index]
    if stop.charge > 0:
        stop.busy, walk.clock = max(stop.busy, charged - stop.arrival), max(walk.clock, charged)
    # Charging runs beside the driver's tasks and breaks, and a longer charge does not hold up the drones launched here.
    walk.waited, walk.slack = walk.clock - charged, NEVER
