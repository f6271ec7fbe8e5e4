"""What a second of time warp costs the search."""

from solver.kernels.route.penalties import Scale, Weights


def time_warp_weights(scale: Scale) -> Weights:
    return Weights(strict=1e3 * scale.unit, start=20 * max(scale.second, 1e-5 * scale.unit), lowest=scale.unit * 1e-6)
