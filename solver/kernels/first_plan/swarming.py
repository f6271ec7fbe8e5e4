"""The main loop of either swarm."""

from solver.kernels.first_plan.bees import move_bee
from solver.kernels.first_plan.swarm import Swarm, hatch
from solver.kernels.first_plan.whales import move_whale
from solver.kernels.search import SearchState
from solver.native import kernel


@kernel
def run_swarm(search: SearchState, swarm: Swarm, bees: bool, work: int, iterations: int, done: float) -> None:
    """Decode at least one vector, and more until the work or the iterations are used up."""
    end = search.walk.work + work
    for _ in range(iterations):
        if swarm.evaluations < len(swarm.costs):
            hatch(search, swarm, swarm.evaluations)
        elif bees:
            move_bee(search, swarm)
        else:
            move_whale(search, swarm, done)
        swarm.evaluations += 1
        search.iterations += 1
        if search.walk.work >= end:
            break
