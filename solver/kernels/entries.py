"""The kernels that Python calls."""

from collections.abc import Callable

from solver.kernels.alns import loop
from solver.kernels.first_plan import decoder, swarming
from solver.kernels.operators import vans
from solver.kernels.population import crossover, sectors
from solver.kernels.repair import feasibility
from solver.kernels.route import edits, evaluation
from solver.kernels.search import Search
from solver.kernels.solution import change, removal, totals
from solver.native import entry
from solver.native.jit import Entry


def _prepare(search: Search) -> None:
    totals.clear_solution(search.problem, search.current)
    totals.clear_solution(search.problem, search.best)
    for van in range(len(search.fleet.blanks)):
        edits.open_route(search.problem, search.fleet.blanks[van], van)
        evaluation.refresh(search.problem, search.fleet.blanks[van], search.walk)


def _remove_route(search: Search, slot: int) -> None:
    removal.take_route(search.change, slot)
    change.commit(search.change)


def _change_van(search: Search, slot: int, van: int) -> None:
    vans.retype(search, slot, van)
    feasibility.restore_all(search)


prepare = entry(_prepare)
run_swarm = entry(swarming.run_swarm)
anneal = entry(loop.anneal)
graft = entry(crossover.graft)
adopt = entry(feasibility.adopt)
complete = entry(decoder.complete)
remove_route = entry(_remove_route)
change_van = entry(_change_van)
claim_sector = entry(sectors.claim_sector)
merge_sector = entry(sectors.merge_sector)
schedule = entry(evaluation.schedule)
copy_solution = entry(totals.copy_solution)
beats = entry(totals.beats)

ALL = [value for value in list(globals().values()) if isinstance(value, Entry)]


def warm_up(announce: Callable[[str], None] = lambda message: None) -> None:
    """Load the kernels, compiling them if this is the first time. It is safe to fork afterwards."""
    if not all(one.is_ready() for one in ALL):
        announce("Compiling the solver. This happens once and takes about a minute.")
    for one in ALL:
        one.load()
