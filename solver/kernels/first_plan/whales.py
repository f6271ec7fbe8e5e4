"""Whale optimisation (Mirjalili and Lewis, 2016), in the article's symbols."""

from math import cos, exp, pi

from solver.kernels.first_plan.swarm import Swarm, move_in, try_candidate
from solver.kernels.rng import below, uniform
from solver.kernels.search import SearchState
from solver.native import kernel


@kernel
def move_whale(search: SearchState, swarm: Swarm, done: float) -> None:
    """One whale circles in on the leader (or on any whale, while it is far off), or spirals towards it."""
    rng, member = search.rng, swarm.evaluations % len(swarm.costs)
    a, whale = 2 * (1 - done), swarm.keys[member]
    other, circles, angle = swarm.keys[below(rng, len(swarm.costs))], uniform(rng) < 0.5, 2 * uniform(rng) - 1
    for node in range(len(whale)):
        if circles:
            stride, pull = 2 * a * uniform(rng) - a, 2 * uniform(rng)  # A and C
            prey = swarm.leader[node] if abs(stride) < 1 else other[node]
            key = prey - stride * abs(pull * prey - whale[node])
        else:
            key = abs(swarm.leader[node] - whale[node]) * exp(angle) * cos(2 * pi * angle) + swarm.leader[node]
        swarm.candidate[node] = key % 1.0
    move_in(swarm, member, try_candidate(search, swarm))
