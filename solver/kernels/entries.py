"""The kernels that Python calls."""

from solver.kernels import annealing, change, crossover, mending, removal, sectors, solution
from solver.kernels.operators import vans
from solver.kernels.phases import decoder, swarming
from solver.kernels.route import edits, evaluation
from solver.kernels.state import Search
from solver.native import entry
from solver.native.jit import Entry


def _prepare(search: Search) -> None:
    solution.clear_solution(search.problem, search.current)
    solution.clear_solution(search.problem, search.best)
    for van in range(len(search.blanks)):
        edits.open_route(search.problem, search.blanks[van], van)
        change.refresh(search, search.blanks[van])


def _remove_route(search: Search, slot: int) -> None:
    removal.take_route(search, slot)
    change.commit(search)


def _change_van(search: Search, slot: int, van: int) -> None:
    vans.retype(search, slot, van)
    mending.mend_all(search)


prepare = entry(_prepare)
run_swarm = entry(swarming.run_swarm)
anneal = entry(annealing.anneal)
graft = entry(crossover.graft)
adopt = entry(mending.adopt)
complete = entry(decoder.complete)
remove_route = entry(_remove_route)
change_van = entry(_change_van)
claim_sector = entry(sectors.claim_sector)
merge_sector = entry(sectors.merge_sector)
settle = entry(evaluation.settle)
copy_solution = entry(solution.copy_solution)
beats = entry(solution.beats)

ALL = [value for value in list(globals().values()) if isinstance(value, Entry)]
