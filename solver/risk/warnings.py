"""Where a plan falls short of what `options.on_time` asks for."""

import math

from solver.model.day import Day
from solver.model.day.uncertainty import MOST_FLAT, MOST_STRANDED
from solver.model.faults import Notice, quoted
from solver.model.plan import Plan, Risk

TOLERANCE = 0.2  # of the risk allowed
STANDARD_ERRORS = 3
LISTED = 100

_MORE_ROOM = "widen its window, add a van, or give the search more time"
_RESERVES = "options.on_time keeps energy in reserve, so a customer at the edge of a battery's range may be left out"


def is_above(share: float, allowed: float, days: int, tolerance: float = TOLERANCE) -> bool:
    """By more than sampling explains, and by enough to matter."""
    return share > allowed + max(tolerance * allowed, STANDARD_ERRORS * math.sqrt(allowed * (1 - allowed) / days))


def batteries_at_risk(risk: Risk) -> int:
    """Of the two kinds of battery, the vans' and the drones', how many run flat more often than `on_time` allows."""
    shares = [(risk.stranded, MOST_STRANDED), (risk.flat, MOST_FLAT)]
    return sum(is_above(share, allowed, risk.days) for share, allowed in shares)


def risk_warnings(day: Day, plan: Plan, risk: Risk) -> list[Notice]:
    if (on_time := day.options.on_time) is None:
        return []
    paths = {str(customer.id): f"customers[{index}]" for index, customer in enumerate(day.customers)}
    chances = [(call.on_time, call.id) for route in plan.routes for call in route.calls if call.on_time is not None]
    late = sorted((one for one in chances if is_above(1 - one[0], 1 - on_time, risk.days)), key=lambda one: one[0])
    asked = f"less than the {100 * on_time:g}% of options.on_time"
    warnings = [
        Notice(paths[str(name)], f"{quoted(name)} is served on time on {chance:.1%} of days, {asked}", _MORE_ROOM)
        for chance, name in late[:LISTED]
    ]
    if rest := late[LISTED:]:
        warnings.append(Notice("customers", f"{len(rest):,} more customers are on time on {asked}"))
    if is_above(risk.stranded, MOST_STRANDED, risk.days, tolerance=1):
        warnings.append(Notice("routes", f"{risk.stranded:.2%} of routes run flat, more than options.on_time allows"))
    if is_above(risk.flat, MOST_FLAT, risk.days, tolerance=1):
        warnings.append(Notice("routes", f"{risk.flat:.3%} of sorties run flat, more than options.on_time allows"))
    if any(customer.reason == "no_room" for customer in plan.unassigned):
        warnings.append(Notice("options.on_time", _RESERVES, "plan without it to see whether that is why"))
    return warnings
