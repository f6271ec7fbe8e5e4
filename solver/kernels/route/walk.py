"""The walk from depot to depot that times a route, as early as it can be driven.

A broken rule does not stop it. Time warp and missing energy are counted, and the walk goes on as if the van
had been just in time, or just at its floor (Nagata, Bräysy and Dullaert, 2010).
"""

from solver.kernels.problem import NEVER, Problem, Van
from solver.kernels.route.battery.walk import (
    keep_floor,
    respect_peaks,
    stay_at_charging_depot,
    stay_at_station,
    top_up_last_station,
)
from solver.kernels.route.load.walk import note_load
from solver.kernels.route.sorties.walk import load_drones
from solver.kernels.route.structs import Route, Stop, Walk
from solver.kernels.route.time.on_the_way import work_on_the_way
from solver.kernels.route.time.walk import stay_to_load, stay_to_serve
from solver.native import inlined, kernel


@inlined
def stay(problem: Problem, van: Van, route: Route, walk: Walk, index: int) -> None:
    stop = route.stops[index]
    node, sets_out = problem.nodes[stop.node], index < route.size - 1
    charges = node.charges and sets_out and van.electric
    if charges:
        top_up_last_station(van, route, walk, index, node)
    stop.arrival, stop.start, stop.busy, stop.charge, stop.free = walk.clock, walk.clock, node.service, 0.0, NEVER
    if node.is_depot and sets_out:
        if charges:
            stay_at_charging_depot(problem, van, route, walk, index, node)
        elif van.tracks_cargo:
            stay_to_load(problem, van, route, walk, index, -NEVER)
        else:
            stay_to_serve(problem, van, route, walk, index, node)
        if route.held:
            walk.clock = max(walk.clock, stop.hold)
    elif charges:
        stay_at_station(problem, van, route, walk, index, node)
    else:
        stay_to_serve(problem, van, route, walk, index, node)


@inlined
def serve_quickly(problem: Problem, van: Van, route: Route, walk: Walk, stop: Stop) -> bool:
    """The whole stay, if it is at a customer and the battery is above its floors. Most stops are like that."""
    node, arrival, level = problem.nodes[stop.node], walk.clock + stop.drive, walk.level - stop.km * van.kwh_per_km
    if not node.is_customer or level < max(van.arrival_floor, van.departure_floor, stop.reserve):
        return False
    wait, there = max(0.0, node.early - arrival), min(arrival, node.late)
    route.time_warp += arrival - there
    walk.slack = min(walk.slack, walk.waited + node.late - there)
    walk.clock, walk.level = there + wait + node.service, level
    walk.waited, walk.early_for = walk.waited + wait, walk.early_for + wait
    stop.arrival, stop.start, stop.busy, stop.charge = arrival, there + wait, node.service, 0.0
    note_departure(walk, stop)
    return True


@inlined
def note_departure(walk: Walk, stop: Stop) -> None:
    stop.departure, stop.early_for, stop.level = walk.clock, walk.early_for, walk.level
    stop.room, stop.charge_pace, stop.waited = walk.room, walk.charge_pace, walk.waited


@kernel
def walk_route(problem: Problem, van: Van, route: Route, walk: Walk) -> None:
    walk.clock, walk.level, walk.source, walk.early_for, walk.next_break = route.start, van.start, 0, 0.0, 0
    walk.room, walk.charge_pace, walk.waited, walk.slack = 0.0, 0.0, 0.0, NEVER
    walk.haste, route.thrift = route.haste, 0.0
    load_drones(van, route, walk)
    is_ordinary = van.simple_time and not van.en_route and len(van.peaks) == 0
    for index in range(route.size):
        stop = route.stops[index]
        if is_ordinary and stop.tasks == 0 and serve_quickly(problem, van, route, walk, stop):
            continue
        if van.en_route:
            work_on_the_way(problem, van, route, walk, index)
        walk.clock += stop.drive
        walk.level -= stop.km * van.kwh_per_km
        if index:
            grace = van.outset.grace * (index == 1)
            keep_floor(van, route, walk, van.arrival_floor - grace if grace else max(van.arrival_floor, stop.reserve))
        stay(problem, van, route, walk, index)
        # A van that is out leaves with what it has, and when it was said to.
        must_go = index == 0 and van.outset.on_road and (van.outset.leaves_at_once or van.start < van.departure_floor)
        if index < route.size - 1 and not must_go:
            keep_floor(van, route, walk, van.departure_floor)
            if len(van.peaks):
                respect_peaks(van, route, walk)
        else:
            keep_floor(van, route, walk, 0.0)
        note_departure(walk, stop)
    route.end = walk.clock


@inlined
def walk_plain_route(problem: Problem, van: Van, route: Route) -> None:
    """All of a route's figures in one pass, for a van with simple times, no battery to mind and no sortie."""
    clock, warp, early_for, km, load, customers = route.start, 0.0, 0.0, 0.0, 0.0, 0
    for index in range(route.size):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        km, load, customers = km + stop.km, load + node.weight, customers + node.is_customer
        stop.arrival = clock + stop.drive
        warp += max(0.0, stop.arrival - node.late)
        early_for += max(0.0, node.early - stop.arrival)
        stop.start = min(max(stop.arrival, node.early), node.late)
        clock = stop.start + node.service
        stop.departure, stop.busy, stop.early_for, stop.charge, stop.tasks = clock, node.service, early_for, 0.0, 0
    route.km, route.cost, route.end = km, van.fixed + km * van.per_km, clock
    route.time_warp, route.energy_deficit, route.unconfirmed = warp, 0.0, False
    note_load(problem, van, route, load, customers)
