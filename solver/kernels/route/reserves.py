"""What a route keeps in hand, as far as that can be said before any time is known."""

import math

from solver.kernels.legs import idle_kwh
from solver.kernels.problem import OnTime, Problem, Van
from solver.kernels.route.structs import Route, Sortie
from solver.native import kernel

TOP_UP_KWH = 0.1


@kernel
def set_van_reserves(problem: Problem, van: Van, route: Route) -> None:
    """A share of all that it has used since it last charged, as charging to a level makes up for any excess so far.

    So a station counts even if the plan needs nothing from it, and then has a token charge: `top_up`.
    """
    share = problem.on_time.van_reserve
    used = debits = driven = 0.0
    for index in range(route.size):
        driven += route.stops[index].leg.kwh
    for index in range(route.sortie_count):
        debits += route.sorties[index].expected
    may_run_flat, fullest = (1 + share) * driven + debits > van.start_kwh, van.start_kwh
    for index in range(route.size):
        stop = route.stops[index]
        used, fullest = used + stop.leg.kwh, fullest - stop.leg.kwh
        can_charge = problem.nodes[stop.node].charges and fullest < van.limit_kwh - TOP_UP_KWH
        stop.reserve, stop.top_up = share * used, TOP_UP_KWH * (may_run_flat and can_charge and used > 0)
        if stop.top_up > 0:
            used = 0.0


@kernel
def longest_extra_wait(problem: Problem, van: Van, route: Route, sortie: Sortie) -> float:
    """The seconds more that a drone may idle on a very bad day: at its customers, and for its van."""
    on_time, squares, driving = problem.on_time, 0.0, 0.0
    for position in range(sortie.first, sortie.first + sortie.count):
        squares += (on_time.worst_service * problem.nodes[route.parcels[position]].drone_service) ** 2
    if sortie.recovery - sortie.end.back < route.size - 1:
        squares += (on_time.worst_flight * sortie.flight.duration) ** 2 * (len(van.drones) > 1)
        for index in range(sortie.launch, sortie.recovery + 1):
            stop = route.stops[index]
            share = sortie.start.back if index == sortie.launch else 1.0
            if index == sortie.recovery:
                share -= sortie.end.back
            squares += (on_time.worst_drive * stop.leg.drive * share) ** 2
            squares += (on_time.worst_service * problem.nodes[stop.node].service) ** 2
            driving += stop.leg.drive * share
    return math.sqrt(squares + (on_time.worst_day * driving) ** 2)


@kernel
def set_margins_without_waits(problem: Problem, on_time: OnTime, route: Route) -> None:
    """Waits only take delay away, so these are safe bounds for the walk, until its forecast replaces them."""
    driving = variance = 0.0
    for index in range(route.size):
        stop = route.stops[index]
        driving, variance = driving + stop.leg.drive, variance + (on_time.drive_sd * stop.leg.drive) ** 2
        stop.margin = max(0.0, on_time.score) * math.sqrt(variance + (on_time.day_sd * driving) ** 2)
        variance += (on_time.service_sd * problem.nodes[stop.node].service) ** 2


@kernel
def set_reserves(problem: Problem, van: Van, route: Route) -> None:
    on_time = problem.on_time
    set_van_reserves(problem, van, route)
    set_margins_without_waits(problem, on_time, route)
    for index in range(route.sortie_count):
        sortie = route.sorties[index]
        drone = van.drones[sortie.drone]
        sortie.reserve = drone.reserve * sortie.flight.kwh
        if drone.idle_draw > 0:
            idling = idle_kwh(drone, longest_extra_wait(problem, van, route, sortie))
            sortie.reserve = math.sqrt(sortie.reserve**2 + idling**2)
        in_flight = on_time.score * on_time.flight_sd * sortie.flight.duration
        sortie.margin = math.sqrt(route.stops[sortie.launch].margin ** 2 + in_flight**2)
