"""Which operators are on the wheel, and the slice that each starts with."""

from solver.kernels.operators.catalogue import OPERATORS
from solver.kernels.operators.definition import Operator, traits_of
from solver.kernels.problem import Problem
from solver.kernels.search import SearchState
from solver.kernels.tuning import PriorParams


def full_wheel(problem: Problem, priors: PriorParams) -> dict[Operator, float]:
    day = traits_of(problem, priors)
    return {operator: operator.prior(day) for operator in OPERATORS}


def fit_wheel(searches: list[SearchState], priors: dict[Operator, float]) -> None:
    for search in searches:
        for operator, record in zip(OPERATORS, search.wheel.operators, strict=True):
            record.prior, record.edge = priors.get(operator, 0.0), 0.0
