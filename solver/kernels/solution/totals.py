"""Whole solutions: their totals, and which of two is better."""

from solver.kernels.problem import NOWHERE, Problem
from solver.kernels.route.edits import clear_route, copy_route
from solver.kernels.route.structs import Route
from solver.kernels.solution.structs import Solution
from solver.native import copy_items, kernel

CLOSE = 1e-10


@kernel
def index_route(solution: Solution, route: Route, slot: int) -> None:
    for index in range(1, route.size - 1):
        solution.route_of[route.stops[index].node] = slot
    for index in range(route.parcel_count):
        solution.route_of[route.parcels[index]] = slot


@kernel
def list_unassigned(problem: Problem, solution: Solution) -> None:
    solution.unassigned_count = 0
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        if solution.route_of[customer] == NOWHERE:
            solution.unassigned[solution.unassigned_count] = customer
            solution.unassigned_count += 1


@kernel
def add_up(problem: Problem, solution: Solution) -> None:
    while solution.slots and solution.routes[solution.slots - 1].size == 0:
        solution.slots -= 1
    solution.cost, solution.time_warp, solution.excess_load, solution.energy_deficit = 0.0, 0.0, 0.0, 0.0
    solution.vans, solution.required_unassigned = 0, 0
    for slot in range(solution.slots):
        route = solution.routes[slot]
        solution.vans += route.size > 0
        solution.cost += route.cost
        solution.time_warp += route.time_warp
        solution.excess_load += route.excess_load
        solution.energy_deficit += route.energy_deficit
    for rank in range(len(solution.losses)):
        solution.losses[rank] = 0
    for index in range(solution.unassigned_count):
        node = problem.nodes[solution.unassigned[index]]
        solution.required_unassigned += node.required
        solution.losses[node.rank] += node.required * (len(problem.nodes) + node.wins_ties)
        solution.cost += node.skip_cost


@kernel
def clear_solution(problem: Problem, solution: Solution) -> None:
    for slot in range(solution.slots):
        clear_route(solution.routes[slot], 0)
    for node in range(len(solution.route_of)):
        solution.route_of[node] = NOWHERE
    list_unassigned(problem, solution)
    add_up(problem, solution)


@kernel
def copy_solution(target: Solution, source: Solution) -> None:
    for slot in range(max(source.slots, target.slots)):
        copy_route(target.routes[slot], source.routes[slot])
    copy_items(target.route_of, 0, source.route_of, 0, len(source.route_of))
    copy_items(target.unassigned, 0, source.unassigned, 0, source.unassigned_count)
    copy_items(target.losses, 0, source.losses, 0, len(source.losses))
    target.unassigned_count, target.required_unassigned = source.unassigned_count, source.required_unassigned
    target.slots, target.vans, target.cost = source.slots, source.vans, source.cost
    target.time_warp, target.excess_load = source.time_warp, source.excess_load
    target.energy_deficit = source.energy_deficit


@kernel
def is_feasible_solution(solution: Solution) -> bool:
    return solution.time_warp + solution.excess_load + solution.energy_deficit == 0


@kernel
def is_complete(solution: Solution) -> bool:
    return solution.required_unassigned == 0 and is_feasible_solution(solution)


@kernel
def beats(one: Solution, other: Solution) -> bool:
    """Fewer required customers left out, rank by rank, then a lower cost. One that breaks a rule never wins."""
    if not is_feasible_solution(one) or not is_feasible_solution(other):
        return is_feasible_solution(one)
    for rank in range(len(one.losses) - 1, -1, -1):
        if one.losses[rank] != other.losses[rank]:
            return one.losses[rank] < other.losses[rank]
    return one.cost < other.cost - CLOSE * max(1.0, min(other.cost, 1e4))
