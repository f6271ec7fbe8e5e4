"""From a Solution to linked lists, and back."""

from solver.kernels.plain.edits import lay_route
from solver.kernels.plain.journal import count_route, forget
from solver.kernels.plain.marks import mark
from solver.kernels.plain.structs import LinkedSolution, PlainSearch
from solver.kernels.plain.totals import first_stop, review_route
from solver.kernels.problem import NEVER, NOWHERE
from solver.kernels.route.edits import clear_route, relink
from solver.kernels.route.walk import is_feasible
from solver.kernels.solution.limits import count_vans
from solver.kernels.solution.structs import Solution
from solver.kernels.solution.totals import index_route, list_unassigned
from solver.native import kernel


@kernel
def take_over(plain: PlainSearch, solution: Solution) -> None:
    """It must miss no required customer."""
    current, slots, vans = plain.current, len(solution.routes), plain.problem.vans
    for index in range(solution.unassigned_count):
        current.stops[solution.unassigned[index]].route = NOWHERE
    current.slots = max(current.slots, solution.slots)
    current.cost, plain.late_routes, plain.overloaded_routes, plain.served, plain.vans = 0.0, 0, 0, 0, 0
    plain.others_are_sound, plain.tracks_duration = True, False
    for van in range(len(vans)):  # here, as balancing sets limits that the day did not have
        plain.tracks_duration |= vans[van].per_second > 0 or vans[van].max_duration < NEVER
    for slot in range(current.slots):
        route, linked_route = solution.routes[slot], current.routes[slot]
        for index in range(1, route.size - 1):
            plain.sequence[index] = route.stops[index].node
        lay_route(plain, slot, route.van, 1, route.size - 1)
        review_route(plain, slot)
        if plain.sector.frozen[slot]:
            plain.others_are_sound &= is_feasible(route)
            linked_route.barrier = NEVER
            linked_route.cost = route.cost
            linked_route.time_warp = 0.0
            linked_route.excess_load = 0.0
        count_route(plain, linked_route, 1)
        mark(plain.unsaved, slot)
    for index in range(solution.unassigned_count):
        current.cost += plain.problem.nodes[solution.unassigned[index]].skip_cost
    for van in range(len(vans)):
        lay_route(plain, slots + van, van, 0, 0)
        review_route(plain, slots + van)
    count_vans(plain.fleet, solution)
    forget(plain.journal)


@kernel
def hand_back(plain: PlainSearch, linked: LinkedSolution, solution: Solution) -> None:
    """Only the stops and their legs: the routes are yet to be evaluated. Frozen routes stay as they are."""
    for index in range(len(solution.route_of)):
        solution.route_of[index] = NOWHERE
    solution.slots = max(solution.slots, linked.slots)
    for slot in range(solution.slots):
        route, linked_route = solution.routes[slot], linked.routes[slot]
        if plain.sector.frozen[slot]:
            index_route(solution, route, slot)
            continue
        clear_route(route, linked_route.van)
        if slot < linked.slots and linked_route.customers:
            route.size, index, km, drive = linked_route.customers + 2, first_stop(plain, slot), 0.0, 0.0
            for position in range(route.size):
                stop, linked_stop = route.stops[position], linked.stops[index]
                stop.node, stop.leg.km, stop.leg.drive, stop.leg.parking = linked_stop.node, km, drive, 0.0
                stop.leg.kwh = 0.0
                index, km, drive = linked_stop.after, linked_stop.km_out, linked_stop.drive_out
                solution.route_of[stop.node] = slot
            route.stops[route.size - 1].node = plain.problem.vans[linked_route.van].end_depot
            if plain.problem.has_parking:  # which the stops hold in one sum with the drive
                relink(plain.problem, route)
    list_unassigned(plain.problem, solution)
