"""What a kg of excess load costs the search."""

from solver.kernels.problem import Problem
from solver.kernels.route.penalties import Scale, Weights


def excess_load_weights(problem: Problem, scale: Scale) -> Weights:
    """To begin with, one parcel too many costs as much as serving five."""
    return Weights(strict=100 * (1e3 * scale.unit), start=5 * scale.unit / problem.parcel_kg, lowest=scale.unit * 1e-4)
