"""Which vans and which routes a thread may use."""

from solver.kernels.problem import NOWHERE, Problem
from solver.kernels.route.structs import Route
from solver.kernels.solution.structs import Solution
from solver.kernels.solution.totals import is_complete
from solver.native import Array, Struct, kernel, struct


@struct
class FleetLimit(Struct):
    allowed: Array[int]  # routes of each van type
    most: int  # in all
    used: Array[int]  # of each type, as of the last `count_vans` and the routes opened since
    is_kept: bool  # a van is added or saved only for its true cost, never to dodge a penalty or a price
    empty_routes: Array[Route]  # an evaluated empty route of each type


@struct
class Sector(Struct):
    """This thread's part of a solution that several share."""

    frozen: Array[bool]  # slots that are another thread's to change
    foreign: Array[bool]  # their customers
    seeds: Array[int]  # the customers around whom this thread works
    seed_count: int


@kernel
def count_vans(fleet: FleetLimit, solution: Solution) -> None:
    for van in range(len(fleet.used)):
        fleet.used[van] = 0
    for slot in range(solution.slots):
        route = solution.routes[slot]
        fleet.used[route.van] += route.size > 0


@kernel
def may_open(problem: Problem, fleet: FleetLimit, solution: Solution, van: int) -> bool:
    most = fleet.most
    if fleet.is_kept and problem.vans[van].fixed > 0 and not is_complete(solution):
        most = min(most, solution.vans)
    total = 0
    for kind in range(len(fleet.used) if most < len(solution.routes) else 0):
        total += fleet.used[kind]
    return total < most and fleet.used[van] < fleet.allowed[van]


@kernel
def free_slot(sector: Sector, solution: Solution) -> int:
    for slot in range(len(solution.routes)):
        if solution.routes[slot].size == 0 and not sector.frozen[slot]:
            return slot
    return NOWHERE
