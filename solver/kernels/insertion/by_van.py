"""The places for a customer among a van's stops. Each resource adds its own estimate."""

from solver.kernels.insertion.shortlist import offer
from solver.kernels.insertion.structs import Inserter
from solver.kernels.problem import NO_ROAD, NOWHERE
from solver.kernels.route.battery.estimate import detour_energy
from solver.kernels.route.evaluation import is_plain
from solver.kernels.route.penalties import penalty
from solver.kernels.route.slack import pushed_past
from solver.kernels.route.structs import Route
from solver.kernels.route.time.estimate import added_effort, least_time_warp, time_visit
from solver.kernels.tuning import INSERTION
from solver.native import kernel


@kernel
def offer_stops(inserter: Inserter, route: Route, customer: int, base: float) -> None:
    """`base` is what the route's taking the customer costs, wherever they go."""
    problem, shortlist, place, penalties = inserter.problem, inserter.by_van, inserter.place, inserter.penalties
    van, node, stops = problem.vans[route.van], problem.nodes[customer], route.stops
    km_from, km_into = problem.km[customer], problem.km_into[customer]
    inserter.walk.work += 10 + 2 * route.size
    for index in range(1, route.size):
        before, after = stops[index - 1], stops[index]
        there, onward = km_into[before.node], km_from[after.node]
        estimate = base + (there + onward - after.km) * van.per_km
        if estimate >= shortlist.bound and route.time_warp < NO_ROAD:
            continue
        # Windows rule out most of a route, and this is far cheaper than the full estimate.
        missed = least_time_warp(before, node, after)
        if estimate + missed * penalties.time_warp >= shortlist.bound and missed > 0:
            continue
        delay = lack = 0.0
        if van.electric:
            delay, lack = detour_energy(van, before, after, there, onward)
        arrival = before.departure + delay + problem.drive_into[customer][before.node] * van.pace
        next_arrival, time_warp = time_visit(node, arrival, problem.drive[customer][after.node] * van.pace, after)
        estimate += penalty(penalties, time_warp, 0.0, 0.0)
        if van.per_second > 0:
            estimate += van.per_second * pushed_past(after.arrival, next_arrival, after.critical)
        if lack > 0 and not inserter.policy.ignore_battery:
            estimate += min(INSERTION.station_detour * inserter.scale.unit, lack * penalties.energy_deficit)
        if penalties.effort > 0:
            estimate += penalties.effort * added_effort(problem, node, arrival, after, next_arrival)
        bias = inserter.policy.per_van_second * max(0.0, next_arrival - after.arrival)
        if estimate + bias < shortlist.bound:
            place.stop, place.sortie, place.drone = index, NOWHERE, NOWHERE
            place.estimate, place.bias, place.exact = estimate + bias, bias, is_plain(van, route)
            offer(inserter, shortlist)
