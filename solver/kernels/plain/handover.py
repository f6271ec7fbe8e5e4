"""From a Solution to linked lists, and back."""

from solver.kernels.plain.edits import lay_tour
from solver.kernels.plain.journal import count_tour, forget
from solver.kernels.plain.marks import mark
from solver.kernels.plain.structs import LinkedSolution, PlainSearch
from solver.kernels.plain.totals import first_link, review_tour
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
        current.links[solution.unassigned[index]].tour = NOWHERE
    current.slots = max(current.slots, solution.slots)
    current.cost, plain.late_tours, plain.overloaded_tours, plain.served, plain.vans = 0.0, 0, 0, 0, 0
    plain.others_are_sound, plain.tracks_duration = True, False
    for van in range(len(vans)):  # here, as balancing sets limits that the day did not have
        plain.tracks_duration |= vans[van].per_second > 0 or vans[van].max_duration < NEVER
    for slot in range(current.slots):
        route, tour = solution.routes[slot], current.tours[slot]
        for index in range(1, route.size - 1):
            plain.sequence[index] = route.stops[index].node
        lay_tour(plain, slot, route.van, 1, route.size - 1)
        review_tour(plain, slot)
        if plain.sector.frozen[slot]:
            plain.others_are_sound &= is_feasible(route)
            tour.barrier, tour.cost, tour.time_warp, tour.excess_load = NEVER, route.cost, 0.0, 0.0
        count_tour(plain, tour, 1)
        mark(plain.unsaved, slot)
    for index in range(solution.unassigned_count):
        current.cost += plain.problem.nodes[solution.unassigned[index]].skip_cost
    for van in range(len(vans)):
        lay_tour(plain, slots + van, van, 0, 0)
        review_tour(plain, slots + van)
    count_vans(plain.fleet, solution)
    forget(plain.journal)


@kernel
def hand_back(plain: PlainSearch, chains: LinkedSolution, solution: Solution) -> None:
    """Only the stops and their legs: the routes are yet to be evaluated. Frozen routes stay as they are."""
    for index in range(len(solution.route_of)):
        solution.route_of[index] = NOWHERE
    solution.slots = max(solution.slots, chains.slots)
    for slot in range(solution.slots):
        route, tour = solution.routes[slot], chains.tours[slot]
        if plain.sector.frozen[slot]:
            index_route(solution, route, slot)
            continue
        clear_route(route, tour.van)
        if slot < chains.slots and tour.customers:
            route.size, index, km, drive = tour.customers + 2, first_link(plain, slot), 0.0, 0.0
            for position in range(route.size):
                stop, link = route.stops[position], chains.links[index]
                stop.node, stop.leg.km, stop.leg.drive, stop.leg.parking = link.node, km, drive, 0.0
                stop.leg.kwh = 0.0
                index, km, drive = link.after, link.km_out, link.drive_out
                solution.route_of[stop.node] = slot
            route.stops[route.size - 1].node = plain.problem.vans[tour.van].end_depot
            if plain.problem.has_parking:  # which the links hold in one sum with the drive
                relink(plain.problem, route)
    list_unassigned(plain.problem, solution)
