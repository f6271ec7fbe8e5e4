"""The roulette wheel: an operator's slice follows its recent scores for the work that it takes."""

from solver.kernels.chance import Chance, uniform
from solver.kernels.state import Operator, Search
from solver.native import Array, kernel

MEMORY = 0.998  # the article's lambda
FLOOR = 0.2  # of its prior slice, for an operator that earns nothing
NEW_BEST, IMPROVED, ACCEPTED, REJECTED = 5.0, 2.0, 1.0, 0.0  # the article's psi


@kernel
def redraw(operators: Array[Operator]) -> None:
    best = 1e-30
    for index in range(len(operators)):
        operator = operators[index]
        best = max(best, operator.weight / operator.mean_work * (operator.prior > 0))
    edge = 0.0
    for index in range(len(operators)):
        operator = operators[index]
        edge += operator.prior * (FLOOR + (1 - FLOOR) * (operator.weight / operator.mean_work / best) ** 0.5)
        operator.edge = edge


@kernel
def spin(operators: Array[Operator], chance: Chance) -> int:
    if operators[len(operators) - 1].edge == 0:  # newly fitted
        redraw(operators)
    mark, index = uniform(chance) * operators[len(operators) - 1].edge, 0
    while index < len(operators) - 1 and operators[index].edge <= mark:
        index += 1
    return index


@kernel
def reward(operator: Operator, score: float, work: int) -> None:
    operator.weight = MEMORY * operator.weight + (1 - MEMORY) * score
    operator.mean_work = MEMORY * operator.mean_work + (1 - MEMORY) * max(work, 2000)
    operator.calls += 1
    operator.work += work
    operator.improvements += score >= IMPROVED
    operator.new_bests += score == NEW_BEST


@kernel
def count_phase(search: Search, phase: int, started: int, gain: float) -> int:
    """Book the work done since `started`. Returns where the next phase starts."""
    counter = search.phases[phase]
    counter.calls += 1
    counter.work += search.walk.work - started
    counter.gain += gain
    counter.improvements += gain > 0
    return search.walk.work
