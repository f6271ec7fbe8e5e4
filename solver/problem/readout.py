"""From a solution to the timetable that its vans and drones would drive and fly."""

from itertools import pairwise

from solver.kernels import entries
from solver.kernels.problem import Problem
from solver.kernels.route.structs import Route
from solver.kernels.route.time.walk import NEGLIGIBLE_S
from solver.kernels.search import Search
from solver.kernels.solution.structs import Solution
from solver.model.timetable import TimedBreak, TimedRoute, TimedSortie, TimedStop, TimedVisit


def routes_of(solution: Solution) -> list[Route]:
    return [route for slot in range(solution.slots) if (route := solution.routes[slot]).size]


def timed_sortie(problem: Problem, route: Route, index: int) -> TimedSortie:
    sortie, drones = route.sorties[index], problem.vans[route.van].drones
    drone = drones[sortie.drone]
    number = 1 + sum(drones[slot].kind == drone.kind for slot in range(sortie.drone))
    timed = TimedSortie(drone.kind, number, sortie.launch, sortie.recovery, sortie.takeoff, sortie.aboard)
    if drone.charge_rate and index + 1 < route.sortie_count and route.sorties[index + 1].drone == sortie.drone:
        timed.recharge_kwh = max(0.0, route.sorties[index + 1].takeoff_kwh - sortie.landing_kwh)
    here, clock = route.stops[sortie.launch].node, sortie.takeoff
    for place in range(sortie.first, sortie.first + sortie.count):
        customer = route.parcels[place]
        node = problem.nodes[customer]
        arrival = clock + problem.air_km[here][customer] * drone.pace
        start = max(arrival, next((w.early for w in node.windows if arrival <= w.late + NEGLIGIBLE_S), node.early))
        here, clock = customer, start + node.drone_service
        timed.visits.append(TimedVisit(customer, arrival, start, clock))
    return timed


def timed_route(search: Search, optimistic: Route) -> TimedRoute:
    route = search.walk.proof
    work = search.walk.work
    entries.final_schedule(search.problem, optimistic, search.inserter.trial, search.walk)
    search.walk.work = work  # looking at a plan must not change the course of the search
    stops = route.stops.numpy()[["node", "arrival", "start", "departure", "charge"]][: route.size].tolist()
    sorties = [timed_sortie(search.problem, route, index) for index in range(route.sortie_count)]
    sorties.sort(key=lambda sortie: (sortie.launch_stop, sortie.takeoff_s))
    timed = TimedRoute(route.van, [TimedStop(*stop) for stop in stops], sorties)
    problem, van = search.problem, search.problem.vans[route.van]
    for before, stop in pairwise(timed.stops if problem.has_parking else []):  # the kernels count it as driving
        if problem.nodes[stop.node].parking:
            stop.arrival_s = before.departure_s + problem.drive[before.node][stop.node] * van.pace
    taken = (route.breaks[index] for index in range(route.break_count))
    timed.breaks = [TimedBreak(van.breaks[one.rule].number, one.stop, one.start) for one in taken]
    return timed


def timetable(search: Search, solution: Solution) -> list[TimedRoute]:
    return sorted((timed_route(search, route) for route in routes_of(solution)), key=lambda route: route.van_type)
