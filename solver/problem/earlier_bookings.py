"""An earlier plan's turns at the plugs. They hold each route's place while the routes before it are timed anew."""

from collections import defaultdict
from collections.abc import Iterator

from solver.kernels.problem import Problem
from solver.kernels.route.structs import Booking, Route
from solver.model.charging import charging_s
from solver.model.day import Customer, Day
from solver.model.timetable import TimedRoute
from solver.travel.legs import Legs

ROUNDING_S = 0.005  # a turn whose times may have been rounded is put off by this much, so that its charge fits


def write_bookings(problem: Problem, day: Day, routes: list[tuple[Route, TimedRoute]]) -> None:
    """A charge that finds no plug free, as there may be fewer today, is left to queue."""
    free_from: defaultdict[int, float] = defaultdict(lambda: -float("inf"))
    legs = Legs(day)
    turns = [(*turn, route) for route, timed in routes for turn in _turns(problem, day, legs, route, timed)]
    for start, seconds, index, plugs, route in sorted(turns, key=lambda turn: turn[0]):
        plug = next((plug for plug in plugs if free_from[plug] <= start + 1), None)
        if plug is not None:
            may_be_rounded = start % 1 > 0 or round(seconds, 6) % 1 > 0
            begins = max(start, free_from[plug]) + (ROUNDING_S if may_be_rounded else 0.0)
            free_from[plug] = begins + seconds
            route.bookings[route.booking_count] = Booking(index, plug, begins, begins + seconds)
            route.booking_count += 1


def _turns(
    problem: Problem, day: Day, day_legs: Legs, route: Route, timed: TimedRoute
) -> Iterator[tuple[float, float, int, range]]:
    van, places = problem.vans[route.van], day.nodes
    path = [route.stops[max(0, index)].node for index in range(-1, route.size)]
    legs = day_legs.along(day.van_types[route.van], path)
    level, index = van.start_kwh, -1
    for position, stop in enumerate(timed.stops):
        if not stop.waypoint:  # which is no stop of `route`
            index += 1
        if not stop.waypoint and index < route.size - 1:
            level -= legs[index].kwh(0.0)
            place = places[stop.node]
            if stop.charge_kwh > 0 and not isinstance(place, Customer) and place.power_kw:
                charger = van.chargers[problem.nodes[stop.node].charger]
                kwh = min(stop.charge_kwh, van.limit_kwh)
                seconds = charger.setup + charging_s(day.van_types[route.van], place, level, kwh)
                plugs = range(charger.first_plug, charger.first_plug + charger.plugs)
                yield stop.start_s - charger.setup, seconds, index, plugs
        level += stop.charge_kwh - sum(one.recharge_kwh for one in timed.sorties if one.recovery_stop == position)
