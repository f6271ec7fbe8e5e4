"""How a caller watches and stops a search."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.model.plan import Plan


@dataclass(frozen=True)
class Progress:
    fraction: float
    seconds: float
    iterations: int
    best_cost: float
    vans: int
    unassigned: int
    # Builds and checks the best plan so far, which takes a while on a large day. Valid only during the report.
    best_plan: Callable[[], Plan]


@dataclass(frozen=True)
class Watcher:
    """Both are called on the solving thread, every 20 to 50 ms once there is a first plan."""

    report: Callable[[Progress], None] = lambda progress: None
    should_stop: Callable[[], bool] = lambda: False
