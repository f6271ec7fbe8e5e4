"""What a kWh that a van lacks costs the search."""

from solver.kernels.problem import Problem
from solver.kernels.route.penalties import Scale, Weights


def energy_deficit_weights(problem: Problem, scale: Scale) -> Weights:
    """To begin with, a twentieth of a battery costs as much as serving ten customers."""
    twentieth = max(1e-3, 0.05 * max(van.start for van in problem.vans))
    return Weights(strict=1000 * (1e3 * scale.unit), start=10 * scale.unit / twentieth, lowest=scale.unit * 1e-3)
