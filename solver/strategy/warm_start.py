"""Starting a search from an earlier plan."""

from itertools import accumulate

from solver.kernels import entries
from solver.kernels.problem import Problem
from solver.kernels.route.structs import Route
from solver.kernels.route.waypoints import UNPLACED
from solver.kernels.solution.structs import Solution
from solver.model.timetable import TimedRoute
from solver.problem.earlier_bookings import write_bookings
from solver.problem.earlier_plan import EarlierPlan
from solver.strategy.threads import SearchThreads


def write_route(problem: Problem, route: Route, timed: TimedRoute) -> None:
    """Only the decided fields. What the route has no room or no drone for is left out, and so becomes unassigned."""
    nodes = [stop.node for stop in timed.stops if not stop.waypoint]
    route.van = timed.van_type
    route.size = min(len(nodes), problem.max_stops)
    for index in range(route.size - 1):
        route.stops[index].node = nodes[index]
    # For each stop, the position among `nodes` of the place that it is, or leads to.
    anchors = [0, *accumulate(not stop.waypoint for stop in timed.stops)]
    route.stops[route.size - 1].node = problem.vans[route.van].end_depot
    slots = [(drone.kind, drone.number) for drone in problem.vans[route.van].drones]
    for given in sorted(timed.sorties, key=lambda sortie: sortie.slot):
        fits = anchors[given.recovery_stop] < route.size and route.parcel_count + len(given.visits) <= len(
            route.parcels
        )
        if fits and given.slot in slots:
            sortie = route.sorties[route.sortie_count]
            sortie.drone = slots.index(given.slot)
            sortie.launch, sortie.recovery = anchors[given.launch_stop], anchors[given.recovery_stop]
            for rendezvous, stop in ((sortie.start, given.launch_stop), (sortie.end, given.recovery_stop)):
                waypoint = timed.stops[stop].waypoint if problem.vans[route.van].drones[sortie.drone].en_route else None
                rendezvous.back = 1 - waypoint.fraction if waypoint else 0.0
                rendezvous.leg_key = UNPLACED
            sortie.first, sortie.count = route.parcel_count, len(given.visits)
            for place, visit in enumerate(given.visits, start=sortie.first):
                route.parcels[place] = visit.node
            route.sortie_count, route.parcel_count = route.sortie_count + 1, route.parcel_count + sortie.count


def adopt(threads: SearchThreads, earlier: EarlierPlan) -> Solution:
    """Make the first thread's current solution the earlier plan, less what no longer fits."""
    search, problem = threads.searches[0], threads.problem
    current = search.current
    routes = [route for route in earlier.routes if problem.vans[route.van_type].count][: len(current.routes)]
    for slot, timed in enumerate(routes):
        write_route(problem, current.routes[slot], timed)
    current.slots = len(routes)
    if problem.plugs:
        write_bookings(problem, earlier.day, list(zip(current.routes, routes, strict=False)))
    entries.adopt(search)
    return current


def warm_start(threads: SearchThreads, earlier: EarlierPlan) -> None:
    """The first plan is the earlier one, less what no longer fits, plus whoever it does not serve."""
    kept = adopt(threads, earlier)
    earlier.warn_of(set(kept.unassigned.numpy()[: kept.unassigned_count].tolist()))
    threads.inherited = threads.copy_of(kept) if kept.vans else None
    with threads.hurrying():
        threads.run(lambda thread, iterations: entries.complete(threads.searches[0]) if thread == 0 else None, 0)
