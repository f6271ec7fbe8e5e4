"""The roulette wheel: an operator's slice follows its recent scores for the work that it takes."""

from solver.kernels.records import OperatorRecord, Wheel
from solver.kernels.rng import Rng, uniform
from solver.kernels.route.structs import Walk
from solver.kernels.tuning import WheelParams
from solver.native import Array, kernel


@kernel
def redraw(tuning: WheelParams, operators: Array[OperatorRecord]) -> None:
    best = 1e-30
    for index in range(len(operators)):
        operator = operators[index]
        best = max(best, operator.weight / operator.mean_work * (operator.prior > 0))
    edge = 0.0
    for index in range(len(operators)):
        operator = operators[index]
        edge += operator.prior * (
            tuning.floor + (1 - tuning.floor) * (operator.weight / operator.mean_work / best) ** 0.5
        )
        operator.edge = edge


@kernel
def spin(tuning: WheelParams, operators: Array[OperatorRecord], rng: Rng) -> int:
    if operators[len(operators) - 1].edge == 0:  # newly fitted
        redraw(tuning, operators)
    mark, index = uniform(rng) * operators[len(operators) - 1].edge, 0
    while index < len(operators) - 1 and operators[index].edge <= mark:
        index += 1
    return index


@kernel
def score_for(tuning: WheelParams, change: float, unit: float) -> float:
    """For an accepted change of the price that brings no new best."""
    if abs(change) < 1e-9 * unit:
        return 0.0
    return tuning.improved if change < 0 else tuning.accepted


@kernel
def reward(tuning: WheelParams, operator: OperatorRecord, score: float, work: int) -> None:
    operator.weight = tuning.memory * operator.weight + (1 - tuning.memory) * score
    operator.mean_work = tuning.memory * operator.mean_work + (1 - tuning.memory) * max(work, tuning.least_work)
    operator.calls += 1
    operator.work += work
    operator.improvements += score >= tuning.improved
    operator.new_bests += score == tuning.new_best


@kernel
def count_phase(wheel: Wheel, walk: Walk, phase: int, started: int, gain: float) -> int:
    """Book the work done since `started`. Returns where the next phase starts."""
    counter = wheel.phases[phase]
    counter.calls += 1
    counter.work += walk.work - started
    counter.gain += gain
    counter.improvements += gain > 0
    return walk.work
