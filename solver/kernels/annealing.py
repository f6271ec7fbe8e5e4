"""Phase 4: adaptive large neighbourhood search with Metropolis acceptance."""

from math import log

from solver.kernels.chance import uniform
from solver.kernels.change import commit, fixed_cost_saved, is_sound, roll_back, settle_drafts, worsening
from solver.kernels.habits import pick_habits
from solver.kernels.operators.catalogue import destroy
from solver.kernels.penalties import adapt_penalties
from solver.kernels.prices import raise_prices, review_prices
from solver.kernels.repair import repair
from solver.kernels.solution import beats, copy_solution, is_complete, keeps_the_rules
from solver.kernels.state import Operator, Search
from solver.kernels.wheel import ACCEPTED, IMPROVED, NEW_BEST, REJECTED, redraw, reward, spin
from solver.native import kernel

ITERATIONS_PER_REVIEW = 100


@kernel
def is_acceptable(search: Search, allowance: float) -> bool:
    sound, saved = is_sound(search), fixed_cost_saved(search)
    if search.penalties.strict and not sound:
        return False
    # Breaking a rule may be worth a few km. It would always seem worth a van, which is the fleet stage's question.
    if saved > 0 and (not sound or search.change.missed):
        return worsening(search) + saved < allowance
    return worsening(search) < allowance and (saved >= 0 or not search.keep_fleet or is_complete(search.current))


@kernel
def keep_if_best(search: Search) -> bool:
    if not beats(search.current, search.best):
        return False
    copy_solution(search.best, search.current)
    search.walk.work += 4 * len(search.problem.customers)
    return True


@kernel
def accept(search: Search, operator: Operator) -> float:
    """Returns the operator's score."""
    change, best_cost, best_missing = worsening(search), search.best.cost, search.best.missing
    had_best = keeps_the_rules(search.best)
    commit(search)
    if keep_if_best(search):
        operator.gain += (best_cost - search.best.cost) * (had_best and best_missing == search.best.missing)
        return NEW_BEST
    if abs(change) < 1e-9 * search.unit:
        return REJECTED
    return IMPROVED if change < 0 else ACCEPTED


@kernel
def iterate(search: Search, temperature: float) -> None:
    # Drawing the Metropolis threshold first lets a hopeless repair stop early.
    allowance = -temperature * log(1 - uniform(search.chance)) + 1e-9 * search.unit
    move, started, score = spin(search.operators, search.chance), search.walk.work, REJECTED
    pick_habits(search)
    destroy(search, move)
    accepted = repair(search, allowance) and is_acceptable(search, allowance)
    if accepted:
        settle_drafts(search)
        accepted = is_acceptable(search, allowance)
    if accepted:
        score = accept(search, search.operators[move])
    else:
        roll_back(search)
    search.walk.work += 200 + search.current.slots
    reward(search.operators[move], score, search.walk.work - started)


@kernel
def anneal(search: Search, work: int, iterations: int, hot: float, cold: float) -> None:
    """Search for that much work or that many iterations, cooling from one temperature to the other."""
    started = search.walk.work
    for iteration in range(iterations):
        done = max((search.walk.work - started) / work, iteration / iterations)
        if done >= 1 or (search.until_complete and is_complete(search.best)):
            break
        if search.iterations % ITERATIONS_PER_REVIEW == 0:
            redraw(search.operators)
            review_prices(search)
        iterate(search, hot * (cold / hot) ** done)
        adapt_penalties(search)
        raise_prices(search)
        search.iterations += 1
