"""How much energy the van needs where, worked out backwards before any time is known."""

from solver.kernels.problem import Problem, Van
from solver.kernels.route.structs import Route
from solver.native import kernel


@kernel
def find_van_needs(problem: Problem, van: Van, route: Route) -> None:
    need = rest = van.arrival_floor
    for index in range(route.size - 1, -1, -1):
        stop = route.stops[index]
        floor = van.departure_floor if index < route.size - 1 else 0.0
        stop.need, stop.rest = max(floor, need) + stop.debit, max(floor, rest) + stop.debit
        charges = problem.nodes[stop.node].charges and index < route.size - 1
        floor = max(van.arrival_floor, stop.reserve)
        stop.required = floor if charges else max(floor, stop.need)
        driven = stop.km * van.kwh_per_km
        need, rest = stop.required + driven, max(floor, stop.rest) + driven
