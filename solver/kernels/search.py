"""Everything that one searching thread reads and writes, by role.

Only the steps of an iteration take the whole SearchState. The kernels below them take the parts that they need.
"""

from solver.kernels.insertion.policy import RepairPolicy
from solver.kernels.insertion.structs import Inserter
from solver.kernels.problem import NEVER, Problem
from solver.kernels.records import Wheel
from solver.kernels.rng import Rng
from solver.kernels.route.penalties import Penalties, Scale
from solver.kernels.route.structs import Walk
from solver.kernels.solution.change import Change
from solver.kernels.solution.limits import FleetLimit, Sector
from solver.kernels.solution.prizes import Prizes
from solver.kernels.solution.structs import Solution
from solver.kernels.tuning import KernelTuning
from solver.native import Array, Struct, struct


@struct
class Scratch(Struct):
    """Nothing in it outlives the kernel that fills it."""

    keys: Array[float]  # for each node
    order: Array[int]  # customers
    nearby: Array[int]  # slots
    seen: Array[int]  # for each slot, the last `stamp` at which it was
    stamp: int


@struct
class SearchState(Struct):
    problem: Problem
    rng: Rng
    walk: Walk
    # Where the search stands.
    current: Solution
    best: Solution
    change: Change
    iterations: int
    # What it minimises, and within which limits.
    scale: Scale
    penalties: Penalties
    prizes: Prizes
    fleet: FleetLimit
    sector: Sector
    until_complete: bool  # stop at the first solution that is feasible and misses nobody
    breaks_ties: bool  # accept a solution of equal cost only if it is no worse in km, time and stops
    hurries_from: float = NEVER  # the work past which a first plan is finished in haste, to keep the time limit
    # How it moves.
    wheel: Wheel
    tuning: KernelTuning = KernelTuning()
    policy: RepairPolicy
    inserter: Inserter
    scratch: Scratch
