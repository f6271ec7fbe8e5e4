"""The main loop: ruin, recreate, accept or undo, and learn."""

from math import log

from solver.kernels.alns.acceptance import accept, is_acceptable
from solver.kernels.alns.wheel import redraw, reward, spin
from solver.kernels.operators.catalogue import ruin
from solver.kernels.repair.recreate import draw_policy, repair
from solver.kernels.rng import uniform
from solver.kernels.route.penalties import adapt_penalties
from solver.kernels.search import SearchState
from solver.kernels.solution.change import confirm_routes, roll_back
from solver.kernels.solution.prizes import lower_prizes, raise_prizes
from solver.kernels.solution.totals import is_complete
from solver.native import kernel


@kernel
def iterate(search: SearchState, temperature: float) -> None:
    # Drawing the Metropolis threshold first lets a repair that cannot be accepted stop early.
    allowance = -temperature * log(1 - uniform(search.rng)) + 1e-9 * search.scale.unit
    move, started, score = spin(search.tuning.wheel, search.wheel.operators, search.rng), search.walk.work, 0.0
    draw_policy(search)
    ruin(search, move)
    accepted = repair(search, allowance) and is_acceptable(search, allowance)
    if accepted:
        confirm_routes(search.change)
        accepted = is_acceptable(search, allowance)
    if accepted:
        score = accept(search, search.wheel.operators[move])
    else:
        roll_back(search.change)
    search.walk.work += 200 + search.current.slots
    reward(search.tuning.wheel, search.wheel.operators[move], score, search.walk.work - started)


@kernel
def review_prices(search: SearchState) -> None:
    """Prices sink again once all are served, so the search keeps crossing to and from complete plans."""
    if search.prizes.increment > 0:
        penalties, tuning = search.penalties, search.tuning.prizes
        lacks_room = search.current.required_unassigned > 0
        penalties.effort += tuning.effort_step * (tuning.effort * search.scale.second * lacks_room - penalties.effort)
        if not lacks_room:
            lower_prizes(search.problem, search.prizes, tuning.forgetting)


@kernel
def anneal(search: SearchState, work: int, iterations: int, hot: float, cold: float) -> None:
    """SearchState for that much work or that many iterations, cooling from one temperature to the other."""
    started, current = search.walk.work, search.current
    for iteration in range(iterations):
        done = max((search.walk.work - started) / work, iteration / iterations)
        if done >= 1 or (search.until_complete and is_complete(search.best)):
            break
        if search.iterations % search.tuning.wheel.review_every == 0:
            redraw(search.tuning.wheel, search.wheel.operators)
            review_prices(search)
        iterate(search, hot * (cold / hot) ** done)
        adapt_penalties(search.penalties, current.time_warp, current.excess_load, current.energy_deficit)
        raise_prizes(search.problem, search.prizes, current)
        search.iterations += 1
