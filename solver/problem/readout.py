"""From a solution to the timetable that its vans and drones would drive and fly."""

from itertools import pairwise

from solver.kernels import entries
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.structs import Solution
from solver.model.timetable import TimedBreak, TimedRoute, TimedStop
from solver.problem.flights import add_waypoints, timed_sortie


def routes_of(solution: Solution) -> list[Route]:
    return [route for slot in range(solution.slots) if (route := solution.routes[slot]).size]


def timed_route(search: SearchState, optimistic: Route) -> TimedRoute:
    route = search.walk.exact_schedule
    work = search.walk.work
    entries.final_schedule(search.problem, optimistic, search.inserter.trial, search.walk)
    search.walk.work = work  # looking at a plan must not change the course of the search
    stops = route.stops.numpy()[["node", "arrival", "start", "departure", "charge"]][: route.size].tolist()
    sorties = [timed_sortie(search.problem, route, index) for index in range(route.sortie_count)]
    timed = TimedRoute(route.van, [TimedStop(*stop) for stop in stops], sorties)
    problem, van = search.problem, search.problem.vans[route.van]
    for before, stop in pairwise(timed.stops if problem.has_parking else []):  # the kernels count it as driving
        if problem.nodes[stop.node].site != problem.nodes[before.node].site:
            stop.arrival_s -= problem.nodes[stop.node].parking
    taken = (route.breaks[index] for index in range(route.break_count))
    timed.breaks = [TimedBreak(van.breaks[one.rule].number, one.stop, one.start) for one in taken]
    if van.en_route:
        add_waypoints(problem, route, timed)
    sorties.sort(key=lambda sortie: (sortie.launch_stop, sortie.takeoff_s))
    return timed


def timetable(search: SearchState, solution: Solution) -> list[TimedRoute]:
    return sorted((timed_route(search, route) for route in routes_of(solution)), key=lambda route: route.van_type)
