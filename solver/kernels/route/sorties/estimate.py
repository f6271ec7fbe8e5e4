"""What a new or longer sortie would do to its route, in constant time from the route's deadlines."""

from solver.kernels.problem import NOWHERE, Drone, Problem, Van
from solver.kernels.route.slack import pushed_past
from solver.kernels.route.sorties.flight import follows
from solver.kernels.route.sorties.penalty import warp_in_flight
from solver.kernels.route.sorties.walk import recharged
from solver.kernels.route.structs import Flight, Route, Sortie, Stop
from solver.native import kernel


@kernel
def stay_at(route: Route, index: int, back: float, before: int, slot: int, stand_in: Stop) -> Stop:
    """The van's times at a stop, or at a waypoint before it that comes after sortie `before`."""
    if back == 0:
        return route.stops[index]
    last, drive = route.stops[index - 1], route.stops[index].drive
    passing = last.departure + (1 - back) * drive
    if follows(route, before, slot) and route.sorties[before].recovery == index:
        passing = max(passing, route.sorties[before].aboard + (route.sorties[before].end.back - back) * drive)
    stand_in.arrival, stand_in.departure, stand_in.early_for = passing, passing, last.early_for
    return stand_in


@kernel
def earliest_takeoff(
    drone: Drone, route: Route, slot: int, before: int, arrival: float, flight: Flight
) -> tuple[float, float]:
    """When a sortie that follows sortie `before` could take off, and its level then."""
    takeoff = max(arrival + drone.launch_s, flight.not_before, drone.ready)
    if not follows(route, before, slot):
        return takeoff, drone.start
    last = route.sorties[before]
    takeoff = max(takeoff, last.aboard + drone.launch_s)
    if drone.charge_rate == 0:
        return takeoff, drone.start
    need = max(drone.launch_floor, flight.kwh + max(drone.landing_floor, drone.reserve * flight.kwh))
    takeoff = max(takeoff, last.aboard + (need - last.best_landing_kwh) / drone.charge_rate)
    return takeoff, recharged(last.best_landing_kwh, drone.limit, drone.charge_rate, takeoff - last.aboard)


@kernel
def knock_on(
    van: Van,
    drone: Drone,
    route: Route,
    recovery: int,
    back: float,
    departure: float,
    leaving: float,
    next_sortie: int,
    aboard: float,
    landing: float,
) -> tuple[float, float]:
    """How much later windows are missed, and the route ends, through the van's leaving and the drone's next sortie."""
    leave_by, end_by, grounded = van.end, route.end, 0.0
    if recovery - back < route.size - 1:
        onward = route.stops[recovery + (back == 0)]
        drive = onward.drive * (back if back > 0 else 1.0)
        leave_by, end_by = onward.latest - drive, onward.critical - drive
        grounded = max(0.0, leaving - departure - onward.hover) * (len(van.drones) > 1)
    later, longer = pushed_past(departure, leaving, leave_by), pushed_past(departure, leaving, end_by)
    if next_sortie != NOWHERE:
        sortie = route.sorties[next_sortie]
        recharge = (sortie.need - landing) / drone.charge_rate if drone.charge_rate > 0 else 0.0
        ready = max(sortie.takeoff, aboard + max(drone.launch_s, recharge))
        if sortie.start.back > 0 and sortie.launch == recovery + (
            back == 0
        ):  # which the next stop's deadlines leave out
            to_drive = sortie.launch - sortie.start.back - recovery + back
            ready = max(ready, leaving + to_drive * route.stops[sortie.launch].drive + drone.launch_s)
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
