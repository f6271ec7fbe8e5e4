"""The walk from depot to depot that times a route, as early as it can be driven.

A broken rule does not stop it. Time warp and missing energy are counted, and the walk goes on as if the van
had been just in time, or just at its floor (Nagata, Bräysy and Dullaert, 2010).
"""

from solver.kernels.problem import NEVER, Problem, Van
from solver.kernels.route.battery.walk import keep_floor, respect_peaks, stay_at_station, top_up_last_station
from solver.kernels.route.sorties.walk import load_drones
from solver.kernels.route.structs import Route, Walk
from solver.kernels.route.time.walk import stay_to_serve
from solver.native import kernel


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
