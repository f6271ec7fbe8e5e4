"""Whether an iteration's result becomes the current solution, and the best."""

from solver.kernels.alns.wheel import score_for
from solver.kernels.records import OperatorRecord
from solver.kernels.search import SearchState
from solver.kernels.solution.bookings import shorten_queues
from solver.kernels.solution.change import commit, cost_delta, fixed_cost_saved, touched_are_feasible
from solver.kernels.solution.ties import wins_tie
from solver.kernels.solution.totals import beats, copy_solution, is_complete, is_feasible_solution
from solver.native import kernel


@kernel
def is_acceptable(search: SearchState, allowance: float) -> bool:
    sound, saved = touched_are_feasible(search.change), fixed_cost_saved(search.change)
    if search.penalties.strict and not sound:
        return False
    if search.breaks_ties and cost_delta(search.change) > -allowance and not wins_tie(search.change):
        return False
    # Breaking a rule may be worth a few km. It would always seem worth a van, which is the fleet stage's question.
    if saved > 0 and search.fleet.is_kept and (not sound or search.change.missed or search.current.required_unassigned):
        return False  # it could not be had back before all are served again, which may take that very van
    if saved > 0 and (not sound or search.change.missed):
        return cost_delta(search.change) + saved < allowance
    return cost_delta(search.change) < allowance and (
        saved >= 0 or not search.fleet.is_kept or is_complete(search.current)
    )


@kernel
def keep_if_best(search: SearchState) -> bool:
    if not beats(search.current, search.best):
        return False
    copy_solution(search.best, search.current)
    search.walk.work += 4 * len(search.problem.customers)
    return True


@kernel
def accept(search: SearchState, operator: OperatorRecord) -> float:
    """Returns the operator's score."""
    change, best_cost, best_unassigned = cost_delta(search.change), search.best.cost, search.best.required_unassigned
    had_best = is_feasible_solution(search.best)
    commit(search.change)
    if search.problem.plugs and beats(search.current, search.best):
        shorten_queues(search.problem, search.current, search.inserter.trial, search.walk)
        commit(search.change)
    if keep_if_best(search):
        operator.gain += (best_cost - search.best.cost) * (
            had_best and best_unassigned == search.best.required_unassigned
        )
        return search.tuning.wheel.new_best
    return score_for(search.tuning.wheel, change, search.scale.unit)
