"""A mixed-integer program on HiGHS whose solutions hold without the solver's integer tolerance."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from highspy import Highs, HighsModelStatus, HighsStatus, HighsVarType, SolutionStatus
from highspy.highs import highs_linear_expression
from numpy.typing import NDArray

Linear = highs_linear_expression
Values = NDArray[np.float64]

COST_TOLERANCE = 1e-4
_NO_SOLUTION = (HighsModelStatus.kInfeasible, HighsModelStatus.kObjectiveBound)
_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "threads": 1,  # routes are solved side by side instead, and no pool of HiGHS's outlives a fork
    "mip_rel_gap": 0.0,
    "mip_abs_gap": COST_TOLERANCE / 10,
    # These steps cannot be interrupted, and may take seconds.
    "presolve": "off",
    "mip_detect_symmetry": False,
    "mip_find_analytic_centre": False,
    # On programs this small, plain branching is quicker than cuts at nodes, restarts and sub-searches.
    "mip_allow_cut_separation_at_nodes": False,
    "mip_allow_restart": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
}


class StoppedError(Exception):
    """The caller asked to stop while the program was being written."""


def total(terms: Iterable[Linear | float]) -> Linear:
    result = Linear()
    for term in terms:
        result += term
    return result


@dataclass(frozen=True)
class ProgramSolution:
    cost: float
    values: Values

    def __getitem__(self, expression: Linear) -> float:
        return float(self.values[expression.idxs] @ expression.vals) + (expression.constant or 0.0)

    def chose(self, decision: Linear) -> bool:
        return self[decision] > 0.5


@dataclass(frozen=True)
class ProgramResult:
    bound: float  # no solution costs less; infinite if there is none
    solution: ProgramSolution | None


class Program:
    """Minimises a cost that is never negative."""

    def __init__(self, should_stop: Callable[[], bool] = lambda: False) -> None:
        self._should_stop = should_stop
        self._highs = _new_highs()
        self._highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(should_stop()))
        self._binaries: list[int] = []
        self._cost = Linear()
        self._tie_break = Linear()

    def amount(self, high: float, *, prefer_low: bool = False) -> Linear:
        """A variable from 0 to `high`. `prefer_low` decides between solutions of equal cost."""
        variable = Linear(self._highs.addVariable(0, max(high, 0.0)))
        if prefer_low:
            self._tie_break += variable
        return variable

    def decision(self) -> Linear:
        variable = self._highs.addBinary()
        self._binaries.append(variable.index)
        return Linear(variable)

    def pay(self, cost: Linear) -> None:
        self._cost += cost

    def require(self, constraint: Linear) -> None:
        if self._should_stop():
            raise StoppedError
        _add_row(self._highs, constraint)

    def require_order(self, low: Linear, high: Linear, *, when: Linear, span: float) -> None:
        """`low <= high` when a decision is 1. `span` is the most by which `low` can ever exceed `high`."""
        self.require(low <= high + span * (1 - when))

    def minimise(self, *, cutoff: float = math.inf, max_nodes: int | None = None) -> ProgramResult:
        """Look for the cheapest solution below `cutoff`.

        HiGHS takes 0.999999 for 1, which a large span turns into seconds or watt-hours that do not exist. So
        its decisions are rounded and the amounts solved again; if that fails or costs more, the search goes on
        without those decisions.
        """
        self._highs.setObjective(self._cost)
        if max_nodes is not None:
            self._highs.setOptionValue("mip_max_nodes", max_nodes)
        best = None
        while True:
            bound, finished, decisions = self._branch_and_bound(cutoff)
            solution = None if decisions is None else self._settle_amounts(decisions)
            if solution is not None and solution.cost < cutoff:
                best, cutoff = solution, solution.cost
            if decisions is None or not finished or cutoff <= bound + COST_TOLERANCE:
                return ProgramResult(min(bound, cutoff), best)
            self._forbid(decisions)

    def _branch_and_bound(self, cutoff: float) -> tuple[float, bool, Values | None]:
        self._highs.setOptionValue("objective_bound", cutoff)
        self._highs.run()
        status = self._highs.getModelStatus()
        info = self._highs.getInfo()
        if status in _NO_SOLUTION:
            return math.inf, True, None
        found = info.primal_solution_status == SolutionStatus.kSolutionStatusFeasible
        decisions = _values(self._highs)[self._binaries].round() if found else None
        finished = status == HighsModelStatus.kOptimal
        bounded = finished or status in (HighsModelStatus.kInterrupt, HighsModelStatus.kSolutionLimit)
        return max(info.mip_dual_bound, 0.0) if bounded else 0.0, finished, decisions

    def _settle_amounts(self, decisions: Values) -> ProgramSolution | None:
        fixed = _new_highs()
        columns = np.array(self._binaries, dtype=np.int32)
        fixed.passModel(self._highs.getLp())
        fixed.changeColsBounds(len(columns), columns, decisions, decisions)
        fixed.changeColsIntegrality(len(columns), columns, np.full(len(columns), HighsVarType.kContinuous))
        fixed.run()
        if fixed.getModelStatus() != HighsModelStatus.kOptimal:
            return None
        cheapest = ProgramSolution(fixed.getObjectiveValue(), _values(fixed))
        _add_row(fixed, self._cost <= cheapest.cost + 1e-7)
        fixed.minimize(self._tie_break)
        return (
            ProgramSolution(cheapest.cost, _values(fixed))
            if fixed.getModelStatus() == HighsModelStatus.kOptimal
            else cheapest
        )

    def _forbid(self, decisions: Values) -> None:
        columns = np.array(self._binaries, dtype=np.int32)
        self._highs.addRow(1 - decisions.sum(), math.inf, len(columns), columns, 1 - 2 * decisions)


def _new_highs() -> Highs:
    highs = Highs()  # type: ignore[no-untyped-call]
    for name, value in _OPTIONS.items():
        highs.setOptionValue(name, value)
    return highs


def _values(highs: Highs) -> Values:
    return np.array(highs.getSolution().col_value)


def _add_row(highs: Highs, constraint: Linear) -> None:
    # Highs.addConstr raises when HiGHS merely warns that it dropped a coefficient below 1e-9.
    assert constraint.bounds is not None, "not a comparison"
    row: dict[int, float] = {}
    for column, coefficient in zip(constraint.idxs, constraint.vals, strict=True):
        row[column] = row.get(column, 0.0) + coefficient
    columns = np.fromiter(row, np.int32)
    coefficients = np.fromiter(row.values(), np.float64)
    if highs.addRow(*constraint.bounds, len(row), columns, coefficients) == HighsStatus.kError:
        raise ValueError(f"HiGHS refused the constraint {constraint}")
