"""The price of broken rules, which lets the search cross ground that no driver could."""

from solver.kernels.model import NEVER
from solver.kernels.route.structs import Route
from solver.kernels.state import Penalties, Search
from solver.native import kernel

ROUNDING = 1e-7


@kernel
def weigh(penalties: Penalties, late: float, overload: float, short: float) -> float:
    return penalties.late * late + penalties.overload * overload + penalties.short * short


@kernel
def penalty(penalties: Penalties, late: float, overload: float, short: float) -> float:
    """For breaking the rules by this much more."""
    if penalties.strict and max(late, overload, short) > ROUNDING:
        return NEVER
    return weigh(penalties, late, overload, short)


@kernel
def difference(penalties: Penalties, new: Route, old: Route) -> float:
    broken = weigh(penalties, new.late - old.late, new.overload - old.overload, new.short - old.short)
    return new.cost - old.cost + penalties.effort * (new.effort - old.effort) + broken


@kernel
def adapted(weight: float, broken: float, up: float, down: float, lowest: float) -> float:
    return min(weight * up, 1e7 * lowest) if broken > 0 else max(weight * down, lowest)


@kernel
def adapt_penalties(search: Search) -> None:
    """Each weight rises while its rule is broken and sinks while it holds, so the search stays near the edge."""
    penalties, current = search.penalties, search.current
    if not penalties.strict:
        up, down = 1 + penalties.step * penalties.share, 1 - penalties.step * (1 - penalties.share)
        penalties.late = adapted(penalties.late, current.late, up, down, search.unit * 1e-6)
        penalties.overload = adapted(penalties.overload, current.overload, up, down, search.unit * 1e-4)
        penalties.short = adapted(penalties.short, current.short, up, down, search.unit * 1e-3)
