"""A solution is its routes, and the customers who are on none."""

from solver.kernels.route.structs import Route
from solver.native import Array, Struct, struct


@struct
class Solution(Struct):
    routes: Array[Route]  # slots, used or not
    slots: int  # all from here on are unused
    route_of: Array[int]  # for each node; NOWHERE for a customer who is not served
    unassigned: Array[int]
    unassigned_count: int
    required_unassigned: int  # the required among the unassigned
    losses: Array[int]  # the same for each rank, where one who wins ties counts a little more
    vans: int
    cost: float  # skip costs included
    time_warp: float
    excess_load: float
    energy_deficit: float
