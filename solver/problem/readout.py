"""From a solution to the timetable that its vans and drones would drive and fly."""

from solver.kernels import entries
from solver.kernels.problem import Problem
from solver.kernels.route.structs import Route
from solver.kernels.search import SearchState
from solver.kernels.solution.structs import Solution
from solver.model.timetable import TimedActivity, TimedBreak, TimedRoute, TimedStop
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
    for index, stop in enumerate(timed.stops):
        stop.arrival_s -= route.stops[index].leg.parking
    taken = (route.breaks[index] for index in range(route.break_count))
    timed.breaks = [TimedBreak(van.breaks[one.rule].number, one.stop, one.start) for one in taken]
    if van.en_route:
        add_waypoints(problem, route, timed)
    _add_activities(problem, route, timed)
    sorties.sort(key=lambda sortie: (sortie.launch_stop, sortie.takeoff_s))
    return timed


def _add_activities(problem: Problem, route: Route, timed: TimedRoute) -> None:
    """In the order that the walk has recorded. `timed` has its sorties and its breaks in the route's order."""
    turns: list[tuple[int, int, TimedActivity]] = []
    places = (position for position, stop in enumerate(timed.stops) if not stop.waypoint)
    for index, position in enumerate(places):
        stop = route.stops[index]
        node = problem.nodes[stop.node]
        if node.is_customer:
            turns.append((stop.turn, position, TimedActivity("serve")))
        elif node.is_depot and index < route.size - 1:
            turns.append((stop.turn, position, TimedActivity("load")))
    for sortie, flown in zip(route.sorties, timed.sorties, strict=False):
        flown.key = flown.visits[0].node
        turns.append((sortie.launch_turn, flown.launch_stop, TimedActivity("launch", flown.key)))
        turns.append((sortie.recovery_turn, flown.recovery_stop, TimedActivity("recover", flown.key)))
    for taken, rested in zip(route.breaks, timed.breaks, strict=False):
        turns.append((taken.turn, rested.stop, TimedActivity("break", rested.index)))
    for _, position, activity in sorted(turns):
        timed.stops[position].activities.append(activity)


def timetable(search: SearchState, solution: Solution) -> list[TimedRoute]:
    return sorted((timed_route(search, route) for route in routes_of(solution)), key=lambda route: route.van_type)
