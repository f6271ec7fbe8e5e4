"""What a new or longer sortie would do to its route, in constant time from the route's deadlines."""

from solver.kernels.problem import NOWHERE, Drone, Problem, Van
from solver.kernels.route.slack import pushed_past
from solver.kernels.route.sorties.flight import follows
from solver.kernels.route.sorties.penalty import warp_in_flight
from solver.kernels.route.sorties.walk import recharged
from solver.kernels.route.structs import Route, Sortie
from solver.native import kernel


@kernel
def earliest_takeoff(
    drone: Drone, route: Route, slot: int, before: int, launch: int, kwh: float
) -> tuple[float, float]:
    """When a sortie that follows sortie `before` could take off, and its level then."""
    takeoff = route.stops[launch].arrival + drone.launch_s
    if not follows(route, before, slot):
        return takeoff, drone.start
    last = route.sorties[before]
    takeoff = max(takeoff, last.aboard + drone.launch_s)
    if drone.charge_rate == 0:
        return takeoff, drone.start
    need = max(drone.launch_floor, kwh + drone.landing_floor)
    takeoff = max(takeoff, last.aboard + (need - last.best_landing_kwh) / drone.charge_rate)
    return takeoff, recharged(last.best_landing_kwh, drone.limit, drone.charge_rate, takeoff - last.aboard)


@kernel
def knock_on(
    van: Van, drone: Drone, route: Route, recovery: int, leaving: float, next_sortie: int, aboard: float, landing: float
) -> tuple[float, float]:
    """How much later windows are missed, and the route ends, through the van's leaving and the drone's next sortie."""
    departure, leave_by, end_by, grounded = route.stops[recovery].departure, van.end, route.end, 0.0
    if recovery < route.size - 1:
        onward = route.stops[recovery + 1]
        leave_by, end_by = onward.latest - onward.drive, onward.critical - onward.drive
        grounded = max(0.0, leaving - departure - onward.hover) * (len(van.drones) > 1)
    later, longer = pushed_past(departure, leaving, leave_by), pushed_past(departure, leaving, end_by)
    if next_sortie != NOWHERE:
        sortie = route.sorties[next_sortie]
        recharge = (sortie.need - landing) / drone.charge_rate if drone.charge_rate > 0 else 0.0
        ready = max(sortie.takeoff, aboard + max(drone.launch_s, recharge))
        later = max(later, pushed_past(sortie.takeoff, ready, sortie.latest))
        longer = max(longer, pushed_past(sortie.takeoff, ready, sortie.critical))
    return later + grounded, longer


@kernel
def lateness_from_waiting(route: Route, recovery: int, until: float) -> float:
    if recovery == route.size - 1:
        return 0.0
    onward = route.stops[recovery + 1]
    return pushed_past(onward.arrival, max(onward.arrival, until + onward.drive), onward.latest)


@kernel
def lateness_from_sortie(problem: Problem, route: Route, sortie: Sortie) -> float:
    """Its own, and what comes of the van's waiting for it."""
    late, end = warp_in_flight(sortie.flight, sortie.takeoff), route.stops[sortie.recovery]
    if sortie.recovery == route.size - 1:
        return late + max(0.0, sortie.aboard - max(end.arrival, problem.vans[route.van].end))
    onward = route.stops[sortie.recovery + 1]
    held_up = pushed_past(end.start + end.busy + onward.drive, onward.arrival, onward.latest)
    return late + max(0.0, held_up) * (sortie.aboard >= end.departure)
