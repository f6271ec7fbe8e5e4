"""The walk from depot to depot that times a route, as early as it can be driven.

A broken rule does not stop it. Lateness and missing energy are counted, and the walk goes on as if the van
had been just in time, or just at its floor (Nagata, Bräysy and Dullaert, 2010).
"""

from solver.kernels.model import NEVER, Node, Problem, Van
from solver.kernels.route.charging import keep_floor, plug_in, respect_peaks, top_up_last_station
from solver.kernels.route.driver import work_with_drones
from solver.kernels.route.sorties import load_drones
from solver.kernels.route.structs import Route, Walk
from solver.native import kernel


@kernel
def stay_at_station(van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    stop = route.stops[index]
    charged = plug_in(van, route, walk, index, node)
    if stop.tasks:
        work_with_drones(van, route, walk, index, node)
    if stop.charge > 0:
        stop.start, stop.busy = stop.arrival + node.setup, max(stop.busy, charged - stop.arrival)
        walk.clock = max(walk.clock, charged)
    # Charging runs beside the drones' tasks, and a longer charge does not hold up those launched here.
    walk.waited, walk.slack = walk.clock - charged, NEVER


@kernel
def stay_to_serve(van: Van, route: Route, walk: Walk, index: int, node: Node) -> None:
    stop = route.stops[index]
    route.late += max(0.0, walk.clock - node.late)
    walk.clock = min(walk.clock, node.late)
    stop.start = max(walk.clock, node.early)
    walk.slack = min(walk.slack, walk.waited + node.late - walk.clock)
    if stop.tasks:
        work_with_drones(van, route, walk, index, node)
    else:
        walk.waited += stop.start - walk.clock
        walk.clock = stop.start + node.service


@kernel
def walk_route(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    walk.clock, walk.level, walk.source = van.begin, van.start, 0
    walk.room, walk.charge_pace, walk.waited, walk.slack = 0.0, 0.0, 0.0, NEVER
    load_drones(van, route, walk)
    early_for = 0.0
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        walk.clock += stop.drive
        walk.level -= stop.km * van.kwh_per_km
        if index:
            keep_floor(van, route, walk, van.arrival_floor)
        if node.charge_rate > 0:
            top_up_last_station(van, route, walk, index, node)
        stop.arrival, stop.start, stop.busy, stop.charge = walk.clock, walk.clock, node.service, 0.0
        early_for += max(0.0, node.early - walk.clock)
        if node.charge_rate > 0:
            stay_at_station(van, route, walk, index, node)
        else:
            stay_to_serve(van, route, walk, index, node)
        if index < route.size - 1:
            keep_floor(van, route, walk, van.departure_floor)
            if len(van.peaks):
                respect_peaks(van, route, walk)
        else:
            keep_floor(van, route, walk, 0.0)
        stop.departure, stop.early_for, stop.level = walk.clock, early_for, walk.level
        stop.room, stop.charge_pace, stop.waited = walk.room, walk.charge_pace, walk.waited
    route.end = walk.clock


@kernel
def walk_plain_route(problem: Problem, van: Van, route: Route) -> None:
    """The same, when there is no battery to mind and no sortie."""
    clock, late, early_for = van.begin, 0.0, 0.0
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        stop.arrival = clock + stop.drive
        late += max(0.0, stop.arrival - node.late)
        early_for += max(0.0, node.early - stop.arrival)
        stop.start = min(max(stop.arrival, node.early), node.late)
        clock = stop.start + node.service
        stop.departure, stop.busy, stop.early_for, stop.charge = clock, node.service, early_for, 0.0
    route.end, route.late = clock, late
