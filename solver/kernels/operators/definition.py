"""What an operator is: a kernel that ruins the current solution, and the days on which it is worth calling."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.kernels.problem import Problem
from solver.kernels.search import SearchState
from solver.kernels.tuning import PriorParams
from solver.native import kernel


@dataclass(frozen=True)
class Traits:
    """What an operator may ask about a day."""

    customers: int
    vans: int
    van_types: int
    has_free_vans: bool
    has_stations: bool
    has_plugs: bool
    has_drones: bool
    has_optional: bool
    has_stand_ins: bool
    has_gaps: bool
    has_trips: bool
    has_waypoints: bool
    priors: PriorParams

    @property
    def rare(self) -> float:
        """The weight for a move that seldom pays."""
        return self.priors.rare * max(1.0, self.priors.small_day / self.customers)

    @property
    def fleet_weight(self) -> float:
        """For a move that changes which vans are out, which pays more often where there is a choice of sizes."""
        return max(self.rare, self.priors.fleet) if self.has_stand_ins else self.rare


def traits_of(problem: Problem, priors: PriorParams) -> Traits:
    vans = [van for van in problem.vans if van.count]
    return Traits(
        customers=len(problem.customers),
        vans=sum(van.count for van in vans),
        van_types=len(vans),
        has_free_vans=any(van.fixed == 0 for van in vans),
        has_stations=problem.stations > 0,
        has_plugs=problem.plugs > 0,
        has_drones=any(len(van.drones) for van in vans),
        has_optional=any(node.is_customer and not node.required for node in problem.nodes),
        has_stand_ins=any(len(van.stand_ins) for van in vans),
        has_gaps=problem.has_gaps,
        has_waypoints=any(van.en_route for van in vans),
        has_trips=any(van.max_trips > 1 for van in vans),
        priors=priors,
    )


Ruin = Callable[[SearchState], None]


@dataclass(frozen=True)
class Operator:
    name: str  # in a plan's `search.operators`
    ruin: Ruin
    applies: Callable[[Traits], bool]
    weight: float | Callable[[Traits], float]  # its slice of the wheel, before it has earned anything

    def prior(self, day: Traits) -> float:
        return (self.weight(day) if callable(self.weight) else self.weight) if self.applies(day) else 0.0


def operator(
    name: str, weight: float | Callable[[Traits], float], applies: Callable[[Traits], bool] = lambda day: True
) -> Callable[[Ruin], Operator]:
    """In place of `@kernel`. List the result in `catalogue`."""
    return lambda ruin: Operator(name, kernel(ruin), applies, weight)
