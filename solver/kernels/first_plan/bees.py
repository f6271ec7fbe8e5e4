"""The artificial bee colony (Karaboga, 2005), with the modification rate of Akay and Karaboga (2012)."""

from solver.kernels.first_plan.swarm import Swarm, by_time_windows, move_in, try_candidate
from solver.kernels.rng import below, happens, uniform
from solver.kernels.search import SearchState
from solver.native import kernel


@kernel
def move_bee(search: SearchState, swarm: Swarm) -> None:
    """Employed bees visit each source in turn, onlookers favour the better ones, a scout replaces a spent one."""
    rng, sources = search.rng, len(swarm.costs)
    member = swarm.evaluations % sources
    if swarm.evaluations // sources % 2:
        one, other = below(rng, sources), below(rng, sources)
        member = one if swarm.costs[one] < swarm.costs[other] else other
    if swarm.failures[member] > search.tuning.bees.abandon_after:
        by_time_windows(search, swarm.candidate, 1.0)
        move_in(swarm, member, try_candidate(search, swarm))
        return
    source, partner = swarm.keys[member], swarm.keys[(member + 1 + below(rng, sources - 1)) % sources]
    certain = below(rng, len(source))
    for node in range(len(source)):
        changes = node == certain or happens(rng, (search.tuning.bees.changed_keys - 1) / len(source))
        swarm.candidate[node] = (source[node] + changes * (2 * uniform(rng) - 1) * (source[node] - partner[node])) % 1
    cost = try_candidate(search, swarm)
    if cost < swarm.costs[member]:
        move_in(swarm, member, cost)
    else:
        swarm.failures[member] += 1
