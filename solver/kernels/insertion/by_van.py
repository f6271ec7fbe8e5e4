"""Estimates for serving a customer from the van, each in constant time."""

from solver.kernels.insertion.shortlist import offer
from solver.kernels.model import NO_ROAD, Van
from solver.kernels.penalties import penalty
from solver.kernels.route.deadlines import pushed_past
from solver.kernels.route.evaluation import is_plain
from solver.kernels.route.structs import Route, Stop
from solver.kernels.state import NOWHERE, Search
from solver.native import kernel

STATION_DETOUR = 0.1  # in units: a hopeful guess at what one more station costs


@kernel
def detour_energy(van: Van, before: Stop, after: Stop, there: float, onward: float) -> tuple[float, float]:
    """Seconds by which charging for a detour delays leaving `before`, and the kWh that the last station cannot give."""
    needed = max(van.departure_floor, after.required + onward * van.kwh_per_km) + there * van.kwh_per_km
    more = needed - max(before.level, after.required + after.km * van.kwh_per_km)
    room = max(0.0, before.room - max(0.0, after.required + after.km * van.kwh_per_km - before.level))
    delay = max(0.0, min(more, room) * before.charge_pace - max(0.0, before.waited))
    return delay, max(0.0, more - room)


@kernel
def offer_stops(search: Search, route: Route, slot: int, customer: int, base: float) -> None:
    """`base` is what the route's taking the customer costs, wherever they go."""
    problem, shortlist, place, penalties = search.problem, search.by_van, search.place, search.penalties
    van, node, stops = problem.vans[route.van], problem.nodes[customer], route.stops
    km_from, km_into = problem.km[customer], problem.km_into[customer]
    search.walk.work += 10 + 2 * route.size
    for index in range(1, route.size):
        before, after = stops[index - 1], stops[index]
        there, onward = km_into[before.node], km_from[after.node]
        estimate = base + (there + onward - after.km) * van.per_km
        if estimate >= shortlist.bound and route.late < NO_ROAD:
            continue
        # Windows rule out most of a route, and this is far cheaper than the full estimate.
        missed = max(before.departure - node.late, node.early + node.service - max(after.latest, after.arrival))
        if estimate + missed * penalties.late >= shortlist.bound and missed > 0:
            continue
        delay = lack = 0.0
        if van.electric:
            delay, lack = detour_energy(van, before, after, there, onward)
        arrival = before.departure + delay + problem.drive_into[customer][before.node] * van.pace
        leaving = min(max(arrival, node.early), node.late) + node.service
        next_arrival = leaving + problem.drive[customer][after.node] * van.pace
        pushed = next_arrival - after.arrival
        late = max(0.0, arrival - node.late) + pushed_past(after.arrival, next_arrival, after.latest)
        estimate += penalty(penalties, late + max(0.0, pushed - after.hover), 0.0, 0.0)
        if van.per_second > 0:
            estimate += van.per_second * pushed_past(after.arrival, next_arrival, after.critical)
        if lack > 0 and not search.habits.ignore_battery:
            estimate += min(STATION_DETOUR * search.unit, lack * penalties.short)
        if penalties.effort > 0:
            opens = problem.nodes[after.node].early
            waits = max(0.0, after.departure - after.busy - max(after.arrival, opens))
            estimate += penalties.effort * max(0.0, pushed - max(0.0, node.early - arrival) - waits)
        bias = search.habits.per_van_second * max(0.0, pushed)
        if estimate + bias < shortlist.bound:
            place.route, place.stop, place.sortie, place.drone = slot, index, NOWHERE, NOWHERE
            place.estimate, place.bias, place.exact = estimate + bias, bias, is_plain(van, route)
            offer(search, shortlist)
