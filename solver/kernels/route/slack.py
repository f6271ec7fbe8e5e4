"""What every estimate asks of a deadline."""

from solver.native import kernel


@kernel
def pushed_past(old: float, new: float, deadline: float) -> float:
    """How much further past its deadline a time is, once it has moved."""
    return max(new, deadline) - max(old, deadline)
