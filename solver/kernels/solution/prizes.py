"""What it costs the search to leave a required customer out.

The longer someone is unassigned the more they count, until easier customers give way to them. It is a guided
form of the absence counters of Christiaens and Vanden Berghe (2020): cost keeps steering meanwhile.
"""

from solver.kernels.problem import Problem
from solver.kernels.solution.structs import Solution
from solver.native import Array, Struct, kernel, struct


@struct
class Prizes(Struct):
    of_node: Array[float]  # for each customer
    base_prize: float  # of a required customer
    increment: float  # by which a required customer's prize rises in each iteration that leaves them unassigned
    required_prize: float  # more than serving a customer can cost


@kernel
def raise_prizes(problem: Problem, prizes: Prizes, solution: Solution) -> None:
    for index in range(solution.unassigned_count if prizes.increment > 0 else 0):
        customer = solution.unassigned[index]
        if problem.nodes[customer].required:
            prizes.of_node[customer] += prizes.increment


@kernel
def lower_prizes(problem: Problem, prizes: Prizes, forgetting: float) -> None:
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        if problem.nodes[customer].required:
            prizes.of_node[customer] += forgetting * (prizes.base_prize - prizes.of_node[customer])
