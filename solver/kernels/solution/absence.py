"""What it costs the search to leave a required customer out.

The longer someone is absent the more they count, until easier customers give way to them. It is a guided
form of the absence counters of Christiaens and Vanden Berghe (2020): cost keeps steering meanwhile.
"""

from solver.kernels.problem import Problem
from solver.kernels.solution.structs import Solution
from solver.kernels.tuning import ABSENCE
from solver.native import Array, Struct, kernel, struct


@struct
class AbsencePrices(Struct):
    prices: Array[float]  # for each customer
    base_price: float  # of a required customer
    increment: float  # by which a required customer's price rises in each iteration of absence
    required_price: float  # more than serving a customer can cost


@kernel
def raise_prices(problem: Problem, absence: AbsencePrices, solution: Solution) -> None:
    for index in range(solution.absent_count if absence.increment > 0 else 0):
        customer = solution.absent[index]
        if problem.nodes[customer].required:
            absence.prices[customer] += absence.increment


@kernel
def lower_prices(problem: Problem, absence: AbsencePrices) -> None:
    for index in range(len(problem.customers)):
        customer = problem.customers[index]
        if problem.nodes[customer].required:
            absence.prices[customer] += ABSENCE.forgetting * (absence.base_price - absence.prices[customer])
