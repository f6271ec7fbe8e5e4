"""The kernels that Python calls."""

import gc
from collections.abc import Callable
from functools import cache

from solver.kernels import distances
from solver.kernels.air import sight, ways
from solver.kernels.alns import loop, passing
from solver.kernels.first_plan import decoder, swarming
from solver.kernels.operators import vans
from solver.kernels.plain import handover
from solver.kernels.plain import loop as plain_loop
from solver.kernels.population import crossover, sectors
from solver.kernels.repair import feasibility
from solver.kernels.replay import days
from solver.kernels.route import edits, evaluation, waiting
from solver.kernels.search import SearchState
from solver.kernels.solution import change, removal, totals
from solver.native import entry, kernel, switch
from solver.native.jit import Entry


def _prepare(search: SearchState) -> None:
    totals.clear_solution(search.problem, search.current)
    totals.clear_solution(search.problem, search.best)
    for van in range(len(search.fleet.empty_routes)):
        edits.open_route(search.problem, search.fleet.empty_routes[van], van)
        evaluation.refresh(search.problem, search.fleet.empty_routes[van], search.walk)


def _remove_route(search: SearchState, slot: int) -> None:
    removal.take_route(search.change, slot)
    change.commit(search.change)


def _reprice(search: SearchState) -> None:
    """After the vans' limits, or who is required, have changed. Frozen routes keep their figures."""
    for van in range(len(search.fleet.empty_routes)):
        evaluation.refresh(search.problem, search.fleet.empty_routes[van], search.walk)
    for slot in range(search.current.slots):
        if search.current.routes[slot].size and not search.sector.frozen[slot]:
            evaluation.refresh(search.problem, change.touch(search.change, slot), search.walk)
    change.confirm_routes(search.change)
    change.commit(search.change)


# These share one entry, as each would have the whole evaluation of routes optimised for it again.
_STEPS = (
    kernel(_prepare),
    kernel(_reprice),
    feasibility.adopt,
    feasibility.restore_all,
    decoder.complete,
    passing.serve_in_passing,
)
_run_step = switch(_STEPS)


@entry
def _step(search: SearchState, number: int) -> None:
    _run_step(search, number)


def _calling(number: int) -> Callable[[SearchState], None]:
    return lambda search: _step(search, number)


prepare, reprice, adopt, restore_all, complete, serve_in_passing = map(_calling, range(len(_STEPS)))
run_swarm = entry(swarming.run_swarm)
anneal = entry(loop.anneal)
anneal_plainly = entry(plain_loop.anneal)
hand_back = entry(handover.hand_back)
srex = entry(crossover.srex)
remove_route = entry(_remove_route)
retype = entry(vans.retype)
claim_sector = entry(sectors.claim_sector)
merge_sector = entry(sectors.merge_sector)
final_schedule = entry(waiting.final_schedule)
copy_solution = entry(totals.copy_solution)
fill_distances = entry(distances.fill_distances)
rank_neighbours = entry(distances.rank_neighbours)
beats = entry(totals.beats)
look_around = entry(sight.look_around)
spread = entry(ways.spread)
reach_place = entry(ways.reach_place)
go_round = entry(ways.go_round)
way_to_point = entry(ways.way_to_point)
replay_days = entry(days.replay_days)

ALL = [value for value in list(globals().values()) if isinstance(value, Entry)]


def warm_up(announce: Callable[[str], None] = lambda message: None) -> None:
    """Load the kernels, compiling them if this is the first time. It is safe to fork afterwards."""
    if not all(one.is_ready() for one in ALL):
        announce("Compiling the solver. This happens once and takes a minute or two.")
    for one in ALL:
        one.load()
    _freeze_once()


@cache
def _freeze_once() -> None:
    gc.freeze()  # or each full collection goes through all of numba, for a quarter of a second
