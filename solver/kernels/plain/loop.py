"""Ruin, recreate, and accept or undo."""

from math import log

from solver.kernels.alns.wheel import reward, score_for, spin
from solver.kernels.plain.handover import take_over
from solver.kernels.plain.journal import keep, price_change, save_best, undo
from solver.kernels.plain.recreate import recreate
from solver.kernels.plain.ruins import is_movable, recall_near, take_nearest, take_route, take_strings
from solver.kernels.plain.splices import change_van, splice
from solver.kernels.plain.structs import Move, PlainSearch
from solver.kernels.problem import NEVER
from solver.kernels.records import OperatorRecord
from solver.kernels.rng import below, happens, uniform
from solver.kernels.route.penalties import adapt_penalties
from solver.kernels.search import SearchState
from solver.kernels.solution.totals import CLOSE, is_complete
from solver.native import kernel


@kernel
def next_seed(plain: PlainSearch) -> int:
    rng, neighbours = plain.rng, plain.problem.neighbours[plain.seed]
    plain.seed = neighbours[below(rng, len(neighbours))]
    if plain.sector.foreign[plain.seed] or not happens(rng, plain.tuning.plain_ruin.stays_near):
        plain.seed = plain.sector.seeds[below(rng, plain.sector.seed_count)]
    return plain.seed


@kernel
def ruin(plain: PlainSearch, move: int) -> float:
    """Returns the generosity for the repair."""
    rng, seed = plain.rng, next_seed(plain)
    if move == Move.CLUSTER:
        take_nearest(plain, seed, 1 + int(uniform(rng) * plain.tuning.plain_ruin.size))
    elif move == Move.STRINGS or not is_movable(plain, seed):
        take_strings(plain, seed)
    elif move == Move.TAILS:
        splice(plain, seed)
    elif move == Move.VAN_TYPE:
        change_van(plain, seed)
    else:
        take_route(plain, plain.current.stops[seed].route)
    if not plain.has_optional:
        return 0.0
    tuning = plain.tuning.optional
    recall_near(plain, seed, int(tuning.recalls * uniform(rng) ** 2 + 1))
    return happens(rng, tuning.generous) * tuning.generosity * plain.scale.unit * uniform(rng)


@kernel
def is_acceptable(plain: PlainSearch, allowance: float) -> bool:
    """As in alns/acceptance.py: a van is neither saved by breaking a rule, nor added to mend one."""
    journal, vans, sound, saved = plain.journal, plain.problem.vans, True, 0.0
    for index in range(journal.routes.count):
        old, new = journal.old_routes[index], plain.current.routes[journal.routes.items[index]]
        sound &= new.time_warp + new.excess_load == 0
        saved += vans[old.van].fixed * (old.customers > 0) - vans[new.van].fixed * (new.customers > 0)
    if plain.penalties.strict and not sound:
        return False
    if saved < 0 and plain.fleet.is_kept and plain.late_routes + plain.overloaded_routes:
        return False
    return price_change(plain) + max(0.0, saved) * (not sound) < allowance


@kernel
def accept(plain: PlainSearch, operator: OperatorRecord) -> float:
    """Returns the operator's score."""
    change = price_change(plain)
    keep(plain)
    is_sound = plain.others_are_sound and plain.late_routes + plain.overloaded_routes == 0
    if is_sound and plain.current.cost < plain.best.cost * (1 - CLOSE):
        operator.gain += (plain.best.cost - plain.current.cost) * (plain.best.cost < NEVER)
        save_best(plain)
        return plain.tuning.wheel.new_best
    return score_for(plain.tuning.wheel, change, plain.scale.unit)


@kernel
def iterate(plain: PlainSearch, temperature: float) -> None:
    allowance = -temperature * log(1 - uniform(plain.rng)) + 1e-9 * plain.scale.unit
    move, started, score = spin(plain.tuning.wheel, plain.moves, plain.rng), plain.walk.work, 0.0
    if recreate(plain, allowance, ruin(plain, move)) and is_acceptable(plain, allowance):
        score = accept(plain, plain.moves[move])
    else:
        undo(plain)
    plain.walk.work += 100
    reward(plain.tuning.wheel, plain.moves[move], score, plain.walk.work - started)


@kernel
def anneal(search: SearchState, plain: PlainSearch, work: int, iterations: int, hot: float, cold: float) -> None:
    """As in alns/loop.py, from `search.current`. The results stay in `plain` until they are handed back."""
    started, temperature = search.walk.work, hot
    take_over(plain, search.current)
    plain.best.cost, plain.has_new_best = search.best.cost if is_complete(search.best) else NEVER, False
    for iteration in range(iterations):
        done = max((search.walk.work - started) / work, iteration / iterations)
        if done >= 1 and iteration:
            break
        if iteration % plain.tuning.wheel.review_every == 0:
            temperature = hot * (cold / hot) ** min(1.0, done)
        iterate(plain, temperature)
        adapt_penalties(plain.penalties, plain.late_routes, plain.overloaded_routes, 0.0)
        search.iterations += 1
