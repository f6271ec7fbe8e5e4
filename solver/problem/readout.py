"""From a solution to the timetable that its vans and drones would drive and fly."""

from solver.kernels import entries
from solver.kernels.problem import Problem
from solver.kernels.route.structs import Route
from solver.kernels.search import Search
from solver.kernels.solution.structs import Solution
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit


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
        start = max(arrival, node.early)
        here, clock = customer, start + node.drone_service
        timed.visits.append(TimedVisit(customer, arrival, start, clock))
    return timed


def timed_route(search: Search, optimistic: Route) -> TimedRoute:
    route = search.walk.proof
    work = search.walk.work
    entries.schedule(search.problem, optimistic, search.walk)
    search.walk.work = work  # looking at a plan must not change the course of the search
    stops = route.stops.numpy()[["node", "arrival", "start", "departure", "charge"]][: route.size].tolist()
    sorties = [timed_sortie(search.problem, route, index) for index in range(route.sortie_count)]
    sorties.sort(key=lambda sortie: (sortie.launch_stop, sortie.takeoff_s))
    return TimedRoute(route.van, [TimedStop(*stop) for stop in stops], sorties)


def timetable(search: Search, solution: Solution) -> list[TimedRoute]:
    return sorted((timed_route(search, route) for route in routes_of(solution)), key=lambda route: route.van_type)
