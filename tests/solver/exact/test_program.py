import math

import pytest

from solver.exact import program as program_module
from solver.exact.program import Program, StoppedError


def tank_to_fill(price_by_hand=None):
    """Half a litre is needed. Opening the tap costs 100, and it gives up to 1,000."""
    program = Program()
    opened, by_tap = program.decision(), program.amount(1000)
    by_hand = program.amount(1 if price_by_hand else 0)
    program.require(by_tap <= 1000 * opened)
    program.require(by_tap + by_hand >= 0.5)
    program.pay(100 * opened + (price_by_hand or 0) * by_hand)
    return program, opened


@pytest.mark.parametrize(("price_by_hand", "cost"), [(None, 100), (400, 100), (60, 30)])
def test_an_almost_whole_decision_gains_nothing(monkeypatch, price_by_hand, cost):
    monkeypatch.setitem(program_module._OPTIONS, "mip_feasibility_tolerance", 1e-3)  # takes 0.0005 for 0
    monkeypatch.setitem(program_module._OPTIONS, "presolve", "off")
    program, opened = tank_to_fill(price_by_hand)
    outcome = program.minimise()
    assert (outcome.solution.cost, outcome.bound) == pytest.approx((cost, cost))
    assert outcome.solution[opened] == (cost == 100)


def test_a_cutoff_below_the_optimum_becomes_the_bound():
    outcome = tank_to_fill()[0].minimise(cutoff=70)
    assert (outcome.solution, outcome.bound) == (None, 70)


def test_no_solution_is_an_infinite_bound():
    program, opened = tank_to_fill()
    program.require(opened <= 0)
    outcome = program.minimise()
    assert (outcome.solution, outcome.bound) == (None, math.inf)


def test_a_preference_decides_only_between_equal_costs():
    program = Program()
    free, dear, unwanted = program.amount(3, prefer_low=True), program.amount(9), program.amount(9, prefer_low=True)
    program.require(free + dear >= 5)
    program.require(unwanted >= 1)
    program.pay(dear + program.decision())
    solution = program.minimise().solution
    assert [solution[free], solution[dear], solution[unwanted]] == pytest.approx([3, 2, 1], abs=1e-6)


def test_a_tiny_coefficient_is_no_error():
    program, opened = tank_to_fill()
    program.require(1e-12 * opened <= 1)
    assert program.minimise().solution.cost == 100


def test_writing_a_program_can_be_stopped():
    program = Program(should_stop=lambda: True)
    with pytest.raises(StoppedError):
        program.require(program.decision() <= 1)
